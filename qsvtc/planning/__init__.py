"""From a problem to a plan: the goal, and each method's search for its cheapest design."""
