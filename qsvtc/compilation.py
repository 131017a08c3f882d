"""A compiled problem: its text and report, and what can be done with them."""

from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property, partial
from numbers import Integral
from typing import Any

from qsvtc import pipeline, plots, summary
from qsvtc.advice import saving_note
from qsvtc.answers import answer_of
from qsvtc.answers.number_answers import NumberAnswer
from qsvtc.backend.header import read_header
from qsvtc.backend.limits import width_note
from qsvtc.backend.targets import TARGETS
from qsvtc.circuit.ir import Circuit
from qsvtc.diagnostics import QsvtcError, Source
from qsvtc.hardware.winning import device_notes
from qsvtc.planning.notes import plan_notes
from qsvtc.planning.plan import Plan
from qsvtc.problem import Problem
from qsvtc.question import NUMBERS
from qsvtc.records import Header, Report
from qsvtc.results import counts
from qsvtc.simulation import noise, reader, simulate
from qsvtc.simulation.gradient_additions import GRADIENT_PARTS
from qsvtc.simulation.marked_parts import flattened
from qsvtc.summary.views import Summarised, Verdict
from qsvtc.verification import golden, sizes

MAX_SHOTS = 10**12


@dataclass(frozen=True, eq=False)
class Compilation(Summarised):
    """`text` is the OpenQASM, and `report` what `--report` writes."""

    text: str
    report: Report
    plan: Plan
    output: pipeline.Output
    stages: Circuit

    def __repr__(self) -> str:
        settings, cost = self.report["settings"], self.report["resources"]
        return (
            f"<Compilation: {settings['method']}, {cost['qubits']} qubits, {cost['gates']} gates>"
        )

    def _lines(self) -> list[str]:
        return summary.compiled(self.report) + summary.notes(self.notes)

    def plot(
        self, file: plots.FileName | None = None, *, verdict: Verdict | None = None
    ) -> plots.Picture:
        """The spectrum and the matrices as predicted, or as simulated for a `verdict`."""
        simulation = None if verdict is None else verdict.matrix
        return plots.Picture(partial(plots.planned, self.plan, simulation=simulation), file)

    def draw(self, file: plots.FileName | None = None) -> plots.Picture:
        """The circuit's stages, with the cost of each."""
        return plots.Picture(partial(plots.stages, self.plan, self.report), file)

    @property
    def _source(self) -> Source:
        return Source("the output", self.text)

    @cached_property
    def _header(self) -> Header:
        header = read_header(self._source)
        assert header is not None
        return header

    @cached_property
    def notes(self) -> list[str]:
        """The remarks and warnings of the summary."""
        return [
            *plan_notes(self.plan),
            *saving_note(self.plan, self.output.target),
            *width_note(self.stages.width, self.output.target, self.output.device),
            *device_notes(self.plan, self.output, self.report),
        ]

    @cached_property
    def circuit(self) -> Any:
        """The `QuantumCircuit` that Qiskit reads from `text`."""
        return reader.load_circuit(self._source)

    def to_gate(self) -> Any:
        """A Qiskit gate, before routing and without measurements, on the registers in order."""
        plain = self._as(target=TARGETS["qiskit"], device=None, measured=False)
        gate = plain.circuit.to_gate()
        gate.name = self.plan.request.gate_name
        return gate

    def verify(self, by: str | None = None) -> Verdict:
        """Read `text` back, simulate it, and compare with the classical answer."""
        task = self.plan.problem
        return Verdict.of(answer_of(task).verify(task, self._source, self._header, by))

    def check(self, stored: str) -> golden.Check:
        """Hold a stored text against this one, as `--check` does."""
        source = Source("the stored file", stored.replace("\r\n", "\n"))
        task = self.plan.problem
        return golden.check(task, source, self._source, self.report, answer_of(task).judge)

    def differences(self, stored: str) -> list[str]:
        """Why a stored text fails `check`; nothing, if it passes."""
        return self.check(stored).differences

    def sign_circuits(self) -> list["Compilation"]:
        """For each data qubit, row first, this circuit with that qubit measured in X."""
        require_real(self.plan.problem)
        self._require_measured("sign recovery")
        layout = self.stages.layout
        return [self._as(x_basis=qubit) for qubit in layout["row"] + layout["col"]]

    def schedule_circuits(self) -> list["Compilation"]:
        """The circuits with the `rounds` of amplification that the report's `schedule` lists."""
        request = self.plan.request
        require_number(self.plan.problem)
        self._require_measured("a schedule")
        assert isinstance(request, NumberAnswer)
        if "schedule" not in self.report:
            cause = f"{request.unpredictable}, so no schedule can be sized"
            raise self.plan.problem.error("matrix", cause, "drop --schedule, and take plain shots")
        rounds, circuits = self.report["schedule"]["rounds"], []
        for index, count in enumerate(rounds):
            plan = request.scheduled(self.plan, count, rounds[:index].count(count))
            stages = pipeline.synthesise(plan, self.output)
            circuits.append(Compilation(*pipeline.finish(plan, stages, self.output)))
        return circuits

    def run(self, shots: int, seed: int | None = None) -> dict[str, int]:
        """Sample locally, under the device's noise if there is a device. Bit strings are in the
        order of the target's vendor."""
        self._require_measured("sampling")
        check_shots(shots, seed)
        device, target = self.output.device, self.output.target
        outcomes: Counter[int]
        if device:
            noise.check_noisy(device, self.report["resources"], shots)
            outcomes = noise.sample_noisy(self._source, device, shots, seed)
        else:
            sizes.check_whole(self.plan.problem, self._header, self.text)
            parts = GRADIENT_PARTS if self._header["gradient"] else None
            program = reader.runnable(reader.read_program(self._source, parts), self._header)
            program = replace(program, steps=flattened(program.steps))
            outcomes = simulate.sample(program, self._header, shots, seed)
        return counts.as_strings(outcomes, self.stages.width, target.first_bit_left)

    def _as(self, **changes: Any) -> "Compilation":
        return Compilation(
            *pipeline.finish(self.plan, self.stages, replace(self.output, **changes))
        )

    def _require_measured(self, what: str) -> None:
        if not self.report["bits"]:
            cause = f"{what} needs a whole circuit with its measurements"
            raise QsvtcError(cause, "drop --no-measure and --emit")


