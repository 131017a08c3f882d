// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This operator shrinks the singular values of a 1048576 x 1048576 matrix U diag(sigma) V^H: each
// sigma is multiplied by y, which is 0 up to tau = 2. Every qubit outside row starts at 0. It
// succeeds when flag ends at 1 and the others at 0. The state on row is then multiplied by
// success_factor * U diag(y) U^H, to within max_error in y. Registers list their least significant
// qubit first.
//
// format: 1
// revision: 2
// output: {"emit": "operator", "target": "qiskit", "matrix": "band"}
// shape: [1048576, 1048576]
// tau: 2.0
// settings: {"method": "qsp", "tolerance": 0.05, "amplify": 0, "degree": 10, "encoding": "block",
//   "shrink": "hard", "gap": 0.3, "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"max_error": 0.047425415727, "top_probability": 0.907851607537, "success_factor":
//   0.952812472387, "meets_target": true}
// layout: {"row": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19], "flag":
//   [20], "work": [21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40,
//   41, 42, 43]}
// postselected: 3
// encoding: {"kind": "block", "scale": 4.0, "ancillas": 3, "queries": 10, "squared": false}
// polynomial: [0.632357862406, 0.523567040482, -0.232067390637, 0.003888880032, 0.120886987858,
//   -0.050633380141]
OPENQASM 3.0;
include "stdgates.inc";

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
gate shift row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12, row13,
    row14, row15, row16, row17, row18, row19, work0, work1, work2, work3, work4, work5, work6,
    work7, work8, work9, work10, work11, work12, work13, work14, work15, work16, work17, work18,
    work19, work20, work21, work22 {
  cx work0, row0;
  cx work0, row1;
  cx work0, row2;
  cx work0, row3;
  cx work0, row4;
  cx work0, row5;
  cx work0, row6;
  cx work0, row7;
  cx work0, row8;
  cx work0, row9;
  cx work0, row10;
  cx work0, row11;
  cx work0, row12;
  cx work0, row13;
  cx work0, row14;
  cx work0, row15;
  cx work0, row16;
  cx work0, row17;
  cx work0, row18;
  cx work0, row19;
  cx work0, work2;
  ccx work1, row0, work3;
  ccx work3, row1, work4;
  ccx work4, row2, work5;
  ccx work5, row3, work6;
  ccx work6, row4, work7;
  ccx work7, row5, work8;
  ccx work8, row6, work9;
  ccx work9, row7, work10;
  ccx work10, row8, work11;
  ccx work11, row9, work12;
  ccx work12, row10, work13;
  ccx work13, row11, work14;
  ccx work14, row12, work15;
  ccx work15, row13, work16;
  ccx work16, row14, work17;
  ccx work17, row15, work18;
  ccx work18, row16, work19;
  ccx work19, row17, work20;
  ccx work20, row18, work21;
  ccx work21, row19, work22;
  cx work22, work2;
  ccx work21, row19, work22;
  cx work21, row19;
  ccx work20, row18, work21;
  cx work20, row18;
  ccx work19, row17, work20;
  cx work19, row17;
  ccx work18, row16, work19;
  cx work18, row16;
  ccx work17, row15, work18;
  cx work17, row15;
  ccx work16, row14, work17;
  cx work16, row14;
  ccx work15, row13, work16;
  cx work15, row13;
  ccx work14, row12, work15;
  cx work14, row12;
  ccx work13, row11, work14;
  cx work13, row11;
  ccx work12, row10, work13;
  cx work12, row10;
  ccx work11, row9, work12;
  cx work11, row9;
  ccx work10, row8, work11;
  cx work10, row8;
  ccx work9, row7, work10;
  cx work9, row7;
  ccx work8, row6, work9;
  cx work8, row6;
  ccx work7, row5, work8;
  cx work7, row5;
  ccx work6, row4, work7;
  cx work6, row4;
  ccx work5, row3, work6;
  cx work5, row3;
  ccx work4, row2, work5;
  cx work4, row2;
  ccx work3, row1, work4;
  cx work3, row1;
  ccx work1, row0, work3;
  cx work1, row0;
  cx work0, row0;
  cx work0, row1;
  cx work0, row2;
  cx work0, row3;
  cx work0, row4;
  cx work0, row5;
  cx work0, row6;
  cx work0, row7;
  cx work0, row8;
  cx work0, row9;
  cx work0, row10;
  cx work0, row11;
  cx work0, row12;
  cx work0, row13;
  cx work0, row14;
  cx work0, row15;
  cx work0, row16;
  cx work0, row17;
  cx work0, row18;
  cx work0, row19;
  cx work0, work2;
}

