// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit prepares a 5000 x 3000 matrix and shrinks its singular values: each sigma is
// multiplied by y, which is 0 up to tau = 2. A run succeeds when flag is 1 and every qubit outside
// flag, row and col is 0. The amplitude at row = i, col = j is then proportional to entry (i, j) of
// the thresholded matrix. Registers list their least significant qubit first.
//
// format: 1
// revision: 2
// output: {"emit": "circuit", "target": "qiskit", "matrix": "sparse"}
// shape: [5000, 3000]
// tau: 2.0
// settings: {"method": "qsp", "tolerance": 0.01, "amplify": 0, "degree": 28, "encoding": "block",
//   "shrink": "soft", "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"max_error": 0.00982279926918, "top_probability": 0.960490478699, "success_factor":
//   1.9032655715, "meets_target": true}
// layout: {"row": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12], "col": [13, 14, 15, 16, 17, 18, 19,
//   20, 21, 22, 23, 24], "flag": [25], "work": [26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38,
//   39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 52]}
// bits: {"row": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12], "col": [13, 14, 15, 16, 17, 18, 19, 20,
//   21, 22, 23, 24], "flag": [25], "work": [26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39,
//   40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 52]}
// postselected: 14
// encoding: {"kind": "block", "scale": 4.12310562562, "ancillas": 14, "queries": 28, "squared":
//   false, "norm": 5.7879184514}
// polynomial: [0.494649655513, 0.561170794652, -0.036756985224, -0.080677461423, 0.052237770819,
//   0.000187327797, -0.025050477200, 0.018452851622, 0.000324543410, -0.011935275894,
//   0.009762004306, 0.000457542890, -0.010124020048, 0.020507127605, 0.004794601177]
OPENQASM 3.0;
include "stdgates.inc";

// each entry on its row and column
gate entries row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12, col0,
    col1, col2, col3, col4, col5, col6, col7, col8, col9, col10, col11, work14, work15, work16,
    work17, work18 {
  ry(1.0259097974085565) col11;
  cx work14, col11;
  ry(-1.0259097974085565) col11;
  x col11;
  ccx work14, col11, work15;
  x col11;
  ry(0.9956187618123825) col9;
  cx work15, col9;
  ry(-0.9956187618123825) col9;
  x col9;
  ccx work15, col9, work16;
  x col9;
  ry(1.4501177736638868) col0;
  cx work16, col0;
  ry(-1.4501177736638868) col0;
  x col0;
  ccx work16, col0, work17;
  x col0;
  ry(1.3258176636680323) row0;
  cx work17, row0;
  ry(-1.3258176636680323) row0;
  x row0;
  ccx work17, row0, work18;
  x row0;
  cx work17, work18;
  s work18;
  s work18;
  ccx work17, row0, work18;
  cx work16, work17;
  cx work17, row0;
  cx work17, row1;
  cx work17, row2;
  cx work17, row7;
  cx work17, row8;
  cx work17, row9;
  cx work17, row12;
  ccx work16, col0, work17;
  cx work15, work16;
  cx work16, col0;
  cx work16, col1;
  cx work16, col7;
  cx work16, col8;
  ry(1.1902899496825317) row11;
  cx work16, row11;
  ry(-1.1902899496825317) row11;
  x row11;
  ccx work16, row11, work17;
  x row11;
  cx work17, row4;
  cx work16, work17;
  cx work17, row0;
  cx work17, row1;
  cx work17, row2;
  cx work17, row3;
  cx work17, row4;
  cx work17, row7;
  cx work17, row8;
  cx work17, row9;
  cx work17, row10;
  ccx work16, row11, work17;
  ccx work15, col9, work16;
  cx work14, work15;
  cx work15, row1;
  cx work15, row2;
  cx work15, row7;
  cx work15, row8;
  cx work15, row9;
  cx work15, row12;
  cx work15, col0;
  cx work15, col1;
  cx work15, col2;
  cx work15, col4;
  cx work15, col5;
  cx work15, col7;
  cx work15, col8;
  cx work15, col9;
  s work15;
  s work15;
  ccx work14, col11, work15;
}

