"""What Python and Qiskit print for a Hamiltonian, cut into one term for each `TermLine`."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from qsvtc.diagnostics import QsvtcError, Source
from qsvtc.frontend.readers.pauli_lines import TermLine
from qsvtc.matrices.named_paulis import has_projectors

QISKIT = re.compile(r"(?:\w+ ?[=:] ?)?(?:SparsePauliOp\(|<SparseObservable )")
_OPERATOR = re.compile(
    r"[^(]*\(\s*\[(?P<labels>[^\]]*)\]\s*,\s*(?:coeffs\s*=\s*)?\[(?P<numbers>[^\]<]*)\]\s*\)\s*"
)
_OBSERVABLE = re.compile(r"[^<]*<\w+ with (\d+) terms? on (\d+) qubits?:(?P<terms>[^>]*)>\s*")
_OBSERVABLE_TERM = re.compile(r"\(([^()]*)\)\(([^()]*)\)")
COLLECTION = re.compile(r"""\s*(?:\[\s*[(\[]|\{\s*["'(]|[\[{]\s*$)""")
_SPARSE_LABEL = re.compile(r"""["'](\w*)["'],\s*[\[(]([\d\s,]*)[\])](?=,)""")


class Printout(NamedTuple):
    lines: list[TermLine]
    from_right: bool = False
    """Whether the terms name their qubits as Qiskit does, whose qubit 0 is the last letter."""
    qubits: int | None = None
    remarks: tuple[str, ...] = ()


class Joined:
    """Lines as one `text`, in which each keeps its number and its columns."""

    def __init__(self, source: Source, lines: Iterable[TermLine]) -> None:
        self.source, parts, last = source, [], 1
        for line in lines:
            parts += ["\n" * (line.number - last), line.text]
            last = line.number
        self.text = "".join(parts)

    def lines(self, pieces: Iterable[tuple[int, str]]) -> Iterator[TermLine]:
        """Each piece is a position in `text`, past the one before, and what stands there."""
        number, start, done = 1, 0, 0
        for position, text in pieces:
            if breaks := self.text.count("\n", done, position):
                number, start = number + breaks, self.text.rfind("\n", done, position) + 1
            done = position
            yield TermLine(number, " ".join(text.split()), position - start)

    def error(self, position: int, cause: str, hint: str) -> QsvtcError:
        (line,) = self.lines([(position, "")])
        return QsvtcError(cause, hint, self.source.at(line.number, line.column))

    def cut_short(self, position: int) -> QsvtcError:
        return self.error(position, *CUT_SHORT)


CUT_SHORT = (
    "the printout is cut short, so some of it is missing",
    "save all of it: write `operator.to_list()` from Qiskit, `frame.to_csv()` from pandas, or "
    "`str(operator)` from OpenFermion or PennyLane",
)


def from_qiskit(joined: Joined) -> Printout:
    text = joined.text
    if "..." in text:
        raise joined.cut_short(text.index("..."))
    if operator := _OPERATOR.fullmatch(text):
        return _operator(joined, operator)
    if observable := _OBSERVABLE.fullmatch(text):
        return _observable(joined, observable)
    raise joined.error(
        len(text) - len(text.lstrip()),
        "this is not one whole operator, as Qiskit prints it",
        "write one `operator.to_list()` to the file, with a value for every parameter",
    )


def _operator(joined: Joined, match: re.Match[str]) -> Printout:
    labels = re.findall(r"[^,\s]+", match["labels"])
    numbers = list(re.compile(r"[^,\s][^,]*").finditer(joined.text, *match.span("numbers")))
    if len(labels) != len(numbers):
        cause = f"there are {len(labels):,} labels, but {len(numbers):,} coefficients"
        raise joined.error(match.start("numbers"), cause, CUT_SHORT[1])
    pairs = zip(labels, numbers, strict=True)
    lines = joined.lines((found.start(), f"{label}: {found.group()}") for label, found in pairs)
    rounded = "Qiskit prints coefficients rounded, and its `to_list()` has them in full"
    return Printout(list(lines), remarks=(rounded,))


def _observable(joined: Joined, match: re.Match[str]) -> Printout:
    terms = list(_OBSERVABLE_TERM.finditer(joined.text, *match.span("terms")))
    if len(terms) != int(match[1]):
        raise joined.cut_short(match.end("terms"))
    if any(re.search(r"[-+01rl]_", term[2]) for term in terms):
        raise has_projectors()
    lines = joined.lines((term.start(), f"{term[2] or 'I'}: {term[1]}") for term in terms)
    return Printout(list(lines), from_right=True, qubits=int(match[2]))


def from_collection(joined: Joined) -> Printout:
    """A list of pairs, a dictionary, or the triples of Qiskit's `to_sparse_list()`."""
    lines = list(items(joined))
    if sum(map(joined.text.count, "[({")) > sum(map(joined.text.count, "])}")):
        raise joined.cut_short(len(joined.text) - 1)
    return Printout(lines, from_right=bool(_SPARSE_LABEL.search(joined.text)))


def items(joined: Joined) -> Iterator[TermLine]:
    for line in joined.lines(_items(joined.text)):
        yield line._replace(text=_SPARSE_LABEL.sub(_named_label, line.text))


def _items(text: str) -> Iterator[tuple[int, str]]:
    """Inside the outermost brackets, an item ends at a comma or with its line."""
    depth = start = 0
    for mark in re.finditer(r"[][(){},\n]|\Z", text):
        sign = mark.group()
        if sign in ("]", ")", "}"):
            depth -= 1
        is_outermost = depth == 0 or (depth == 1 and sign in (",", "\n"))
        if is_outermost or not sign:
            if item := text[start : mark.start()].lstrip():
                yield mark.start() - len(item), item
            start = mark.end()
        if sign in ("[", "(", "{"):
            depth += 1


def _named_label(match: re.Match[str]) -> str:
    letters, qubits = match[1], re.findall(r"\d+", match[2])
    if len(letters) != len(qubits):
        return match.group()
    return "".join(map("".join, zip(letters, qubits, strict=True))) or "I"
