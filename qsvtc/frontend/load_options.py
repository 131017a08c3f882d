"""The options of `load`, as a problem file, the command line or a Python call gives them."""

import json
import re
import shlex
from collections.abc import Mapping, Sequence
from dataclasses import fields
from numbers import Real
from typing import Any

from qsvtc.diagnostics import QsvtcError, brief, suggest
from qsvtc.frontend.readers import Options
from qsvtc.frontend.values import Value, as_real, as_text, as_whole, describe, finite
from qsvtc.matrices.size_limits import check_shape

NAMES = tuple(option.name for option in fields(Options))
_TEXTS = ("name", "delimiter", "decimal", "form")
_TRUTHS = ("header", "index", "symmetric")
_LISTS = ("size", "columns")
_ITEM = re.compile(r"""\s*("[^"]*"|'[^']*'|[^,]+)""")
_SETTING = re.compile(rf"""({"|".join(NAMES)}) = ("[^"`]*"|\[[^\]`]*\]|\w+)""")
_SETTINGS = re.compile(rf"`{_SETTING.pattern}(, {_SETTING.pattern})*`")
_NAMES_AN_OPTION = re.compile(rf"`({'|'.join(NAMES)})`")


class Flags(dict[str, Any]):
    """Options that came from `--load`, so that hints about them name flags."""

    @classmethod
    def of(cls, texts: Sequence[str]) -> "Flags":
        """A text needs no quotes here, since the shell would take them."""
        flags = cls()
        for text in texts:
            name, equals, value = text.partition("=")
            name = name.strip().lower()
            if not equals or not value:
                cause = f"`{brief(text)}` is not an option with its value"
                raise QsvtcError(cause, "write `--load NAME=VALUE`, once for each option")
            if name in flags:
                raise QsvtcError(f"`{brief(name)}` is given twice", "remove one")
            value = value.strip() or value
            if name in _LISTS:
                flags[name] = [_literal(item.strip()) for item in _ITEM.findall(value.strip("[]"))]
            else:
                flags[name] = _unquoted(value) if name in _TEXTS else _literal(value)
        return flags


def _unquoted(text: str) -> str:
    return text[1:-1] if len(text) > 1 and text[0] == text[-1] and text[0] in "\"'" else text


def _literal(text: str) -> Value:
    if text.lower() in ("true", "false"):
        return text.lower() == "true"
    if re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", text):
        return float(text)
    return _unquoted(text)


def options_from(given: Mapping[str, Any]) -> Options:
    """Each value is one of the language's, or the same thing in Python."""
    for name in given:
        if name not in NAMES:
            hint = suggest(str(name), NAMES, "it takes")
            raise QsvtcError(f"`load` has no option `{brief(name)}`", hint)
    stated = {name: value for name, value in given.items() if value is not None}
    return Options(**{name: _checked(name, _as_value(value)) for name, value in stated.items()})


def _as_value(value: Any) -> Value:
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, list | tuple | range):
        return [_as_value(item) for item in value]
    return float(value) if isinstance(value, Real) and not isinstance(value, bool) else value


def _checked(name: str, value: Value) -> Any:
    what = f"`{name}`"
    if not isinstance(value, bool | float | complex | str | list) and not hasattr(value, "shape"):
        raise QsvtcError(f"{what} is a {type(value).__name__}", "give a number, a text or a list")
    if name in _TEXTS:
        return as_text(value, what)
    if name in _TRUTHS:
        if not isinstance(value, bool):
            raise QsvtcError(f"{what} is {describe(value)}", "it is true or false")
        return value
    if name == "size":
        if not isinstance(value, list) or len(value) != 2:
            raise QsvtcError(f"`size` is {describe(value)}", "write `size = [rows, cols]`")
        size = tuple(as_whole(side, "a side of `size`", 1) for side in value)
        check_shape(size)
        return size
    if name == "columns":
        if not isinstance(value, list) or not value:
            hint = "list names, or positions from 0, as in `columns = [0, 1, 2]`"
            raise QsvtcError(f"`columns` is {describe(value) if value else 'empty'}", hint)
        return tuple(
            item if isinstance(item, str) else as_whole(item, "a position in `columns`", 0)
            for item in value
        )
    if name == "missing":
        if value != value:
            raise QsvtcError("`missing` is NaN", "give the number that a NaN stands for, such as 0")
        return finite(as_real(value, what))
    return as_whole(value, what, 1 if name == "qubits" else 0)


def respelled(text: str, as_flags: bool) -> str:
    """A reader's advice on `load`, for someone who gave a matrix in place of a problem file."""

    def spelled(match: re.Match[str]) -> str:
        pairs = _SETTING.findall(match[0])
        if as_flags:
            bare = (f"{name}={_unquoted(value)}" for name, value in pairs)
            return f"`{' '.join(f'--load {shlex.quote(option)}' for option in bare)}`"
        truths = {"true": "True", "false": "False"}
        items = ", ".join(f'"{name}": {truths.get(value, value)}' for name, value in pairs)
        return f"`load={{{items}}}`"

    advice = _SETTINGS.sub(spelled, text)
    if advice != text:
        advice = re.sub(r" (to|in) `load`", "", advice)
    elif _NAMES_AN_OPTION.search(text) and re.search(r"\bset\b|`load`", text):
        how = "`--load NAME=VALUE`" if as_flags else "`load={NAME: VALUE}`"
        advice = f"{re.sub(r' (to|in|of) `load`', '', text)}; an option is set with {how}"
    return f"{advice} in a problem file" if re.search(r"`load\(\.\.\.\)[^`]*`$", advice) else advice


def as_arguments(options: Options) -> str:
    """The options as they follow the file's name in `load`."""
    stated = {name: value for name, value in vars(options).items() if value is not None}
    return "".join(
        f", {name} = {json.dumps(value, ensure_ascii=False)}" for name, value in stated.items()
    )