// beside a column's index, where its entries are, each by its share
gate column_entries work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
    work11, work12, work13, row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10,
    row11, row12, work14, work15, work16, work17, work18 {
  x row11;
  ccx work14, row11, work15;
  x row11;
  x row9;
  ccx work15, row9, work16;
  x row9;
  x row0;
  ccx work16, row0, work17;
  x row0;
  ry(1.3258176636680323) work0;
  cx work17, work0;
  ry(-1.3258176636680323) work0;
  x work0;
  ccx work17, work0, work18;
  x work0;
  cx work17, work18;
  s work18;
  s work18;
  ccx work17, work0, work18;
  cx work16, work17;
  ry(0.12156702187092927) work13;
  cx work17, work13;
  ry(-0.12156702187092927) work13;
  x work13;
  ccx work17, work13, work18;
  x work13;
  cx work18, work0;
  cx work18, work1;
  cx work18, work2;
  cx work18, work7;
  cx work18, work8;
  cx work18, work9;
  cx work18, work12;
  cx work17, work18;
  ccx work17, work13, work18;
  ccx work16, row0, work17;
  cx work15, work16;
  ry(0.7116011105679321) work13;
  cx work16, work13;
  ry(-0.7116011105679321) work13;
  x work13;
  ccx work16, work13, work17;
  x work13;
  ry(1.1902899496825317) work11;
  cx work17, work11;
  ry(-1.1902899496825317) work11;
  x work11;
  ccx work17, work11, work18;
  x work11;
  cx work18, work4;
  cx work17, work18;
  cx work18, work0;
  cx work18, work1;
  cx work18, work2;
  cx work18, work3;
  cx work18, work4;
  cx work18, work7;
  cx work18, work8;
  cx work18, work9;
  cx work18, work10;
  ccx work17, work11, work18;
  cx work16, work17;
  ccx work16, work13, work17;
  ccx work15, row9, work16;
  cx work14, work15;
  ry(0.8148269163709888) work13;
  cx work15, work13;
  ry(-0.8148269163709888) work13;
  x work13;
  ccx work15, work13, work16;
  x work13;
  cx work16, work1;
  cx work16, work2;
  cx work16, work7;
  cx work16, work8;
  cx work16, work9;
  cx work16, work12;
  s work16;
  s work16;
  cx work15, work16;
  ccx work15, work13, work16;
  ccx work14, row11, work15;
}

// beside a row's index, where its entries are, each by its share
gate row_entries work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
    work11, work12, work13, row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10,
    row11, row12, work14, work15, work16, work17, work18 {
  x row12;
  ccx work14, row12, work15;
  x row12;
  x row11;
  ccx work15, row11, work16;
  x row11;
  x row4;
  ccx work16, row4, work17;
  x row4;
  x row0;
  ccx work17, row0, work18;
  x row0;
  cx work17, work18;
  ccx work17, row0, work18;
  cx work16, work17;
  cx work17, work0;
  cx work17, work1;
  cx work17, work7;
  cx work17, work8;
  cx work17, work9;
  ccx work16, row4, work17;
  cx work15, work16;
  cx work16, work0;
  cx work16, work1;
  cx work16, work7;
  cx work16, work8;
  cx work16, work9;
  ccx work15, row11, work16;
  cx work14, work15;
  x row0;
  ccx work15, row0, work16;
  x row0;
  cx work16, work0;
  cx work16, work1;
  cx work16, work2;
  cx work16, work4;
  cx work16, work5;
  cx work16, work7;
  cx work16, work8;
  cx work16, work9;
  cx work16, work11;
  cx work15, work16;
  cx work16, work0;
  ccx work15, row0, work16;
  ccx work14, row12, work15;
}

// A over 4.12310562562, where the ancillas start and end at 0
gate block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
    work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10, work11, work12,
    work13, work14, work15, work16, work17, work18 {
  x work14;
  column_entries work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
      work11, work12, work13, row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10,
      row11, row12, work14, work15, work16, work17, work18;
  x work14;
  cx work0, row0;
  cx row0, work0;
  cx work0, row0;
  cx work1, row1;
  cx row1, work1;
  cx work1, row1;
  cx work2, row2;
  cx row2, work2;
  cx work2, row2;
  cx work3, row3;
  cx row3, work3;
  cx work3, row3;
  cx work4, row4;
  cx row4, work4;
  cx work4, row4;
  cx work5, row5;
  cx row5, work5;
  cx work5, row5;
  cx work6, row6;
  cx row6, work6;
  cx work6, row6;
  cx work7, row7;
  cx row7, work7;
  cx work7, row7;
  cx work8, row8;
  cx row8, work8;
  cx work8, row8;
  cx work9, row9;
  cx row9, work9;
  cx work9, row9;
  cx work10, row10;
  cx row10, work10;
  cx work10, row10;
  cx work11, row11;
  cx row11, work11;
  cx work11, row11;
  cx work12, row12;
  cx row12, work12;
  cx work12, row12;
  x work14;
  inv @ row_entries work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
      work11, work12, work13, row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10,
      row11, row12, work14, work15, work16, work17, work18;
  x work14;
}

