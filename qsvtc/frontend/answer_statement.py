"""The value of `answer`, whose outermost name is always one of the forms."""

import inspect
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from qsvtc.diagnostics import QsvtcError, brief, suggest
from qsvtc.frontend.functions import Functions
from qsvtc.frontend.parser import Node, Statement
from qsvtc.frontend.values import Value
from qsvtc.question import FORMS, VECTORS, Question, as_column

_TAKE_A_LABEL = ("row", "column")


def form_of(statement: Statement) -> str:
    node = statement.value
    name = str(node.children[0]).lower() if node.data in ("name", "call") else ""
    if name not in FORMS:
        cause = (
            f"there is no answer `{brief(name)}`" if name else "`answer` is not one of the forms"
        )
        raise QsvtcError(cause, suggest(name, list(FORMS), "they are"), statement.locate(node))
    return name


def question(
    statement: Statement, value: Callable[[Node], Value], functions: Functions
) -> Question:
    name = form_of(statement)
    items: list[Any] = statement.value.children[1:]
    arguments = [value(item) for item in items if item.data != "keyword"]
    named = [item.children for item in items if item.data == "keyword"]
    signature = inspect.signature(FORMS[name])
    spelt = {parameter.lower(): parameter for parameter in signature.parameters}
    keywords = {spelt.get(key.lower(), str(key)): value(node) for key, node in named}
    try:
        first, *others = [*signature.bind(*arguments, **keywords).args] or [None]
    except TypeError:
        first, others = None, []
    if len(named) > len(keywords) or (first is None and (items or spelt)):
        usage = f"{name}({', '.join(signature.parameters)})" if spelt else name
        raise QsvtcError(f"these are not the arguments of `{name}`", f"write `{usage}`")
    if not spelt:
        return FORMS[name]()
    if isinstance(first, str) and name not in _TAKE_A_LABEL:
        first = functions.call("load", [first], {})
    found, labels = FORMS[name](first, *others), functions.files.labels_of(first)
    if labels is None:
        return found
    names = labels.rows, labels.columns
    return replace(found, names=as_column(*names) if name in VECTORS else names)
