"""The values of a file's statements, which may refer to each other in any order."""

import graphlib
import math
from collections.abc import Iterable, Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np
from lark import Token, Tree

from qsvtc.diagnostics import QsvtcError, brief, suggest
from qsvtc.frontend import answer_statement, readers, rule, thresholds
from qsvtc.frontend.functions import Functions
from qsvtc.frontend.loaded_files import Files
from qsvtc.frontend.operators import as_value, operate
from qsvtc.frontend.parser import Node, Statement, inside_out
from qsvtc.frontend.values import Value, as_matrix, as_real, as_whole, finite, whole
from qsvtc.matrices.explicit import Explicit
from qsvtc.matrices.matrix import Matrix
from qsvtc.matrices.size_limits import ESTIMATE_SIDE, MAX_SIDE, check_shape
from qsvtc.question import WHOLE, WITH_OWN_RULE
from qsvtc.settings import DOMAINS, checked

CONSTANTS = {"pi": math.pi, "π": math.pi, "true": True, "false": False}
_READABLE_SETTINGS = {"matrix": "matrix", "tau": "tau", "τ": "tau"}
"""The settings that an expression may use."""
_MAX_BYTES = 12 * 8 * ESTIMATE_SIDE**2
_EXACT_IN_FLOATS = 2.0**53
Key = tuple[bool, str]
"""Whether a statement is a `let`, and its name."""
_SHRINK = False, "shrink"
_MATRIX = False, "matrix"
_ANSWER = False, "answer"


