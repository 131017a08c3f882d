"""Reports and results as lines of text for people."""

from qsvtc.summary.compiling import checked, compiled, verified
from qsvtc.summary.costs import compared, estimated
from qsvtc.summary.wording import labelled, notes

__all__ = ["checked", "compared", "compiled", "estimated", "labelled", "notes", "verified"]
