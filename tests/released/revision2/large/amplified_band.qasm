// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit prepares a 1099511627776 x 1099511627776 matrix and shrinks its singular values:
// each sigma is multiplied by y, which is 0 up to tau = 3. A run succeeds when flag is 1 and every
// qubit outside flag, row and col is 0. The amplitude at row = i, col = j is then proportional to
// entry (i, j) of the thresholded matrix. Registers list their least significant qubit first.
//
// format: 1
// revision: 2
// output: {"emit": "circuit", "target": "qiskit", "matrix": "band"}
// shape: [1099511627776, 1099511627776]
// tau: 3.0
// settings: {"method": "qsp", "tolerance": 0.01, "amplify": 2, "degree": 14, "encoding": "block",
//   "shrink": "soft", "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"max_error": 0.00964851969566, "top_probability": 0.924993621763, "success_factor":
//   3.84706354876, "meets_target": true}
// layout: {"row": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21,
//   22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39], "col": [40, 41, 42,
//   43, 44, 45, 46, 47, 48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62, 63, 64, 65, 66,
//   67, 68, 69, 70, 71, 72, 73, 74, 75, 76, 77, 78, 79], "flag": [80], "work": [81, 82, 83, 84, 85,
//   86, 87, 88, 89, 90, 91, 92, 93, 94, 95, 96, 97, 98, 99, 100, 101, 102, 103, 104, 105, 106, 107,
//   108, 109, 110, 111, 112, 113, 114, 115, 116, 117, 118, 119, 120, 121, 122, 123, 124, 125, 126,
//   127, 128, 129, 130, 131, 132, 133, 134, 135, 136, 137, 138, 139, 140, 141, 142, 143, 144, 145,
//   146, 147, 148, 149, 150, 151, 152, 153, 154, 155, 156, 157, 158, 159, 160, 161, 162, 163, 164]}
// bits: {"row": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22,
//   23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39], "col": [40, 41, 42, 43,
//   44, 45, 46, 47, 48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62, 63, 64, 65, 66, 67,
//   68, 69, 70, 71, 72, 73, 74, 75, 76, 77, 78, 79], "flag": [80], "work": [81, 82, 83, 84, 85, 86,
//   87, 88, 89, 90, 91, 92, 93, 94, 95, 96, 97, 98, 99, 100, 101, 102, 103, 104, 105, 106, 107,
//   108, 109, 110, 111, 112, 113, 114, 115, 116, 117, 118, 119, 120, 121, 122, 123, 124, 125, 126,
//   127, 128, 129, 130, 131, 132, 133, 134, 135, 136, 137, 138, 139, 140, 141, 142, 143, 144, 145,
//   146, 147, 148, 149, 150, 151, 152, 153, 154, 155, 156, 157, 158, 159, 160, 161, 162, 163, 164]}
// postselected: 3
// encoding: {"kind": "block", "scale": 4.0, "ancillas": 3, "queries": 15, "squared": false, "norm":
//   4194304.0}
// polynomial: [0.307785151807, 0.491404096337, 0.219304113920, -0.003865037548, -0.062642936211,
//   -0.024187933605, 0.052900778868, 0.017301766431]
OPENQASM 3.0;
include "stdgates.inc";

