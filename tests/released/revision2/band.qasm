// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit prepares a 1073741824 x 1073741824 matrix and shrinks its singular values: each
// sigma is multiplied by y, which is 0 up to tau = 2. A run succeeds when flag is 1 and every qubit
// outside flag, row and col is 0. The amplitude at row = i, col = j is then proportional to entry
// (i, j) of the thresholded matrix. Registers list their least significant qubit first.
//
// format: 1
// revision: 2
// output: {"emit": "circuit", "target": "qiskit", "matrix": "band"}
// shape: [1073741824, 1073741824]
// tau: 2.0
// settings: {"method": "qsp", "tolerance": 0.05, "amplify": 0, "degree": 6, "encoding": "block",
//   "shrink": "soft", "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"max_error": 0.0412614960341, "top_probability": 1.0, "success_factor":
//   2.11542973558, "meets_target": true}
// layout: {"row": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21,
//   22, 23, 24, 25, 26, 27, 28, 29], "col": [30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42,
//   43, 44, 45, 46, 47, 48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59], "flag": [60], "work": [61,
//   62, 63, 64, 65, 66, 67, 68, 69, 70, 71, 72, 73, 74, 75, 76, 77, 78, 79, 80, 81, 82, 83, 84, 85,
//   86, 87, 88, 89, 90, 91, 92, 93]}
// bits: {"row": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22,
//   23, 24, 25, 26, 27, 28, 29], "col": [30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43,
//   44, 45, 46, 47, 48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59], "flag": [60], "work": [61, 62,
//   63, 64, 65, 66, 67, 68, 69, 70, 71, 72, 73, 74, 75, 76, 77, 78, 79, 80, 81, 82, 83, 84, 85, 86,
//   87, 88, 89, 90, 91, 92, 93]}
// postselected: 3
// encoding: {"kind": "block", "scale": 4.0, "ancillas": 3, "queries": 7, "squared": false, "norm":
//   131072.0}
// polynomial: [0.502754871039, 0.644956235996, -0.056194051664, -0.121087983228]
OPENQASM 3.0;
include "stdgates.inc";

// every column j, with a copy of j beside it
gate bell_pairs row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
    row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25,
    row26, row27, row28, row29, col0, col1, col2, col3, col4, col5, col6, col7, col8, col9, col10,
    col11, col12, col13, col14, col15, col16, col17, col18, col19, col20, col21, col22, col23,
    col24, col25, col26, col27, col28, col29 {
  h col0;
  cx col0, row0;
  h col1;
  cx col1, row1;
  h col2;
  cx col2, row2;
  h col3;
  cx col3, row3;
  h col4;
  cx col4, row4;
  h col5;
  cx col5, row5;
  h col6;
  cx col6, row6;
  h col7;
  cx col7, row7;
  h col8;
  cx col8, row8;
  h col9;
  cx col9, row9;
  h col10;
  cx col10, row10;
  h col11;
  cx col11, row11;
  h col12;
  cx col12, row12;
  h col13;
  cx col13, row13;
  h col14;
  cx col14, row14;
  h col15;
  cx col15, row15;
  h col16;
  cx col16, row16;
  h col17;
  cx col17, row17;
  h col18;
  cx col18, row18;
  h col19;
  cx col19, row19;
  h col20;
  cx col20, row20;
  h col21;
  cx col21, row21;
  h col22;
  cx col22, row22;
  h col23;
  cx col23, row23;
  h col24;
  cx col24, row24;
  h col25;
  cx col25, row25;
  h col26;
  cx col26, row26;
  h col27;
  cx col27, row27;
  h col28;
  cx col28, row28;
  h col29;
  cx col29, row29;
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
gate shift row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12, row13,
    row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25, row26,
    row27, row28, row29, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9,
    work10, work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21,
    work22, work23, work24, work25, work26, work27, work28, work29, work30, work31, work32 {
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
  cx work0, row20;
  cx work0, row21;
  cx work0, row22;
  cx work0, row23;
  cx work0, row24;
  cx work0, row25;
  cx work0, row26;
  cx work0, row27;
  cx work0, row28;
  cx work0, row29;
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
  ccx work22, row20, work23;
  ccx work23, row21, work24;
  ccx work24, row22, work25;
  ccx work25, row23, work26;
  ccx work26, row24, work27;
  ccx work27, row25, work28;
  ccx work28, row26, work29;
  ccx work29, row27, work30;
  ccx work30, row28, work31;
  ccx work31, row29, work32;
  cx work32, work2;
  ccx work31, row29, work32;
  cx work31, row29;
  ccx work30, row28, work31;
  cx work30, row28;
  ccx work29, row27, work30;
  cx work29, row27;
  ccx work28, row26, work29;
  cx work28, row26;
  ccx work27, row25, work28;
  cx work27, row25;
  ccx work26, row24, work27;
  cx work26, row24;
  ccx work25, row23, work26;
  cx work25, row23;
  ccx work24, row22, work25;
  cx work24, row22;
  ccx work23, row21, work24;
  cx work23, row21;
  ccx work22, row20, work23;
  cx work22, row20;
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
  cx work0, row20;
  cx work0, row21;
  cx work0, row22;
  cx work0, row23;
  cx work0, row24;
  cx work0, row25;
  cx work0, row26;
  cx work0, row27;
  cx work0, row28;
  cx work0, row29;
  cx work0, work2;
}

// A over 4, where the ancillas start and end at 0
gate block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
    row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25,
    row26, row27, row28, row29, work0, work1, work2, work3, work4, work5, work6, work7, work8,
    work9, work10, work11, work12, work13, work14, work15, work16, work17, work18, work19, work20,
    work21, work22, work23, work24, work25, work26, work27, work28, work29, work30, work31, work32 {
  prepare_diagonals work0, work1;
  diagonal_phases work1;
  shift row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12, row13,
      row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25, row26,
      row27, row28, row29, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9,
      work10, work11, work12, work13, work14, work15, work16, work17, work18, work19, work20,
      work21, work22, work23, work24, work25, work26, work27, work28, work29, work30, work31,
      work32;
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

qubit[30] row;
qubit[30] col;
qubit[1] flag;
qubit[33] work;
bit[94] c;

// stage prepare: the identity matrix on row and col, for A to multiply
bell_pairs row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9], row[10],
    row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19], row[20],
    row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29], col[0], col[1],
    col[2], col[3], col[4], col[5], col[6], col[7], col[8], col[9], col[10], col[11], col[12],
    col[13], col[14], col[15], col[16], col[17], col[18], col[19], col[20], col[21], col[22],
    col[23], col[24], col[25], col[26], col[27], col[28], col[29];

