"""Matrices as pictures, side by side."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from qsvtc.arrays import Array


def show_matrices(drawing: Any, panels: Sequence[Any], matrices: Mapping[str, Array]) -> None:
    """On one scale: grey if the input has no negative entry, and magnitudes if it is complex."""
    is_complex = np.iscomplexobj(next(iter(matrices.values())))
    shown = [np.abs(matrix) if is_complex else matrix.real for matrix in matrices.values()]
    limit = max(np.abs(matrix).max() for matrix in shown)
    signed = shown[0].min() < -1e-9 * limit
    style = {"cmap": "RdBu_r", "vmin": -limit} if signed else {"cmap": "gray", "vmin": 0}
    for panel, title, matrix in zip(panels, matrices, shown, strict=True):
        aspect = "equal" if max(matrix.shape) <= 4 * min(matrix.shape) else "auto"
        image = panel.imshow(matrix, vmax=limit, aspect=aspect, **style)
        panel.set(title=title + " (magnitude)" * is_complex, xticks=[], yticks=[])
    drawing.colorbar(image, ax=list(panels), shrink=0.8)
