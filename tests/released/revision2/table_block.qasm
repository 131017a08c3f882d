// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit prepares a 4 x 4 matrix and shrinks its singular values: each sigma is multiplied by
// y, which is 0 up to tau = 1.70879. A run succeeds when flag is 1 and every qubit outside flag,
// row and col is 0. The amplitude at row = i, col = j is then proportional to entry (i, j) of the
// thresholded matrix. Registers list their least significant qubit first.
//
// format: 1
// revision: 2
// output: {"emit": "circuit", "target": "qiskit", "matrix": "explicit"}
// shape: [4, 4]
// tau: 1.70879045668
// settings: {"method": "qsp", "fidelity": 0.999, "tolerance": 0.01, "amplify": 0, "degree": 4,
//   "encoding": "block", "shrink": "soft", "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"fidelity": 0.999401929318, "probability": 0.738181156306, "input_fidelity":
//   0.961126110846, "success_factor": 1.36055656712, "meets_target": true}
// layout: {"row": [0, 1], "col": [2, 3], "flag": [4], "work": [5, 6, 7]}
// bits: {"row": [0, 1], "col": [2, 3], "flag": [4], "work": [5, 6, 7]}
// postselected: 2
// encoding: {"kind": "block", "scale": 6.92820323028, "ancillas": 2, "queries": 4, "squared":
//   false, "norm": 6.92820323028}
OPENQASM 3.0;
include "stdgates.inc";

// each column's index, by its norm
gate column_norms col0, col1 {
  ry(1.4033482475752073) col1;
  ry(1.425920476076873) col0;
  cx col1, col0;
  ry(-0.14487585071802367) col0;
}

// beside a column's index, that column over its norm
gate columns row0, row1, col0, col1 {
  ry(1.2947825516762448) row1;
  cx col0, row1;
  ry(0.04573677927799047) row1;
  cx col1, row1;
  ry(-0.27601377511865166) row1;
  cx col0, row1;
  ry(0.04573677927799047) row1;
  ry(1.147008496459482) row0;
  cx row1, row0;
  ry(0.986133219261161) row0;
  cx col0, row0;
  ry(-1.370061270931184) row0;
  cx row1, row0;
  ry(0.683360887458676) row0;
  cx col1, row0;
  ry(-0.8874354393362206) row0;
  cx row1, row0;
  ry(-1.0483107165345418) row0;
  cx col0, row0;
  ry(-0.2629125531370934) row0;
  cx row1, row0;
  ry(-0.42378783033541445) row0;
}

// A over 6.92820323028, where the ancillas start and end at 0
gate block_encoding row0, row1, work0, work1 {
  columns work0, work1, row0, row1;
  cx work0, row0;
  cx row0, work0;
  cx work0, row0;
  cx work1, row1;
  cx row1, work1;
  cx work1, row1;
  inv @ column_norms work0, work1;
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
column_norms col[0], col[1];
columns row[0], row[1], col[0], col[1];

// stage signal_processing: apply an even polynomial near y(sigma)
h flag[0];
rz(-13.93360402956257) flag[0];
inv @ block_encoding row[0], row[1], work[0], work[1];
mark_block flag[0], work[0], work[1], work[2];
rz(-3.3925373417437843) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2];
block_encoding row[0], row[1], work[0], work[1];
mark_block flag[0], work[0], work[1], work[2];
rz(-4.787120104548284) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2];
inv @ block_encoding row[0], row[1], work[0], work[1];
mark_block flag[0], work[0], work[1], work[2];
rz(-3.3925373417437843) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2];
block_encoding row[0], row[1], work[0], work[1];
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
