"""The circuit: its gates and their facts, its census, and the ways of rewriting and checking it."""
