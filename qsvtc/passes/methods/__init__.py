"""The methods. `auto` tries them in this order, which puts the quickest to plan first."""

from collections.abc import Mapping

from qsvtc.passes.methods.base import Method
from qsvtc.passes.methods.newton import Newton
from qsvtc.passes.methods.qsp import SignalProcessing
from qsvtc.passes.methods.relabel import Relabel
from qsvtc.passes.methods.table import Table

METHODS: Mapping[str, Method] = {
    method.name: method for method in (SignalProcessing(), Table(), Relabel(), Newton())
}
