"""Devices: the published sizes of vendors' machines, and anything that Qiskit can route onto."""

import contextlib
import json
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qsvtc.backend.service import qubits_in_service
from qsvtc.diagnostics import QsvtcError, Source, brief, require, suggest

_MAX_QUBITS = 10_000


@dataclass(frozen=True, eq=False)
class Device:
    """`targets` are the dialects that reach it, the usual one first. `qubits` counts those that
    one circuit can use."""

    name: str
    qubits: int
    targets: tuple[str, ...]
    max_gates: int | None = None
    """On the first of `targets`."""
    qiskit_target: Any = None

    @property
    def has_error_rates(self) -> bool:
        target = self.qiskit_target
        names = () if target is None else target.operation_names
        return any(rates and rates.error for name in names for rates in target[name].values())


KNOWN = {
    device.name: device
    for device in (
        Device("ionq_forte", 36, ("braket", "ionq"), max_gates=2000),
        Device("iqm_garnet", 20, ("braket",)),
        Device("iqm_emerald", 54, ("braket",)),
        Device("rigetti_cepheus", 107, ("braket",)),
        Device("aqt_ibex", 12, ("braket",)),
        Device("quantinuum_h2", 56, ("qasm2", "flat")),
        Device("quantinuum_helios", 98, ("flat", "clifford_t", "clifford_t_unitary")),
    )
}


def is_file(device: object) -> bool:
    return isinstance(device, os.PathLike) or str(device).lower().endswith(".json")


def find_device(device: Any) -> Device:
    """From a name, or a Qiskit `Target` or backend."""
    if isinstance(device, Device):
        return device
    if not isinstance(device, str):
        return _routable(getattr(device, "name", "custom"), getattr(device, "target", device))
    name = device.lower()
    if name in KNOWN:
        return KNOWN[name]
    if not name.startswith(("fake", "ibm")):
        hint = suggest(name, [*KNOWN, "fake_fez"], "give a .json file, a snapshot, or one of")
        raise QsvtcError(f"there is no device `{brief(device)}`", hint)
    provider = require("qiskit_ibm_runtime.fake_provider", "ibm", f"`--device {brief(device)}`")
    snapshots = {
        getattr(item, "backend_name", None): item
        for item in vars(provider).values()
        if isinstance(item, type) and getattr(item, "backend_name", None)
    }
    if name not in snapshots:
        hint = suggest(name.replace("ibm_", "fake_"), map(str, snapshots), "the snapshots include")
        raise QsvtcError(f"there is no offline snapshot `{brief(device)}`", hint)
    return _routable(name, snapshots[name]().target)


def _routable(name: str, target: Any) -> Device:
    from qiskit.transpiler import Target

    if not isinstance(target, Target):
        raise QsvtcError("this is not a device", "give a name, or a Qiskit `Target` or backend")
    qubits = len(qubits_in_service(target)) if target.num_qubits else _MAX_QUBITS
    return Device(brief(name), qubits, ("ibm",), qiskit_target=target)


def device_from_json(source: Source) -> Device:
    """`basis_gates`, `coupling_map`, and optionally `num_qubits`, `errors` by gate name, and the
    qubits and pairs that are `out_of_service`."""
    from qiskit.circuit.library import get_standard_gate_name_mapping
    from qiskit.transpiler import InstructionProperties, Target

    def refuse(cause: str, line: int = 1, column: int = 0) -> QsvtcError:
        example = '{"basis_gates": ["rz", "sx", "x", "cz"], "coupling_map": [[0, 1], [1, 2]]}'
        return QsvtcError(cause, f"a device file is like {example}", source.at(line, column))

    def number(value: Any) -> float:
        """Other tools write 4 as 4.0 or as "4"."""
        if not isinstance(value, bool):
            with contextlib.suppress(TypeError, ValueError, OverflowError):
                return float(value)
        raise refuse(f"`{brief(json.dumps(value))}` is not a number")

    def whole(value: Any) -> int:
        if not number(value).is_integer():
            raise refuse(f"qubits are counted in whole numbers, and `{brief(value)}` is not one")
        return int(number(value))

    try:
        data = json.loads(source.text)
    except (ValueError, RecursionError) as error:
        place = getattr(error, "lineno", 1), getattr(error, "colno", 1) - 1
        raise refuse(f"the device file is not JSON: {getattr(error, 'msg', '')}", *place) from None
    try:
        names = [name.lower() for name in data["basis_gates"]]
        pairs = [(whole(a), whole(b)) for a, b in data.get("coupling_map") or data["couplings"]]
        broken = [
            frozenset(map(whole, item if isinstance(item, list) else [item]))
            for item in data.get("out_of_service", [])
        ]
        ends = [end for pair in pairs for end in pair]
        qubits = whole(data.get("num_qubits") or data.get("n_qubits") or max(ends) + 1)
        errors = {name.lower(): number(rate) for name, rate in data.get("errors", {}).items()}
    except (KeyError, TypeError, ValueError, AttributeError):
        raise refuse("the device file needs `basis_gates` and a `coupling_map` of pairs") from None
    if not 0 <= min(ends) <= max(ends) < qubits <= _MAX_QUBITS:
        raise refuse(f"qubits are numbered from 0 to below `num_qubits`, at most {_MAX_QUBITS:,}")
    if any(a == b for a, b in pairs) or not all(0 <= rate < 1 for rate in errors.values()):
        raise refuse(
            "a coupling joins two different qubits, and an error rate is from 0 to below 1"
        )
    singles = [(qubit,) for qubit in range(qubits)]
    if not set(broken) <= set(map(frozenset, [*singles, *pairs])):
        raise refuse("`out_of_service` lists something that is neither a qubit nor a coupling")
    for name in sorted(errors.keys() - {*names, "measure"}):
        raise refuse(f"`errors` names `{brief(name)}`, which is neither a basis gate nor `measure`")
    standard = get_standard_gate_name_mapping()
    target = Target(num_qubits=qubits)
    for name in dict.fromkeys([*names, "measure"]):
        if name not in standard:
            raise refuse(f"`{brief(name)}` is not a gate that Qiskit knows")
        width = standard[name].num_qubits
        if width in (1, 2):
            every = pairs if width == 2 else singles
            places = [place for place in every if not any(b.issubset(place) for b in broken)]
            rate = InstructionProperties(error=errors[name]) if name in errors else None
            target.add_instruction(standard[name], dict.fromkeys(places, rate))
    return _routable(Path(source.name).stem, target)