// stage signal_processing: apply an odd polynomial near sigma y(sigma)
h flag[0];
rz(-22.21352530246431) flag[0];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-2.8717367470028714) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-3.411038982454562) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-4.580192631019794) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-4.580192631019793) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-3.4110389824545613) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-2.8717367470028714) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32];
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
c[13] = measure row[13];
c[14] = measure row[14];
c[15] = measure row[15];
c[16] = measure row[16];
c[17] = measure row[17];
c[18] = measure row[18];
c[19] = measure row[19];
c[20] = measure row[20];
c[21] = measure row[21];
c[22] = measure row[22];
c[23] = measure row[23];
c[24] = measure row[24];
c[25] = measure row[25];
c[26] = measure row[26];
c[27] = measure row[27];
c[28] = measure row[28];
c[29] = measure row[29];
c[30] = measure col[0];
c[31] = measure col[1];
c[32] = measure col[2];
c[33] = measure col[3];
c[34] = measure col[4];
c[35] = measure col[5];
c[36] = measure col[6];
c[37] = measure col[7];
c[38] = measure col[8];
c[39] = measure col[9];
c[40] = measure col[10];
c[41] = measure col[11];
c[42] = measure col[12];
c[43] = measure col[13];
c[44] = measure col[14];
c[45] = measure col[15];
c[46] = measure col[16];
c[47] = measure col[17];
c[48] = measure col[18];
c[49] = measure col[19];
c[50] = measure col[20];
c[51] = measure col[21];
c[52] = measure col[22];
c[53] = measure col[23];
c[54] = measure col[24];
c[55] = measure col[25];
c[56] = measure col[26];
c[57] = measure col[27];
c[58] = measure col[28];
c[59] = measure col[29];
c[60] = measure flag[0];
c[61] = measure work[0];
c[62] = measure work[1];
c[63] = measure work[2];
c[64] = measure work[3];
c[65] = measure work[4];
c[66] = measure work[5];
c[67] = measure work[6];
c[68] = measure work[7];
c[69] = measure work[8];
c[70] = measure work[9];
c[71] = measure work[10];
c[72] = measure work[11];
c[73] = measure work[12];
c[74] = measure work[13];
c[75] = measure work[14];
c[76] = measure work[15];
c[77] = measure work[16];
c[78] = measure work[17];
c[79] = measure work[18];
c[80] = measure work[19];
c[81] = measure work[20];
c[82] = measure work[21];
c[83] = measure work[22];
c[84] = measure work[23];
c[85] = measure work[24];
c[86] = measure work[25];
c[87] = measure work[26];
c[88] = measure work[27];
c[89] = measure work[28];
c[90] = measure work[29];
c[91] = measure work[30];
c[92] = measure work[31];
c[93] = measure work[32];
