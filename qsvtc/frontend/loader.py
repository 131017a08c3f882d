"""Put a `Problem` together from a problem file, overrides, or Python values."""

import re
from collections.abc import Mapping, Sequence
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np

from qsvtc.diagnostics import QsvtcError, Source, brief
from qsvtc.frontend.evaluate import Evaluation, Key
from qsvtc.frontend.objects import held_matrix
from qsvtc.frontend.parser import Statement, parse
from qsvtc.frontend.text import check_size, quoted, tidy
from qsvtc.problem import Problem
from qsvtc.question import WHOLE, WITH_OWN_RULE, Question
from qsvtc.settings import Settings, canonical_name, checked

_OPENQASM = re.compile(r"(?m)^OPENQASM +[0-9.]+;")
_EXAMPLES = {
    "matrix": "`matrix = [[1, 2], [3, 4]]`",
    "tau": "`tau = 0.5` or, for a table of numbers, `tau = 0.1 * sigma(1)`",
}


class MissingSettingError(QsvtcError):
    """`matrix` or `tau` is not set."""


def build_problem(
    source: Source | None,
    path: Path | None,
    side: int,
    overrides: Sequence[str] = (),
    given: Mapping[str, Any] | None = None,
) -> Problem:
    """`overrides` are `NAME=VALUE` texts. In `given`, a string is parsed as such a VALUE, and any
    other object is used as it is. Files are found from the folder of `path`. `side` limits the
    sides of a matrix that is written out."""
    statements: dict[Key, Statement] = {}
    if source:
        check_size(len(source.text), source.name)
        if _OPENQASM.search(source.text):
            raise QsvtcError(
                f"{quoted(source.name)} is an OpenQASM circuit, not a problem",
                "give the .svt file first, as in `qsvtc verify problem.svt out.qasm`; a circuit "
                "that holds a matrix goes in `oracle(...)` or `block_encoding(...)`",
            )
        for statement in parse(source):
            earlier = statements.setdefault((statement.is_let, statement.name), statement)
            if earlier is not statement:
                cause = f"`{brief(statement.name)}` is already set, on line {earlier.span.line}"
                raise QsvtcError(cause, "remove one of the two", statement.span)
    named = {canonical_name(name): value for name, value in (given or {}).items()}
    texts = [(name, f"{name} = {value}") for name, value in named.items() if isinstance(value, str)]
    for origin, text in [("--set", text) for text in overrides] + texts:
        statement = _override(Source(origin, tidy(text)))
        statements[statement.is_let, statement.name] = statement
    fixed = {
        name: python_value(name, value, side)
        for name, value in named.items()
        if value is not None and not isinstance(value, str)
    }
    statements = {key: item for key, item in statements.items() if key[0] or key[1] not in fixed}
    stated = {*fixed, *(name for is_let, name in statements if not is_let)}
    # With a ridge, `tau` may be left out, which shows only once `answer` is known.
    for name in ("matrix",) if "answer" in stated else _EXAMPLES:
        if name not in stated:
            raise _missing(name, source)

    evaluation = Evaluation(statements, fixed, path.parent if path else Path(), side)
    values = evaluation.run()
    answer = values.pop("answer", WHOLE)
    if "tau" not in values and not answer.ridge:
        raise _missing("tau", source)
    if values.get("shrink", "soft") != "soft" or answer.needs_another_rule:
        values.setdefault("method", "auto")  # The usual default, `newton`, knows only one rule.
    matrix = values.pop("matrix")
    problem = Problem(
        matrix=matrix,
        tau=values.pop("tau", 0.0),
        settings=Settings(**values),
        places={item.name: item.span for item in statements.values() if not item.is_let},
        inputs=(*([path] if path else []), *evaluation.functions.files.inputs),
        notes=tuple(dict.fromkeys(evaluation.functions.files.notes)),
        stated=frozenset(values),
        labels=evaluation.functions.files.labels_of(matrix),
        answer=answer,
    )
    if answer.kind in WITH_OWN_RULE and "shrink" in values:
        cause = f"`{answer.kind}` has its own rule, so `shrink` would have no effect"
        raise problem.error("shrink", cause, "remove `shrink`")
    problem.check()
    return problem


def _missing(name: str, source: Source | None) -> MissingSettingError:
    where = quoted(source.name) if source else "the problem"
    return MissingSettingError(f"{where} does not set `{name}`", f"add it, as in {_EXAMPLES[name]}")


def _override(source: Source) -> Statement:
    statements = parse(source) if "=" in source.text else []
    if len(statements) != 1:
        cause = f"`{brief(source.text)}` is not one setting"
        raise QsvtcError(cause, "write `--set NAME=VALUE`, once for each setting")
    return statements[0]


def python_value(name: str, value: Any, side: int) -> Any:
    """A setting's value from a Python object."""
    if name == "matrix":
        return held_matrix(value, side)
    if name == "answer":
        if not isinstance(value, Question):
            hint = 'give a text such as "row(0)", or use `qsvtc.answers.solve(b)` and its namesakes'
            raise QsvtcError(f"`answer` is {brief(value)}", hint)
        return value
    value = value.item() if isinstance(value, np.ndarray) and not value.ndim else value
    if name != "tau":
        return checked(name, value)
    if not isinstance(value, Real) or not np.isfinite(float(value)):
        raise QsvtcError(f"`tau` is {brief(value)}", "it must be a finite real number")
    return float(value)
