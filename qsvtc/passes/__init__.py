"""From a problem to a plan, and from a plan to a circuit."""
