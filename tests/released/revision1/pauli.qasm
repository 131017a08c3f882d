// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
// format: 1
// output: {"emit": "circuit", "target": "qiskit", "matrix": "pauli"}
// shape: [4, 4]
// tau: 0.85
// settings: {"method": "qsp", "fidelity": 0.999, "tolerance": 0.01, "amplify": 0, "degree": 4}
// predicted: {"fidelity": 0.999793233925, "probability": 0.679368307719, "input_fidelity":
//   0.905137801226, "success_factor": 1.99524728781, "meets_target": true}
// layout: {"row": [0, 1], "col": [2, 3], "flag": [4], "work": [5, 6, 7]}
// bits: {"row": [0, 1], "col": [2, 3], "flag": [4], "work": [5, 6, 7]}
// Success: flag is 1 and every qubit outside flag, row and col is 0. The amplitude at row = i, col
//   = j is then proportional to entry (i, j) of the thresholded matrix. Registers list their least
//   significant qubit first.
OPENQASM 3.0;
include "stdgates.inc";

// each coefficient on the X and Z bits of its term
gate pauli_labels row0, row1, col0, col1 {
  ry(0.5670704097785721) row1;
  ry(2.0778948311872334) row0;
  cx row1, row0;
  ry(-1.0636978224025597) row0;
  x row1;
  cx row0, row1;
  cx row0, col0;
  cx row0, col1;
  x row0;
  x row1;
  ccx row0, row1, col0;
  x row0;
  x row1;
}

// from labels to vec(P)
gate bell_pairs row0, row1, col0, col1 {
  h col0;
  h col1;
  cx col0, row0;
  cx col1, row1;
}

// A over the sum of its |coefficients|
gate block_encoding row0, row1, work0, work1, work2 {
  ry(0.8670758187116732) work1;
  ry(2.211318639474321) work0;
  cx work1, work0;
  ry(-0.930274014115472) work0;
  x work1;
  x work0;
  ccx work1, work0, work2;
  x work0;
  cx work2, row1;
  cx work1, work2;
  rz(-1.5707963267948966) work2;
  sdg row0;
  cx work2, row0;
  s row0;
  h row1;
  cx work2, row1;
  h row1;
  ccx work1, work0, work2;
  x work1;
  h row0;
  cx work1, row0;
  h row0;
  ry(0.930274014115472) work0;
  cx work1, work0;
  ry(-2.211318639474321) work0;
  ry(-0.8670758187116732) work1;
}

// flip the flag if the block encoding's ancillas are all 0
gate mark_block flag0, work0, work1, work2 {
  x work0;
  x work1;
  ccx work0, work1, work2;
  cx work2, flag0;
}

qubit[2] row;
qubit[2] col;
qubit[1] flag;
qubit[3] work;
bit[8] c;

// stage prepare: the normalised matrix on row and col
pauli_labels row[0], row[1], col[0], col[1];
bell_pairs row[0], row[1], col[0], col[1];

// stage signal_processing: apply an even polynomial near y(sigma)
h flag[0];
rz(-13.005246328365924) flag[0];
inv @ block_encoding row[0], row[1], work[0], work[1], work[2];
mark_block flag[0], work[0], work[1], work[2];
rz(-4.07522611213692) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2];
block_encoding row[0], row[1], work[0], work[1], work[2];
mark_block flag[0], work[0], work[1], work[2];
rz(-4.728281906341797) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2];
inv @ block_encoding row[0], row[1], work[0], work[1], work[2];
mark_block flag[0], work[0], work[1], work[2];
rz(-4.07522611213692) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2];
block_encoding row[0], row[1], work[0], work[1], work[2];
h flag[0];
x flag[0];

// measure every qubit
c[0] = measure row[0];
c[1] = measure row[1];
c[2] = measure col[0];
c[3] = measure col[1];
c[4] = measure flag[0];
c[5] = measure work[0];
c[6] = measure work[1];
c[7] = measure work[2];
