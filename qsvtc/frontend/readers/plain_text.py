"""A `.txt` or `.csv` file may hold any of several formats, and its first lines say which."""

from dataclasses import replace

from qsvtc.diagnostics import QsvtcError
from qsvtc.frontend.readers import delimited, matrix_market, octave, pauli_terms
from qsvtc.frontend.readers.opening import File
from qsvtc.frontend.readers.reading import Options, Reading


def read(file: File, options: Options) -> Reading:
    source = file.text()
    if octave.recognises(source):
        if replace(options, name=None) == Options():
            return octave.parse(source, options)
        if not octave.is_one_table(source):
            cause = "it is in Octave's format, to which the options of a table do not apply"
            raise QsvtcError(cause, "remove every option of `load` but `name`")
    if options.name is not None:
        raise QsvtcError("`name` does not apply to a file of one matrix", "remove it")
    if matrix_market.BANNER.match(source.text):
        return matrix_market.parse(source)
    if not options.index and pauli_terms.recognises(source, options):
        return pauli_terms.parse(source, options, could_be_table=True)
    return delimited.parse(source, options)
