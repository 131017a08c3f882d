"""Pictures, as the bytes of a file. Matplotlib is imported only when one is drawn."""

from qsvtc.plots.canvas import check_name
from qsvtc.plots.circuit import stages
from qsvtc.plots.decoding import decoded
from qsvtc.plots.results import planned, simulated
from qsvtc.plots.sweep import SWEEP, swept

__all__ = ["SWEEP", "check_name", "decoded", "planned", "simulated", "stages", "swept"]
