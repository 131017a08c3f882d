"""Matrices from a file of OpenQASM 2 or 3."""

import re
from collections.abc import Callable, Mapping
from pathlib import Path

from qsvtc.diagnostics import QsvtcError, brief, listed
from qsvtc.frontend.gates.expansion import Expansion
from qsvtc.frontend.gates.gate_file import GateFile
from qsvtc.frontend.gates.global_phases import same_matrix
from qsvtc.frontend.gates.standard import Gate, specified
from qsvtc.frontend.gates.unitaries import UserGate, block_of, oracle_of
from qsvtc.frontend.text import quoted, read_text
from qsvtc.frontend.values import Value, as_text
from qsvtc.matrices.matrix import Matrix

PHASES = ("qiskit", "openqasm")
"""Whose global phases `U`, `u2` and `u3` have. The first is the default."""
CALLS_LEFT_OUT = "gate calls outside a definition are not part of the oracle"
_LISTED_GATES = 24

Variants = Mapping[str, Gate]


def read_block(
    path: Path,
    gate: Value,
    system: Value,
    scale: Value,
    phases: Value,
    notes: list[str],
    scratch: Value = None,
) -> Matrix:
    program = GateFile(read_text(path), notes)

    def build(variants: Variants) -> Matrix:
        return block_of(_gate(program, gate, "gate", variants), system, scale, scratch)

    matrix = _with_phases(program, phases, build)
    if gate is not None and program.calls:
        program.note(CALLS_LEFT_OUT)
    empty = [name for name, node in program.gates.items() if not node.body]
    if any(re.fullmatch(r"(gate_)?gphase[_\d]*", name.lower()) for name in empty):
        program.note(
            "its `gphase` is an empty gate, so the exporter dropped a global phase; the matrix may "
            "be off by that factor, which matters in a sum"
        )
    return matrix


def read_oracle(
    path: Path,
    prepare: Value,
    evolve: Value,
    phases: Value,
    notes: list[str],
    *,
    sigma_max: Value,
    row_qubits: Value,
    norm: Value,
) -> Matrix:
    program = GateFile(read_text(path), notes)

    def build(variants: Variants) -> Matrix:
        state = _gate(program, prepare, "prepare", variants)
        evolution = None if evolve is None else _gate(program, evolve, "evolve", variants)
        return oracle_of(state, evolution, sigma_max, row_qubits, norm)

    matrix = _with_phases(program, phases, build)
    if prepare is not None and program.calls:
        program.note(CALLS_LEFT_OUT)
    return matrix


def _with_phases(program: GateFile, phases: Value, build: Callable[[Variants], Matrix]) -> Matrix:
    """The matrix under the stated convention. If none is stated, warn where it matters."""
    variants = specified(program.dialect.version)
    if phases is not None:
        choice = as_text(phases, "`phases`").lower()
        if choice not in PHASES:
            hint = 'it is "qiskit", or "openqasm" for those of the specification'
            raise QsvtcError(f'`phases` is "{brief(phases)}"', hint)
        return build(variants if choice == "openqasm" else {})
    matrix = build({})
    if re.search(r"\b(U|u[23]?)\s*\(", program.source.text):
        same = same_matrix(matrix, build(variants))
        if not same:
            program.note(
                "Qiskit and the OpenQASM specification give `U`, `u2` and `u3` different global "
                f"phases, and the choice {'may change' if same is None else 'changes'} the result. "
                'Qiskit\'s are used; choose with `phases = "qiskit"` or `phases = "openqasm"`',
                lead="warning: ",
            )
    return matrix


def _gate(program: GateFile, option: Value, role: str, variants: Variants) -> UserGate:
    """The gate that the option `role` names or, without a name, the whole program."""
    if option is None:
        return _whole(program, role, variants)
    name = as_text(option, f"`{role}`")
    node = program.gates.get(program.dialect.renamed.get(name, name))
    if node is None:
        cause = f"{quoted(program.source.name)} has no gate `{brief(name)}` for `{role}`"
        if not program.gates:
            hint = "define it there"
            if role != "evolve":
                hint += f", or leave `{role}` out to take the whole program"
            raise QsvtcError(cause, hint, program.source.at(1))
        first = next(iter(program.gates.values()))
        raise program.error(first, cause, f"it defines {_names(program)}")
    parameters, wanted = (1, "one parameter, the time") if role == "evolve" else (0, "no parameter")
    if len(node.arguments) != parameters:
        cause = f"`{brief(name)}` takes {len(node.arguments)} parameters"
        raise program.error(node, cause, f"the gate for `{role}` takes {wanted}")
    return UserGate(
        f"`{brief(name)}`",
        len(node.qubits),
        lambda *angles: Expansion(program, variants).of_gate(node, list(angles)),
        program.place(node),
    )


def _whole(program: GateFile, role: str, variants: Variants) -> UserGate:
    label, registers = quoted(Path(program.source.name).name), program.registers()
    if not (program.calls and registers):
        hint = "declare its qubits, and call gates on them"
        if program.gates:
            hint = f'name one of its gates, with `{role} = "..."`: it defines {_names(program)}'
        raise QsvtcError(f"{label} calls no gate on a register", hint, program.source.at(1))
    width = max(register.stop for register in registers.values())
    return UserGate(label, width, lambda: Expansion(program, variants).of_program(registers))


def _names(program: GateFile) -> str:
    """The names of the file's last gates, since an exporter defines the main gate last."""
    spelt = {new: old for old, new in program.dialect.renamed.items()}
    return listed([brief(spelt.get(name, name)) for name in program.gates][-_LISTED_GATES:])
