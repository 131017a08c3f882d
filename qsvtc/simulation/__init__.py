"""From emitted text, through Qiskit, to amplitudes and samples."""
