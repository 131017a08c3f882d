// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit prepares a 8 x 8 matrix and shrinks its singular values: each sigma is multiplied by
// y, which is 0 up to tau = 0.813941. A run succeeds when flag is 1 and every qubit outside flag,
// row and col is 0. The amplitude at row = i, col = j is then proportional to entry (i, j) of the
// thresholded matrix. Registers list their least significant qubit first.
//
// format: 1
// revision: 3
// output: {"emit": "circuit", "target": "qiskit", "matrix": "pauli"}
// shape: [8, 8]
// tau: 0.813941029805
// settings: {"method": "qsp", "fidelity": 0.999, "tolerance": 0.01, "amplify": 0, "degree": 4,
//   "encoding": "block", "shrink": "soft", "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"fidelity": 0.999675734506, "probability": 0.537646351161, "input_fidelity":
//   0.950312706311, "success_factor": 1.8017249052, "meets_target": true}
// layout: {"row": [0, 1, 2], "col": [3, 4, 5], "flag": [6], "work": [7, 8, 9]}
// bits: {"row": [0, 1, 2], "col": [3, 4, 5], "flag": [6], "work": [7, 8, 9]}
// postselected: 2
// encoding: {"kind": "block", "scale": 2.16055512755, "ancillas": 2, "queries": 4, "squared":
//   false, "norm": 3.28633534503}
OPENQASM 3.0;
include "stdgates.inc";

// each coefficient on the X and Z bits of its term
gate pauli_labels row0, row1, row2, col0, col1, col2 {
  ry(0.9638396339946678) row1;
  ry(1.24067982803242) row0;
  cx row1, row0;
  ry(-0.22648281924774605) row0;
  rz(-1.0793994651712322) row0;
  cx row1, row0;
  rz(1.0793994651712322) row0;
  cx row1, row0;
  rz(-0.49139686162366447) row1;
  x row2;
  x col0;
  cx row0, row1;
  cx row0, row2;
  cx row0, col0;
  cx row0, col1;
  cx row0, col2;
  cx row1, row0;
  cx row0, row1;
  cx row0, row2;
  cx row0, col0;
}

// from labels to vec(P)
gate bell_pairs row0, row1, row2, col0, col1, col2 {
  h col0;
  h col1;
  h col2;
  cx col0, row0;
  cx col1, row1;
  cx col2, row2;
}

// A over 2.16055512755, where the ancillas start and end at 0
gate block_encoding row0, row1, row2, work0, work1, work2 {
  ry(1.2703325589407464) work1;
  ry(1.3999772041248373) work0;
  cx work1, work0;
  ry(-0.11893257876598817) work0;
  x work1;
  x work0;
  ccx work1, work0, work2;
  x work0;
  h row0;
  cx work2, row0;
  h row0;
  cx work2, row2;
  cx work1, work2;
  rz(-1.5707963267948966) work2;
  sdg row1;
  cx work2, row1;
  h row2;
  cx work2, row2;
  h row2;
  ccx work1, work0, work2;
  x work1;
  x work0;
  ccx work1, work0, work2;
  x work0;
  rz(0.5880026035475676) work2;
  cx work2, row0;
  cx work1, work2;
  sdg row0;
  cx work2, row0;
  s row0;
  cx work2, row1;
  s row1;
  sdg row2;
  cx work2, row2;
  s row2;
  ccx work1, work0, work2;
  ry(0.11893257876598817) work0;
  cx work1, work0;
  ry(-1.3999772041248373) work0;
  ry(-1.2703325589407464) work1;
}

// flip the flag if the block encoding's ancillas are all 0
gate mark_block flag0, work0, work1, work2 {
  x work0;
  x work1;
  ccx work0, work1, work2;
  cx work2, flag0;
}

qubit[3] row;
qubit[3] col;
qubit[1] flag;
qubit[3] work;
bit[10] c;

// stage prepare: the normalised matrix on row and col
pauli_labels row[0], row[1], row[2], col[0], col[1], col[2];
bell_pairs row[0], row[1], row[2], col[0], col[1], col[2];

// stage signal_processing: apply an even polynomial near y(sigma)
h flag[0];
rz(-13.51256501934851) flag[0];
inv @ block_encoding row[0], row[1], row[2], work[0], work[1], work[2];
mark_block flag[0], work[0], work[1], work[2];
rz(-3.8057802545099197) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2];
block_encoding row[0], row[1], row[2], work[0], work[1], work[2];
mark_block flag[0], work[0], work[1], work[2];
rz(-5.167909771695963) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2];
inv @ block_encoding row[0], row[1], row[2], work[0], work[1], work[2];
mark_block flag[0], work[0], work[1], work[2];
rz(-3.8057802545099197) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2];
block_encoding row[0], row[1], row[2], work[0], work[1], work[2];
h flag[0];
x flag[0];

// measure every qubit
c[0] = measure row[0];
c[1] = measure row[1];
c[2] = measure row[2];
c[3] = measure col[0];
c[4] = measure col[1];
c[5] = measure col[2];
c[6] = measure flag[0];
c[7] = measure work[0];
c[8] = measure work[1];
c[9] = measure work[2];
