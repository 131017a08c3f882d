// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit prepares a 1048576 x 1048576 matrix and shrinks its singular values: each sigma is
// multiplied by y, which is 0 up to tau = 0.25. A run succeeds when flag is 1 and every qubit
// outside flag, row and col is 0. The amplitude at row = i, col = j is then proportional to entry
// (i, j) of the thresholded matrix. Registers list their least significant qubit first.
//
// format: 1
// revision: 2
// output: {"emit": "circuit", "target": "qiskit", "matrix": "oracle"}
// shape: [1048576, 1048576]
// tau: 0.25
// settings: {"method": "table", "tolerance": 0.1, "rotation": "arcsin", "clock_bits": 2,
//   "clock_unit": 0.333333333333, "clock_offset": 0, "window": "rectangular", "amplify": 0,
//   "shrink": "soft", "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"max_error": 0.0670679456578, "top_probability": 0.995852956626, "success_factor":
//   1.33056576546, "meets_target": true}
// layout: {"row": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19], "col":
//   [20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39], "clock": [40,
//   41], "flag": [42]}
// bits: {"row": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19], "col": [20,
//   21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39], "clock": [40, 41],
//   "flag": [42]}
// encoding: {"kind": "evolution"}
OPENQASM 3.0;
include "stdgates.inc";

// the user's gate for vec(A)
gate oracle_prepare row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
    row13, row14, row15, row16, row17, row18, row19, col0, col1, col2, col3, col4, col5, col6, col7,
    col8, col9, col10, col11, col12, col13, col14, col15, col16, col17, col18, col19 {
  ry(1.0808390005411683) row0;
  cx row0, col0;
  ry(0.8) row0;
  ry(0.5829135889557342) row1;
  cx row1, col1;
  ry(-1.3) row1;
  ry(1.5707963267948966) row2;
  x row2;
  cx row2, col2;
  ry(1.5707963267948966) row2;
  x row2;
  ry(1.5707963267948966) row3;
  x row3;
  cx row3, col3;
  ry(1.5707963267948966) row3;
  x row3;
  ry(1.5707963267948966) row4;
  x row4;
  cx row4, col4;
  ry(1.5707963267948966) row4;
  x row4;
  ry(1.5707963267948966) row5;
  x row5;
  cx row5, col5;
  ry(1.5707963267948966) row5;
  x row5;
  ry(1.5707963267948966) row6;
  x row6;
  cx row6, col6;
  ry(1.5707963267948966) row6;
  x row6;
  ry(1.5707963267948966) row7;
  x row7;
  cx row7, col7;
  ry(1.5707963267948966) row7;
  x row7;
  ry(1.5707963267948966) row8;
  x row8;
  cx row8, col8;
  ry(1.5707963267948966) row8;
  x row8;
  ry(1.5707963267948966) row9;
  x row9;
  cx row9, col9;
  ry(1.5707963267948966) row9;
  x row9;
  ry(1.5707963267948966) row10;
  x row10;
  cx row10, col10;
  ry(1.5707963267948966) row10;
  x row10;
  ry(1.5707963267948966) row11;
  x row11;
  cx row11, col11;
  ry(1.5707963267948966) row11;
  x row11;
  ry(1.5707963267948966) row12;
  x row12;
  cx row12, col12;
  ry(1.5707963267948966) row12;
  x row12;
  ry(1.5707963267948966) row13;
  x row13;
  cx row13, col13;
  ry(1.5707963267948966) row13;
  x row13;
  ry(1.5707963267948966) row14;
  x row14;
  cx row14, col14;
  ry(1.5707963267948966) row14;
  x row14;
  ry(1.5707963267948966) row15;
  x row15;
  cx row15, col15;
  ry(1.5707963267948966) row15;
  x row15;
  ry(1.5707963267948966) row16;
  x row16;
  cx row16, col16;
  ry(1.5707963267948966) row16;
  x row16;
  ry(1.5707963267948966) row17;
  x row17;
  cx row17, col17;
  ry(1.5707963267948966) row17;
  x row17;
  ry(1.5707963267948966) row18;
  x row18;
  cx row18, col18;
  ry(1.5707963267948966) row18;
  x row18;
  ry(1.5707963267948966) row19;
  x row19;
  cx row19, col19;
  ry(1.5707963267948966) row19;
  x row19;
}

// the rectangular window over time
gate clock_window clock0, clock1 {
  h clock0;
  h clock1;
}

