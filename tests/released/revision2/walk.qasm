// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit prepares a 4 x 4 matrix and shrinks its singular values: each sigma is multiplied by
// y, which is 0 up to tau = 2. A run succeeds when flag is 1 and every qubit outside flag, row and
// col is 0. The amplitude at row = i, col = j is then proportional to entry (i, j) of the
// thresholded matrix. Registers list their least significant qubit first.
//
// format: 1
// revision: 2
// output: {"emit": "circuit", "target": "qiskit", "matrix": "band"}
// shape: [4, 4]
// tau: 2.0
// settings: {"method": "table", "fidelity": 0.99, "tolerance": 0.01, "rotation": "arcsin",
//   "clock_bits": 2, "window": "rectangular", "amplify": 0, "encoding": "block", "shrink": "soft",
//   "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"fidelity": 0.996846997989, "probability": 0.224329470828, "input_fidelity":
//   0.919756355501, "success_factor": 1.2826078068, "meets_target": true}
// layout: {"row": [0, 1], "col": [2, 3], "clock": [4, 5], "flag": [6], "work": [7, 8, 9, 10, 11]}
// bits: {"row": [0, 1], "col": [2, 3], "clock": [4, 5], "flag": [6], "work": [7, 8, 9, 10, 11]}
// postselected: 3
// encoding: {"kind": "block", "scale": 4.0, "ancillas": 3, "queries": 9, "squared": false, "norm":
//   8.0}
OPENQASM 3.0;
include "stdgates.inc";

// every column j, with a copy of j beside it
gate bell_pairs row0, row1, col0, col1 {
  h col0;
  cx col0, row0;
  h col1;
  cx col1, row1;
}

// the rectangular window over time
gate clock_window clock0, clock1 {
  h clock0;
  h clock1;
}

// each diagonal, by the size of its value
gate prepare_diagonals work0, work1 {
  h work0;
  h work1;
}

// the sign or phase of each diagonal's value
gate diagonal_phases work1 {
  rz(3.141592653589793) work1;
}

// from a column to the row in which the diagonal meets it
gate shift row0, row1, work0, work1, work2, work3, work4 {
  cx work0, row0;
  cx work0, row1;
  cx work0, work2;
  ccx work1, row0, work3;
  ccx work3, row1, work4;
  cx work4, work2;
  ccx work3, row1, work4;
  cx work3, row1;
  ccx work1, row0, work3;
  cx work1, row0;
  cx work0, row0;
  cx work0, row1;
  cx work0, work2;
}

// A over 4, where the ancillas start and end at 0
gate block_encoding row0, row1, work0, work1, work2, work3, work4 {
  prepare_diagonals work0, work1;
  diagonal_phases work1;
  shift row0, row1, work0, work1, work2, work3, work4;
  inv @ prepare_diagonals work0, work1;
}

// change the sign of the block, under a bit of the time
gate reflect_if clock1, work0, work1, work2 {
  x work0;
  x work1;
  x work2;
  rz(0.39269908169872414) work0;
  cx work1, work0;
  rz(-0.39269908169872414) work0;
  cx work2, work0;
  rz(0.39269908169872414) work0;
  cx work1, work0;
  rz(-0.39269908169872414) work0;
  cx clock1, work0;
  rz(0.39269908169872414) work0;
  cx work1, work0;
  rz(-0.39269908169872414) work0;
  cx work2, work0;
  rz(0.39269908169872414) work0;
  cx work1, work0;
  rz(-0.39269908169872414) work0;
  cx clock1, work0;
  rz(0.39269908169872414) work1;
  cx work2, work1;
  rz(-0.39269908169872414) work1;
  cx clock1, work1;
  rz(0.39269908169872414) work1;
  cx work2, work1;
  rz(-0.39269908169872414) work1;
  cx clock1, work1;
  rz(0.39269908169872414) work2;
  cx clock1, work2;
  rz(-0.39269908169872414) work2;
  cx clock1, work2;
  rz(0.39269908169872414) clock1;
  x work0;
  x work1;
  x work2;
}

// change the sign of the block, under a bit of the time
gate reflect_if_ clock0, work0, work1, work2 {
  x work0;
  x work1;
  x work2;
  x clock0;
  rz(0.39269908169872414) work0;
  cx work1, work0;
  rz(-0.39269908169872414) work0;
  cx work2, work0;
  rz(0.39269908169872414) work0;
  cx work1, work0;
  rz(-0.39269908169872414) work0;
  cx clock0, work0;
  rz(0.39269908169872414) work0;
  cx work1, work0;
  rz(-0.39269908169872414) work0;
  cx work2, work0;
  rz(0.39269908169872414) work0;
  cx work1, work0;
  rz(-0.39269908169872414) work0;
  cx clock0, work0;
  rz(0.39269908169872414) work1;
  cx work2, work1;
  rz(-0.39269908169872414) work1;
  cx clock0, work1;
  rz(0.39269908169872414) work1;
  cx work2, work1;
  rz(-0.39269908169872414) work1;
  cx clock0, work1;
  rz(0.39269908169872414) work2;
  cx clock0, work2;
  rz(-0.39269908169872414) work2;
  cx clock0, work2;
  rz(0.39269908169872414) clock0;
  x work0;
  x work1;
  x work2;
  x clock0;
}

