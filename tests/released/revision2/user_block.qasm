// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit prepares a 4 x 4 matrix and shrinks its singular values: each sigma is multiplied by
// y, which is 0 up to tau = 0.8. A run succeeds when flag is 1 and every qubit outside flag, row
// and col is 0. The amplitude at row = i, col = j is then proportional to entry (i, j) of the
// thresholded matrix. Registers list their least significant qubit first.
//
// format: 1
// revision: 2
// output: {"emit": "circuit", "target": "qiskit", "matrix": "block_encoding"}
// shape: [4, 4]
// tau: 0.8
// settings: {"method": "qsp", "fidelity": 0.999, "tolerance": 0.01, "amplify": 0, "degree": 4,
//   "encoding": "block", "shrink": "soft", "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"fidelity": 0.999962947, "probability": 0.414704124931, "input_fidelity":
//   0.981153482381, "success_factor": 1.19838819128, "meets_target": true}
// layout: {"row": [0, 1], "col": [2, 3], "flag": [4], "work": [5]}
// bits: {"row": [0, 1], "col": [2, 3], "flag": [4], "work": [5]}
// postselected: 1
// encoding: {"kind": "block", "scale": 2.0, "ancillas": 1, "queries": 5, "squared": false, "norm":
//   4.0}
OPENQASM 3.0;
include "stdgates.inc";

// every column j, with a copy of j beside it
gate bell_pairs row0, row1, col0, col1 {
  h col0;
  cx col0, row0;
  h col1;
  cx col1, row1;
}

// A over 2, where the ancillas start and end at 0
gate block_encoding row0, row1, work0 {
  h row0;
  ry(0.55) work0;
  cx row0, work0;
  ry(-0.55) work0;
  cx row0, work0;
  ry(0.95) work0;
  cx row1, work0;
  ry(-0.95) work0;
  cx row1, work0;
  cx row0, row1;
}

// flip the flag if the block encoding's ancillas are all 0
gate mark_block flag0, work0 {
  x work0;
  cx work0, flag0;
}

qubit[2] row;
qubit[2] col;
qubit[1] flag;
qubit[1] work;
bit[6] c;

// stage prepare: the identity matrix on row and col, for A to multiply
bell_pairs row[0], row[1], col[0], col[1];

// stage signal_processing: apply an odd polynomial near sigma y(sigma)
h flag[0];
rz(-15.895883395892024) flag[0];
block_encoding row[0], row[1], work[0];
mark_block flag[0], work[0];
rz(-3.404314470482129) flag[0];
inv @ mark_block flag[0], work[0];
inv @ block_encoding row[0], row[1], work[0];
mark_block flag[0], work[0];
rz(-4.480371128588743) flag[0];
inv @ mark_block flag[0], work[0];
block_encoding row[0], row[1], work[0];
mark_block flag[0], work[0];
rz(-4.480371128588743) flag[0];
inv @ mark_block flag[0], work[0];
inv @ block_encoding row[0], row[1], work[0];
mark_block flag[0], work[0];
rz(-3.404314470482129) flag[0];
inv @ mark_block flag[0], work[0];
block_encoding row[0], row[1], work[0];
h flag[0];
x flag[0];

// measure every qubit
c[0] = measure row[0];
c[1] = measure row[1];
c[2] = measure col[0];
c[3] = measure col[1];
c[4] = measure flag[0];
c[5] = measure work[0];
