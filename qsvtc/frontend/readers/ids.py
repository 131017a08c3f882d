"""From entries at pairs of ids to a matrix whose rows and columns are those ids in order."""

import math
import re
import unicodedata
from collections.abc import Sequence

import numpy as np

from qsvtc.arrays import Array
from qsvtc.diagnostics import QsvtcError, brief
from qsvtc.frontend.readers.cells import number
from qsvtc.frontend.readers.entry_list import Entries
from qsvtc.frontend.readers.reading import WARNING, counted
from qsvtc.problem import Labels

_INTEGER = re.compile(r"[-+]?[0-9]{1,100}")
_EXACT_IN_FLOATS = 2**53
_WORD = math.inf
"""The value by which a word is sorted, which puts it after every number."""


def in_order(ids: Sequence[str], decimal: str = ".") -> tuple[tuple[str, ...], Array, list[str]]:
    """The labels, the position of each id among them, and warnings.

    Numbers come first, by value, and then words. `7.0` is the id `7`, but `007` is not.
    """
    keys = [id_key(text, decimal) for text in ids]
    ordered = sorted(set(keys))
    positions = {key: position for position, key in enumerate(ordered)}
    labels = tuple(label for _, label in ordered)
    return labels, np.array([positions[key] for key in keys], np.int64), _oddities(ordered)


def id_key(text: str, decimal: str = ".") -> tuple[float, str]:
    """The value by which an id is sorted, and its label."""
    if _INTEGER.fullmatch(text):
        return int(text), text
    value = number(text, decimal) if re.match(r"[-+]?\d+\W", text) else None
    if not isinstance(value, float) or not math.isfinite(value):
        return _WORD, text
    is_whole = value.is_integer() and abs(value) < _EXACT_IN_FLOATS
    return value, str(int(value)) if is_whole else text


def _oddities(keys: Sequence[tuple[float, str]]) -> list[str]:
    """Signs that a column holds something other than ids, or that one id has two spellings."""
    numbers = [key for key in keys if key[0] != _WORD]
    warnings = []
    if 0 < len(keys) - len(numbers) <= len(numbers):
        warnings.append(
            f"{WARNING}`{brief(keys[len(numbers)][1])}` was read as an id, though most ids are "
            "numbers; if it is none, correct or delete its line"
        )
    if fraction := next((label for value, label in numbers if value % 1), None):
        warnings.append(
            f"{WARNING}`{brief(fraction)}` was read as an id, though it is not whole; choose the "
            'ids with `columns`, or add `form = "table"` to `load` if this is a plain table'
        )
    if twins := _twins(keys):
        warnings.append(
            f"{WARNING}`{brief(twins[0])}` and `{brief(twins[1])}` were read as two ids; if they "
            "are one, write them alike"
        )
    return warnings


def _twins(keys: Sequence[tuple[float, str]]) -> tuple[str, str] | None:
    """Two ids of one value, or two words that differ only in case, spacing or a final point."""
    seen: dict[float | str, str] = {}
    for value, label in keys:
        plain = _plain(label) if value == _WORD else value
        if seen.setdefault(plain, label) != label:
            return seen[plain], label
    return None


def _plain(word: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", word).casefold().rstrip(".").split())


def without_repeats(entries: Entries, labels: Labels) -> tuple[Entries, list[str]]:
    """The entries in order of place, with the values at each place added up."""
    width = entries.shape[1]
    listed = entries.rows * width + entries.columns
    places, ranks, counts = np.unique(listed, return_inverse=True, return_counts=True)
    values = np.zeros(len(places), entries.values.dtype)
    np.add.at(values, ranks, entries.values)
    rows, columns = np.divmod(places, width)
    added = Entries(entries.shape, rows, columns, values)
    repeated = np.flatnonzero(counts > 1)
    if not len(repeated):
        return added, []
    return added, [
        f"{WARNING}the values of a repeated pair were added; that concerns "
        f"{counted(len(repeated), 'pair')}, such as {_pair(added, repeated[0], labels)}"
    ]


def both_ways(edges: Entries, labels: Labels) -> tuple[Entries, list[str]]:
    """Each edge and its reverse, for edges `without_repeats`. A reverse may be listed already."""
    reverses = _reverses(edges)
    is_listed = reverses >= 0
    conflicts = np.flatnonzero(is_listed & (edges.values[reverses] != edges.values))
    if len(conflicts):
        first = conflicts[0]
        raise QsvtcError(
            f"the edge {_pair(edges, first, labels)} has the weight {edges.values[first]:g} one "
            f"way and {edges.values[reverses[first]]:g} the other, so it is not symmetric",
            "list each edge once, or set `symmetric = false` in `load`",
        )
    mirrored = Entries(
        edges.shape,
        np.concatenate([edges.rows, edges.columns[~is_listed]]),
        np.concatenate([edges.columns, edges.rows[~is_listed]]),
        np.concatenate([edges.values, edges.values[~is_listed]]),
    )
    twice = np.count_nonzero(is_listed & (edges.rows < edges.columns))
    return mirrored, [
        f"{counted(int(twice), 'edge')} listed both ways counted once"
    ] if twice else []


def lists_both_ways(edges: Entries) -> bool:
    return bool((_reverses(edges) >= 0).all())


def _reverses(edges: Entries) -> Array:
    """For each of the ordered edges, the index of its reverse, or -1."""
    side = edges.shape[0]
    places, wanted = edges.rows * side + edges.columns, edges.columns * side + edges.rows
    found = np.searchsorted(places, wanted) % len(places)
    return np.where(places[found] == wanted, found, -1)


def _pair(entries: Entries, index: int, labels: Labels) -> str:
    assert labels.rows and labels.columns
    row, column = labels.rows[entries.rows[index]], labels.columns[entries.columns[index]]
    return f"({brief(row)}, {brief(column)})"
