"""Place a circuit on a device with Qiskit's transpiler."""

from dataclasses import replace
from typing import Any

from qsvtc import progress
from qsvtc.backend.devices import Device
from qsvtc.backend.service import TWO_QUBIT_GATES, qubits_in_service, usable_target
from qsvtc.backend.writer import literal
from qsvtc.circuit.census import size
from qsvtc.circuit.ir import Circuit, Layout, Op, flatten
from qsvtc.diagnostics import QsvtcError, brief

SEED = 2017


def route(circuit: Circuit, device: Device) -> tuple[Circuit, Layout]:
    """The circuit on physical qubits, with its final layout, and the layout that it starts in."""
    from qiskit.transpiler import TranspilerError

    progress.show(f"routing onto {device.name}")
    gates = sum(size(stage.ops) for stage in circuit.stages)
    target = device.qiskit_target
    physical = qubits_in_service(target) if target.num_qubits else list(range(circuit.width))
    try:
        routed = _pass_manager(usable_target(target, physical), gates).run(_to_qiskit(circuit))
    except TranspilerError as error:
        raise QsvtcError(
            f"cannot route onto `{device.name}`: {brief(error.message, 200)}",
            "it needs enough connected qubits, `u` or `rz` with `sx` or `rx`, and one of "
            + ", ".join(sorted(TWO_QUBIT_GATES)),
        ) from None
    start = end = list(range(circuit.width))
    if routed.layout:
        start = routed.layout.initial_index_layout(filter_ancillas=True)
        end = routed.layout.final_index_layout()
    start, end = [physical[qubit] for qubit in start], [physical[qubit] for qubit in end]

    def moved(places: list[int]) -> Layout:
        return {name: tuple(places[q] for q in qubits) for name, qubits in circuit.layout.items()}

    stages = zip(circuit.stages, _stage_ops(routed, physical, len(circuit.stages)), strict=True)
    placed = Circuit(
        target.num_qubits or circuit.width,
        moved(end),
        tuple(replace(stage, ops=tuple(ops)) for stage, ops in stages),
        tuple(end[qubit] for qubit in circuit.measured),
        circuit.gradient,
    )
    return placed, moved(start)


def _pass_manager(target: Any, gates: int) -> Any:
    """Level 1 with the layout and routing of a higher level, whose own optimisations would delete
    small rotations."""
    from qiskit.transpiler import generate_preset_pass_manager

    careful, thorough = (
        generate_preset_pass_manager(level, target=target, seed_transpiler=SEED)
        for level in (1, 3 if gates < 20_000 else 1)
    )
    careful.layout, careful.routing = thorough.layout, thorough.routing
    return careful


def _to_qiskit(circuit: Circuit) -> Any:
    """Barriers mark the stages, and keep them in the order that a sparse simulation needs."""
    from qiskit import QuantumCircuit

    result = QuantumCircuit(circuit.width, len(circuit.measured))
    for stage in circuit.stages:
        for name, qubits, angle, _ in flatten(stage.ops):
            getattr(result, name)(*(() if angle is None else (angle,)), *qubits)
        result.barrier()
    for bit, qubit in enumerate(circuit.measured):
        result.measure(qubit, bit)
    return result


def _stage_ops(routed: Any, physical: list[int], count: int) -> list[list[Op]]:
    index = dict(zip(routed.qubits, physical, strict=False))
    stages: list[list[Op]] = [[] for _ in range(count)]
    current = 0
    for step in routed.data:
        if step.name == "barrier":
            current = min(current + 1, count - 1)
        elif step.name != "measure":
            name, angles = "U" if step.name == "u" else step.name, list(map(float, step.params))
            if len(angles) > 1:
                # An `Op` has one angle, so a gate with more carries them in its name.
                name, angles = f"{name}({', '.join(map(literal, angles))})", []
            qubits = tuple(index[qubit] for qubit in step.qubits)
            stages[current].append(Op(name, qubits, angles[0] if angles else None))
    return stages