// change the sign where the block encoding's ancillas are all 0
gate reflect work0, work1, work2 {
  x work0;
  x work1;
  x work2;
  rz(0.7853981633974483) work0;
  cx work1, work0;
  rz(-0.7853981633974483) work0;
  cx work2, work0;
  rz(0.7853981633974483) work0;
  cx work1, work0;
  rz(-0.7853981633974483) work0;
  cx work2, work0;
  rz(0.7853981633974483) work1;
  cx work2, work1;
  rz(-0.7853981633974483) work1;
  cx work2, work1;
  rz(0.7853981633974483) work2;
  x work0;
  x work1;
  x work2;
}

// the walk to the power 1
gate walk1 row0, row1, work0, work1, work2, work3, work4 {
  block_encoding row0, row1, work0, work1, work2, work3, work4;
  reflect work0, work1, work2;
  inv @ block_encoding row0, row1, work0, work1, work2, work3, work4;
  reflect work0, work1, work2;
}

// the walk, for as many steps as the time on the clock
gate controlled_powers row0, row1, clock0, clock1, work0, work1, work2, work3, work4 {
  block_encoding row0, row1, work0, work1, work2, work3, work4;
  reflect_if clock1, work0, work1, work2;
  inv @ block_encoding row0, row1, work0, work1, work2, work3, work4;
  reflect_if clock1, work0, work1, work2;
  reflect_if_ clock0, work0, work1, work2;
  walk1 row0, row1, work0, work1, work2, work3, work4;
  reflect_if_ clock0, work0, work1, work2;
  rz(4.71238898038469) clock0;
  rz(2.356194490192345) clock1;
}

// from time to eigenvalue
gate inverse_fourier clock0, clock1 {
  h clock0;
  cp(-1.5707963267948966) clock0, clock1;
  h clock1;
}

// from a signed angle to its size
gate drop_sign clock0, clock1 {
  cx clock1, clock0;
}

// write the angles of the walk, which tell the singular values, on the clock
gate phase_estimation row0, row1, clock0, clock1, work0, work1, work2, work3, work4 {
  clock_window clock0, clock1;
  controlled_powers row0, row1, clock0, clock1, work0, work1, work2, work3, work4;
  inverse_fourier clock0, clock1;
  drop_sign clock0, clock1;
}

// one angle for each clock code
gate rotation_table clock0, flag0 {
  ry(0.15056545010576494) flag0;
  cx clock0, flag0;
  ry(0.15056545010576494) flag0;
}

// A over 4, where the ancillas start and end at 0
gate block_encoding_ row0, row1, work0, work1, work2, work3, work4 {
  prepare_diagonals work0, work1;
  diagonal_phases work1;
  shift row0, row1, work0, work1, work2, work3, work4;
  inv @ prepare_diagonals work0, work1;
}

qubit[2] row;
qubit[2] col;
qubit[2] clock;
qubit[1] flag;
qubit[5] work;
bit[12] c;

// stage prepare: the identity matrix on row and col, for A to multiply
bell_pairs row[0], row[1], col[0], col[1];

// stage phase_estimation: write the angles of the walk, which tell the singular values, on the
//   clock
phase_estimation row[0], row[1], clock[0], clock[1], work[0], work[1], work[2], work[3], work[4];

// stage rotation: turn the flag to the amplitude a multiple of y
rotation_table clock[0], flag[0];

// stage uncompute: undo all but the rotation
inv @ phase_estimation row[0], row[1], clock[0], clock[1], work[0], work[1], work[2], work[3],
    work[4];

// stage multiply: one more call multiplies by A
block_encoding_ row[0], row[1], work[0], work[1], work[2], work[3], work[4];

// measure every qubit
c[0] = measure row[0];
c[1] = measure row[1];
c[2] = measure col[0];
c[3] = measure col[1];
c[4] = measure clock[0];
c[5] = measure clock[1];
c[6] = measure flag[0];
c[7] = measure work[0];
c[8] = measure work[1];
c[9] = measure work[2];
c[10] = measure work[3];
c[11] = measure work[4];
