"""Read a long file quickly, by having Qiskit parse each distinct statement only once.

An emitted file is definitions, then declarations, then one statement a line. This module finds
only where those begin and end. What each means is Qiskit's word: plain gates go to its native
reader, and the rest to its public one, in which a defined gate is declared with an empty body.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Any

from qsvtc import progress
from qsvtc.diagnostics import QsvtcError, Source
from qsvtc.simulation.conversion import INVERSE_SUFFIX, Converter, as_program, check_length
from qsvtc.simulation.marked_parts import MARKER, nested, placed_parts
from qsvtc.simulation.parsers import PLAIN_GATE, parse, parse_natively
from qsvtc.simulation.program import Part, Program, Step

_BATCH = 3000
"""Statements parsed at once. The native reader slows down on more."""
_BLOCK = 1 << 18
"""Characters split into lines at once, since ten million lines would take a gigabyte."""

_OPENING = re.compile(r'\s*OPENQASM [23]\.0;\s*include "(?:stdgates|qelib1)\.inc";')
_DEFINITION = re.compile(r"\s*gate (\w+)\s+(\w+(?:,\s+\w+)*)\s+\{([^{}]*)\}")
_DECLARATIONS = re.compile(r"(?:\s*(?:(?:qu)?bit\[\d+\] \w+|[qc]reg \w+\[\d+\]);)*")
_REGISTER_WIDTH = 128
"""A definition's arguments are read as registers of this width. Qiskit takes quadratic time to
declare many registers, and finds a qubit in time that grows with its register."""
_OPERAND = re.compile(r"\b\w+(?=\s*[,;])")
_PHYSICAL = re.compile(r"\$(\d+)")
_ELEMENT = r"(?:\w+\[\d+\]|\$\d+)"
_CALL = r"(?:inv @ )?(?!(?:qubit|bit|qreg|creg)\b)\w+(?:\([-+\w., ]*\))? {operand}(?:, {operand})*;"


class OtherFormError(Exception):
    """The text is not laid out as an emitted file is, or Qiskit refuses a part of it. The cause
    may be among the lines `suspects`."""

    def __init__(self, suspects: Iterable[str] = ()) -> None:
        self.suspects = {line.strip() for line in suspects}


class _Form:
    """The statements of one kind of scope that make exactly one instruction each."""

    def __init__(self, operand: str) -> None:
        call = _CALL.format(operand=operand)
        measure = rf"{operand} = measure {operand};|measure {operand} -> {operand};"
        self.plain = re.compile(PLAIN_GATE.format(operand=operand))
        self.any = re.compile(rf"{call}|{measure}|if \({operand}\) \{{(?: +{call})* +\}}")


_IN_GATE, _AT_TOP = _Form(r"\w+"), _Form(_ELEMENT)


@dataclass(frozen=True)
class _Scope:
    """`declarations` go before any of its statements, for Qiskit to know the operands."""

    form: _Form
    declarations: str
    label: str
    operands: dict[str, str] | None = None
    """How to spell the arguments of a definition."""

    def spelt(self, lines: list[str]) -> list[str]:
        if not (operands := self.operands):
            return lines
        return [_OPERAND.sub(lambda name: operands.get(name[0], name[0]), "\n".join(lines))]


def _scope_of_definition(name: str, arguments: list[str]) -> _Scope:
    declarations, operands = [], dict[str, str]()
    for start in range(0, len(arguments), _REGISTER_WIDTH):
        own, register = arguments[start : start + _REGISTER_WIDTH], f"arguments_from_{start}"
        declarations.append(f"qubit[{len(own)}] {register};")
        operands |= {argument: f"{register}[{i}]" for i, argument in enumerate(own)}
    return _Scope(_IN_GATE, " ".join(declarations), f"`{name}`", operands)


def read_by_statement(code: str, version: int, parts: re.Pattern[str] | None = None) -> Program:
    """`code` has no comments, but for those that mark parts. A definition stays a `Part` if its
    name is one of `parts`."""
    return _Reader(code, version, parts).program()


def only_suspects(text: str, suspects: set[str]) -> str:
    """The text with its ordinary statements left blank, but for the first of each suspect. A parser
    then finds a fault among millions of lines at once, and at its true place."""
    lines, waiting = text.split("\n"), set(suspects)
    ordinary = {line for line in set(lines) if _is_ordinary(line.strip())}
    after_suspect = False
    for number, line in enumerate(lines):
        suspect = line.strip() in waiting
        waiting.discard(line.strip())
        # A statement that lacks its end is noticed on the next line.
        if line in ordinary and not suspect and not after_suspect:
            lines[number] = ""
        after_suspect = suspect
    return "\n".join(lines)


def _is_ordinary(statement: str) -> bool:
    return bool(_IN_GATE.plain.fullmatch(statement) or _AT_TOP.any.fullmatch(statement))


class _Reader:
    def __init__(self, code: str, version: int, parts: re.Pattern[str] | None) -> None:
        from qiskit.circuit.library import get_standard_gate_name_mapping

        opening = _OPENING.match(code)
        if opening is None:
            raise OtherFormError
        self._code, self._version, self._parts = code, version, parts
        self._opening, self._position = opening.group(), opening.end()
        self._converter = Converter()
        self._standard = set(get_standard_gate_name_mapping())
        self._stubs: dict[str, str] = {}

    def program(self) -> Program:
        while self._version == 3 and (found := _DEFINITION.match(self._code, self._position)):
            self._define(*found.groups())
            self._position = found.end()
        found = _DECLARATIONS.match(self._code, self._position)
        assert found is not None, "the pattern matches an empty text"
        declarations, body = found.group(), self._code[found.end() :]
        if "$" in body:
            if "qubit" in declarations or self._version == 2:
                raise OtherFormError
            # The native reader has no physical qubits, so they are read as a register.
            highest = max(map(int, _PHYSICAL.findall(body)), default=0)
            declarations += f" qubit[{highest + 1}] physical;"
            body = _PHYSICAL.sub(r"physical[\1]", body)
        width = self._parsed([*self._stubs.values(), declarations]).num_qubits
        scope, pieces = _Scope(_AT_TOP, declarations, "the circuit"), MARKER.split(body)
        if len(pieces) == 1:
            return as_program(width, placed_parts(self._steps(body, scope, {})))
        # All are learnt at once, since each visit to a parser has a price of its own.
        texts = list(dict.fromkeys(pieces[::2]))
        meaning: dict[str, list[Step]] = {}
        self._steps("\n".join(texts), scope, meaning)
        runs = {text: placed_parts(self._steps(text, scope, meaning)) for text in texts}
        return as_program(width, nested([runs[text] for text in pieces[::2]], pieces[1::2]))

    def _define(self, name: str, arguments: str, body: str) -> None:
        if name in self._stubs or name.endswith(INVERSE_SUFFIX) or "measure" in body:
            raise OtherFormError
        # An argument may have the name of a standard gate, but a declared qubit may not.
        for clash in self._standard.intersection(re.findall(r"\w+", arguments)):
            operand = re.compile(rf"\b{clash}(?=\s*(?:[,;]|$))")
            arguments, body = (operand.sub(f"{clash}_qubit", text) for text in (arguments, body))
        names = re.findall(r"\w+", arguments)
        if len(set(names)) < len(names):
            raise OtherFormError
        scope = _scope_of_definition(name, names)
        steps = self._steps(body.replace(";", ";\n"), scope, {})
        # The writer tells two gates of one name apart by underscores, or by numbers.
        plain = re.sub(r"_+\d*$", "", name)
        if self._parts and self._parts.fullmatch(plain):
            steps = [(Part(plain, steps), tuple(range(arguments.count(",") + 1)))]
        self._converter.defined[name] = steps
        self._stubs[name] = f"gate {name} {arguments} {{ }}"

    def _steps(self, body: str, scope: _Scope, meaning: dict[str, list[Step]]) -> list[Step]:
        steps: list[Step] = []
        body = re.sub(r",\n\s*", ", ", body)
        for lines in _blocks_of_lines(body, scope.label):
            self._learn(
                [line for line in dict.fromkeys(lines) if line not in meaning], scope, meaning
            )
            parts = list(map(meaning.__getitem__, lines))
            check_length(len(steps) + sum(map(len, parts)))
            steps += chain.from_iterable(parts)
        return steps

    def _learn(self, lines: list[str], scope: _Scope, meaning: dict[str, list[Step]]) -> None:
        plain, others = [], []
        for line in lines:
            statement = line.strip()
            if not statement:
                meaning[line] = []
            elif self._version == 3 and scope.form.plain.fullmatch(statement):
                plain.append(line)
            elif scope.form.any.fullmatch(statement):
                others.append(line)
            else:
                raise OtherFormError([line])
        for batch in _batches(plain):
            circuit = parse_natively(
                "\n".join([self._opening, scope.declarations, *scope.spelt(batch)])
            )
            if circuit is None or len(circuit.data) != len(batch):
                others += batch
            else:
                meaning.update(self._converted(batch, circuit))
        for batch in _batches(others):
            words = set(re.findall(r"\w+", " ".join(batch))) if self._stubs else set()
            stubs = [stub for name, stub in self._stubs.items() if name in words]
            circuit = self._parsed([*stubs, scope.declarations, *scope.spelt(batch)])
            meaning.update(self._converted(batch, circuit))

    def _parsed(self, statements: list[str]) -> Any:
        try:
            return parse(Source("", "\n".join([self._opening, *statements])), self._version)
        except QsvtcError:
            raise OtherFormError(statements) from None

    def _converted(self, lines: list[str], circuit: Any) -> dict[str, list[Step]]:
        parts = list(self._converter.instructions(circuit))
        # The native reader lets a gate have the same qubit twice.
        operands = {part[0][1] for part in parts if part}
        if len(parts) != len(lines) or any(len(set(each)) < len(each) for each in operands):
            raise OtherFormError(lines)
        return dict(zip(lines, parts, strict=True))


def _batches(lines: list[str]) -> Iterator[list[str]]:
    return (lines[start : start + _BATCH] for start in range(0, len(lines), _BATCH))


def _blocks_of_lines(text: str, label: str) -> Iterator[list[str]]:
    starts = [0]
    while (end := text.find("\n", starts[-1] + _BLOCK)) >= 0:
        starts.append(end)
    spans = zip(starts, [*starts[1:], len(text)], strict=True)
    for start, end in progress.track(spans, len(starts), f"reading {label} back"):
        yield text[start:end].split("\n")
