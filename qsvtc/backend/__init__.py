"""From a circuit to the text of a target, and to its report."""
