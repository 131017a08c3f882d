"""Verify a circuit that is too large to simulate whole, one part at a time."""
