// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit prepares a 8 x 8 matrix and shrinks its singular values: each sigma is multiplied by
// y, which is 0 up to tau = 3. A run succeeds when flag is 1 and every qubit outside flag, row and
// col is 0. The amplitude at row = i, col = j is then proportional to entry (i, j) of the
// thresholded matrix. Registers list their least significant qubit first.
//
// format: 1
// revision: 2
// output: {"emit": "circuit", "target": "qiskit", "matrix": "band"}
// shape: [8, 8]
// tau: 3.0
// settings: {"method": "qsp", "fidelity": 0.999, "tolerance": 0.01, "amplify": 1, "degree": 10,
//   "encoding": "block", "shrink": "soft", "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"fidelity": 0.999554036024, "probability": 0.908718248959, "input_fidelity":
//   0.758971562037, "success_factor": 2.69845411339, "meets_target": true}
// layout: {"row": [0, 1, 2], "col": [3, 4, 5], "flag": [6], "work": [7, 8, 9, 10, 11, 12, 13, 14,
//   15, 16]}
// bits: {"row": [0, 1, 2], "col": [3, 4, 5], "flag": [6], "work": [7, 8, 9, 10, 11, 12, 13, 14, 15,
//   16]}
// postselected: 3
// encoding: {"kind": "block", "scale": 4.0, "ancillas": 3, "queries": 11, "squared": false, "norm":
//   11.313708499}
OPENQASM 3.0;
include "stdgates.inc";

// every column j, with a copy of j beside it
gate bell_pairs row0, row1, row2, col0, col1, col2 {
  h col0;
  cx col0, row0;
  h col1;
  cx col1, row1;
  h col2;
  cx col2, row2;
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
gate shift row0, row1, row2, work0, work1, work2, work3, work4, work5 {
  cx work0, row0;
  cx work0, row1;
  cx work0, row2;
  cx work0, work2;
  ccx work1, row0, work3;
  ccx work3, row1, work4;
  ccx work4, row2, work5;
  cx work5, work2;
  ccx work4, row2, work5;
  cx work4, row2;
  ccx work3, row1, work4;
  cx work3, row1;
  ccx work1, row0, work3;
  cx work1, row0;
  cx work0, row0;
  cx work0, row1;
  cx work0, row2;
  cx work0, work2;
}

// A over 4, where the ancillas start and end at 0
gate block_encoding row0, row1, row2, work0, work1, work2, work3, work4, work5 {
  prepare_diagonals work0, work1;
  diagonal_phases work1;
  shift row0, row1, row2, work0, work1, work2, work3, work4, work5;
  inv @ prepare_diagonals work0, work1;
}

// flip the flag if the block encoding's ancillas are all 0
gate mark_block flag0, work0, work1, work2, work3, work4 {
  x work0;
  x work1;
  x work2;
  ccx work0, work1, work3;
  ccx work3, work2, work4;
  cx work4, flag0;
}

// change the sign of the successful branch
gate reflect_success flag0, work0, work1, work2 {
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
  cx flag0, work0;
  rz(0.39269908169872414) work0;
  cx work1, work0;
  rz(-0.39269908169872414) work0;
  cx work2, work0;
  rz(0.39269908169872414) work0;
  cx work1, work0;
  rz(-0.39269908169872414) work0;
  cx flag0, work0;
  rz(0.39269908169872414) work1;
  cx work2, work1;
  rz(-0.39269908169872414) work1;
  cx flag0, work1;
  rz(0.39269908169872414) work1;
  cx work2, work1;
  rz(-0.39269908169872414) work1;
  cx flag0, work1;
  rz(0.39269908169872414) work2;
  cx flag0, work2;
  rz(-0.39269908169872414) work2;
  cx flag0, work2;
  rz(0.39269908169872414) flag0;
  x work0;
  x work1;
  x work2;
}

// change the sign of all zeros
gate reflect_start row0, row1, row2, col0, col1, col2, flag0, work0, work1, work2, work3, work4,
    work5, work6, work7, work8, work9 {
  x row0;
  x row1;
  x row2;
  x col0;
  x col1;
  x col2;
  x work0;
  x work1;
  x work2;
  x flag0;
  h flag0;
  ccx row0, row1, work3;
  ccx work3, row2, work4;
  ccx work4, col0, work5;
  ccx work5, col1, work6;
  ccx work6, col2, work7;
  ccx work7, work0, work8;
  ccx work8, work1, work9;
  ccx work9, work2, flag0;
  ccx work8, work1, work9;
  ccx work7, work0, work8;
  ccx work6, col2, work7;
  ccx work5, col1, work6;
  ccx work4, col0, work5;
  ccx work3, row2, work4;
  ccx row0, row1, work3;
  h flag0;
  x row0;
  x row1;
  x row2;
  x col0;
  x col1;
  x col2;
  x work0;
  x work1;
  x work2;
  x flag0;
}

// one round of amplitude amplification
gate amplification_round row0, row1, row2, col0, col1, col2, flag0, work0, work1, work2, work3,
    work4, work5, work6, work7, work8, work9 {
  reflect_success flag0, work0, work1, work2;
  x flag0;
  h flag0;
  inv @ block_encoding row0, row1, row2, work0, work1, work2, work3, work4, work5;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(2.973775798041202) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, work0, work1, work2, work3, work4, work5;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(2.912488689309422) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, work0, work1, work2, work3, work4, work5;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(3.1156279682792074) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, work0, work1, work2, work3, work4, work5;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(3.6369772445481137) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, work0, work1, work2, work3, work4, work5;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(4.169944791520085) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, work0, work1, work2, work3, work4, work5;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(4.169944791520086) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, work0, work1, work2, work3, work4, work5;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(3.636977244548114) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, work0, work1, work2, work3, work4, work5;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(3.115627968279208) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, work0, work1, work2, work3, work4, work5;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(2.9124886893094226) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, work0, work1, work2, work3, work4, work5;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(2.973775798041202) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, work0, work1, work2, work3, work4, work5;
  rz(34.64750529874916) flag0;
  h flag0;
  inv @ bell_pairs row0, row1, row2, col0, col1, col2;
  reflect_start row0, row1, row2, col0, col1, col2, flag0, work0, work1, work2, work3, work4, work5,
      work6, work7, work8, work9;
  bell_pairs row0, row1, row2, col0, col1, col2;
  h flag0;
  rz(-34.64750529874916) flag0;
  block_encoding row0, row1, row2, work0, work1, work2, work3, work4, work5;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-2.973775798041202) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, work0, work1, work2, work3, work4, work5;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-2.9124886893094226) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, work0, work1, work2, work3, work4, work5;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.115627968279208) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, work0, work1, work2, work3, work4, work5;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.636977244548114) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, work0, work1, work2, work3, work4, work5;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-4.169944791520086) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, work0, work1, work2, work3, work4, work5;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-4.169944791520085) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, work0, work1, work2, work3, work4, work5;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.6369772445481137) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, work0, work1, work2, work3, work4, work5;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.1156279682792074) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, work0, work1, work2, work3, work4, work5;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-2.912488689309422) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, work0, work1, work2, work3, work4, work5;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-2.973775798041202) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, work0, work1, work2, work3, work4, work5;
  h flag0;
  x flag0;
}

