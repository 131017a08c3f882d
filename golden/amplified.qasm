// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit prepares a 4 x 4 matrix and shrinks its singular values: each sigma is multiplied by
// y, which is 0 up to tau = 0.85. A run succeeds when flag is 1 and every qubit outside flag, row
// and col is 0. The amplitude at row = i, col = j is then proportional to entry (i, j) of the
// thresholded matrix. Registers list their least significant qubit first.
//
// format: 1
// revision: 3
// output: {"emit": "circuit", "target": "qiskit", "matrix": "explicit"}
// shape: [4, 4]
// tau: 0.85
// settings: {"method": "qsp", "fidelity": 0.999, "tolerance": 0.01, "amplify": 1, "degree": 4,
//   "encoding": "schmidt", "shrink": "soft", "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"fidelity": 0.999205410582, "probability": 0.924996200214, "input_fidelity":
//   0.719268335729, "success_factor": 6.2662131242, "meets_target": true}
// layout: {"row": [0, 1], "col": [2, 3], "flag": [4]}
// bits: {"row": [0, 1], "col": [2, 3], "flag": [4]}
// encoding: {"kind": "schmidt"}
OPENQASM 3.0;
include "stdgates.inc";

// the amplitude sigma_k on each |k>
gate schmidt_coefficients row0, row1 {
  ry(1.3373903118839645) row1;
  ry(1.5847814289596167) row0;
  cx row1, row0;
  ry(-0.11915122538499567) row0;
}

// the block encoding of A: turn the flag by arccos(sigma_k)
gate signal row0, row1, flag0 {
  rz(-0.9449633753852729) flag0;
  cx row0, flag0;
  rz(0.3014622665907758) flag0;
  cx row1, flag0;
  rz(0.14956454520214815) flag0;
  cx row0, flag0;
  rz(0.49393656359234894) flag0;
}

// the block encoding of A: turn the flag by arccos(sigma_k)
gate signal_mirrored row0, row1, flag0 {
  rz(0.49393656359234894) flag0;
  cx row0, flag0;
  rz(0.14956454520214815) flag0;
  cx row1, flag0;
  rz(0.3014622665907758) flag0;
  cx row0, flag0;
  rz(-0.9449633753852729) flag0;
}

// change the sign of the successful branch
gate reflect_success flag0 {
  rz(3.141592653589793) flag0;
}

// the rest of an attempt
gate thresholding row0, row1, flag0 {
  rx(-2.4426318493050636) flag0;
  signal row0, row1, flag0;
  rx(-0.138198462052064) flag0;
  signal_mirrored row0, row1, flag0;
  rx(1.340761923165921) flag0;
  signal row0, row1, flag0;
  rx(-0.13819846205206396) flag0;
  signal_mirrored row0, row1, flag0;
  rx(0.6989608042847295) flag0;
  x flag0;
}

// the first stage of an attempt
gate preparation row0, row1, col0, col1 {
  schmidt_coefficients row0, row1;
  cx row0, col0;
  cx row1, col1;
}

// change the sign of all zeros
gate reflect_start row0, row1, flag0 {
  x row0;
  x row1;
  x flag0;
  rz(0.7853981633974483) row0;
  cx row1, row0;
  rz(-0.7853981633974483) row0;
  cx flag0, row0;
  rz(0.7853981633974483) row0;
  cx row1, row0;
  rz(-0.7853981633974483) row0;
  cx flag0, row0;
  rz(0.7853981633974483) row1;
  cx flag0, row1;
  rz(-0.7853981633974483) row1;
  cx flag0, row1;
  rz(0.7853981633974483) flag0;
  x row0;
  x row1;
  x flag0;
}

// one round of amplitude amplification
gate amplification_round row0, row1, col0, col1, flag0 {
  reflect_success flag0;
  inv @ thresholding row0, row1, flag0;
  inv @ preparation row0, row1, col0, col1;
  reflect_start row0, row1, flag0;
  preparation row0, row1, col0, col1;
  thresholding row0, row1, flag0;
}

qubit[2] row;
qubit[2] col;
qubit[1] flag;
bit[5] c;

// stage prepare: the normalised matrix on row and col
schmidt_coefficients row[0], row[1];
cx row[0], col[0];
cx row[1], col[1];

// stage signal_processing: apply an even polynomial near y(sigma)
rx(-2.4426318493050636) flag[0];
signal row[0], row[1], flag[0];
rx(-0.138198462052064) flag[0];
signal_mirrored row[0], row[1], flag[0];
rx(1.340761923165921) flag[0];
signal row[0], row[1], flag[0];
rx(-0.13819846205206396) flag[0];
signal_mirrored row[0], row[1], flag[0];
rx(0.6989608042847295) flag[0];
x flag[0];

// stage amplify: raise the chance of success
amplification_round row[0], row[1], col[0], col[1], flag[0];

// measure every qubit
c[0] = measure row[0];
c[1] = measure row[1];
c[2] = measure col[0];
c[3] = measure col[1];
c[4] = measure flag[0];
