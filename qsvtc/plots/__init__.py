"""Pictures, as the bytes of a file. Matplotlib is imported only when one is drawn."""

from qsvtc.plots.canvas import check_name
from qsvtc.plots.decoded_matrices import decoded
from qsvtc.plots.picture import FileName, Picture
from qsvtc.plots.results import planned, simulated
from qsvtc.plots.stage_diagram import stages
from qsvtc.plots.sweep_curves import sweep_names, swept

__all__ = [
    "FileName",
    "Picture",
    "check_name",
    "decoded",
    "planned",
    "simulated",
    "stages",
    "sweep_names",
    "swept",
]