// every column j, with a copy of j beside it
gate bell_pairs row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
    row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25,
    row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37, row38,
    row39, col0, col1, col2, col3, col4, col5, col6, col7, col8, col9, col10, col11, col12, col13,
    col14, col15, col16, col17, col18, col19, col20, col21, col22, col23, col24, col25, col26,
    col27, col28, col29, col30, col31, col32, col33, col34, col35, col36, col37, col38, col39 {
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
  h col30;
  cx col30, row30;
  h col31;
  cx col31, row31;
  h col32;
  cx col32, row32;
  h col33;
  cx col33, row33;
  h col34;
  cx col34, row34;
  h col35;
  cx col35, row35;
  h col36;
  cx col36, row36;
  h col37;
  cx col37, row37;
  h col38;
  cx col38, row38;
  h col39;
  cx col39, row39;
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
    row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37, row38, row39,
    work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10, work11, work12,
    work13, work14, work15, work16, work17, work18, work19, work20, work21, work22, work23, work24,
    work25, work26, work27, work28, work29, work30, work31, work32, work33, work34, work35, work36,
    work37, work38, work39, work40, work41, work42 {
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
  cx work0, row30;
  cx work0, row31;
  cx work0, row32;
  cx work0, row33;
  cx work0, row34;
  cx work0, row35;
  cx work0, row36;
  cx work0, row37;
  cx work0, row38;
  cx work0, row39;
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
  ccx work32, row30, work33;
  ccx work33, row31, work34;
  ccx work34, row32, work35;
  ccx work35, row33, work36;
  ccx work36, row34, work37;
  ccx work37, row35, work38;
  ccx work38, row36, work39;
  ccx work39, row37, work40;
  ccx work40, row38, work41;
  ccx work41, row39, work42;
  cx work42, work2;
  ccx work41, row39, work42;
  cx work41, row39;
  ccx work40, row38, work41;
  cx work40, row38;
  ccx work39, row37, work40;
  cx work39, row37;
  ccx work38, row36, work39;
  cx work38, row36;
  ccx work37, row35, work38;
  cx work37, row35;
  ccx work36, row34, work37;
  cx work36, row34;
  ccx work35, row33, work36;
  cx work35, row33;
  ccx work34, row32, work35;
  cx work34, row32;
  ccx work33, row31, work34;
  cx work33, row31;
  ccx work32, row30, work33;
  cx work32, row30;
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
  cx work0, row30;
  cx work0, row31;
  cx work0, row32;
  cx work0, row33;
  cx work0, row34;
  cx work0, row35;
  cx work0, row36;
  cx work0, row37;
  cx work0, row38;
  cx work0, row39;
  cx work0, work2;
}

// A over 4, where the ancillas start and end at 0
gate block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
    row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25,
    row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37, row38,
    row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10, work11,
    work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22, work23,
    work24, work25, work26, work27, work28, work29, work30, work31, work32, work33, work34, work35,
    work36, work37, work38, work39, work40, work41, work42 {
  prepare_diagonals work0, work1;
  diagonal_phases work1;
  shift row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12, row13,
      row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25, row26,
      row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37, row38, row39,
      work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10, work11, work12,
      work13, work14, work15, work16, work17, work18, work19, work20, work21, work22, work23,
      work24, work25, work26, work27, work28, work29, work30, work31, work32, work33, work34,
      work35, work36, work37, work38, work39, work40, work41, work42;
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
gate reflect_start row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
    row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25,
    row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37, row38,
    row39, col0, col1, col2, col3, col4, col5, col6, col7, col8, col9, col10, col11, col12, col13,
    col14, col15, col16, col17, col18, col19, col20, col21, col22, col23, col24, col25, col26,
    col27, col28, col29, col30, col31, col32, col33, col34, col35, col36, col37, col38, col39,
    flag0, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10, work11,
    work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22, work23,
    work24, work25, work26, work27, work28, work29, work30, work31, work32, work33, work34, work35,
    work36, work37, work38, work39, work40, work41, work42, work43, work44, work45, work46, work47,
    work48, work49, work50, work51, work52, work53, work54, work55, work56, work57, work58, work59,
    work60, work61, work62, work63, work64, work65, work66, work67, work68, work69, work70, work71,
    work72, work73, work74, work75, work76, work77, work78, work79, work80, work81, work82, work83 {
  x row0;
  x row1;
  x row2;
  x row3;
  x row4;
  x row5;
  x row6;
  x row7;
  x row8;
  x row9;
  x row10;
  x row11;
  x row12;
  x row13;
  x row14;
  x row15;
  x row16;
  x row17;
  x row18;
  x row19;
  x row20;
  x row21;
  x row22;
  x row23;
  x row24;
  x row25;
  x row26;
  x row27;
  x row28;
  x row29;
  x row30;
  x row31;
  x row32;
  x row33;
  x row34;
  x row35;
  x row36;
  x row37;
  x row38;
  x row39;
  x col0;
  x col1;
  x col2;
  x col3;
  x col4;
  x col5;
  x col6;
  x col7;
  x col8;
  x col9;
  x col10;
  x col11;
  x col12;
  x col13;
  x col14;
  x col15;
  x col16;
  x col17;
  x col18;
  x col19;
  x col20;
  x col21;
  x col22;
  x col23;
  x col24;
  x col25;
  x col26;
  x col27;
  x col28;
  x col29;
  x col30;
  x col31;
  x col32;
  x col33;
  x col34;
  x col35;
  x col36;
  x col37;
  x col38;
  x col39;
  x work0;
  x work1;
  x work2;
  x flag0;
  h flag0;
  ccx row0, row1, work3;
  ccx work3, row2, work4;
  ccx work4, row3, work5;
  ccx work5, row4, work6;
  ccx work6, row5, work7;
  ccx work7, row6, work8;
  ccx work8, row7, work9;
  ccx work9, row8, work10;
  ccx work10, row9, work11;
  ccx work11, row10, work12;
  ccx work12, row11, work13;
  ccx work13, row12, work14;
  ccx work14, row13, work15;
  ccx work15, row14, work16;
  ccx work16, row15, work17;
  ccx work17, row16, work18;
  ccx work18, row17, work19;
  ccx work19, row18, work20;
  ccx work20, row19, work21;
  ccx work21, row20, work22;
  ccx work22, row21, work23;
  ccx work23, row22, work24;
  ccx work24, row23, work25;
  ccx work25, row24, work26;
  ccx work26, row25, work27;
  ccx work27, row26, work28;
  ccx work28, row27, work29;
  ccx work29, row28, work30;
  ccx work30, row29, work31;
  ccx work31, row30, work32;
  ccx work32, row31, work33;
  ccx work33, row32, work34;
  ccx work34, row33, work35;
  ccx work35, row34, work36;
  ccx work36, row35, work37;
  ccx work37, row36, work38;
  ccx work38, row37, work39;
  ccx work39, row38, work40;
  ccx work40, row39, work41;
  ccx work41, col0, work42;
  ccx work42, col1, work43;
  ccx work43, col2, work44;
  ccx work44, col3, work45;
  ccx work45, col4, work46;
  ccx work46, col5, work47;
  ccx work47, col6, work48;
  ccx work48, col7, work49;
  ccx work49, col8, work50;
  ccx work50, col9, work51;
  ccx work51, col10, work52;
  ccx work52, col11, work53;
  ccx work53, col12, work54;
  ccx work54, col13, work55;
  ccx work55, col14, work56;
  ccx work56, col15, work57;
  ccx work57, col16, work58;
  ccx work58, col17, work59;
  ccx work59, col18, work60;
  ccx work60, col19, work61;
  ccx work61, col20, work62;
  ccx work62, col21, work63;
  ccx work63, col22, work64;
  ccx work64, col23, work65;
  ccx work65, col24, work66;
  ccx work66, col25, work67;
  ccx work67, col26, work68;
  ccx work68, col27, work69;
  ccx work69, col28, work70;
  ccx work70, col29, work71;
  ccx work71, col30, work72;
  ccx work72, col31, work73;
  ccx work73, col32, work74;
  ccx work74, col33, work75;
  ccx work75, col34, work76;
  ccx work76, col35, work77;
  ccx work77, col36, work78;
  ccx work78, col37, work79;
  ccx work79, col38, work80;
  ccx work80, col39, work81;
  ccx work81, work0, work82;
  ccx work82, work1, work83;
  ccx work83, work2, flag0;
  ccx work82, work1, work83;
  ccx work81, work0, work82;
  ccx work80, col39, work81;
  ccx work79, col38, work80;
  ccx work78, col37, work79;
  ccx work77, col36, work78;
  ccx work76, col35, work77;
  ccx work75, col34, work76;
  ccx work74, col33, work75;
  ccx work73, col32, work74;
  ccx work72, col31, work73;
  ccx work71, col30, work72;
  ccx work70, col29, work71;
  ccx work69, col28, work70;
  ccx work68, col27, work69;
  ccx work67, col26, work68;
  ccx work66, col25, work67;
  ccx work65, col24, work66;
  ccx work64, col23, work65;
  ccx work63, col22, work64;
  ccx work62, col21, work63;
  ccx work61, col20, work62;
  ccx work60, col19, work61;
  ccx work59, col18, work60;
  ccx work58, col17, work59;
  ccx work57, col16, work58;
  ccx work56, col15, work57;
  ccx work55, col14, work56;
  ccx work54, col13, work55;
  ccx work53, col12, work54;
  ccx work52, col11, work53;
  ccx work51, col10, work52;
  ccx work50, col9, work51;
  ccx work49, col8, work50;
  ccx work48, col7, work49;
  ccx work47, col6, work48;
  ccx work46, col5, work47;
  ccx work45, col4, work46;
  ccx work44, col3, work45;
  ccx work43, col2, work44;
  ccx work42, col1, work43;
  ccx work41, col0, work42;
  ccx work40, row39, work41;
  ccx work39, row38, work40;
  ccx work38, row37, work39;
  ccx work37, row36, work38;
  ccx work36, row35, work37;
  ccx work35, row34, work36;
  ccx work34, row33, work35;
  ccx work33, row32, work34;
  ccx work32, row31, work33;
  ccx work31, row30, work32;
  ccx work30, row29, work31;
  ccx work29, row28, work30;
  ccx work28, row27, work29;
  ccx work27, row26, work28;
  ccx work26, row25, work27;
  ccx work25, row24, work26;
  ccx work24, row23, work25;
  ccx work23, row22, work24;
  ccx work22, row21, work23;
  ccx work21, row20, work22;
  ccx work20, row19, work21;
  ccx work19, row18, work20;
  ccx work18, row17, work19;
  ccx work17, row16, work18;
  ccx work16, row15, work17;
  ccx work15, row14, work16;
  ccx work14, row13, work15;
  ccx work13, row12, work14;
  ccx work12, row11, work13;
  ccx work11, row10, work12;
  ccx work10, row9, work11;
  ccx work9, row8, work10;
  ccx work8, row7, work9;
  ccx work7, row6, work8;
  ccx work6, row5, work7;
  ccx work5, row4, work6;
  ccx work4, row3, work5;
  ccx work3, row2, work4;
  ccx row0, row1, work3;
  h flag0;
  x row0;
  x row1;
  x row2;
  x row3;
  x row4;
  x row5;
  x row6;
  x row7;
  x row8;
  x row9;
  x row10;
  x row11;
  x row12;
  x row13;
  x row14;
  x row15;
  x row16;
  x row17;
  x row18;
  x row19;
  x row20;
  x row21;
  x row22;
  x row23;
  x row24;
  x row25;
  x row26;
  x row27;
  x row28;
  x row29;
  x row30;
  x row31;
  x row32;
  x row33;
  x row34;
  x row35;
  x row36;
  x row37;
  x row38;
  x row39;
  x col0;
  x col1;
  x col2;
  x col3;
  x col4;
  x col5;
  x col6;
  x col7;
  x col8;
  x col9;
  x col10;
  x col11;
  x col12;
  x col13;
  x col14;
  x col15;
  x col16;
  x col17;
  x col18;
  x col19;
  x col20;
  x col21;
  x col22;
  x col23;
  x col24;
  x col25;
  x col26;
  x col27;
  x col28;
  x col29;
  x col30;
  x col31;
  x col32;
  x col33;
  x col34;
  x col35;
  x col36;
  x col37;
  x col38;
  x col39;
  x work0;
  x work1;
  x work2;
  x flag0;
}

// one round of amplitude amplification
gate amplification_round row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11,
    row12, row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24,
    row25, row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37,
    row38, row39, col0, col1, col2, col3, col4, col5, col6, col7, col8, col9, col10, col11, col12,
    col13, col14, col15, col16, col17, col18, col19, col20, col21, col22, col23, col24, col25,
    col26, col27, col28, col29, col30, col31, col32, col33, col34, col35, col36, col37, col38,
    col39, flag0, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
    work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22,
    work23, work24, work25, work26, work27, work28, work29, work30, work31, work32, work33, work34,
    work35, work36, work37, work38, work39, work40, work41, work42, work43, work44, work45, work46,
    work47, work48, work49, work50, work51, work52, work53, work54, work55, work56, work57, work58,
    work59, work60, work61, work62, work63, work64, work65, work66, work67, work68, work69, work70,
    work71, work72, work73, work74, work75, work76, work77, work78, work79, work80, work81, work82,
    work83 {
  reflect_success flag0, work0, work1, work2;
  x flag0;
  h flag0;
  inv @ block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11,
      row12, row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24,
      row25, row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37,
      row38, row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
      work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21,
      work22, work23, work24, work25, work26, work27, work28, work29, work30, work31, work32,
      work33, work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(3.1918622647104313) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
      row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25,
      row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37, row38,
      row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10, work11,
      work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22,
      work23, work24, work25, work26, work27, work28, work29, work30, work31, work32, work33,
      work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(3.185905260682839) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11,
      row12, row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24,
      row25, row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37,
      row38, row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
      work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21,
      work22, work23, work24, work25, work26, work27, work28, work29, work30, work31, work32,
      work33, work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(3.1195722571957374) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
      row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25,
      row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37, row38,
      row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10, work11,
      work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22,
      work23, work24, work25, work26, work27, work28, work29, work30, work31, work32, work33,
      work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(3.104523014841706) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11,
      row12, row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24,
      row25, row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37,
      row38, row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
      work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21,
      work22, work23, work24, work25, work26, work27, work28, work29, work30, work31, work32,
      work33, work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(3.2626211759024013) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
      row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25,
      row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37, row38,
      row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10, work11,
      work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22,
      work23, work24, work25, work26, work27, work28, work29, work30, work31, work32, work33,
      work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(3.632655621340576) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11,
      row12, row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24,
      row25, row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37,
      row38, row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
      work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21,
      work22, work23, work24, work25, work26, work27, work28, work29, work30, work31, work32,
      work33, work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(3.9904192073782028) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
      row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25,
      row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37, row38,
      row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10, work11,
      work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22,
      work23, work24, work25, work26, work27, work28, work29, work30, work31, work32, work33,
      work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(3.9904192073782028) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11,
      row12, row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24,
      row25, row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37,
      row38, row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
      work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21,
      work22, work23, work24, work25, work26, work27, work28, work29, work30, work31, work32,
      work33, work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(3.632655621340576) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
      row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25,
      row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37, row38,
      row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10, work11,
      work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22,
      work23, work24, work25, work26, work27, work28, work29, work30, work31, work32, work33,
      work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(3.2626211759024013) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11,
      row12, row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24,
      row25, row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37,
      row38, row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
      work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21,
      work22, work23, work24, work25, work26, work27, work28, work29, work30, work31, work32,
      work33, work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(3.104523014841706) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
      row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25,
      row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37, row38,
      row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10, work11,
      work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22,
      work23, work24, work25, work26, work27, work28, work29, work30, work31, work32, work33,
      work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(3.1195722571957374) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11,
      row12, row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24,
      row25, row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37,
      row38, row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
      work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21,
      work22, work23, work24, work25, work26, work27, work28, work29, work30, work31, work32,
      work33, work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(3.185905260682839) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
      row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25,
      row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37, row38,
      row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10, work11,
      work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22,
      work23, work24, work25, work26, work27, work28, work29, work30, work31, work32, work33,
      work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(3.1918622647104313) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11,
      row12, row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24,
      row25, row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37,
      row38, row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
      work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21,
      work22, work23, work24, work25, work26, work27, work28, work29, work30, work31, work32,
      work33, work34, work35, work36, work37, work38, work39, work40, work41, work42;
  rz(47.101629801854074) flag0;
  h flag0;
  inv @ bell_pairs row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
      row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25,
      row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37, row38,
      row39, col0, col1, col2, col3, col4, col5, col6, col7, col8, col9, col10, col11, col12, col13,
      col14, col15, col16, col17, col18, col19, col20, col21, col22, col23, col24, col25, col26,
      col27, col28, col29, col30, col31, col32, col33, col34, col35, col36, col37, col38, col39;
  reflect_start row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
      row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25,
      row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37, row38,
      row39, col0, col1, col2, col3, col4, col5, col6, col7, col8, col9, col10, col11, col12, col13,
      col14, col15, col16, col17, col18, col19, col20, col21, col22, col23, col24, col25, col26,
      col27, col28, col29, col30, col31, col32, col33, col34, col35, col36, col37, col38, col39,
      flag0, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10, work11,
      work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22,
      work23, work24, work25, work26, work27, work28, work29, work30, work31, work32, work33,
      work34, work35, work36, work37, work38, work39, work40, work41, work42, work43, work44,
      work45, work46, work47, work48, work49, work50, work51, work52, work53, work54, work55,
      work56, work57, work58, work59, work60, work61, work62, work63, work64, work65, work66,
      work67, work68, work69, work70, work71, work72, work73, work74, work75, work76, work77,
      work78, work79, work80, work81, work82, work83;
  bell_pairs row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12, row13,
      row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25, row26,
      row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37, row38, row39,
      col0, col1, col2, col3, col4, col5, col6, col7, col8, col9, col10, col11, col12, col13, col14,
      col15, col16, col17, col18, col19, col20, col21, col22, col23, col24, col25, col26, col27,
      col28, col29, col30, col31, col32, col33, col34, col35, col36, col37, col38, col39;
  h flag0;
  rz(-47.101629801854074) flag0;
  block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
      row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25,
      row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37, row38,
      row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10, work11,
      work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22,
      work23, work24, work25, work26, work27, work28, work29, work30, work31, work32, work33,
      work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.1918622647104313) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11,
      row12, row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24,
      row25, row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37,
      row38, row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
      work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21,
      work22, work23, work24, work25, work26, work27, work28, work29, work30, work31, work32,
      work33, work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.185905260682839) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
      row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25,
      row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37, row38,
      row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10, work11,
      work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22,
      work23, work24, work25, work26, work27, work28, work29, work30, work31, work32, work33,
      work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.1195722571957374) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11,
      row12, row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24,
      row25, row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37,
      row38, row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
      work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21,
      work22, work23, work24, work25, work26, work27, work28, work29, work30, work31, work32,
      work33, work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.104523014841706) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
      row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25,
      row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37, row38,
      row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10, work11,
      work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22,
      work23, work24, work25, work26, work27, work28, work29, work30, work31, work32, work33,
      work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.2626211759024013) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11,
      row12, row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24,
      row25, row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37,
      row38, row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
      work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21,
      work22, work23, work24, work25, work26, work27, work28, work29, work30, work31, work32,
      work33, work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.632655621340576) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
      row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25,
      row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37, row38,
      row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10, work11,
      work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22,
      work23, work24, work25, work26, work27, work28, work29, work30, work31, work32, work33,
      work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.9904192073782028) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11,
      row12, row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24,
      row25, row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37,
      row38, row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
      work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21,
      work22, work23, work24, work25, work26, work27, work28, work29, work30, work31, work32,
      work33, work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.9904192073782028) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
      row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25,
      row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37, row38,
      row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10, work11,
      work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22,
      work23, work24, work25, work26, work27, work28, work29, work30, work31, work32, work33,
      work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.632655621340576) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11,
      row12, row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24,
      row25, row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37,
      row38, row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
      work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21,
      work22, work23, work24, work25, work26, work27, work28, work29, work30, work31, work32,
      work33, work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.2626211759024013) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
      row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25,
      row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37, row38,
      row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10, work11,
      work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22,
      work23, work24, work25, work26, work27, work28, work29, work30, work31, work32, work33,
      work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.104523014841706) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11,
      row12, row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24,
      row25, row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37,
      row38, row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
      work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21,
      work22, work23, work24, work25, work26, work27, work28, work29, work30, work31, work32,
      work33, work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.1195722571957374) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
      row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25,
      row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37, row38,
      row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10, work11,
      work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22,
      work23, work24, work25, work26, work27, work28, work29, work30, work31, work32, work33,
      work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.185905260682839) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  inv @ block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11,
      row12, row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24,
      row25, row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37,
      row38, row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
      work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21,
      work22, work23, work24, work25, work26, work27, work28, work29, work30, work31, work32,
      work33, work34, work35, work36, work37, work38, work39, work40, work41, work42;
  mark_block flag0, work0, work1, work2, work3, work4;
  rz(-3.1918622647104313) flag0;
  inv @ mark_block flag0, work0, work1, work2, work3, work4;
  block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
      row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, row24, row25,
      row26, row27, row28, row29, row30, row31, row32, row33, row34, row35, row36, row37, row38,
      row39, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10, work11,
      work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22,
      work23, work24, work25, work26, work27, work28, work29, work30, work31, work32, work33,
      work34, work35, work36, work37, work38, work39, work40, work41, work42;
  h flag0;
  x flag0;
}

