"""How each form of matrix enters the circuit: its state, its evolution, its block encoding."""
