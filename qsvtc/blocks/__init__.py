"""The reversible building blocks that arithmetic and synthesis share."""
