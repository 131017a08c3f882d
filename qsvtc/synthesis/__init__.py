"""From angles, matrices and permutations to gates. Nothing here knows about thresholding."""
