"""DataFrames and networkx graphs, which are known by their attributes and never imported."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np

from qsvtc.diagnostics import QsvtcError, brief, listed
from qsvtc.frontend.readers import Loaded, Options, checked_reading, ids
from qsvtc.frontend.readers.entry_list import Entries
from qsvtc.frontend.readers.list_header import HEAD_LINES, Heading, form_of
from qsvtc.frontend.readers.list_likeness import read_as_table
from qsvtc.frontend.readers.list_lines import ListReader
from qsvtc.frontend.readers.reading import (
    ENTRIES,
    GRAPH,
    NUMERIC_KINDS,
    TABLE,
    Labelled,
    Reading,
    column_positions,
    counted,
    filled_in,
    refuse_others,
    refuse_unused,
)
from qsvtc.frontend.readers.rows import Line
from qsvtc.matrices.from_python import axis_labels
from qsvtc.matrices.numbers import narrowed
from qsvtc.problem import Labels


def read_object(value: Any, options: Options) -> Loaded | None:
    """A DataFrame or a graph as a matrix with labels, and None for anything else."""
    if hasattr(value, "adjacency") and hasattr(value, "is_directed"):
        refuse_others(options, ["symmetric"], "a networkx graph")
        return checked_reading(_graph(value, options), f"the {type(value).__name__}")
    if not (hasattr(value, "columns") and hasattr(value, "dtypes")):
        return None
    refuse_others(options, ["form", "columns", "symmetric", "missing"], "a DataFrame")
    values, remarks = _frame(value, options)
    loaded = checked_reading((values, remarks), "the DataFrame")
    # A plain table is the caller's own, and needs no note on how it was read.
    return loaded if remarks else Loaded(loaded.values, [], loaded.labels)


def _frame(frame: Any, options: Options) -> Reading:
    if options.form not in (None, TABLE, ENTRIES, GRAPH):
        raise QsvtcError(f'a DataFrame cannot have the form "{options.form}"', "save it as .csv")
    index = getattr(frame, "index", None)
    if options.form != TABLE and getattr(index, "nlevels", 1) == 2 and len(frame.columns) == 1:
        # `groupby` and `stack` leave both ids in the index.
        flat = frame.reset_index(allow_duplicates=True)
        frame = flat if options.form or form_of(axis_labels(flat.columns) or ()) else frame
    names = axis_labels(frame.columns) or ()
    heading = Heading(form_of(names), names)
    form = options.form or heading.form
    if form in (ENTRIES, GRAPH):
        return ListReader(form, heading, options, unit="row").read(_lines(frame))
    head = list(_lines(frame.head(HEAD_LINES))) if len(frame.columns) < HEAD_LINES else []
    return read_as_table(partial(_table, frame, options), head, heading, options)


def _lines(frame: Any) -> Iterator[Line]:
    """The rows as text, so that one reader serves every list. A float's text is exact."""
    if hasattr(frame, "iloc"):
        rows = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    else:
        rows = zip(*(frame[name].to_list() for name in frame.columns), strict=True)
    for number, row in enumerate(rows, 1):
        yield Line(number, ["" if cell is None else str(cell) for cell in row])


def _table(frame: Any, options: Options) -> Reading:
    refuse_unused(options, ["symmetric"], "a table")
    names = axis_labels(frame.columns)
    is_pandas = hasattr(frame, "iloc")
    if options.columns is not None:
        chosen = column_positions(options.columns, names or (), len(frame.columns))
        names = names and tuple(names[column] for column in chosen)
        frame = frame.iloc[:, chosen] if is_pandas else frame[:, chosen]
    values, remarks = filled_in(
        _numbers(frame) if is_pandas else np.asarray(frame), options.missing
    )
    rows = axis_labels(frame.index) if is_pandas else None
    return Labelled(values, Labels(rows, names)) if rows or names else values, remarks


def _numbers(frame: Any) -> Any:
    """A missing value becomes NaN, which is reported with its place."""
    kinds = zip(frame.columns, frame.dtypes, strict=True)
    if others := [brief(name) for name, dtype in kinds if dtype.kind not in NUMERIC_KINDS]:
        raise QsvtcError(
            f"this DataFrame has columns that are not numbers: {listed(others[:8])}",
            'leave them out with `frame.select_dtypes(["number", "bool"], "timedelta")`, or set '
            "`columns` in `load`",
        )
    return narrowed(frame.to_numpy(complex, copy=True, na_value=np.nan))


def _graph(graph: Any, options: Options) -> Reading:
    """Weights, loops and parallel edges count as in networkx's own adjacency matrix."""
    nodes = sorted(graph.nodes, key=lambda node: ids.id_key(str(node)))
    if all(isinstance(node, tuple) for node in nodes):
        # A grid's nodes are tuples of numbers, whose texts would put 10 before 2.
        with suppress(TypeError):
            nodes = sorted(nodes)
    edges = list(graph.edges(data="weight", default=1))
    if not edges:
        raise QsvtcError("the graph has no edge, so its matrix is zero", "add its edges")
    weights = np.array([_weight(*edge) for edge in edges])
    position = {node: index for index, node in enumerate(nodes)}
    ends = np.array([(position[start], position[end]) for start, end, _ in edges])
    if not graph.is_directed():
        ends.sort(axis=1)
    names = tuple(map(str, nodes))
    labels = Labels(names, names, are_ids=True)
    stated = Entries((len(nodes), len(nodes)), ends[:, 0], ends[:, 1], narrowed(weights))
    entries, remarks = ids.without_repeats(stated, labels)
    if options.symmetric or not graph.is_directed():
        entries, merged = ids.both_ways(entries, labels)
        remarks += merged
    what = f"the adjacency matrix of {counted(len(edges), 'edge')}, with the nodes sorted"
    return Labelled(entries, labels), [what, *remarks]


def _weight(start: Any, end: Any, weight: Any) -> complex:
    try:
        return complex(weight)
    except (TypeError, ValueError, OverflowError):
        cause = f"the edge ({brief(start)}, {brief(end)}) has the weight `{brief(weight)}`"
        raise QsvtcError(cause, "make every `weight` a number") from None
