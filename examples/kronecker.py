"""Write the oracle of kronecker.svt, for any number of qubits.

A = B ⊗ C ⊗ H ⊗ ... ⊗ H, where B = Ry(0.8) diag(1, 0.6), C = Ry(-1.3) diag(1, 0.3) and H is the
Hadamard matrix. Its singular values are 1, 0.6, 0.3 and 0.18, each many times over.
"""

import math
from pathlib import Path

import qsvtc

FACTORS = ((0.8, 0.6), (-1.3, 0.3))


def oracle_text(qubits):
    rows, cols = ([f"{name}{i}" for i in range(qubits)] for name in "rc")
    prepare = []
    for i, (row, col) in enumerate(zip(rows, cols, strict=True)):
        if i < len(FACTORS):
            turn, small = FACTORS[i]
            steps = f"ry({2 * math.atan(small)!r}) {row}; cx {row}, {col}; ry({turn}) {row};"
        else:
            steps = f"h {row}; cx {row}, {col}; h {row};"
        prepare.append(f"  {steps}")
    # In its eigenbasis, A A† is (1 - b n0)(1 - c n1), where n is a qubit's value.
    b, c = (round(1 - small**2, 12) for _, small in FACTORS)
    turns = [turn for turn, _ in FACTORS]
    return "\n".join(
        [
            "// Written by kronecker.py.",
            "OPENQASM 3.0;",
            'include "stdgates.inc";',
            f"gate matrix_state {', '.join(rows + cols)} {{",
            *prepare,
            "}",
            f"gate evolution(t) {', '.join(rows)} {{",
            f"  ry({-turns[0]}) r0; ry({-turns[1]}) r1;",
            f"  gphase(t); p(-{b} * t) r0; p(-{c} * t) r1; cp({b} * {c} * t) r0, r1;",
            f"  ry({turns[0]}) r0; ry({turns[1]}) r1;",
            "}\n",
        ]
    )


def oracle_problem(qubits, folder):
    """The problem of kronecker.svt at another size, with its files in `folder`."""
    (folder / "kronecker.qasm").write_text(oracle_text(qubits))
    (folder / "kronecker.svt").write_bytes(Path(__file__).with_suffix(".svt").read_bytes())
    return qsvtc.load(folder / "kronecker.svt")


if __name__ == "__main__":
    Path(__file__).with_suffix(".qasm").write_text(oracle_text(20))