def check_shots(shots: Any, seed: Any) -> None:
    if not (isinstance(shots, Integral) and 1 <= int(shots) <= MAX_SHOTS):
        raise QsvtcError(
            "the number of shots is out of range", f"use a whole number from 1 to {MAX_SHOTS:.0e}"
        )
    if seed is not None and not (isinstance(seed, Integral) and 0 <= int(seed) < 2**62):
        raise QsvtcError("the seed is out of range", "use a whole number from 0 to 2^62")


def require_real(problem: Problem) -> None:
    operand = problem.answer.operand
    if problem.answer.kind in NUMBERS:
        cause = "sign recovery is for a matrix or a vector, and this answer is a number"
        raise problem.error("answer", cause, "drop --signs")
    if problem.matrix.is_complex or (operand and operand.is_complex):
        cause = "sign recovery is for real matrices, and this one is complex"
        place = "matrix" if problem.matrix.is_complex else "answer"
        raise problem.error(place, cause, "drop --signs to estimate |S|")


def require_number(problem: Problem) -> None:
    if problem.answer.kind not in NUMBERS:
        cause = f"a schedule reads a number, and `answer = {problem.answer.kind}` is none"
        raise problem.error("answer", cause, f"drop --schedule, or ask for {' or '.join(NUMBERS)}")
    if problem.settings.amplify:
        cause = "a schedule has its own rounds of amplification"
        raise problem.error("amplify", cause, "remove `amplify`, or drop --schedule")