class Evaluation:
    """`given` holds settings that come as Python values. `side` limits the sides of `matrix`."""

    def __init__(
        self, statements: Mapping[Key, Statement], given: Mapping[str, Any], folder: Path, side: int
    ) -> None:
        self.statements, self.side = statements, side
        self.values: dict[Key, Value] = {(False, name): value for name, value in given.items()}
        self.functions = Functions(Files(folder), lambda: self.values[_MATRIX])
        self._bytes = 0
        self._operands: dict[int, Value] = {}
        """The values that their parent node has not yet used, by the `id` of their own node."""

    def run(self) -> dict[str, Any]:
        """Each setting's value: `matrix` as a `Matrix`, and the others checked."""
        for key in self._order():
            self.statement = self.statements[key]
            try:
                self.values[key] = self._statement_value()
            except QsvtcError as error:
                raise error.at(self.statement.locate(self.statement.value)) from None
        return {name: value for (is_let, name), value in self.values.items() if not is_let}

    def _order(self) -> list[Key]:
        needs = {}
        for key, statement in self.statements.items():
            if statement.is_let and statement.name.lower() in {*CONSTANTS, *_READABLE_SETTINGS}:
                cause = f"`{statement.name}` already has a meaning"
                raise QsvtcError(cause, "drop the `let`, or choose another name", statement.span)
            uses: Iterable[Node] = (
                () if self._keyword(statement) else statement.value.iter_subtrees()
            )
            if key == _ANSWER:
                uses = (node for node in uses if node is not statement.value)
            if key == _SHRINK:
                uses = (node for node in uses if not rule.is_singular_value(node))
            needs[key] = [need for node in uses if (need := self._need(node)) in self.statements]
            if self._is_automatic(statement) and _MATRIX in self.statements:
                needs[key] = [_MATRIX]
        try:
            return [key for key in graphlib.TopologicalSorter(needs).static_order() if key]
        except graphlib.CycleError as error:
            first = self.statements[error.args[1][0]]
            hint = "break the loop; `sigma` reads `matrix`, so `matrix` cannot depend on it"
            raise QsvtcError(f"`{brief(first.name)}` depends on itself", hint, first.span) from None

    def _need(self, node: Node) -> Key | None:
        word = str(node.children[0]) if node.data in ("name", "call") else ""
        if node.data == "call":
            return _MATRIX if word.lower() == "sigma" else None
        return (
            (False, _READABLE_SETTINGS[word.lower()])
            if word.lower() in _READABLE_SETTINGS
            else (True, word)
        )

    def _keyword(self, statement: Statement) -> str | None:
        """The bare word that a setting is given, unless it stands for a value."""
        if statement.is_let or statement.name not in DOMAINS or statement.value.data != "name":
            return None
        word = str(statement.value.children[0])
        if statement.name == "shrink" and rule.is_singular_value(statement.value):
            return None
        named = self._need(statement.value) in self.statements or word.lower() in CONSTANTS
        return word if word.lower() in DOMAINS[statement.name].words or not named else None

    def _is_automatic(self, statement: Statement) -> bool:
        """Whether it is `tau = auto`, where no `let` has that name."""
        if statement.is_let or statement.name != "tau" or statement.value.data != "name":
            return False
        word = str(statement.value.children[0])
        return word.lower() == "auto" and (True, word) not in self.statements

    def _is_hard(self) -> bool:
        """Told from the text, since an expression for `shrink` may itself need `tau`."""
        if _ANSWER in self.statements:
            kind = answer_statement.form_of(self.statements[_ANSWER])
        else:
            kind = self.values.get(_ANSWER, WHOLE).kind
        if kind in WITH_OWN_RULE:
            return True
        word = self._keyword(self.statements[_SHRINK]) if _SHRINK in self.statements else None
        return (word or "").lower() == "hard"

    def _statement_value(self) -> Value:
        statement = self.statement
        if self._is_automatic(statement):
            notes = self.functions.files.notes
            return thresholds.denoising_threshold(self.values[_MATRIX], self._is_hard(), notes)
        if (statement.is_let, statement.name) == _ANSWER:
            return answer_statement.question(statement, self.value, self.functions)
        keyword = self._keyword(statement)
        if (statement.is_let, statement.name) == _SHRINK and not keyword:
            return self._rule()
        value = keyword or self.value(statement.value)
        if statement.is_let:
            return value
        if statement.name == "matrix":
            files = self.functions.files
            try:
                return files.labelled(_to_matrix(value, self.side), files.labels_of(value))
            except QsvtcError as error:
                readers.offer_resizing(error, files.inputs)
                raise
        return (
            as_real(value, "`tau`") if statement.name == "tau" else checked(statement.name, value)
        )

    def _rule(self) -> Value:
        if (True, rule.SINGULAR_VALUE) in self.statements:
            note = "in `shrink`, `s` is the singular value and not the value that `let` names"
            self.functions.files.notes.append(note)
        return rule.expression(self.statement, self.value)

    def value(self, root: Node) -> Value:
        for node in inside_out(root):
            if node.data not in ("keyword", "range"):  # The call or the slice reads these.
                self._operands[id(node)] = self._evaluated(node)
        return self._take(root)

    def _take(self, node: Node | Token) -> Value:
        return self._operands.pop(id(node))

    def _evaluated(self, node: Node) -> Value:
        try:
            result = getattr(self, f"_{node.data}")(*node.children)
        except QsvtcError as error:
            raise error.at(self.statement.locate(node)) from None
        return self._counted(result) if node.data == "call" else result

    def _counted(self, result: Value) -> Value:
        self._bytes += result.nbytes if isinstance(result, np.ndarray) else 0
        if self._bytes > _MAX_BYTES:
            raise QsvtcError(
                f"the file builds more than {_MAX_BYTES >> 20:,} MB of matrices",
                "compute the matrix beforehand and `load` it",
            )
        return result

    def _number(self, token: Token) -> Value:
        return finite(complex(token) if token[-1] in "jJ" else _real(token))

    def _string(self, token: Token) -> Value:
        return str(token[1:-1])

    def _list(self, *items: Node | Token) -> Value:
        entries = []
        for item in items:
            entries += _numbers(item) if isinstance(item, Token) else [self._take(item)]
        # Through `let`, lists of lists could double in length or deepen with every line.
        rows = {id(entry): entry for entry in entries if isinstance(entry, list)}
        if any(list in map(type, row) for row in rows.values()):
            raise QsvtcError("these lists nest three deep", "write a matrix as [[1, 2], [3, 4]]")
        return entries

    def _name(self, token: Token) -> Value:
        word = token.lower()
        if word in CONSTANTS:
            return CONSTANTS[word]
        key = (
            (False, _READABLE_SETTINGS[word]) if word in _READABLE_SETTINGS else (True, str(token))
        )
        if key not in self.values:
            known = [name for is_let, name in self.statements if is_let]
            hint = suggest(token, [*known[:1000], "pi"], "define it with `let`; defined so far")
            raise QsvtcError(f"`{brief(token)}` is not defined", hint)
        return as_value(self.values[key])

    def _call(self, name: Token, *items: Any) -> Value:
        arguments, keywords = [], {}
        for item in items:
            if item.data != "keyword":
                arguments.append(self._take(item))
                continue
            option = item.children[0].lower()
            if option in keywords:
                cause = f"`{brief(option)}` is given twice"
                raise QsvtcError(cause, "remove one", self.statement.locate(item))
            keywords[option] = self._take(item.children[1])
        return self.functions.call(name.lower(), arguments, keywords)

    def _sum(self, first: Node, *rest: Any) -> Value:
        result = self._take(first)
        for symbol, operand in zip(rest[0::2], rest[1::2], strict=True):
            result = self._operate(symbol, result, self._take(operand))
        return result

    _product = _sum

    def _operate(self, symbol: Token, left: Value, right: Value) -> Value:
        try:
            return self._result(str(symbol), left, right)
        except QsvtcError as error:
            raise error.at(self.statement.locate(symbol)) from None

    def _result(self, symbol: str, left: Value, right: Value) -> Value:
        """`*` and `/` only scale a matrix, so it keeps its labels."""
        files = self.functions.files
        labels = files.labels_of(left) or files.labels_of(right) if symbol in "*/" else None
        return files.labelled(self._counted(operate(symbol, left, right)), labels)

    def _unary(self, *items: Any) -> Value:
        sign = -1.0 if items[:-1].count("-") % 2 else 1.0
        return self._result("*", sign, self._take(items[-1]))

    def _power(self, *items: Any) -> Value:
        """From the right, with each sign applied to the whole power after it."""
        result = self._take(items[-1])
        for index in reversed(range(len(items) - 1)):
            if isinstance(items[index], Tree):
                result = self._operate(items[index + 1], self._take(items[index]), result)
            elif items[index] == "-":
                result = operate("*", -1.0, result)
        return result

    def _sliced(self, base: Node, *ranges: Any) -> Value:
        matrix = as_matrix(self._take(base))
        for pair in zip(ranges[0::2], ranges[1::2], strict=True):
            rows, cols = map(self._range, pair, matrix.shape, ("rows", "columns"))
            matrix = matrix[rows, cols]
        return matrix

    def _range(self, node: Node, size: int, what: str) -> slice:
        start, stop = (
            default if end is None else as_whole(self._take(end), "the end of a slice", 0)
            for end, default in zip(node.children, (0, size), strict=True)
        )
        if not start < stop <= size:
            raise QsvtcError(
                f"the slice {start:g}:{stop:g} does not fit {size} {what}",
                f"write start:stop with 0 <= start < stop <= {size}",
                self.statement.locate(node),
            )
        return slice(start, stop)


def _numbers(run: str) -> list[Value]:
    texts = "".join(run.split()).split(",")[:-1]
    if "j" in run or "J" in run:
        return [finite(complex(text)) for text in texts]
    numbers = list(map(float, texts))
    largest = finite(max(map(abs, numbers)))
    return numbers if largest < _EXACT_IN_FLOATS else list(map(_real, texts))


def _real(text: str) -> float:
    number = float(text)
    if _EXACT_IN_FLOATS <= abs(number) <= MAX_SIDE and text.lstrip("+-").isdigit():
        return whole(int(Decimal(text)))
    return number


def _to_matrix(value: Value, side: int) -> Matrix:
    if isinstance(value, Matrix):
        return value
    entries = as_matrix(value)
    check_shape(entries.shape, side)
    return Explicit.of(entries)