qubit[3] row;
qubit[3] col;
qubit[1] flag;
qubit[10] work;
bit[17] c;

// stage prepare: the identity matrix on row and col, for A to multiply
bell_pairs row[0], row[1], row[2], col[0], col[1], col[2];

// stage signal_processing: apply an odd polynomial near sigma y(sigma)
h flag[0];
rz(-34.64750529874916) flag[0];
block_encoding row[0], row[1], row[2], work[0], work[1], work[2], work[3], work[4], work[5];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-2.973775798041202) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
inv @ block_encoding row[0], row[1], row[2], work[0], work[1], work[2], work[3], work[4], work[5];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-2.9124886893094226) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
block_encoding row[0], row[1], row[2], work[0], work[1], work[2], work[3], work[4], work[5];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-3.115627968279208) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
inv @ block_encoding row[0], row[1], row[2], work[0], work[1], work[2], work[3], work[4], work[5];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-3.636977244548114) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
block_encoding row[0], row[1], row[2], work[0], work[1], work[2], work[3], work[4], work[5];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-4.169944791520086) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
inv @ block_encoding row[0], row[1], row[2], work[0], work[1], work[2], work[3], work[4], work[5];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-4.169944791520085) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
block_encoding row[0], row[1], row[2], work[0], work[1], work[2], work[3], work[4], work[5];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-3.6369772445481137) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
inv @ block_encoding row[0], row[1], row[2], work[0], work[1], work[2], work[3], work[4], work[5];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-3.1156279682792074) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
block_encoding row[0], row[1], row[2], work[0], work[1], work[2], work[3], work[4], work[5];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-2.912488689309422) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
inv @ block_encoding row[0], row[1], row[2], work[0], work[1], work[2], work[3], work[4], work[5];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-2.973775798041202) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
block_encoding row[0], row[1], row[2], work[0], work[1], work[2], work[3], work[4], work[5];
h flag[0];
x flag[0];

// stage amplify: raise the chance of success
amplification_round row[0], row[1], row[2], col[0], col[1], col[2], flag[0], work[0], work[1],
    work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9];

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
c[10] = measure work[3];
c[11] = measure work[4];
c[12] = measure work[5];
c[13] = measure work[6];
c[14] = measure work[7];
c[15] = measure work[8];
c[16] = measure work[9];
