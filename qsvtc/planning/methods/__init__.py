"""The methods. `auto` tries them in this order, which puts the quickest to plan first."""

from collections.abc import Mapping

from qsvtc.planning.methods.interpolate import Interpolate
from qsvtc.planning.methods.method import Method
from qsvtc.planning.methods.newton import Newton
from qsvtc.planning.methods.qsp import SignalProcessing
from qsvtc.planning.methods.relabel import Relabel
from qsvtc.planning.methods.table import Table

METHODS: Mapping[str, Method] = {
    method.name: method
    for method in (SignalProcessing(), Table(), Relabel(), Interpolate(), Newton())
}
