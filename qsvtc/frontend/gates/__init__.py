"""Users' circuits, from OpenQASM or Qiskit, as primitives that can be controlled exactly."""
