"""Pictures, as the bytes of a file. Matplotlib is imported only when one is drawn."""

from qsvtc.plots.canvas import check_name
from qsvtc.plots.circuit import stages
from qsvtc.plots.decoding import decoded
from qsvtc.plots.picture import FileName, Picture
from qsvtc.plots.results import planned, simulated
from qsvtc.plots.sweep import SWEEP, sweep_names, swept

__all__ = [
    "SWEEP",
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
