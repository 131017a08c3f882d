"""Remove what can be removed exactly, across blocks and stages, before anything is approximated."""

import itertools
import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from operator import attrgetter

from qsvtc import progress
from qsvtc.circuit.census import Deferred
from qsvtc.circuit.decompositions import uncontrolled
from qsvtc.circuit.folding import fold
from qsvtc.circuit.ir import Block, Circuit, Op, Stage, inverse, placed
from qsvtc.passes.assemble import BASIS_STAGES

INLINED_GATES = 30_000
"""A block is opened if all its calls together have no more gates than this. Any other is simplified
once and stays shared: what its ends could save is then a small part of it."""
FOLDED_GATES = 200_000
"""A body with more gates than this is a lookup or a multiplexor, in which nothing merges. It is
left as it is, which keeps an estimate quick."""


def simplify(circuit: Circuit, to_count: bool = False) -> Circuit:
    """The same circuit up to a global phase, with fewer rotations and none of them controlled.

    The singular bases, and each part that the verifier checks by itself, are simplified apart.
    A circuit that is only `to_count` leaves its deferred blocks unbuilt.
    """
    progress.show("merging rotations")
    simplifier = _Simplifier((op for stage in circuit.stages for op in stage.ops), to_count)
    stages: list[Stage] = []
    for _, group in itertools.groupby(circuit.stages, _kept_apart):
        run = list(group)
        bodies = simplifier.bodies([stage.ops for stage in run])
        stages += [replace(stage, ops=ops) for stage, ops in zip(run, bodies, strict=True)]
    return replace(circuit, stages=tuple(stages))


def _kept_apart(stage: Stage) -> str | None:
    return stage.name if stage.part or stage.name in BASIS_STAGES else None


def _callees(ops: Iterable[Op]) -> Counter[Block]:
    return Counter(filter(None, map(attrgetter("block"), ops)))


def _expanded_sizes(ops: Iterable[Op]) -> dict[Block, float]:
    """The gates in all the calls of each block, at any depth. A deferred block counts as endless,
    so that neither it nor any block around it is opened."""
    sizes: dict[Block, float] = {}
    inner: dict[Block, Counter[Block]] = {}

    def size(block: Block) -> float:
        if isinstance(block.ops, Deferred):
            sizes[block] = math.inf
        elif block not in sizes:
            callees = _callees(block.ops)
            sizes[block] = len(block.ops) + sum(n * (size(one) - 1) for one, n in callees.items())
            inner[block] = callees
        return sizes[block]

    calls = _callees(ops)
    for block in calls:
        size(block)
    # Each block was entered after all that it calls, so backwards its own count is complete.
    for block, callees in reversed(inner.items()):
        for callee, times in callees.items():
            calls[callee] += times * calls[block]
    return {block: times * sizes[block] for block, times in calls.items()}


class _Simplifier:
    def __init__(self, ops: Iterable[Op], to_count: bool) -> None:
        self._expanded = _expanded_sizes(ops)
        self._to_count = to_count
        self._shared: dict[Block, Block] = {}
        self._with_parts: set[Block] = set()

    def bodies(self, runs: Sequence[Iterable[Op]]) -> list[tuple[Op, ...]]:
        """Consecutive runs of gates, simplified as one."""
        opened = [list(self._opened(run)) for run in runs]
        if sum(map(len, opened)) > FOLDED_GATES:
            return [tuple(run) for run in opened]
        folded: list[Op | None] = []
        for is_part, ops in itertools.groupby(itertools.chain(*opened), self._calls_a_part):
            stretch = list(ops)
            folded += stretch if is_part else fold(stretch)
        slots = iter(folded)
        return [tuple(filter(None, itertools.islice(slots, len(run)))) for run in opened]

    def _calls_a_part(self, op: Op) -> bool:
        """No gate may move past such a call, even on other qubits."""
        return op.block in self._with_parts

    def _opened(self, ops: Iterable[Op]) -> Iterator[Op]:
        for op in ops:
            if op.angle is not None and len(op.qubits) > 1:
                yield from uncontrolled(op)
            elif op.block is None:
                yield op
            elif self._expanded[op.block] <= INLINED_GATES and not op.block.part:
                body = list(self._opened(op.block.ops))
                yield from placed(inverse(body) if op.name == "inv" else body, op.qubits)
            else:
                yield op._replace(block=self._simplified(op.block))

    def _simplified(self, block: Block) -> Block:
        if block not in self._shared:
            if isinstance(block.ops, Deferred):
                body: Sequence[Op] = block.ops if self._to_count else tuple(block.ops)
            else:
                (body,) = self.bodies([block.ops])
            self._shared[block] = replace(block, ops=body, arguments=())
            if block.part or (isinstance(body, tuple) and any(map(self._calls_a_part, body))):
                self._with_parts.add(self._shared[block])
        return self._shared[block]