qubit[40] row;
qubit[40] col;
qubit[1] flag;
qubit[84] work;
bit[165] c;

// stage prepare: the identity matrix on row and col, for A to multiply
bell_pairs row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9], row[10],
    row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19], row[20],
    row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29], row[30],
    row[31], row[32], row[33], row[34], row[35], row[36], row[37], row[38], row[39], col[0], col[1],
    col[2], col[3], col[4], col[5], col[6], col[7], col[8], col[9], col[10], col[11], col[12],
    col[13], col[14], col[15], col[16], col[17], col[18], col[19], col[20], col[21], col[22],
    col[23], col[24], col[25], col[26], col[27], col[28], col[29], col[30], col[31], col[32],
    col[33], col[34], col[35], col[36], col[37], col[38], col[39];

// stage signal_processing: apply an odd polynomial near sigma y(sigma)
h flag[0];
rz(-47.101629801854074) flag[0];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    row[30], row[31], row[32], row[33], row[34], row[35], row[36], row[37], row[38], row[39],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35], work[36],
    work[37], work[38], work[39], work[40], work[41], work[42];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-3.1918622647104313) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    row[30], row[31], row[32], row[33], row[34], row[35], row[36], row[37], row[38], row[39],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35], work[36],
    work[37], work[38], work[39], work[40], work[41], work[42];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-3.185905260682839) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    row[30], row[31], row[32], row[33], row[34], row[35], row[36], row[37], row[38], row[39],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35], work[36],
    work[37], work[38], work[39], work[40], work[41], work[42];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-3.1195722571957374) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    row[30], row[31], row[32], row[33], row[34], row[35], row[36], row[37], row[38], row[39],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35], work[36],
    work[37], work[38], work[39], work[40], work[41], work[42];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-3.104523014841706) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    row[30], row[31], row[32], row[33], row[34], row[35], row[36], row[37], row[38], row[39],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35], work[36],
    work[37], work[38], work[39], work[40], work[41], work[42];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-3.2626211759024013) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    row[30], row[31], row[32], row[33], row[34], row[35], row[36], row[37], row[38], row[39],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35], work[36],
    work[37], work[38], work[39], work[40], work[41], work[42];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-3.632655621340576) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    row[30], row[31], row[32], row[33], row[34], row[35], row[36], row[37], row[38], row[39],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35], work[36],
    work[37], work[38], work[39], work[40], work[41], work[42];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-3.9904192073782028) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    row[30], row[31], row[32], row[33], row[34], row[35], row[36], row[37], row[38], row[39],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35], work[36],
    work[37], work[38], work[39], work[40], work[41], work[42];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-3.9904192073782028) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    row[30], row[31], row[32], row[33], row[34], row[35], row[36], row[37], row[38], row[39],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35], work[36],
    work[37], work[38], work[39], work[40], work[41], work[42];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-3.632655621340576) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    row[30], row[31], row[32], row[33], row[34], row[35], row[36], row[37], row[38], row[39],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35], work[36],
    work[37], work[38], work[39], work[40], work[41], work[42];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-3.2626211759024013) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    row[30], row[31], row[32], row[33], row[34], row[35], row[36], row[37], row[38], row[39],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35], work[36],
    work[37], work[38], work[39], work[40], work[41], work[42];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-3.104523014841706) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    row[30], row[31], row[32], row[33], row[34], row[35], row[36], row[37], row[38], row[39],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35], work[36],
    work[37], work[38], work[39], work[40], work[41], work[42];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-3.1195722571957374) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    row[30], row[31], row[32], row[33], row[34], row[35], row[36], row[37], row[38], row[39],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35], work[36],
    work[37], work[38], work[39], work[40], work[41], work[42];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-3.185905260682839) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    row[30], row[31], row[32], row[33], row[34], row[35], row[36], row[37], row[38], row[39],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35], work[36],
    work[37], work[38], work[39], work[40], work[41], work[42];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