// the user's evolution for t = 9.42477796077, controlled
gate oracle_evolve0 row0, row1, clock0 {
  ry(-0.8) row0;
  ry(1.3) row1;
  rz(9.42477796076938) clock0;
  rz(-3.0159289474462017) row0;
  cx clock0, row0;
  rz(3.0159289474462017) row0;
  cx clock0, row0;
  rz(-3.0159289474462017) clock0;
  rz(-4.288273972150067) row1;
  cx clock0, row1;
  rz(4.288273972150067) row1;
  cx clock0, row1;
  rz(-4.288273972150067) clock0;
  rz(1.3722476710880216) row0;
  cx row1, row0;
  rz(-1.3722476710880216) row0;
  cx clock0, row0;
  rz(1.3722476710880216) row0;
  cx row1, row0;
  rz(-1.3722476710880216) row0;
  cx clock0, row0;
  rz(1.3722476710880216) row1;
  cx clock0, row1;
  rz(-1.3722476710880216) row1;
  cx clock0, row1;
  rz(1.3722476710880216) clock0;
  ry(0.8) row0;
  ry(-1.3) row1;
}

// the user's evolution for t = 4.71238898038, controlled
gate oracle_evolve1 row0, row1, clock1 {
  ry(-0.8) row0;
  ry(1.3) row1;
  rz(4.71238898038469) clock1;
  rz(-1.5079644737231008) row0;
  cx clock1, row0;
  rz(1.5079644737231008) row0;
  cx clock1, row0;
  rz(-1.5079644737231008) clock1;
  rz(-2.1441369860750337) row1;
  cx clock1, row1;
  rz(2.1441369860750337) row1;
  cx clock1, row1;
  rz(-2.1441369860750337) clock1;
  rz(0.6861238355440108) row0;
  cx row1, row0;
  rz(-0.6861238355440108) row0;
  cx clock1, row0;
  rz(0.6861238355440108) row0;
  cx row1, row0;
  rz(-0.6861238355440108) row0;
  cx clock1, row0;
  rz(0.6861238355440108) row1;
  cx clock1, row1;
  rz(-0.6861238355440108) row1;
  cx clock1, row1;
  rz(0.6861238355440108) clock1;
  ry(0.8) row0;
  ry(-1.3) row1;
}

// exp(i A A^H t) for the time t on the clock
gate controlled_powers row0, row1, clock0, clock1 {
  oracle_evolve0 row0, row1, clock0;
  oracle_evolve1 row0, row1, clock1;
}

// from time to eigenvalue
gate inverse_fourier clock0, clock1 {
  h clock0;
  cp(-1.5707963267948966) clock0, clock1;
  h clock1;
}

// write the eigenvalues sigma^2 of A A^H on the clock
gate phase_estimation row0, row1, clock0, clock1 {
  clock_window clock0, clock1;
  controlled_powers row0, row1, clock0, clock1;
  inverse_fourier clock0, clock1;
}

// one angle for each clock code
gate rotation_table clock0, clock1, flag0 {
  ry(0.623345736992569) flag0;
  cx clock0, flag0;
  ry(-0.23380888160534297) flag0;
  cx clock1, flag0;
  ry(-0.623345736992569) flag0;
  cx clock0, flag0;
  ry(0.23380888160534297) flag0;
}

qubit[20] row;
qubit[20] col;
qubit[2] clock;
qubit[1] flag;
bit[43] c;

// stage prepare: the normalised matrix on row and col
oracle_prepare row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    col[0], col[1], col[2], col[3], col[4], col[5], col[6], col[7], col[8], col[9], col[10],
    col[11], col[12], col[13], col[14], col[15], col[16], col[17], col[18], col[19];

// stage phase_estimation: write the eigenvalues sigma^2 of A A^H on the clock
phase_estimation row[0], row[1], clock[0], clock[1];

// stage rotation: turn the flag to the amplitude a multiple of y
rotation_table clock[0], clock[1], flag[0];

// stage uncompute: undo all but the rotation
inv @ phase_estimation row[0], row[1], clock[0], clock[1];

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
c[20] = measure col[0];
c[21] = measure col[1];
c[22] = measure col[2];
c[23] = measure col[3];
c[24] = measure col[4];
c[25] = measure col[5];
c[26] = measure col[6];
c[27] = measure col[7];
c[28] = measure col[8];
c[29] = measure col[9];
c[30] = measure col[10];
c[31] = measure col[11];
c[32] = measure col[12];
c[33] = measure col[13];
c[34] = measure col[14];
c[35] = measure col[15];
c[36] = measure col[16];
c[37] = measure col[17];
c[38] = measure col[18];
c[39] = measure col[19];
c[40] = measure clock[0];
c[41] = measure clock[1];
c[42] = measure flag[0];
