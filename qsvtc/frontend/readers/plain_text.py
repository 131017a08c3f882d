"""A `.txt` or `.csv` file may hold any of several formats, and its first lines say which."""

from dataclasses import replace

from qsvtc.diagnostics import QsvtcError
from qsvtc.frontend.readers import list_text, matrix_market, octave, pauli_terms
from qsvtc.frontend.readers.opening import File
from qsvtc.frontend.readers.reading import (
    FORM_OPTIONS,
    GRAPH,
    PAULI,
    Options,
    Reading,
    refuse_unused,
)

_NOT_FOR_TERMS = ("name", "index", "columns", "symmetric", "missing")


def read_edges(file: File, options: Options) -> Reading:
    return read(file, options, GRAPH)


def read(file: File, options: Options, by_extension: str | None = None) -> Reading:
    if options.form == PAULI:
        refuse_unused(options, _NOT_FOR_TERMS, "Pauli terms")
        return pauli_terms.read(file, options)
    source = file.text()
    if octave.recognises(source):
        if replace(options, name=None, missing=None) == Options():
            return octave.parse(source, options)
        if not octave.is_one_table(source):
            cause = "it is in Octave's format, to which the options of a table do not apply"
            raise QsvtcError(cause, "remove every option of `load` but `name`")
    if options.name is not None:
        raise QsvtcError("`name` does not apply to a file of one matrix", "remove it")
    if matrix_market.BANNER.match(source.text):
        refuse_unused(options, [*FORM_OPTIONS, "qubits"], "a Matrix Market file")
        return matrix_market.parse(source)
    is_in_columns = options.index or by_extension or options.form or options.columns
    if not is_in_columns and pauli_terms.recognises(source, options):
        refuse_unused(options, ["symmetric", "missing"], "Pauli terms")
        return pauli_terms.parse(source, options, could_be_table=True)
    values, remarks = list_text.parse(source, options, by_extension)
    return values, remarks if is_in_columns else remarks + pauli_terms.doubts(source, options)
