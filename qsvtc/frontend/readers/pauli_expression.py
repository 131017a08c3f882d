"""A Hamiltonian as one expression, as OpenFermion and PennyLane print it.

`0.25 [X0 Y2] + ...` and `0.25 * (X(0) @ Y(2)) + ...` are both sums of products, whose factors are
numbers, Pauli operators and sums in brackets.
"""

import cmath
import re

from qsvtc.diagnostics import QsvtcError, brief
from qsvtc.frontend.readers.pauli_lines import word_of
from qsvtc.frontend.readers.pauli_printouts import Joined
from qsvtc.matrices.named_paulis import NamedTerm, Word, unnumbered_wire
from qsvtc.matrices.pauli import MAX_PAULI_TERMS

_REAL = r"(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?"
_SIGNED = rf"[-+]?{_REAL}(?:j|[-+]{_REAL}j)?"
_NUMBER = rf"(?:np\.\w+)?(?:\({_SIGNED}\)|\(\({_SIGNED}\)\))|{_REAL}j?"
_CALL = r"(?:Pauli)?[XYZ]\(|I(?:dentity)?\("
_NAMED = r"[IXYZ]_?\d{1,9}+"
_BRACKETS = rf"\[(?:{_NAMED} ?)*+\]"
_TITLE = r"\s*+(?:[A-Za-z][A-Za-z ]*+[=:])?"
"""Such as `H =`, or the `QubitOperator:` with which OpenFermion's `save_operator` begins."""
_TOKEN = re.compile(
    rf"(?P<number>{_NUMBER})|(?P<call>(?:{_CALL})[^()]*\))|(?P<word>{_BRACKETS}|{_NAMED}|I\b)|\S"
)
_COEFFICIENT = rf"(?:{_NUMBER})[ *]*+"
OPENING = re.compile(
    rf"{_TITLE}[\s(+-]*(?:"
    rf"(?:{_COEFFICIENT}[( -]*)+(?:{_CALL}|{_BRACKETS})"
    rf"|{_COEFFICIENT}I\s+[-+][ +-]*+{_COEFFICIENT}\(?(?:{_CALL}|{_NAMED})"
    rf"|(?:{_CALL})[^()]*\)(?:[\s)]*(?:@|\+ )|\s*\Z)"
    rf"|(?:{_COEFFICIENT})?(?:{_NAMED}[ *@]*+)++[-+][ +-]*+(?:{_COEFFICIENT})?[IXYZ]"
    r")"
)
"""How an expression begins, and no table does."""
_MAX_DEPTH = 100
_HINT = "write a sum of terms such as `0.5 * X(0) @ Z(1)` or `0.5 [X0 Z1]`, with I, X, Y and Z"


def terms_of(joined: Joined) -> list[NamedTerm]:
    parser = _Parser(joined)
    terms = parser.sum(0)
    if parser.token is not None:
        raise parser.unexpected()
    return terms


class _Parser:
    def __init__(self, joined: Joined) -> None:
        self.joined = joined
        title = re.match(_TITLE, joined.text)
        self._end = title.end() if title else 0
        self._tokens = _TOKEN.finditer(joined.text, self._end)
        self.token = next(self._tokens, None)

    @property
    def _text(self) -> str:
        return self.token.group() if self.token else ""

    @property
    def _starts_line(self) -> bool:
        return self.token is not None and "\n" in self.joined.text[self._end : self.token.start()]

    def _advance(self) -> None:
        assert self.token
        self._end, self.token = self.token.end(), next(self._tokens, None)

    def unexpected(self) -> QsvtcError:
        text = self.joined.text
        if self.token is None:
            return self.joined.cut_short(len(text) - 1)
        position = self.token.start()
        if text.startswith(("...", "…"), position):
            return self.joined.cut_short(position)
        shown = brief(text[position : position + 40].split()[0])
        return self.joined.error(position, f"`{shown}` cannot be part of a Pauli term here", _HINT)

    def sum(self, depth: int) -> list[NamedTerm]:
        """A term that starts a line needs no sign."""
        terms = self._product(depth)
        while self._text in ("+", "-") or (self._starts_line and self._text != ")"):
            terms += self._product(depth)
        return terms

    def _product(self, depth: int) -> list[NamedTerm]:
        sign = 1
        while self._text in ("+", "-"):
            sign = -sign if self._text == "-" else sign
            self._advance()
        terms: list[NamedTerm] = [((), sign)]
        start, has_operator = self.token.start() if self.token else 0, False
        while True:
            is_number = self.token is not None and self.token.lastgroup == "number"
            has_operator |= not is_number
            factor = self._factor(depth)
            if len(terms) * len(factor) > MAX_PAULI_TERMS:
                cause = f"this product has more terms than the limit of {MAX_PAULI_TERMS:,}"
                raise self.joined.error(start, cause, "simplify it before printing it")
            terms = [(left + right, a * b) for left, a in terms for right, b in factor]
            if self._text in ("*", "@"):
                self._advance()
            elif not self._operator_follows():
                break
        if not has_operator:
            if self.token is None or self._text not in "+-)":
                raise self.unexpected()
            hint = "write a constant as `0.5 * I`, and a complex coefficient in brackets"
            raise self.joined.error(start, "this number multiplies no Pauli operator", hint)
        return terms

    def _operator_follows(self) -> bool:
        if self.token is None or self._starts_line:
            return False
        return self.token.lastgroup in ("call", "word") or self._text == "("

    def _factor(self, depth: int) -> list[NamedTerm]:
        token = self.token
        if token is None or not (token.lastgroup or token.group() == "("):
            raise self.unexpected()
        self._advance()
        if token.lastgroup == "number":
            value = complex(token.group().rpartition("(")[2].rstrip(")"))
            if not cmath.isfinite(value):
                raise self.joined.error(token.start(), "this number overflows", "scale it down")
            return [((), value)]
        if token.lastgroup:
            is_call = token.lastgroup == "call"
            return [(self._called(token) if is_call else word_of(token.group()), 1)]
        if depth == _MAX_DEPTH:
            cause = f"brackets nest deeper than the limit of {_MAX_DEPTH}"
            raise self.joined.error(token.start(), cause, "simplify the sum before printing it")
        terms = self.sum(depth + 1)
        if self._text != ")":
            raise self.unexpected()
        self._advance()
        return terms

    def _called(self, token: re.Match[str]) -> Word:
        """`X(0)`, `PauliX(wires=[0])`, or an identity on any number of wires."""
        name, inside = token.group().removeprefix("Pauli")[:-1].split("(")
        wires = re.findall(r"[^\s,\[\]]+", inside.removeprefix("wires="))
        for wire in wires:
            if not re.fullmatch(r"\d{1,9}", wire):
                error = unnumbered_wire(brief(wire))
                raise self.joined.error(token.start(), error.cause, error.hint)
        if name[0] != "I" and len(wires) != 1:
            raise self.joined.error(token.start(), f"`{name}` takes one qubit", _HINT)
        return tuple((int(wire), name[0]) for wire in wires)
