"""Remove neighbouring gates that undo each other. Exact: no rotation is too small to keep."""

from collections import defaultdict
from collections.abc import Iterable

from qsvtc.circuit.ir import Op, inverse

WIDE = 200
"""A call on more qubits than this is taken to act on all, which is quicker than to list them."""

Slots = list[Op | None]
"""Gates, with None where one was removed, so that the others keep their places."""


def cancel(ops: Iterable[Op]) -> list[Op]:
    """The gates that are left, with neighbouring rotations about one axis merged."""
    slots: Slots = list(ops)
    cancel_in_place(slots, merging=True)
    return list(filter(None, slots))


def cancel_in_place(slots: Slots, merging: bool = False) -> bool:
    """Neighbours have nothing between them on their qubits. Returns whether any pair cancelled."""
    history: defaultdict[int, list[int]] = defaultdict(lambda: [-1])
    found = False
    for place, op in enumerate(slots):
        if op is None:
            continue
        if len(op.qubits) > WIDE:
            history.clear()
            continue
        stacks = [history[qubit] for qubit in op.qubits]
        latest = stacks[0][-1] if stacks else -1
        before = slots[latest] if latest >= 0 else None
        if before and before.qubits == op.qubits and all(each[-1] == latest for each in stacks):
            if [before] == inverse([op]) and not (op.block and op.block.part):
                slots[latest] = slots[place] = None
                found = True
                for stack in stacks:
                    stack.pop()
                continue
            if merging and before.name == op.name and before.angle and op.angle:
                slots[latest], slots[place] = op._replace(angle=before.angle + op.angle), None
                continue
        for stack in stacks:
            stack.append(place)
    return found
