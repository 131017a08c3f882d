"""What a device's noise will do to a circuit, and the circuit that it harms least."""