rz(-3.1918622647104313) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    row[30], row[31], row[32], row[33], row[34], row[35], row[36], row[37], row[38], row[39],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35], work[36],
    work[37], work[38], work[39], work[40], work[41], work[42];
h flag[0];
x flag[0];

// stage amplify: raise the chance of success
amplification_round row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    row[30], row[31], row[32], row[33], row[34], row[35], row[36], row[37], row[38], row[39],
    col[0], col[1], col[2], col[3], col[4], col[5], col[6], col[7], col[8], col[9], col[10],
    col[11], col[12], col[13], col[14], col[15], col[16], col[17], col[18], col[19], col[20],
    col[21], col[22], col[23], col[24], col[25], col[26], col[27], col[28], col[29], col[30],
    col[31], col[32], col[33], col[34], col[35], col[36], col[37], col[38], col[39], flag[0],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35], work[36],
    work[37], work[38], work[39], work[40], work[41], work[42], work[43], work[44], work[45],
    work[46], work[47], work[48], work[49], work[50], work[51], work[52], work[53], work[54],
    work[55], work[56], work[57], work[58], work[59], work[60], work[61], work[62], work[63],
    work[64], work[65], work[66], work[67], work[68], work[69], work[70], work[71], work[72],
    work[73], work[74], work[75], work[76], work[77], work[78], work[79], work[80], work[81],
    work[82], work[83];
