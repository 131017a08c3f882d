"""What a matrix can be. Nothing here knows about thresholding."""

from qsvtc.matrices import algebra
from qsvtc.matrices.matrix import Matrix

Matrix.algebra = algebra
