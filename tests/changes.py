"""Small problems of every kind, and random changes to their texts, to judge both ways."""

import re
from pathlib import Path

import numpy as np
import scipy.sparse
from qiskit import QuantumCircuit

import qsvtc
from qsvtc import band, identity, kron, laplacian

_TABLE = np.array([[3, -1, 2], [-2, 2j, -1], [1, 1, 0.5]])
_FACTOR = np.array([[1, 0.4], [-0.3, 0.8]])
_PAULIS = 'matrix = pauli([["XY", 1], ["ZI", -0.7], ["IX", 0.4], ["YY", 0.3]])\ntau = 1.1'
_BLOCK = {"encoding": "block", "method": "qsp", "degree": 4}
_CLOCK = {"method": "table", "clock_bits": 3}


def _circuit():
    circuit = QuantumCircuit(3)
    circuit.ry(0.9, 0)
    circuit.cry(1.3, 0, 2)
    circuit.h(1)
    circuit.ccx(1, 2, 0)
    circuit.cp(0.4, 0, 1)
    circuit.ry(0.5, 2)
    return circuit


def _sparse():
    return scipy.sparse.coo_array(([3, -1, 2, 1.5], ([0, 2, 5, 5], [1, 1, 0, 3])), (6, 4))


SMALL = {
    "schmidt, newton": lambda: (_TABLE, 2, {"newton_steps": 1, "clock_bits": 3, "value_bits": 3}),
    "schmidt, qsp, amplified": lambda: (_TABLE, 2, {"method": "qsp", "amplify": 1}),
    "schmidt, operator": lambda: (_TABLE, 2, _CLOCK | {"emit": "operator"}),
    "table": lambda: (_TABLE, 2, _BLOCK),
    "wide table, operator": lambda: (_TABLE[:2], 2, _BLOCK | {"emit": "operator"}),
    "table, walk": lambda: (_FACTOR, 0.9, _CLOCK | {"encoding": "block"}),
    "band": lambda: (laplacian([5]), 2, _BLOCK),
    "band, amplified": lambda: (band([1, 2j], [0, 1], 4), 1.5, _BLOCK | {"amplify": 1}),
    "band, walk": lambda: (
        laplacian([2]),
        2,
        _CLOCK | {"encoding": "block", "method": "interpolate"},
    ),
    "sparse, amplified": lambda: (_sparse(), 2, _BLOCK | {"amplify": 1}),
    "pauli": lambda: (qsvtc.loads(_PAULIS), None, _BLOCK),
    "sum": lambda: (laplacian([4]) + kron(_FACTOR, identity(2)), 2, _BLOCK),
    "product": lambda: (band([1, 1], [0, 1], 4) @ band([1, -2], [-1, 0], 4), 2, _BLOCK),
    "user's block": lambda: (qsvtc.block_encoding(_circuit(), 2, 1), 0.5, _BLOCK),
    "user's state": lambda: (qsvtc.oracle(_circuit(), row_qubits=1), 0.5, _BLOCK),
    "user's evolution": lambda: (Path(__file__).parent.parent / "golden/oracle.svt", None, {}),
}

_STATEMENT = re.compile(r"(?<![\w@] )\b(?:inv @ )?[a-z]\w*(?:\([^()]*\))? [\w\[\], ]+;")
_ANGLE = re.compile(r"(?<=\()-?\d[\d.e-]*(?=\))")
_OPERANDS = re.compile(r"([a-z]\w*(?:\[\d+\])?), ([a-z]\w*(?:\[\d+\])?);")
_CORRECTION = re.compile(r"cz [^;]*;|(?<=; )x [^;]*;(?= })")
_MARKER = re.compile(r"(?m)^ *// (?:begin|end|stage) .*\n")


def small(name, target, **more):
    matrix, tau, options = SMALL[name]()
    return qsvtc.compile(matrix, tau, target=target, **options | more)


def _replaced(text, random, pattern, new):
    found = list(pattern.finditer(text, text.index("OPENQASM")))
    if not found:
        return text
    match = found[random.integers(len(found))]
    return text[: match.start()] + new(match) + text[match.end() :]


def dropped_gate(text, random):
    return _replaced(text, random, _STATEMENT, lambda match: "")


def other_angle(text, random):
    change = 10 ** random.uniform(-3, 0)
    return _replaced(text, random, _ANGLE, lambda match: repr(float(match[0]) + change))


def swapped_operands(text, random):
    return _replaced(text, random, _OPERANDS, lambda match: f"{match[2]}, {match[1]};")


def dropped_correction(text, random):
    return _replaced(text, random, _CORRECTION, lambda match: "")


def moved_marker(text, random):
    """A comment changes nothing by itself, so a gate near it is dropped too."""
    lines = text.splitlines(keepends=True)
    place = random.choice([i for i, line in enumerate(lines) if _MARKER.match(line)])
    lines.insert(place + random.choice([-3, -2, -1, 1, 2, 3]), lines.pop(place))
    near = min(place + random.integers(-2, 3), len(lines) - 1)
    lines[near] = _STATEMENT.sub("", lines[near], count=1)
    return "".join(lines)


CHANGES = (dropped_gate, other_angle, swapped_operands, dropped_correction, moved_marker)


def judged_both_ways(result, random):
    """Whether one random change passes whole and by parts, and the change."""
    while True:
        change = CHANGES[random.integers(len(CHANGES))]
        text = change(result.text, random)
        if text == result.text:
            continue
        try:
            whole = qsvtc.verify(result, text, by="whole").passed
        except qsvtc.QsvtcError:
            continue  # It no longer parses.
        return whole, qsvtc.verify(result, text, by="parts").passed, change.__name__


def _definition(text, name):
    return re.search(rf"(?s)gate {name}\s[^{{]*{{(.*?)}}\n", text)


def without_a_gate(text, name):
    """A `qiskit` text without the middle gate of a definition."""
    found = _definition(text, name)
    gates = list(re.finditer(r"[^;]*;", found[1]))
    start, end = (found.start(1) + place for place in gates[len(gates) // 2].span())
    return text[:start] + text[end:]


def without_a_gate_late(text, name="block_encoding"):
    """The same in a copy of the definition, which only its last call but one uses."""
    found = _definition(text, name)
    copy = without_a_gate(found[0], name).replace(name, f"{name}_", 1)
    late = list(re.finditer(rf"(?<!gate )\b{name}(?= )", text))[-2:][0].end()
    return text[: found.end()] + copy + text[found.end() : late] + "_" + text[late:]


def first_gate_of(text, stage):
    """The first defined gate that a stage calls."""
    defined = "|".join(re.findall(r"(?m)^gate (\w+)", text))
    return re.search(rf"(?m)^(?:inv @ )?({defined}) ", text[text.index(f"// stage {stage}") :])[1]