// flip the flag if the block encoding's ancillas are all 0
gate mark_block flag0, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
    work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22,
    work23, work24, work25, work26 {
  x work0;
  x work1;
  x work2;
  x work3;
  x work4;
  x work5;
  x work6;
  x work7;
  x work8;
  x work9;
  x work10;
  x work11;
  x work12;
  x work13;
  ccx work0, work1, work14;
  ccx work14, work2, work15;
  ccx work15, work3, work16;
  ccx work16, work4, work17;
  ccx work17, work5, work18;
  ccx work18, work6, work19;
  ccx work19, work7, work20;
  ccx work20, work8, work21;
  ccx work21, work9, work22;
  ccx work22, work10, work23;
  ccx work23, work11, work24;
  ccx work24, work12, work25;
  ccx work25, work13, work26;
  cx work26, flag0;
}

qubit[13] row;
qubit[12] col;
qubit[1] flag;
qubit[27] work;
bit[53] c;

// stage prepare: the normalised matrix on row and col
x work[14];
entries row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9], row[10],
    row[11], row[12], col[0], col[1], col[2], col[3], col[4], col[5], col[6], col[7], col[8],
    col[9], col[10], col[11], work[14], work[15], work[16], work[17], work[18];
x work[14];

// stage signal_processing: apply an even polynomial near y(sigma)
h flag[0];
rz(-87.94914203945342) flag[0];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.1802297833449966) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.153622884731566) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.1523162300037293) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.1631730231379533) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.1386476665060647) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.1411611925149856) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.169649866367629) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.1227656154903727) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.130510234011791) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.2153010188769784) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.0678533613777637) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.035167579809975) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.9148749676730827) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-4.65208299400936) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.914874967673083) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.035167579809975) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.0678533613777637) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.2153010188769784) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.130510234011791) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.1227656154903727) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.169649866367629) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.1411611925149856) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.1386476665060647) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.1631730231379533) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.1523162300037293) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.153622884731566) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26];
rz(-3.1802297833449966) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], work[0], work[1], work[2], work[3], work[4], work[5], work[6],
    work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18];
h flag[0];
x flag[0];

// measure every qubit
c[0] = measure row[0];
c[1] = measure row[1];
c[2] = measure row[2];
c[3] = measure row[3];
c[4] = measure row[4];
c[5] = measure row[5];
c[6] = measure row[6];
c[7] = measure row[7];
c[8] = measure row[8];
c[9] = measure row[9];
c[10] = measure row[10];
c[11] = measure row[11];
c[12] = measure row[12];
c[13] = measure col[0];
c[14] = measure col[1];
c[15] = measure col[2];
c[16] = measure col[3];
c[17] = measure col[4];
c[18] = measure col[5];
c[19] = measure col[6];
c[20] = measure col[7];
c[21] = measure col[8];
c[22] = measure col[9];
c[23] = measure col[10];
c[24] = measure col[11];
c[25] = measure flag[0];
c[26] = measure work[0];
c[27] = measure work[1];
c[28] = measure work[2];
c[29] = measure work[3];
c[30] = measure work[4];
c[31] = measure work[5];
c[32] = measure work[6];
c[33] = measure work[7];
c[34] = measure work[8];
c[35] = measure work[9];
c[36] = measure work[10];
c[37] = measure work[11];
c[38] = measure work[12];
c[39] = measure work[13];
c[40] = measure work[14];
c[41] = measure work[15];
c[42] = measure work[16];
c[43] = measure work[17];
c[44] = measure work[18];
c[45] = measure work[19];
c[46] = measure work[20];
c[47] = measure work[21];
c[48] = measure work[22];
c[49] = measure work[23];
c[50] = measure work[24];
c[51] = measure work[25];
c[52] = measure work[26];