amplification_round row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], row[24], row[25], row[26], row[27], row[28], row[29],
    row[30], row[31], row[32], row[33], row[34], row[35], row[36], row[37], row[38], row[39],
    col[0], col[1], col[2], col[3], col[4], col[5], col[6], col[7], col[8], col[9], col[10],
    col[11], col[12], col[13], col[14], col[15], col[16], col[17], col[18], col[19], col[20],
    col[21], col[22], col[23], col[24], col[25], col[26], col[27], col[28], col[29], col[30],
    col[31], col[32], col[33], col[34], col[35], col[36], col[37], col[38], col[39], flag[0],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35], work[36],
    work[37], work[38], work[39], work[40], work[41], work[42], work[43], work[44], work[45],
    work[46], work[47], work[48], work[49], work[50], work[51], work[52], work[53], work[54],
    work[55], work[56], work[57], work[58], work[59], work[60], work[61], work[62], work[63],
    work[64], work[65], work[66], work[67], work[68], work[69], work[70], work[71], work[72],
    work[73], work[74], work[75], work[76], work[77], work[78], work[79], work[80], work[81],
    work[82], work[83];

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
c[30] = measure row[30];
c[31] = measure row[31];
c[32] = measure row[32];
c[33] = measure row[33];
c[34] = measure row[34];
c[35] = measure row[35];
c[36] = measure row[36];
c[37] = measure row[37];
c[38] = measure row[38];
c[39] = measure row[39];
c[40] = measure col[0];
c[41] = measure col[1];
c[42] = measure col[2];
c[43] = measure col[3];
c[44] = measure col[4];
c[45] = measure col[5];
c[46] = measure col[6];
c[47] = measure col[7];
c[48] = measure col[8];
c[49] = measure col[9];
c[50] = measure col[10];
c[51] = measure col[11];
c[52] = measure col[12];
c[53] = measure col[13];
c[54] = measure col[14];
c[55] = measure col[15];
c[56] = measure col[16];
c[57] = measure col[17];
c[58] = measure col[18];
c[59] = measure col[19];
c[60] = measure col[20];
c[61] = measure col[21];
c[62] = measure col[22];
c[63] = measure col[23];
c[64] = measure col[24];
c[65] = measure col[25];
c[66] = measure col[26];
c[67] = measure col[27];
c[68] = measure col[28];
c[69] = measure col[29];
c[70] = measure col[30];
c[71] = measure col[31];
c[72] = measure col[32];
c[73] = measure col[33];
c[74] = measure col[34];
c[75] = measure col[35];
c[76] = measure col[36];
c[77] = measure col[37];
c[78] = measure col[38];
c[79] = measure col[39];
c[80] = measure flag[0];
c[81] = measure work[0];
c[82] = measure work[1];
c[83] = measure work[2];
c[84] = measure work[3];
c[85] = measure work[4];
c[86] = measure work[5];
c[87] = measure work[6];
c[88] = measure work[7];
c[89] = measure work[8];
c[90] = measure work[9];
c[91] = measure work[10];
c[92] = measure work[11];
c[93] = measure work[12];
c[94] = measure work[13];
c[95] = measure work[14];
c[96] = measure work[15];
c[97] = measure work[16];
c[98] = measure work[17];
c[99] = measure work[18];
c[100] = measure work[19];
c[101] = measure work[20];
c[102] = measure work[21];
c[103] = measure work[22];
c[104] = measure work[23];
c[105] = measure work[24];
c[106] = measure work[25];
c[107] = measure work[26];
c[108] = measure work[27];
c[109] = measure work[28];
c[110] = measure work[29];
c[111] = measure work[30];
c[112] = measure work[31];
c[113] = measure work[32];
c[114] = measure work[33];
c[115] = measure work[34];
c[116] = measure work[35];
c[117] = measure work[36];
c[118] = measure work[37];
c[119] = measure work[38];
c[120] = measure work[39];
c[121] = measure work[40];
c[122] = measure work[41];
c[123] = measure work[42];
c[124] = measure work[43];
c[125] = measure work[44];
c[126] = measure work[45];
c[127] = measure work[46];
c[128] = measure work[47];
c[129] = measure work[48];
c[130] = measure work[49];
c[131] = measure work[50];
c[132] = measure work[51];
c[133] = measure work[52];
c[134] = measure work[53];
c[135] = measure work[54];
c[136] = measure work[55];
c[137] = measure work[56];
c[138] = measure work[57];
c[139] = measure work[58];
c[140] = measure work[59];
c[141] = measure work[60];
c[142] = measure work[61];
c[143] = measure work[62];
c[144] = measure work[63];
c[145] = measure work[64];
c[146] = measure work[65];
c[147] = measure work[66];
c[148] = measure work[67];
c[149] = measure work[68];
c[150] = measure work[69];
c[151] = measure work[70];
c[152] = measure work[71];
c[153] = measure work[72];
c[154] = measure work[73];
c[155] = measure work[74];
c[156] = measure work[75];
c[157] = measure work[76];
c[158] = measure work[77];
c[159] = measure work[78];
c[160] = measure work[79];
c[161] = measure work[80];
c[162] = measure work[81];
c[163] = measure work[82];
c[164] = measure work[83];
