"""Remove neighbouring gates that undo each other. Exact: no rotation is too small to keep."""

from collections import defaultdict
from collections.abc import Iterable

from qsvtc.ir import Op, inverse


def cancel(ops: Iterable[Op]) -> list[Op]:
    """Neighbours have nothing between them on their qubits. Rotations about one axis merge."""
    kept: dict[int, Op] = {}
    history: defaultdict[int, list[int]] = defaultdict(list)
    for position, op in enumerate(ops):
        latest = {history[qubit][-1] if history[qubit] else -1 for qubit in op.qubits}
        index = latest.pop()
        before = None if latest else kept.get(index)
        if before and [before] == inverse([op]):
            del kept[index]
            for qubit in op.qubits:
                history[qubit].pop()
        elif before and before[:2] == op[:2] and before.angle and op.angle:
            kept[index] = op._replace(angle=before.angle + op.angle)
        else:
            kept[position] = op
            for qubit in op.qubits:
                history[qubit].append(position)
    return list(kept.values())
