"""What a matrix can be. Nothing here knows about thresholding."""
