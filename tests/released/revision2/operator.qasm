// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This operator shrinks the singular values of a 4 x 4 matrix U diag(sigma) V^H: each sigma is
// multiplied by y, which is 0 up to tau = 1.70879. Every qubit outside row starts at 0. It succeeds
// when flag ends at 1 and the others at 0. The state on row is then multiplied by success_factor *
// U diag(y) U^H, to within max_error in y. Registers list their least significant qubit first.
//
// format: 1
// revision: 2
// output: {"emit": "operator", "target": "qiskit", "matrix": "explicit"}
// shape: [4, 4]
// tau: 1.70879045668
// settings: {"method": "qsp", "tolerance": 0.1, "amplify": 0, "degree": 4, "encoding": "block",
//   "shrink": "garrote", "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"max_error": 0.0927638285345, "top_probability": 0.950172451111, "success_factor":
//   1.07117351211, "meets_target": true}
// layout: {"row": [0, 1], "flag": [2], "work": [3, 4, 5]}
// postselected: 2
// encoding: {"kind": "block", "scale": 6.92820323028, "ancillas": 2, "queries": 4, "squared":
//   false}
OPENQASM 3.0;
include "stdgates.inc";

// beside a column's index, that column over its norm
gate columns work0, work1, row0, row1 {
  ry(1.2947825516762448) work1;
  cx row0, work1;
  ry(0.04573677927799047) work1;
  cx row1, work1;
  ry(-0.27601377511865166) work1;
  cx row0, work1;
  ry(0.04573677927799047) work1;
  ry(1.147008496459482) work0;
  cx work1, work0;
  ry(0.986133219261161) work0;
  cx row0, work0;
  ry(-1.370061270931184) work0;
  cx work1, work0;
  ry(0.683360887458676) work0;
  cx row1, work0;
  ry(-0.8874354393362206) work0;
  cx work1, work0;
  ry(-1.0483107165345418) work0;
  cx row0, work0;
  ry(-0.2629125531370934) work0;
  cx work1, work0;
  ry(-0.42378783033541445) work0;
}

// each column's index, by its norm
gate column_norms work0, work1 {
  ry(1.4033482475752073) work1;
  ry(1.425920476076873) work0;
  cx work1, work0;
  ry(-0.14487585071802367) work0;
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

// Its qubits, in order: row (2), flag (1), work (3).
gate svt_operator row0, row1, flag0, work0, work1, work2 {
  // stage signal_processing: apply an even polynomial near y(sigma)
  h flag0;
  rz(-14.06452285593309) flag0;
  inv @ block_encoding row0, row1, work0, work1;
  mark_block flag0, work0, work1, work2;
  rz(-3.2323481344918785) flag0;
  inv @ mark_block flag0, work0, work1, work2;
  block_encoding row0, row1, work0, work1;
  mark_block flag0, work0, work1, work2;
  rz(-4.6582571222971865) flag0;
  inv @ mark_block flag0, work0, work1, work2;
  inv @ block_encoding row0, row1, work0, work1;
  mark_block flag0, work0, work1, work2;
  rz(-3.2323481344918785) flag0;
  inv @ mark_block flag0, work0, work1, work2;
  block_encoding row0, row1, work0, work1;
  h flag0;
  x flag0;
}

qubit[2] row;
qubit[1] flag;
qubit[3] work;

svt_operator row[0], row[1], flag[0], work[0], work[1], work[2];
