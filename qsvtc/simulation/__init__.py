"""From emitted text, through Qiskit, to amplitudes, counts and verdicts."""
