"""Which work qubits of a file come back to 0 only when it succeeds."""

from qsvtc.circuit.cost import TWO_QUBIT
from qsvtc.encodings.catalogue import block_encoding
from qsvtc.problem import Problem
from qsvtc.records import Header


def postselected(problem: Problem, header: Header) -> int:
    """How many there are. They are the first of `work`."""
    if header["revision"] > 1:
        return header["postselected"] or 0
    # Revision 1 did not say. It had them only for a Pauli sum without a clock.
    if header["output"]["matrix"] == "pauli" and not header["layout"]["clock"]:
        return block_encoding(problem.matrix, TWO_QUBIT).ancillas
    return 0


def in_schmidt_form(problem: Problem, header: Header) -> bool:
    """Whether the circuit works on Σ σₖ|k>|k>, and changes its bases at the end."""
    if header["revision"] > 1:
        return header["encoding"]["kind"] == "schmidt"
    return problem.spectrum is not None and not postselected(problem, header)