// A over 4, where the ancillas start and end at 0
gate block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
    row13, row14, row15, row16, row17, row18, row19, work0, work1, work2, work3, work4, work5,
    work6, work7, work8, work9, work10, work11, work12, work13, work14, work15, work16, work17,
    work18, work19, work20, work21, work22 {
  prepare_diagonals work0, work1;
  diagonal_phases work1;
  shift row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12, row13,
      row14, row15, row16, row17, row18, row19, work0, work1, work2, work3, work4, work5, work6,
      work7, work8, work9, work10, work11, work12, work13, work14, work15, work16, work17, work18,
      work19, work20, work21, work22;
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

// Its qubits, in order: row (20), flag (1), work (23).
gate svt_operator row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
    row13, row14, row15, row16, row17, row18, row19, flag0, work0, work1, work2, work3, work4,
    work5, work6, work7, work8, work9, work10, work11, work12, work13, work14, work15, work16,
    work17, work18, work19, work20, work21, work22 {
  // stage signal_processing: apply an even polynomial near y(sigma)
  h flag0;
  rz(-31.657854375309476) flag0;
  inv @ block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11,
      row12, row13, row14, row15, row16, row17, row18, row19, work0, work1, work2, work3, work4,
      work5, work6, work7, work8, work9, work10, work11, work12, work13, work14, work15, work16,
      work17, work18, work19, work20, work21, work22;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.3183738584866282) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
      row13, row14, row15, row16, row17, row18, row19, work0, work1, work2, work3, work4, work5,
      work6, work7, work8, work9, work10, work11, work12, work13, work14, work15, work16, work17,
      work18, work19, work20, work21, work22;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.3790463568823927) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11,
      row12, row13, row14, row15, row16, row17, row18, row19, work0, work1, work2, work3, work4,
      work5, work6, work7, work8, work9, work10, work11, work12, work13, work14, work15, work16,
      work17, work18, work19, work20, work21, work22;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-2.6902043266369153) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
      row13, row14, row15, row16, row17, row18, row19, work0, work1, work2, work3, work4, work5,
      work6, work7, work8, work9, work10, work11, work12, work13, work14, work15, work16, work17,
      work18, work19, work20, work21, work22;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.7566882460541486) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11,
      row12, row13, row14, row15, row16, row17, row18, row19, work0, work1, work2, work3, work4,
      work5, work6, work7, work8, work9, work10, work11, work12, work13, work14, work15, work16,
      work17, work18, work19, work20, work21, work22;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-5.242716601439023) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
      row13, row14, row15, row16, row17, row18, row19, work0, work1, work2, work3, work4, work5,
      work6, work7, work8, work9, work10, work11, work12, work13, work14, work15, work16, work17,
      work18, work19, work20, work21, work22;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.756688246054148) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11,
      row12, row13, row14, row15, row16, row17, row18, row19, work0, work1, work2, work3, work4,
      work5, work6, work7, work8, work9, work10, work11, work12, work13, work14, work15, work16,
      work17, work18, work19, work20, work21, work22;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-2.6902043266369158) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
      row13, row14, row15, row16, row17, row18, row19, work0, work1, work2, work3, work4, work5,
      work6, work7, work8, work9, work10, work11, work12, work13, work14, work15, work16, work17,
      work18, work19, work20, work21, work22;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.379046356882393) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11,
      row12, row13, row14, row15, row16, row17, row18, row19, work0, work1, work2, work3, work4,
      work5, work6, work7, work8, work9, work10, work11, work12, work13, work14, work15, work16,
      work17, work18, work19, work20, work21, work22;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.318373858486628) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
      row13, row14, row15, row16, row17, row18, row19, work0, work1, work2, work3, work4, work5,
      work6, work7, work8, work9, work10, work11, work12, work13, work14, work15, work16, work17,
      work18, work19, work20, work21, work22;
  h flag0;
  x flag0;
}

qubit[20] row;
qubit[1] flag;
qubit[23] work;

svt_operator row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22];
