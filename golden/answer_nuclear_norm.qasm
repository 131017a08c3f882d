// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit measures the nuclear norm of a 4 x 3 matrix that is thresholded at tau = 2. A run
// succeeds when flag is 1 and every qubit outside flag, row and col is 0. The number is one
// attempt's chance of that, times the answer's scale. Registers list their least significant qubit
// first.
//
// format: 1
// revision: 3
// output: {"emit": "circuit", "target": "qiskit", "matrix": "explicit"}
// shape: [4, 3]
// tau: 2.0
// settings: {"method": "qsp", "fidelity": 0.999, "tolerance": 0.01, "amplify": 0, "degree": 6,
//   "encoding": "block", "shrink": "sqrt(soft)", "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"fidelity": 0.999296842649, "probability": 0.816160567525, "input_fidelity":
//   0.973393619808, "success_factor": 2.68358242621, "meets_target": true}
// layout: {"row": [0, 1], "col": [2, 3], "flag": [4], "work": [5, 6, 7]}
// bits: {"row": [0, 1], "col": [2, 3], "flag": [4], "work": [5, 6, 7]}
// postselected: 2
// encoding: {"kind": "block", "scale": 5.5, "ancillas": 2, "queries": 6, "squared": false, "norm":
//   5.5}
// answer: {"kind": "nuclear_norm", "scale": 4.20636030288, "value": 3.43306541202, "error":
//   0.00482627294849, "schedule_qubits": 11}
OPENQASM 3.0;
include "stdgates.inc";

// each column's index, by its norm
gate column_norms col0, col1 {
  ry(1.2251094766786779) col1;
  ry(2.1463877984074227) col0;
  cx col1, col0;
  ry(-0.9952048551823702) col0;
}

// beside a column's index, that column over its norm
gate columns row0, row1, col0, col1 {
  ry(1.8381016608440128) row1;
  cx col0, row1;
  ry(-0.15322900123484876) row1;
  cx col1, row1;
  ry(0.3104186077659573) row1;
  cx col0, row1;
  ry(-0.8398433837449741) row1;
  ry(2.491299365259991) row0;
  cx row1, row0;
  ry(0.6502932883298023) row0;
  cx col0, row0;
  ry(-0.3669286795680491) row0;
  cx row1, row0;
  ry(-0.09671892943275699) row0;
  cx col1, row0;
  ry(-0.09671892943275699) row0;
  cx row1, row0;
  ry(-1.1523268429654974) row0;
  cx col0, row0;
  ry(-0.13510487506764607) row0;
  cx row1, row0;
  ry(-0.6502932883298023) row0;
}

// A over 5.5, where the ancillas start and end at 0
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
rz(-18.160342728283478) flag[0];
inv @ block_encoding row[0], row[1], work[0], work[1];
mark_block flag[0], work[0], work[1], work[2];
rz(-2.6572883810350096) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2];
block_encoding row[0], row[1], work[0], work[1];
mark_block flag[0], work[0], work[1], work[2];
rz(-3.584730939285371) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2];
inv @ block_encoding row[0], row[1], work[0], work[1];
mark_block flag[0], work[0], work[1], work[2];
rz(-5.297982657448065) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2];
block_encoding row[0], row[1], work[0], work[1];
mark_block flag[0], work[0], work[1], work[2];
rz(-3.584730939285371) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2];
inv @ block_encoding row[0], row[1], work[0], work[1];
mark_block flag[0], work[0], work[1], work[2];
rz(-2.6572883810350096) flag[0];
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
