// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit prepares a 16777216 x 16777216 matrix and shrinks its singular values: each sigma is
// multiplied by y, which is 0 up to tau = 20. A run succeeds when flag is 1 and every qubit outside
// flag, row and col is 0. The amplitude at row = i, col = j is then proportional to entry (i, j) of
// the thresholded matrix. Registers list their least significant qubit first.
//
// format: 1
// revision: 2
// output: {"emit": "circuit", "target": "qiskit", "matrix": "pauli"}
// shape: [16777216, 16777216]
// tau: 20.0
// settings: {"method": "qsp", "tolerance": 0.05, "amplify": 0, "degree": 6, "encoding": "block",
//   "shrink": "soft", "cost": "t", "synthesis_error": 0.001}
// predicted: {"max_error": 0.040716618288, "top_probability": 1.0, "success_factor": 2.02631135427,
//   "meets_target": true}
// layout: {"row": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21,
//   22, 23], "col": [24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42,
//   43, 44, 45, 46, 47], "flag": [48], "work": [49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61,
//   62, 63, 64, 65, 66, 67, 68, 69, 70, 71, 72, 73, 74, 75, 76, 77, 78, 79, 80, 81, 82, 83, 84, 85,
//   86, 87, 88, 89, 90, 91, 92, 93, 94, 95, 96, 97, 98, 99, 100, 101, 102, 103, 104, 105, 106, 107,
//   108, 109, 110, 111, 112, 113, 114, 115, 116, 117, 118, 119, 120, 121, 122, 123, 124, 125, 126,
//   127, 128, 129, 130, 131, 132, 133, 134, 135, 136, 137, 138, 139, 140, 141, 142, 143, 144, 145,
//   146, 147, 148, 149, 150, 151, 152, 153, 154, 155, 156, 157, 158, 159, 160, 161, 162, 163, 164,
//   165, 166, 167, 168, 169, 170, 171, 172]}
// bits: {"row": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22,
//   23], "col": [24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43,
//   44, 45, 46, 47], "flag": [48], "work": [49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62,
//   63, 64, 65, 66, 67, 68, 69, 70, 71, 72, 73, 74, 75, 76, 77, 78, 79, 80, 81, 82, 83, 84, 85, 86,
//   87, 88, 89, 90, 91, 92, 93, 94, 95, 96, 97, 98, 99, 100, 101, 102, 103, 104, 105, 106, 107,
//   108, 109, 110, 111, 112, 113, 114, 115, 116, 117, 118, 119, 120, 121, 122, 123, 124, 125, 126,
//   127, 128, 129, 130, 131, 132, 133, 134, 135, 136, 137, 138, 139, 140, 141, 142, 143, 144, 145,
//   146, 147, 148, 149, 150, 151, 152, 153, 154, 155, 156, 157, 158, 159, 160, 161, 162, 163, 164,
//   165, 166, 167, 168, 169, 170, 171, 172]}
// postselected: 43
// encoding: {"kind": "block", "scale": 39.8, "ancillas": 43, "queries": 6, "squared": false,
//   "norm": 24149.0378309}
// polynomial: [0.477501588092, 0.614900119955, -0.050449140934, -0.116392670481]
OPENQASM 3.0;
include "stdgates.inc";

// each coefficient on the X and Z bits of its term
gate pauli_labels row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
    row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, col0, col1, col2,
    col3, col4, col5, col6, col7, col8, col9, col10, col11, col12, col13, col14, col15, col16,
    col17, col18, col19, col20, col21, col22, col23, work43, work44, work45, work46, work47, work48,
    work49, work50, work51, work52, work53, work54, work55, work56, work57, work58, work59, work60,
    work61, work62, work63, work64, work65, work66, work67, work68, work69, work70, work71, work72,
    work73, work74, work75, work76, work77, work78, work79, work80, work81, work82, work83, work84,
    work85, work86, work87, work88, work89 {
  ry(1.400358972211176) col23;
  cx work43, col23;
  ry(-1.400358972211176) col23;
  x col23;
  ccx work43, col23, work44;
  x col23;
  ry(1.397828040005453) col22;
  cx work44, col22;
  ry(-1.397828040005453) col22;
  x col22;
  ccx work44, col22, work45;
  x col22;
  ry(1.395180892106223) col21;
  cx work45, col21;
  ry(-1.395180892106223) col21;
  x col21;
  ccx work45, col21, work46;
  x col21;
  ry(1.3924083524265771) col20;
  cx work46, col20;
  ry(-1.3924083524265771) col20;
  x col20;
  ccx work46, col20, work47;
  x col20;
  ry(1.3895001973236103) col19;
  cx work47, col19;
  ry(-1.3895001973236103) col19;
  x col19;
  ccx work47, col19, work48;
  x col19;
  ry(1.3864449966306358) col18;
  cx work48, col18;
  ry(-1.3864449966306358) col18;
  x col18;
  ccx work48, col18, work49;
  x col18;
  ry(1.383229924171117) col17;
  cx work49, col17;
  ry(-1.383229924171117) col17;
  x col17;
  ccx work49, col17, work50;
  x col17;
  ry(1.3798405305785466) col16;
  cx work50, col16;
  ry(-1.3798405305785466) col16;
  x col16;
  ccx work50, col16, work51;
  x col16;
  ry(1.3762604692262506) col15;
  cx work51, col15;
  ry(-1.3762604692262506) col15;
  x col15;
  ccx work51, col15, work52;
  x col15;
  ry(1.3724711633809197) col14;
  cx work52, col14;
  ry(-1.3724711633809197) col14;
  x col14;
  ccx work52, col14, work53;
  x col14;
  ry(1.3684513990752034) col13;
  cx work53, col13;
  ry(-1.3684513990752034) col13;
  x col13;
  ccx work53, col13, work54;
  x col13;
  ry(1.3641768232746605) col12;
  cx work54, col12;
  ry(-1.3641768232746605) col12;
  x col12;
  ccx work54, col12, work55;
  x col12;
  ry(1.3596193201462254) col11;
  cx work55, col11;
  ry(-1.3596193201462254) col11;
  x col11;
  ccx work55, col11, work56;
  x col11;
  ry(1.3547462288071703) col10;
  cx work56, col10;
  ry(-1.3547462288071703) col10;
  x col10;
  ccx work56, col10, work57;
  x col10;
  ry(1.3495193526197788) col9;
  cx work57, col9;
  ry(-1.3495193526197788) col9;
  x col9;
  ccx work57, col9, work58;
  x col9;
  ry(1.3438936910160446) col8;
  cx work58, col8;
  ry(-1.3438936910160446) col8;
  x col8;
  ccx work58, col8, work59;
  x col8;
  ry(1.3378157970454634) col7;
  cx work59, col7;
  ry(-1.3378157970454634) col7;
  x col7;
  ccx work59, col7, work60;
  x col7;
  ry(1.3312216226391267) col6;
  cx work60, col6;
  ry(-1.3312216226391267) col6;
  x col6;
  ccx work60, col6, work61;
  x col6;
  ry(1.3240336513054407) col5;
  cx work61, col5;
  ry(-1.3240336513054407) col5;
  x col5;
  ccx work61, col5, work62;
  x col5;
  ry(1.3161570217854868) col4;
  cx work62, col4;
  ry(-1.3161570217854868) col4;
  x col4;
  ccx work62, col4, work63;
  x col4;
  ry(1.3074741940373777) col3;
  cx work63, col3;
  ry(-1.3074741940373777) col3;
  x col3;
  ccx work63, col3, work64;
  x col3;
  ry(1.2978374616829758) col2;
  cx work64, col2;
  ry(-1.2978374616829758) col2;
  x col2;
  ccx work64, col2, work65;
  x col2;
  ry(1.2870582010066944) col1;
  cx work65, col1;
  ry(-1.2870582010066944) col1;
  x col1;
  ccx work65, col1, work66;
  x col1;
  ry(1.3652273956337226) row23;
  cx work66, row23;
  ry(-1.3652273956337226) row23;
  x row23;
  ccx work66, row23, work67;
  x row23;
  ry(1.3607405877236578) row22;
  cx work67, row22;
  ry(-1.3607405877236578) row22;
  x row22;
  ccx work67, row22, work68;
  x row22;
  ry(1.3559464937191843) row21;
  cx work68, row21;
  ry(-1.3559464937191843) row21;
  x row21;
  ccx work68, row21, work69;
  x row21;
  ry(1.3508083493994372) row20;
  cx work69, row20;
  ry(-1.3508083493994372) row20;
  x row20;
  ccx work69, row20, work70;
  x row20;
  ry(1.3452829208967654) row19;
  cx work70, row19;
  ry(-1.3452829208967654) row19;
  x row19;
  ccx work70, row19, work71;
  x row19;
  ry(1.3393189628247182) row18;
  cx work71, row18;
  ry(-1.3393189628247182) row18;
  x row18;
  ccx work71, row18, work72;
  x row18;
  ry(1.3328552019646882) row17;
  cx work72, row17;
  ry(-1.3328552019646882) row17;
  x row17;
  ccx work72, row17, work73;
  x row17;
  ry(1.3258176636680323) row16;
  cx work73, row16;
  ry(-1.3258176636680323) row16;
  x row16;
  ccx work73, row16, work74;
  x row16;
  ry(1.318116071652818) row15;
  cx work74, row15;
  ry(-1.318116071652818) row15;
  x row15;
  ccx work74, row15, work75;
  x row15;
  ry(1.3096389158918722) row14;
  cx work75, row14;
  ry(-1.3096389158918722) row14;
  x row14;
  ccx work75, row14, work76;
  x row14;
  ry(1.3002465638163236) row13;
  cx work76, row13;
  ry(-1.3002465638163236) row13;
  x row13;
  ccx work76, row13, work77;
  x row13;
  ry(1.289761425292083) row12;
  cx work77, row12;
  ry(-1.289761425292083) row12;
  x row12;
  ccx work77, row12, work78;
  x row12;
  ry(1.277953555066321) row11;
  cx work78, row11;
  ry(-1.277953555066321) row11;
  x row11;
  ccx work78, row11, work79;
  x row11;
  ry(1.2645189576252271) row10;
  cx work79, row10;
  ry(-1.2645189576252271) row10;
  x row10;
  ccx work79, row10, work80;
  x row10;
  ry(1.2490457723982544) row9;
  cx work80, row9;
  ry(-1.2490457723982544) row9;
  x row9;
  ccx work80, row9, work81;
  x row9;
  ry(1.2309594173407745) row8;
  cx work81, row8;
  ry(-1.2309594173407745) row8;
  x row8;
  ccx work81, row8, work82;
  x row8;
  ry(1.2094292028881888) row7;
  cx work82, row7;
  ry(-1.2094292028881888) row7;
  x row7;
  ccx work82, row7, work83;
  x row7;
  ry(1.183199640139716) row6;
  cx work83, row6;
  ry(-1.183199640139716) row6;
  x row6;
  ccx work83, row6, work84;
  x row6;
  ry(1.1502619915109313) row5;
  cx work84, row5;
  ry(-1.1502619915109313) row5;
  x row5;
  ccx work84, row5, work85;
  x row5;
  ry(1.1071487177940904) row4;
  cx work85, row4;
  ry(-1.1071487177940904) row4;
  x row4;
  ccx work85, row4, work86;
  x row4;
  ry(1.0471975511965976) row3;
  cx work86, row3;
  ry(-1.0471975511965976) row3;
  x row3;
  ccx work86, row3, work87;
  x row3;
  ry(0.9553166181245092) row2;
  cx work87, row2;
  ry(-0.9553166181245092) row2;
  x row2;
  ccx work87, row2, work88;
  x row2;
  ry(0.7853981633974483) row1;
  cx work88, row1;
  ry(-0.7853981633974483) row1;
  x row1;
  ccx work88, row1, work89;
  x row1;
  cx work89, row0;
  s work89;
  s work89;
  cx work88, work89;
  s work89;
  s work89;
  ccx work88, row1, work89;
  cx work87, work88;
  s work88;
  s work88;
  ccx work87, row2, work88;
  cx work86, work87;
  s work87;
  s work87;
  ccx work86, row3, work87;
  cx work85, work86;
  s work86;
  s work86;
  ccx work85, row4, work86;
  cx work84, work85;
  s work85;
  s work85;
  ccx work84, row5, work85;
  cx work83, work84;
  s work84;
  s work84;
  ccx work83, row6, work84;
  cx work82, work83;
  s work83;
  s work83;
  ccx work82, row7, work83;
  cx work81, work82;
  s work82;
  s work82;
  ccx work81, row8, work82;
  cx work80, work81;
  s work81;
  s work81;
  ccx work80, row9, work81;
  cx work79, work80;
  s work80;
  s work80;
  ccx work79, row10, work80;
  cx work78, work79;
  s work79;
  s work79;
  ccx work78, row11, work79;
  cx work77, work78;
  s work78;
  s work78;
  ccx work77, row12, work78;
  cx work76, work77;
  s work77;
  s work77;
  ccx work76, row13, work77;
  cx work75, work76;
  s work76;
  s work76;
  ccx work75, row14, work76;
  cx work74, work75;
  s work75;
  s work75;
  ccx work74, row15, work75;
  cx work73, work74;
  s work74;
  s work74;
  ccx work73, row16, work74;
  cx work72, work73;
  s work73;
  s work73;
  ccx work72, row17, work73;
  cx work71, work72;
  s work72;
  s work72;
  ccx work71, row18, work72;
  cx work70, work71;
  s work71;
  s work71;
  ccx work70, row19, work71;
  cx work69, work70;
  s work70;
  s work70;
  ccx work69, row20, work70;
  cx work68, work69;
  s work69;
  s work69;
  ccx work68, row21, work69;
  cx work67, work68;
  s work68;
  s work68;
  ccx work67, row22, work68;
  cx work66, work67;
  s work67;
  s work67;
  ccx work66, row23, work67;
  cx work65, work66;
  cx work66, col0;
  s work66;
  s work66;
  ccx work65, col1, work66;
  cx work64, work65;
  cx work65, col1;
  s work65;
  s work65;
  ccx work64, col2, work65;
  cx work63, work64;
  cx work64, col2;
  s work64;
  s work64;
  ccx work63, col3, work64;
  cx work62, work63;
  cx work63, col3;
  s work63;
  s work63;
  ccx work62, col4, work63;
  cx work61, work62;
  cx work62, col4;
  s work62;
  s work62;
  ccx work61, col5, work62;
  cx work60, work61;
  cx work61, col5;
  s work61;
  s work61;
  ccx work60, col6, work61;
  cx work59, work60;
  cx work60, col6;
  s work60;
  s work60;
  ccx work59, col7, work60;
  cx work58, work59;
  cx work59, col7;
  s work59;
  s work59;
  ccx work58, col8, work59;
  cx work57, work58;
  cx work58, col8;
  s work58;
  s work58;
  ccx work57, col9, work58;
  cx work56, work57;
  cx work57, col9;
  s work57;
  s work57;
  ccx work56, col10, work57;
  cx work55, work56;
  cx work56, col10;
  s work56;
  s work56;
  ccx work55, col11, work56;
  cx work54, work55;
  cx work55, col11;
  s work55;
  s work55;
  ccx work54, col12, work55;
  cx work53, work54;
  cx work54, col12;
  s work54;
  s work54;
  ccx work53, col13, work54;
  cx work52, work53;
  cx work53, col13;
  s work53;
  s work53;
  ccx work52, col14, work53;
  cx work51, work52;
  cx work52, col14;
  s work52;
  s work52;
  ccx work51, col15, work52;
  cx work50, work51;
  cx work51, col15;
  s work51;
  s work51;
  ccx work50, col16, work51;
  cx work49, work50;
  cx work50, col16;
  s work50;
  s work50;
  ccx work49, col17, work50;
  cx work48, work49;
  cx work49, col17;
  s work49;
  s work49;
  ccx work48, col18, work49;
  cx work47, work48;
  cx work48, col18;
  s work48;
  s work48;
  ccx work47, col19, work48;
  cx work46, work47;
  cx work47, col19;
  s work47;
  s work47;
  ccx work46, col20, work47;
  cx work45, work46;
  cx work46, col20;
  s work46;
  s work46;
  ccx work45, col21, work46;
  cx work44, work45;
  cx work45, col21;
  s work45;
  s work45;
  ccx work44, col22, work45;
  cx work43, work44;
  cx work44, col22;
  s work44;
  s work44;
  ccx work43, col23, work44;
}

// from labels to vec(P)
gate bell_pairs row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
    row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, col0, col1, col2,
    col3, col4, col5, col6, col7, col8, col9, col10, col11, col12, col13, col14, col15, col16,
    col17, col18, col19, col20, col21, col22, col23 {
  h col0;
  h col1;
  h col2;
  h col3;
  h col4;
  h col5;
  h col6;
  h col7;
  h col8;
  h col9;
  h col10;
  h col11;
  h col12;
  h col13;
  h col14;
  h col15;
  h col16;
  h col17;
  h col18;
  h col19;
  h col20;
  h col21;
  h col22;
  h col23;
  cx col0, row0;
  cx col1, row1;
  cx col2, row2;
  cx col3, row3;
  cx col4, row4;
  cx col5, row5;
  cx col6, row6;
  cx col7, row7;
  cx col8, row8;
  cx col9, row9;
  cx col10, row10;
  cx col11, row11;
  cx col12, row12;
  cx col13, row13;
  cx col14, row14;
  cx col15, row15;
  cx col16, row16;
  cx col17, row17;
  cx col18, row18;
  cx col19, row19;
  cx col20, row20;
  cx col21, row21;
  cx col22, row22;
  cx col23, row23;
}

// read each index's part and alias
gate alias_table work0, work1, work2, work3, work4, work5, work43, work44, work45, work46, work47,
    work48, work49, work50, work51, work52, work53, work54, work55, work56, work57, work58, work59,
    work60, work61, work62, work63, work64, work65, work66, work67, work68, work69, work70, work71,
    work72, work73, work74, work75, work76, work77, work78, work79, work80, work81, work82, work83,
    work84, work85, work86, work87, work88, work89, work90, work91 {
  x work5;
  x work4;
  ccx work5, work4, work87;
  x work4;
  x work3;
  ccx work87, work3, work88;
  x work3;
  x work2;
  ccx work88, work2, work89;
  x work2;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work90, work91;
  cx work91, work44;
  cx work91, work45;
  cx work91, work46;
  cx work91, work47;
  cx work91, work48;
  cx work91, work51;
  cx work91, work54;
  cx work91, work55;
  cx work91, work56;
  cx work91, work58;
  cx work91, work63;
  cx work91, work67;
  cx work91, work69;
  cx work91, work71;
  cx work91, work72;
  cx work91, work73;
  cx work91, work75;
  cx work91, work76;
  cx work91, work79;
  cx work91, work81;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work43;
  cx work91, work45;
  cx work91, work46;
  cx work91, work47;
  cx work91, work48;
  cx work91, work49;
  cx work91, work52;
  cx work91, work55;
  cx work91, work56;
  cx work91, work57;
  cx work91, work59;
  cx work91, work64;
  cx work91, work68;
  cx work91, work70;
  cx work91, work72;
  cx work91, work73;
  cx work91, work74;
  cx work91, work76;
  cx work91, work77;
  cx work91, work81;
  cx work91, work82;
  cx work90, work91;
  cx work91, work45;
  cx work91, work46;
  cx work91, work47;
  cx work91, work48;
  cx work91, work50;
  cx work91, work51;
  cx work91, work52;
  cx work91, work54;
  cx work91, work56;
  cx work91, work60;
  cx work91, work63;
  cx work91, work64;
  cx work91, work67;
  cx work91, work68;
  cx work91, work69;
  cx work91, work70;
  cx work91, work71;
  cx work91, work73;
  cx work91, work76;
  cx work91, work78;
  cx work91, work79;
  cx work91, work81;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  cx work88, work89;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work43;
  cx work91, work44;
  cx work91, work46;
  cx work91, work47;
  cx work91, work48;
  cx work91, work49;
  cx work91, work50;
  cx work91, work53;
  cx work91, work56;
  cx work91, work57;
  cx work91, work58;
  cx work91, work60;
  cx work91, work65;
  cx work91, work69;
  cx work91, work71;
  cx work91, work73;
  cx work91, work74;
  cx work91, work75;
  cx work91, work77;
  cx work91, work78;
  cx work91, work81;
  cx work91, work82;
  cx work91, work83;
  cx work90, work91;
  cx work91, work44;
  cx work91, work46;
  cx work91, work47;
  cx work91, work48;
  cx work91, work52;
  cx work91, work53;
  cx work91, work54;
  cx work91, work55;
  cx work91, work58;
  cx work91, work59;
  cx work91, work60;
  cx work91, work63;
  cx work91, work65;
  cx work91, work67;
  cx work91, work70;
  cx work91, work73;
  cx work91, work75;
  cx work91, work81;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work43;
  cx work91, work46;
  cx work91, work47;
  cx work91, work48;
  cx work91, work49;
  cx work91, work51;
  cx work91, work52;
  cx work91, work53;
  cx work91, work55;
  cx work91, work57;
  cx work91, work61;
  cx work91, work64;
  cx work91, work65;
  cx work91, work68;
  cx work91, work69;
  cx work91, work70;
  cx work91, work71;
  cx work91, work72;
  cx work91, work74;
  cx work91, work77;
  cx work91, work79;
  cx work91, work81;
  cx work91, work82;
  cx work90, work91;
  cx work91, work46;
  cx work91, work47;
  cx work91, work48;
  cx work91, work50;
  cx work91, work55;
  cx work91, work59;
  cx work91, work61;
  cx work91, work63;
  cx work91, work64;
  cx work91, work65;
  cx work91, work67;
  cx work91, work68;
  cx work91, work71;
  cx work91, work72;
  cx work91, work78;
  cx work91, work81;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  ccx work88, work2, work89;
  cx work87, work88;
  x work2;
  ccx work88, work2, work89;
  x work2;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work43;
  cx work91, work44;
  cx work91, work45;
  cx work91, work47;
  cx work91, work48;
  cx work91, work49;
  cx work91, work50;
  cx work91, work51;
  cx work91, work54;
  cx work91, work57;
  cx work91, work58;
  cx work91, work59;
  cx work91, work61;
  cx work91, work66;
  cx work91, work70;
  cx work91, work72;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work78;
  cx work91, work79;
  cx work91, work81;
  cx work91, work82;
  cx work91, work83;
  cx work91, work84;
  cx work90, work91;
  cx work91, work44;
  cx work91, work45;
  cx work91, work47;
  cx work91, work48;
  cx work91, work51;
  cx work91, work52;
  cx work91, work58;
  cx work91, work60;
  cx work91, work61;
  cx work91, work63;
  cx work91, work66;
  cx work91, work67;
  cx work91, work69;
  cx work91, work70;
  cx work91, work71;
  cx work91, work75;
  cx work91, work76;
  cx work91, work77;
  cx work91, work78;
  cx work91, work81;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work43;
  cx work91, work45;
  cx work91, work47;
  cx work91, work48;
  cx work91, work49;
  cx work91, work53;
  cx work91, work54;
  cx work91, work55;
  cx work91, work56;
  cx work91, work59;
  cx work91, work60;
  cx work91, work61;
  cx work91, work64;
  cx work91, work66;
  cx work91, work68;
  cx work91, work71;
  cx work91, work74;
  cx work91, work76;
  cx work91, work81;
  cx work91, work82;
  cx work90, work91;
  cx work91, work45;
  cx work91, work47;
  cx work91, work48;
  cx work91, work50;
  cx work91, work51;
  cx work91, work53;
  cx work91, work55;
  cx work91, work56;
  cx work91, work57;
  cx work91, work58;
  cx work91, work59;
  cx work91, work60;
  cx work91, work61;
  cx work91, work63;
  cx work91, work64;
  cx work91, work66;
  cx work91, work67;
  cx work91, work68;
  cx work91, work69;
  cx work91, work76;
  cx work91, work77;
  cx work91, work79;
  cx work91, work81;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  cx work88, work89;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work43;
  cx work91, work44;
  cx work91, work47;
  cx work91, work48;
  cx work91, work49;
  cx work91, work50;
  cx work91, work52;
  cx work91, work53;
  cx work91, work54;
  cx work91, work56;
  cx work91, work58;
  cx work91, work62;
  cx work91, work65;
  cx work91, work66;
  cx work91, work69;
  cx work91, work70;
  cx work91, work71;
  cx work91, work72;
  cx work91, work73;
  cx work91, work75;
  cx work91, work78;
  cx work91, work81;
  cx work91, work82;
  cx work91, work83;
  cx work90, work91;
  cx work91, work44;
  cx work91, work47;
  cx work91, work48;
  cx work91, work54;
  cx work91, work56;
  cx work91, work57;
  cx work91, work59;
  cx work91, work62;
  cx work91, work63;
  cx work91, work65;
  cx work91, work66;
  cx work91, work67;
  cx work91, work71;
  cx work91, work72;
  cx work91, work73;
  cx work91, work74;
  cx work91, work77;
  cx work91, work78;
  cx work91, work79;
  cx work91, work81;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work43;
  cx work91, work47;
  cx work91, work48;
  cx work91, work49;
  cx work91, work51;
  cx work91, work56;
  cx work91, work60;
  cx work91, work62;
  cx work91, work64;
  cx work91, work65;
  cx work91, work66;
  cx work91, work68;
  cx work91, work69;
  cx work91, work72;
  cx work91, work73;
  cx work91, work79;
  cx work91, work81;
  cx work91, work82;
  cx work90, work91;
  cx work91, work47;
  cx work91, work48;
  cx work91, work50;
  cx work91, work52;
  cx work91, work54;
  cx work91, work55;
  cx work91, work57;
  cx work91, work58;
  cx work91, work60;
  cx work91, work62;
  cx work91, work63;
  cx work91, work64;
  cx work91, work65;
  cx work91, work66;
  cx work91, work67;
  cx work91, work68;
  cx work91, work70;
  cx work91, work71;
  cx work91, work73;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work81;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  ccx work88, work2, work89;
  ccx work87, work3, work88;
  cx work5, work87;
  x work3;
  ccx work87, work3, work88;
  x work3;
  x work2;
  ccx work88, work2, work89;
  x work2;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work43;
  cx work91, work44;
  cx work91, work45;
  cx work91, work46;
  cx work91, work48;
  cx work91, work49;
  cx work91, work50;
  cx work91, work51;
  cx work91, work52;
  cx work91, work55;
  cx work91, work58;
  cx work91, work59;
  cx work91, work60;
  cx work91, work62;
  cx work91, work67;
  cx work91, work71;
  cx work91, work73;
  cx work91, work75;
  cx work91, work76;
  cx work91, work77;
  cx work91, work79;
  cx work91, work81;
  cx work91, work82;
  cx work91, work83;
  cx work91, work84;
  cx work91, work85;
  cx work90, work91;
  cx work91, work44;
  cx work91, work45;
  cx work91, work46;
  cx work91, work48;
  cx work91, work51;
  cx work91, work53;
  cx work91, work54;
  cx work91, work57;
  cx work91, work61;
  cx work91, work62;
  cx work91, work63;
  cx work91, work68;
  cx work91, work69;
  cx work91, work73;
  cx work91, work74;
  cx work91, work76;
  cx work91, work78;
  cx work91, work81;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work43;
  cx work91, work45;
  cx work91, work46;
  cx work91, work48;
  cx work91, work49;
  cx work91, work52;
  cx work91, work53;
  cx work91, work59;
  cx work91, work61;
  cx work91, work62;
  cx work91, work64;
  cx work91, work67;
  cx work91, work68;
  cx work91, work70;
  cx work91, work71;
  cx work91, work72;
  cx work91, work76;
  cx work91, work77;
  cx work91, work78;
  cx work91, work79;
  cx work91, work81;
  cx work91, work82;
  cx work90, work91;
  cx work91, work45;
  cx work91, work46;
  cx work91, work48;
  cx work91, work50;
  cx work91, work51;
  cx work91, work52;
  cx work91, work53;
  cx work91, work54;
  cx work91, work55;
  cx work91, work56;
  cx work91, work58;
  cx work91, work59;
  cx work91, work61;
  cx work91, work62;
  cx work91, work63;
  cx work91, work64;
  cx work91, work71;
  cx work91, work72;
  cx work91, work74;
  cx work91, work75;
  cx work91, work79;
  cx work91, work81;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  cx work88, work89;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work43;
  cx work91, work44;
  cx work91, work46;
  cx work91, work48;
  cx work91, work49;
  cx work91, work50;
  cx work91, work54;
  cx work91, work55;
  cx work91, work56;
  cx work91, work57;
  cx work91, work60;
  cx work91, work61;
  cx work91, work62;
  cx work91, work65;
  cx work91, work67;
  cx work91, work69;
  cx work91, work72;
  cx work91, work75;
  cx work91, work77;
  cx work91, work81;
  cx work91, work82;
  cx work91, work83;
  cx work90, work91;
  cx work91, work44;
  cx work91, work46;
  cx work91, work48;
  cx work91, work52;
  cx work91, work55;
  cx work91, work56;
  cx work91, work59;
  cx work91, work60;
  cx work91, work61;
  cx work91, work62;
  cx work91, work63;
  cx work91, work65;
  cx work91, work68;
  cx work91, work70;
  cx work91, work71;
  cx work91, work74;
  cx work91, work78;
  cx work91, work79;
  cx work91, work81;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work43;
  cx work91, work46;
  cx work91, work48;
  cx work91, work49;
  cx work91, work51;
  cx work91, work52;
  cx work91, work54;
  cx work91, work56;
  cx work91, work57;
  cx work91, work58;
  cx work91, work59;
  cx work91, work60;
  cx work91, work61;
  cx work91, work62;
  cx work91, work64;
  cx work91, work65;
  cx work91, work67;
  cx work91, work68;
  cx work91, work69;
  cx work91, work70;
  cx work91, work77;
  cx work91, work78;
  cx work91, work81;
  cx work91, work82;
  cx work90, work91;
  cx work91, work46;
  cx work91, work48;
  cx work91, work50;
  cx work91, work53;
  cx work91, work56;
  cx work91, work58;
  cx work91, work66;
  cx work91, work69;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work77;
  cx work91, work78;
  cx work91, work79;
  cx work91, work81;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  ccx work88, work2, work89;
  cx work87, work88;
  x work2;
  ccx work88, work2, work89;
  x work2;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work43;
  cx work91, work48;
  cx work91, work51;
  cx work91, work52;
  cx work91, work55;
  cx work91, work56;
  cx work91, work57;
  cx work91, work58;
  cx work91, work59;
  cx work91, work61;
  cx work91, work64;
  cx work91, work66;
  cx work91, work67;
  cx work91, work70;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work81;
  cx work91, work82;
  cx work91, work83;
  cx work91, work84;
  cx work90, work91;
  cx work91, work44;
  cx work91, work46;
  cx work91, work47;
  cx work91, work50;
  cx work91, work51;
  cx work91, work57;
  cx work91, work59;
  cx work91, work60;
  cx work91, work62;
  cx work91, work65;
  cx work91, work66;
  cx work91, work68;
  cx work91, work69;
  cx work91, work70;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work77;
  cx work91, work81;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work43;
  cx work91, work44;
  cx work91, work47;
  cx work91, work55;
  cx work91, work58;
  cx work91, work63;
  cx work91, work64;
  cx work91, work65;
  cx work91, work66;
  cx work91, work67;
  cx work91, work68;
  cx work91, work71;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work78;
  cx work91, work81;
  cx work91, work82;
  cx work90, work91;
  cx work91, work45;
  cx work91, work46;
  cx work91, work50;
  cx work91, work52;
  cx work91, work53;
  cx work91, work54;
  cx work91, work55;
  cx work91, work57;
  cx work91, work58;
  cx work91, work59;
  cx work91, work61;
  cx work91, work63;
  cx work91, work67;
  cx work91, work70;
  cx work91, work71;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work77;
  cx work91, work78;
  cx work91, work81;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  cx work88, work89;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work43;
  cx work91, work45;
  cx work91, work51;
  cx work91, work53;
  cx work91, work54;
  cx work91, work56;
  cx work91, work59;
  cx work91, work60;
  cx work91, work62;
  cx work91, work63;
  cx work91, work64;
  cx work91, work68;
  cx work91, work69;
  cx work91, work70;
  cx work91, work71;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work79;
  cx work91, work81;
  cx work91, work82;
  cx work91, work83;
  cx work90, work91;
  cx work91, work44;
  cx work91, work45;
  cx work91, work46;
  cx work91, work47;
  cx work91, work48;
  cx work91, work49;
  cx work91, work51;
  cx work91, work52;
  cx work91, work54;
  cx work91, work55;
  cx work91, work56;
  cx work91, work57;
  cx work91, work64;
  cx work91, work65;
  cx work91, work67;
  cx work91, work68;
  cx work91, work72;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work77;
  cx work91, work79;
  cx work91, work81;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work43;
  cx work91, work44;
  cx work91, work45;
  cx work91, work47;
  cx work91, work48;
  cx work91, work49;
  cx work91, work50;
  cx work91, work51;
  cx work91, work54;
  cx work91, work57;
  cx work91, work58;
  cx work91, work59;
  cx work91, work61;
  cx work91, work66;
  cx work91, work70;
  cx work91, work72;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work78;
  cx work91, work79;
  cx work91, work81;
  cx work91, work82;
  cx work90, work91;
  cx work91, work47;
  cx work91, work48;
  cx work91, work49;
  cx work91, work54;
  cx work91, work55;
  cx work91, work59;
  cx work91, work60;
  cx work91, work62;
  cx work91, work64;
  cx work91, work66;
  cx work91, work67;
  cx work91, work69;
  cx work91, work70;
  cx work91, work72;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work77;
  cx work91, work78;
  cx work91, work79;
  cx work91, work81;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  ccx work88, work2, work89;
  ccx work87, work3, work88;
  ccx work5, work4, work87;
  x work5;
  x work4;
  ccx work5, work4, work87;
  x work4;
  x work3;
  ccx work87, work3, work88;
  x work3;
  x work2;
  ccx work88, work2, work89;
  x work2;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work43;
  cx work91, work46;
  cx work91, work48;
  cx work91, work49;
  cx work91, work50;
  cx work91, work52;
  cx work91, work53;
  cx work91, work56;
  cx work91, work57;
  cx work91, work63;
  cx work91, work65;
  cx work91, work66;
  cx work91, work68;
  cx work91, work71;
  cx work91, work72;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work81;
  cx work91, work82;
  cx work91, work83;
  cx work91, work84;
  cx work91, work85;
  cx work91, work86;
  cx work90, work91;
  cx work91, work44;
  cx work91, work48;
  cx work91, work49;
  cx work91, work51;
  cx work91, work53;
  cx work91, work55;
  cx work91, work56;
  cx work91, work58;
  cx work91, work59;
  cx work91, work61;
  cx work91, work63;
  cx work91, work64;
  cx work91, work65;
  cx work91, work66;
  cx work91, work67;
  cx work91, work68;
  cx work91, work69;
  cx work91, work71;
  cx work91, work72;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work77;
  cx work91, work81;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work43;
  cx work91, work44;
  cx work91, work46;
  cx work91, work47;
  cx work91, work49;
  cx work91, work50;
  cx work91, work51;
  cx work91, work52;
  cx work91, work59;
  cx work91, work60;
  cx work91, work62;
  cx work91, work63;
  cx work91, work67;
  cx work91, work69;
  cx work91, work70;
  cx work91, work71;
  cx work91, work72;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work78;
  cx work91, work81;
  cx work91, work82;
  cx work90, work91;
  cx work91, work45;
  cx work91, work47;
  cx work91, work49;
  cx work91, work52;
  cx work91, work55;
  cx work91, work57;
  cx work91, work65;
  cx work91, work68;
  cx work91, work73;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work77;
  cx work91, work78;
  cx work91, work81;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  cx work88, work89;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work43;
  cx work91, work45;
  cx work91, work46;
  cx work91, work49;
  cx work91, work50;
  cx work91, work56;
  cx work91, work58;
  cx work91, work59;
  cx work91, work61;
  cx work91, work64;
  cx work91, work65;
  cx work91, work67;
  cx work91, work68;
  cx work91, work69;
  cx work91, work73;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work79;
  cx work91, work81;
  cx work91, work82;
  cx work91, work83;
  cx work90, work91;
  cx work91, work44;
  cx work91, work45;
  cx work91, work49;
  cx work91, work51;
  cx work91, work52;
  cx work91, work53;
  cx work91, work54;
  cx work91, work56;
  cx work91, work57;
  cx work91, work58;
  cx work91, work60;
  cx work91, work62;
  cx work91, work66;
  cx work91, work69;
  cx work91, work70;
  cx work91, work73;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work77;
  cx work91, work79;
  cx work91, work81;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work43;
  cx work91, work44;
  cx work91, work45;
  cx work91, work46;
  cx work91, work47;
  cx work91, work48;
  cx work91, work50;
  cx work91, work51;
  cx work91, work53;
  cx work91, work54;
  cx work91, work55;
  cx work91, work56;
  cx work91, work63;
  cx work91, work64;
  cx work91, work66;
  cx work91, work67;
  cx work91, work71;
  cx work91, work73;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work78;
  cx work91, work79;
  cx work91, work81;
  cx work91, work82;
  cx work90, work91;
  cx work91, work46;
  cx work91, work47;
  cx work91, work48;
  cx work91, work53;
  cx work91, work54;
  cx work91, work58;
  cx work91, work59;
  cx work91, work61;
  cx work91, work63;
  cx work91, work65;
  cx work91, work66;
  cx work91, work68;
  cx work91, work69;
  cx work91, work71;
  cx work91, work73;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work77;
  cx work91, work78;
  cx work91, work79;
  cx work91, work81;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  ccx work88, work2, work89;
  cx work87, work88;
  x work2;
  ccx work88, work2, work89;
  x work2;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work43;
  cx work91, work47;
  cx work91, work48;
  cx work91, work50;
  cx work91, work52;
  cx work91, work54;
  cx work91, work55;
  cx work91, work57;
  cx work91, work58;
  cx work91, work60;
  cx work91, work62;
  cx work91, work63;
  cx work91, work64;
  cx work91, work65;
  cx work91, work66;
  cx work91, work67;
  cx work91, work68;
  cx work91, work70;
  cx work91, work71;
  cx work91, work73;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work81;
  cx work91, work82;
  cx work91, work83;
  cx work91, work84;
  cx work90, work91;
  cx work91, work44;
  cx work91, work46;
  cx work91, work48;
  cx work91, work51;
  cx work91, work54;
  cx work91, work56;
  cx work91, work64;
  cx work91, work67;
  cx work91, work72;
  cx work91, work73;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work77;
  cx work91, work81;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work43;
  cx work91, work44;
  cx work91, work48;
  cx work91, work50;
  cx work91, work51;
  cx work91, work52;
  cx work91, work53;
  cx work91, work55;
  cx work91, work56;
  cx work91, work57;
  cx work91, work59;
  cx work91, work61;
  cx work91, work65;
  cx work91, work68;
  cx work91, work69;
  cx work91, work72;
  cx work91, work73;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work78;
  cx work91, work81;
  cx work91, work82;
  cx work90, work91;
  cx work91, work45;
  cx work91, work46;
  cx work91, work47;
  cx work91, work52;
  cx work91, work53;
  cx work91, work57;
  cx work91, work58;
  cx work91, work60;
  cx work91, work62;
  cx work91, work64;
  cx work91, work65;
  cx work91, work67;
  cx work91, work68;
  cx work91, work70;
  cx work91, work72;
  cx work91, work73;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work77;
  cx work91, work78;
  cx work91, work81;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  cx work88, work89;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work43;
  cx work91, work45;
  cx work91, work47;
  cx work91, work50;
  cx work91, work53;
  cx work91, work55;
  cx work91, work63;
  cx work91, work66;
  cx work91, work71;
  cx work91, work72;
  cx work91, work73;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work79;
  cx work91, work81;
  cx work91, work82;
  cx work91, work83;
  cx work90, work91;
  cx work91, work44;
  cx work91, work45;
  cx work91, work46;
  cx work91, work51;
  cx work91, work52;
  cx work91, work56;
  cx work91, work57;
  cx work91, work59;
  cx work91, work61;
  cx work91, work63;
  cx work91, work64;
  cx work91, work66;
  cx work91, work67;
  cx work91, work69;
  cx work91, work71;
  cx work91, work72;
  cx work91, work73;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work77;
  cx work91, work79;
  cx work91, work81;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work43;
  cx work91, work44;
  cx work91, work45;
  cx work91, work50;
  cx work91, work51;
  cx work91, work55;
  cx work91, work56;
  cx work91, work58;
  cx work91, work60;
  cx work91, work62;
  cx work91, work63;
  cx work91, work65;
  cx work91, work66;
  cx work91, work68;
  cx work91, work70;
  cx work91, work71;
  cx work91, work72;
  cx work91, work73;
  cx work91, work74;
  cx work91, work75;
  cx work91, work76;
  cx work91, work78;
  cx work91, work79;
  cx work91, work81;
  cx work91, work82;
  cx work90, work91;
  cx work91, work80;
  cx work91, work82;
  cx work91, work83;
  cx work91, work84;
  cx work91, work86;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  ccx work88, work2, work89;
  ccx work87, work3, work88;
  cx work5, work87;
  x work3;
  ccx work87, work3, work88;
  x work3;
  x work2;
  ccx work88, work2, work89;
  x work2;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work80;
  cx work91, work81;
  cx work91, work82;
  cx work91, work85;
  cx work91, work86;
  cx work90, work91;
  cx work91, work80;
  cx work91, work81;
  cx work91, work83;
  cx work91, work85;
  cx work91, work86;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work80;
  cx work91, work83;
  cx work91, work85;
  cx work91, work86;
  cx work90, work91;
  cx work91, work80;
  cx work91, work81;
  cx work91, work82;
  cx work91, work84;
  cx work91, work85;
  cx work91, work86;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  cx work88, work89;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work80;
  cx work91, work81;
  cx work91, work83;
  cx work91, work84;
  cx work91, work85;
  cx work91, work86;
  cx work90, work91;
  cx work91, work80;
  cx work91, work82;
  cx work91, work83;
  cx work91, work84;
  cx work91, work85;
  cx work91, work86;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work80;
  cx work91, work81;
  cx work91, work82;
  cx work91, work84;
  cx work91, work85;
  cx work91, work86;
  cx work90, work91;
  cx work91, work80;
  cx work91, work81;
  cx work91, work84;
  cx work91, work85;
  cx work91, work86;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  ccx work88, work2, work89;
  cx work87, work88;
  x work2;
  ccx work88, work2, work89;
  x work2;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work80;
  cx work91, work84;
  cx work91, work86;
  cx work90, work91;
  cx work91, work80;
  cx work91, work81;
  cx work91, work82;
  cx work91, work84;
  cx work91, work86;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work80;
  cx work91, work81;
  cx work91, work84;
  cx work91, work86;
  cx work90, work91;
  cx work91, work80;
  cx work91, work82;
  cx work91, work83;
  cx work91, work84;
  cx work91, work86;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  cx work88, work89;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work80;
  cx work91, work81;
  cx work91, work82;
  cx work91, work84;
  cx work91, work86;
  cx work90, work91;
  cx work91, work80;
  cx work91, work82;
  cx work91, work86;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  cx work91, work80;
  cx work91, work81;
  cx work91, work84;
  cx work91, work85;
  cx work90, work91;
  cx work91, work80;
  cx work91, work81;
  cx work91, work85;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  ccx work88, work2, work89;
  ccx work87, work3, work88;
  ccx work5, work4, work87;
}

// each term, by the size of its coefficient
gate prepare_terms work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
    work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22,
    work23, work24, work25, work26, work27, work28, work29, work30, work31, work32, work33, work34,
    work35, work36, work37, work38, work39, work40, work41, work42, work43, work44, work45, work46,
    work47, work48, work49, work50, work51, work52, work53, work54, work55, work56, work57, work58,
    work59, work60, work61, work62, work63, work64, work65, work66, work67, work68, work69, work70,
    work71, work72, work73, work74, work75, work76, work77, work78, work79, work80, work81, work82,
    work83, work84, work85, work86, work87, work88, work89, work90, work91, work92, work93, work94,
    work95, work96, work97, work98, work99, work100, work101, work102, work103, work104, work105,
    work106, work107, work108, work109, work110, work111, work112, work113, work114, work115,
    work116, work117, work118, work119, work120, work121, work122, work123 {
  h work0;
  h work1;
  h work2;
  h work3;
  h work4;
  h work5;
  h work6;
  h work7;
  h work8;
  h work9;
  h work10;
  h work11;
  h work12;
  h work13;
  h work14;
  h work15;
  h work16;
  h work17;
  h work18;
  h work19;
  h work20;
  h work21;
  h work22;
  h work23;
  h work24;
  h work25;
  h work26;
  h work27;
  h work28;
  h work29;
  h work30;
  h work31;
  h work32;
  h work33;
  h work34;
  h work35;
  h work36;
  h work37;
  h work38;
  h work39;
  h work40;
  h work41;
  h work42;
  alias_table work0, work1, work2, work3, work4, work5, work43, work44, work45, work46, work47,
      work48, work49, work50, work51, work52, work53, work54, work55, work56, work57, work58,
      work59, work60, work61, work62, work63, work64, work65, work66, work67, work68, work69,
      work70, work71, work72, work73, work74, work75, work76, work77, work78, work79, work80,
      work81, work82, work83, work84, work85, work86, work87, work88, work89, work90, work91;
  ccx work6, work43, work87;
  cx work7, work44;
  cx work7, work87;
  ccx work87, work44, work88;
  cx work7, work88;
  cx work8, work45;
  cx work8, work88;
  ccx work88, work45, work89;
  cx work8, work89;
  cx work9, work46;
  cx work9, work89;
  ccx work89, work46, work90;
  cx work9, work90;
  cx work10, work47;
  cx work10, work90;
  ccx work90, work47, work91;
  cx work10, work91;
  cx work11, work48;
  cx work11, work91;
  ccx work91, work48, work92;
  cx work11, work92;
  cx work12, work49;
  cx work12, work92;
  ccx work92, work49, work93;
  cx work12, work93;
  cx work13, work50;
  cx work13, work93;
  ccx work93, work50, work94;
  cx work13, work94;
  cx work14, work51;
  cx work14, work94;
  ccx work94, work51, work95;
  cx work14, work95;
  cx work15, work52;
  cx work15, work95;
  ccx work95, work52, work96;
  cx work15, work96;
  cx work16, work53;
  cx work16, work96;
  ccx work96, work53, work97;
  cx work16, work97;
  cx work17, work54;
  cx work17, work97;
  ccx work97, work54, work98;
  cx work17, work98;
  cx work18, work55;
  cx work18, work98;
  ccx work98, work55, work99;
  cx work18, work99;
  cx work19, work56;
  cx work19, work99;
  ccx work99, work56, work100;
  cx work19, work100;
  cx work20, work57;
  cx work20, work100;
  ccx work100, work57, work101;
  cx work20, work101;
  cx work21, work58;
  cx work21, work101;
  ccx work101, work58, work102;
  cx work21, work102;
  cx work22, work59;
  cx work22, work102;
  ccx work102, work59, work103;
  cx work22, work103;
  cx work23, work60;
  cx work23, work103;
  ccx work103, work60, work104;
  cx work23, work104;
  cx work24, work61;
  cx work24, work104;
  ccx work104, work61, work105;
  cx work24, work105;
  cx work25, work62;
  cx work25, work105;
  ccx work105, work62, work106;
  cx work25, work106;
  cx work26, work63;
  cx work26, work106;
  ccx work106, work63, work107;
  cx work26, work107;
  cx work27, work64;
  cx work27, work107;
  ccx work107, work64, work108;
  cx work27, work108;
  cx work28, work65;
  cx work28, work108;
  ccx work108, work65, work109;
  cx work28, work109;
  cx work29, work66;
  cx work29, work109;
  ccx work109, work66, work110;
  cx work29, work110;
  cx work30, work67;
  cx work30, work110;
  ccx work110, work67, work111;
  cx work30, work111;
  cx work31, work68;
  cx work31, work111;
  ccx work111, work68, work112;
  cx work31, work112;
  cx work32, work69;
  cx work32, work112;
  ccx work112, work69, work113;
  cx work32, work113;
  cx work33, work70;
  cx work33, work113;
  ccx work113, work70, work114;
  cx work33, work114;
  cx work34, work71;
  cx work34, work114;
  ccx work114, work71, work115;
  cx work34, work115;
  cx work35, work72;
  cx work35, work115;
  ccx work115, work72, work116;
  cx work35, work116;
  cx work36, work73;
  cx work36, work116;
  ccx work116, work73, work117;
  cx work36, work117;
  cx work37, work74;
  cx work37, work117;
  ccx work117, work74, work118;
  cx work37, work118;
  cx work38, work75;
  cx work38, work118;
  ccx work118, work75, work119;
  cx work38, work119;
  cx work39, work76;
  cx work39, work119;
  ccx work119, work76, work120;
  cx work39, work120;
  cx work40, work77;
  cx work40, work120;
  ccx work120, work77, work121;
  cx work40, work121;
  cx work41, work78;
  cx work41, work121;
  ccx work121, work78, work122;
  cx work41, work122;
  cx work42, work79;
  cx work42, work122;
  ccx work122, work79, work123;
  cx work42, work123;
  cx work123, work80;
  cx work42, work123;
  ccx work122, work79, work123;
  cx work42, work122;
  cx work122, work79;
  cx work41, work122;
  ccx work121, work78, work122;
  cx work41, work121;
  cx work121, work78;
  cx work40, work121;
  ccx work120, work77, work121;
  cx work40, work120;
  cx work120, work77;
  cx work39, work120;
  ccx work119, work76, work120;
  cx work39, work119;
  cx work119, work76;
  cx work38, work119;
  ccx work118, work75, work119;
  cx work38, work118;
  cx work118, work75;
  cx work37, work118;
  ccx work117, work74, work118;
  cx work37, work117;
  cx work117, work74;
  cx work36, work117;
  ccx work116, work73, work117;
  cx work36, work116;
  cx work116, work73;
  cx work35, work116;
  ccx work115, work72, work116;
  cx work35, work115;
  cx work115, work72;
  cx work34, work115;
  ccx work114, work71, work115;
  cx work34, work114;
  cx work114, work71;
  cx work33, work114;
  ccx work113, work70, work114;
  cx work33, work113;
  cx work113, work70;
  cx work32, work113;
  ccx work112, work69, work113;
  cx work32, work112;
  cx work112, work69;
  cx work31, work112;
  ccx work111, work68, work112;
  cx work31, work111;
  cx work111, work68;
  cx work30, work111;
  ccx work110, work67, work111;
  cx work30, work110;
  cx work110, work67;
  cx work29, work110;
  ccx work109, work66, work110;
  cx work29, work109;
  cx work109, work66;
  cx work28, work109;
  ccx work108, work65, work109;
  cx work28, work108;
  cx work108, work65;
  cx work27, work108;
  ccx work107, work64, work108;
  cx work27, work107;
  cx work107, work64;
  cx work26, work107;
  ccx work106, work63, work107;
  cx work26, work106;
  cx work106, work63;
  cx work25, work106;
  ccx work105, work62, work106;
  cx work25, work105;
  cx work105, work62;
  cx work24, work105;
  ccx work104, work61, work105;
  cx work24, work104;
  cx work104, work61;
  cx work23, work104;
  ccx work103, work60, work104;
  cx work23, work103;
  cx work103, work60;
  cx work22, work103;
  ccx work102, work59, work103;
  cx work22, work102;
  cx work102, work59;
  cx work21, work102;
  ccx work101, work58, work102;
  cx work21, work101;
  cx work101, work58;
  cx work20, work101;
  ccx work100, work57, work101;
  cx work20, work100;
  cx work100, work57;
  cx work19, work100;
  ccx work99, work56, work100;
  cx work19, work99;
  cx work99, work56;
  cx work18, work99;
  ccx work98, work55, work99;
  cx work18, work98;
  cx work98, work55;
  cx work17, work98;
  ccx work97, work54, work98;
  cx work17, work97;
  cx work97, work54;
  cx work16, work97;
  ccx work96, work53, work97;
  cx work16, work96;
  cx work96, work53;
  cx work15, work96;
  ccx work95, work52, work96;
  cx work15, work95;
  cx work95, work52;
  cx work14, work95;
  ccx work94, work51, work95;
  cx work14, work94;
  cx work94, work51;
  cx work13, work94;
  ccx work93, work50, work94;
  cx work13, work93;
  cx work93, work50;
  cx work12, work93;
  ccx work92, work49, work93;
  cx work12, work92;
  cx work92, work49;
  cx work11, work92;
  ccx work91, work48, work92;
  cx work11, work91;
  cx work91, work48;
  cx work10, work91;
  ccx work90, work47, work91;
  cx work10, work90;
  cx work90, work47;
  cx work9, work90;
  ccx work89, work46, work90;
  cx work9, work89;
  cx work89, work46;
  cx work8, work89;
  ccx work88, work45, work89;
  cx work8, work88;
  cx work88, work45;
  cx work7, work88;
  ccx work87, work44, work88;
  cx work7, work87;
  cx work87, work44;
  ccx work6, work43, work87;
  cx work6, work43;
  ccx work80, work81, work87;
  cx work87, work0;
  ccx work80, work81, work87;
  ccx work80, work82, work87;
  cx work87, work1;
  ccx work80, work82, work87;
  ccx work80, work83, work87;
  cx work87, work2;
  ccx work80, work83, work87;
  ccx work80, work84, work87;
  cx work87, work3;
  ccx work80, work84, work87;
  ccx work80, work85, work87;
  cx work87, work4;
  ccx work80, work85, work87;
  ccx work80, work86, work87;
  cx work87, work5;
  ccx work80, work86, work87;
}

// apply the chosen Pauli string
gate select row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12, row13,
    row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, work0, work1, work2,
    work3, work4, work5, work87, work88, work89, work90, work91 {
  x work5;
  x work4;
  ccx work5, work4, work87;
  x work4;
  x work3;
  ccx work87, work3, work88;
  x work3;
  x work2;
  ccx work88, work2, work89;
  x work2;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  s work91;
  s work91;
  h row22;
  cx work91, row22;
  h row22;
  h row23;
  cx work91, row23;
  h row23;
  cx work90, work91;
  s work91;
  s work91;
  h row21;
  cx work91, row21;
  h row21;
  h row22;
  cx work91, row22;
  h row22;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  s work91;
  s work91;
  h row20;
  cx work91, row20;
  h row20;
  h row21;
  cx work91, row21;
  h row21;
  cx work90, work91;
  s work91;
  s work91;
  h row19;
  cx work91, row19;
  h row19;
  h row20;
  cx work91, row20;
  h row20;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  cx work88, work89;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  s work91;
  s work91;
  h row18;
  cx work91, row18;
  h row18;
  h row19;
  cx work91, row19;
  h row19;
  cx work90, work91;
  s work91;
  s work91;
  h row17;
  cx work91, row17;
  h row17;
  h row18;
  cx work91, row18;
  h row18;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  s work91;
  s work91;
  h row16;
  cx work91, row16;
  h row16;
  h row17;
  cx work91, row17;
  h row17;
  cx work90, work91;
  s work91;
  s work91;
  h row15;
  cx work91, row15;
  h row15;
  h row16;
  cx work91, row16;
  h row16;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  ccx work88, work2, work89;
  cx work87, work88;
  x work2;
  ccx work88, work2, work89;
  x work2;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  s work91;
  s work91;
  h row14;
  cx work91, row14;
  h row14;
  h row15;
  cx work91, row15;
  h row15;
  cx work90, work91;
  s work91;
  s work91;
  h row13;
  cx work91, row13;
  h row13;
  h row14;
  cx work91, row14;
  h row14;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  s work91;
  s work91;
  h row12;
  cx work91, row12;
  h row12;
  h row13;
  cx work91, row13;
  h row13;
  cx work90, work91;
  s work91;
  s work91;
  h row11;
  cx work91, row11;
  h row11;
  h row12;
  cx work91, row12;
  h row12;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  cx work88, work89;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  s work91;
  s work91;
  h row10;
  cx work91, row10;
  h row10;
  h row11;
  cx work91, row11;
  h row11;
  cx work90, work91;
  s work91;
  s work91;
  h row9;
  cx work91, row9;
  h row9;
  h row10;
  cx work91, row10;
  h row10;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  s work91;
  s work91;
  h row8;
  cx work91, row8;
  h row8;
  h row9;
  cx work91, row9;
  h row9;
  cx work90, work91;
  s work91;
  s work91;
  h row7;
  cx work91, row7;
  h row7;
  h row8;
  cx work91, row8;
  h row8;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  ccx work88, work2, work89;
  ccx work87, work3, work88;
  cx work5, work87;
  x work3;
  ccx work87, work3, work88;
  x work3;
  x work2;
  ccx work88, work2, work89;
  x work2;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  s work91;
  s work91;
  h row6;
  cx work91, row6;
  h row6;
  h row7;
  cx work91, row7;
  h row7;
  cx work90, work91;
  s work91;
  s work91;
  h row5;
  cx work91, row5;
  h row5;
  h row6;
  cx work91, row6;
  h row6;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  s work91;
  s work91;
  h row4;
  cx work91, row4;
  h row4;
  h row5;
  cx work91, row5;
  h row5;
  cx work90, work91;
  s work91;
  s work91;
  h row3;
  cx work91, row3;
  h row3;
  h row4;
  cx work91, row4;
  h row4;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  cx work88, work89;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  s work91;
  s work91;
  h row2;
  cx work91, row2;
  h row2;
  h row3;
  cx work91, row3;
  h row3;
  cx work90, work91;
  s work91;
  s work91;
  h row1;
  cx work91, row1;
  h row1;
  h row2;
  cx work91, row2;
  h row2;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  s work91;
  s work91;
  h row0;
  cx work91, row0;
  h row0;
  h row1;
  cx work91, row1;
  h row1;
  cx work90, work91;
  s work91;
  s work91;
  cx work91, row23;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  ccx work88, work2, work89;
  cx work87, work88;
  x work2;
  ccx work88, work2, work89;
  x work2;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  s work91;
  s work91;
  cx work91, row22;
  cx work90, work91;
  s work91;
  s work91;
  cx work91, row21;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  s work91;
  s work91;
  cx work91, row20;
  cx work90, work91;
  s work91;
  s work91;
  cx work91, row19;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  cx work88, work89;
  x work1;
  ccx work89, work1, work90;
  x work1;
  x work0;
  ccx work90, work0, work91;
  x work0;
  s work91;
  s work91;
  cx work91, row18;
  cx work90, work91;
  s work91;
  s work91;
  cx work91, row17;
  ccx work90, work0, work91;
  cx work89, work90;
  x work0;
  ccx work90, work0, work91;
  x work0;
  s work91;
  s work91;
  cx work91, row16;
  cx work90, work91;
  s work91;
  s work91;
  cx work91, row15;
  ccx work90, work0, work91;
  ccx work89, work1, work90;
  ccx work88, work2, work89;
  ccx work87, work3, work88;
  ccx work5, work4, work87;
  x work5;
  x work3;
  ccx work5, work3, work87;
  x work3;
  x work2;
  ccx work87, work2, work88;
  x work2;
  x work1;
  ccx work88, work1, work89;
  x work1;
  x work0;
  ccx work89, work0, work90;
  x work0;
  s work90;
  s work90;
  cx work90, row14;
  cx work89, work90;
  s work90;
  s work90;
  cx work90, row13;
  ccx work89, work0, work90;
  cx work88, work89;
  x work0;
  ccx work89, work0, work90;
  x work0;
  s work90;
  s work90;
  cx work90, row12;
  cx work89, work90;
  s work90;
  s work90;
  cx work90, row11;
  ccx work89, work0, work90;
  ccx work88, work1, work89;
  cx work87, work88;
  x work1;
  ccx work88, work1, work89;
  x work1;
  x work0;
  ccx work89, work0, work90;
  x work0;
  s work90;
  s work90;
  cx work90, row10;
  cx work89, work90;
  s work90;
  s work90;
  cx work90, row9;
  ccx work89, work0, work90;
  cx work88, work89;
  x work0;
  ccx work89, work0, work90;
  x work0;
  s work90;
  s work90;
  cx work90, row8;
  cx work89, work90;
  s work90;
  s work90;
  cx work90, row7;
  ccx work89, work0, work90;
  ccx work88, work1, work89;
  ccx work87, work2, work88;
  cx work5, work87;
  x work2;
  ccx work87, work2, work88;
  x work2;
  x work1;
  ccx work88, work1, work89;
  x work1;
  x work0;
  ccx work89, work0, work90;
  x work0;
  s work90;
  s work90;
  cx work90, row6;
  cx work89, work90;
  s work90;
  s work90;
  cx work90, row5;
  ccx work89, work0, work90;
  cx work88, work89;
  x work0;
  ccx work89, work0, work90;
  x work0;
  s work90;
  s work90;
  cx work90, row4;
  cx work89, work90;
  s work90;
  s work90;
  cx work90, row3;
  ccx work89, work0, work90;
  ccx work88, work1, work89;
  cx work87, work88;
  x work1;
  ccx work88, work1, work89;
  x work1;
  x work0;
  ccx work89, work0, work90;
  x work0;
  s work90;
  s work90;
  cx work90, row2;
  cx work89, work90;
  s work90;
  s work90;
  cx work90, row1;
  ccx work89, work0, work90;
  cx work88, work89;
  s work89;
  s work89;
  cx work89, row0;
  ccx work88, work1, work89;
  ccx work87, work2, work88;
  ccx work5, work3, work87;
}

// A over 39.8, where the ancillas start and end at 0
gate block_encoding row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12,
    row13, row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, work0, work1,
    work2, work3, work4, work5, work6, work7, work8, work9, work10, work11, work12, work13, work14,
    work15, work16, work17, work18, work19, work20, work21, work22, work23, work24, work25, work26,
    work27, work28, work29, work30, work31, work32, work33, work34, work35, work36, work37, work38,
    work39, work40, work41, work42, work43, work44, work45, work46, work47, work48, work49, work50,
    work51, work52, work53, work54, work55, work56, work57, work58, work59, work60, work61, work62,
    work63, work64, work65, work66, work67, work68, work69, work70, work71, work72, work73, work74,
    work75, work76, work77, work78, work79, work80, work81, work82, work83, work84, work85, work86,
    work87, work88, work89, work90, work91, work92, work93, work94, work95, work96, work97, work98,
    work99, work100, work101, work102, work103, work104, work105, work106, work107, work108,
    work109, work110, work111, work112, work113, work114, work115, work116, work117, work118,
    work119, work120, work121, work122, work123 {
  prepare_terms work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
      work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21,
      work22, work23, work24, work25, work26, work27, work28, work29, work30, work31, work32,
      work33, work34, work35, work36, work37, work38, work39, work40, work41, work42, work43,
      work44, work45, work46, work47, work48, work49, work50, work51, work52, work53, work54,
      work55, work56, work57, work58, work59, work60, work61, work62, work63, work64, work65,
      work66, work67, work68, work69, work70, work71, work72, work73, work74, work75, work76,
      work77, work78, work79, work80, work81, work82, work83, work84, work85, work86, work87,
      work88, work89, work90, work91, work92, work93, work94, work95, work96, work97, work98,
      work99, work100, work101, work102, work103, work104, work105, work106, work107, work108,
      work109, work110, work111, work112, work113, work114, work115, work116, work117, work118,
      work119, work120, work121, work122, work123;
  select row0, row1, row2, row3, row4, row5, row6, row7, row8, row9, row10, row11, row12, row13,
      row14, row15, row16, row17, row18, row19, row20, row21, row22, row23, work0, work1, work2,
      work3, work4, work5, work87, work88, work89, work90, work91;
  inv @ prepare_terms work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
      work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21,
      work22, work23, work24, work25, work26, work27, work28, work29, work30, work31, work32,
      work33, work34, work35, work36, work37, work38, work39, work40, work41, work42, work43,
      work44, work45, work46, work47, work48, work49, work50, work51, work52, work53, work54,
      work55, work56, work57, work58, work59, work60, work61, work62, work63, work64, work65,
      work66, work67, work68, work69, work70, work71, work72, work73, work74, work75, work76,
      work77, work78, work79, work80, work81, work82, work83, work84, work85, work86, work87,
      work88, work89, work90, work91, work92, work93, work94, work95, work96, work97, work98,
      work99, work100, work101, work102, work103, work104, work105, work106, work107, work108,
      work109, work110, work111, work112, work113, work114, work115, work116, work117, work118,
      work119, work120, work121, work122, work123;
}

// flip the flag if the block encoding's ancillas are all 0
gate mark_block flag0, work0, work1, work2, work3, work4, work5, work6, work7, work8, work9, work10,
    work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22,
    work23, work24, work25, work26, work27, work28, work29, work30, work31, work32, work33, work34,
    work35, work36, work37, work38, work39, work40, work41, work42, work43, work44, work45, work46,
    work47, work48, work49, work50, work51, work52, work53, work54, work55, work56, work57, work58,
    work59, work60, work61, work62, work63, work64, work65, work66, work67, work68, work69, work70,
    work71, work72, work73, work74, work75, work76, work77, work78, work79, work80, work81, work82,
    work83, work84 {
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
  x work14;
  x work15;
  x work16;
  x work17;
  x work18;
  x work19;
  x work20;
  x work21;
  x work22;
  x work23;
  x work24;
  x work25;
  x work26;
  x work27;
  x work28;
  x work29;
  x work30;
  x work31;
  x work32;
  x work33;
  x work34;
  x work35;
  x work36;
  x work37;
  x work38;
  x work39;
  x work40;
  x work41;
  x work42;
  ccx work0, work1, work43;
  ccx work43, work2, work44;
  ccx work44, work3, work45;
  ccx work45, work4, work46;
  ccx work46, work5, work47;
  ccx work47, work6, work48;
  ccx work48, work7, work49;
  ccx work49, work8, work50;
  ccx work50, work9, work51;
  ccx work51, work10, work52;
  ccx work52, work11, work53;
  ccx work53, work12, work54;
  ccx work54, work13, work55;
  ccx work55, work14, work56;
  ccx work56, work15, work57;
  ccx work57, work16, work58;
  ccx work58, work17, work59;
  ccx work59, work18, work60;
  ccx work60, work19, work61;
  ccx work61, work20, work62;
  ccx work62, work21, work63;
  ccx work63, work22, work64;
  ccx work64, work23, work65;
  ccx work65, work24, work66;
  ccx work66, work25, work67;
  ccx work67, work26, work68;
  ccx work68, work27, work69;
  ccx work69, work28, work70;
  ccx work70, work29, work71;
  ccx work71, work30, work72;
  ccx work72, work31, work73;
  ccx work73, work32, work74;
  ccx work74, work33, work75;
  ccx work75, work34, work76;
  ccx work76, work35, work77;
  ccx work77, work36, work78;
  ccx work78, work37, work79;
  ccx work79, work38, work80;
  ccx work80, work39, work81;
  ccx work81, work40, work82;
  ccx work82, work41, work83;
  ccx work83, work42, work84;
  cx work84, flag0;
}

qubit[24] row;
qubit[24] col;
qubit[1] flag;
qubit[124] work;
bit[173] c;

// stage prepare: the normalised matrix on row and col
x work[43];
pauli_labels row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], col[0], col[1], col[2], col[3], col[4], col[5], col[6],
    col[7], col[8], col[9], col[10], col[11], col[12], col[13], col[14], col[15], col[16], col[17],
    col[18], col[19], col[20], col[21], col[22], col[23], work[43], work[44], work[45], work[46],
    work[47], work[48], work[49], work[50], work[51], work[52], work[53], work[54], work[55],
    work[56], work[57], work[58], work[59], work[60], work[61], work[62], work[63], work[64],
    work[65], work[66], work[67], work[68], work[69], work[70], work[71], work[72], work[73],
    work[74], work[75], work[76], work[77], work[78], work[79], work[80], work[81], work[82],
    work[83], work[84], work[85], work[86], work[87], work[88], work[89];
x work[43];
bell_pairs row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9], row[10],
    row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19], row[20],
    row[21], row[22], row[23], col[0], col[1], col[2], col[3], col[4], col[5], col[6], col[7],
    col[8], col[9], col[10], col[11], col[12], col[13], col[14], col[15], col[16], col[17], col[18],
    col[19], col[20], col[21], col[22], col[23];

// stage signal_processing: apply an even polynomial near y(sigma)
h flag[0];
rz(-19.2769255765194) flag[0];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], work[0], work[1], work[2], work[3], work[4], work[5],
    work[6], work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15],
    work[16], work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24],
    work[25], work[26], work[27], work[28], work[29], work[30], work[31], work[32], work[33],
    work[34], work[35], work[36], work[37], work[38], work[39], work[40], work[41], work[42],
    work[43], work[44], work[45], work[46], work[47], work[48], work[49], work[50], work[51],
    work[52], work[53], work[54], work[55], work[56], work[57], work[58], work[59], work[60],
    work[61], work[62], work[63], work[64], work[65], work[66], work[67], work[68], work[69],
    work[70], work[71], work[72], work[73], work[74], work[75], work[76], work[77], work[78],
    work[79], work[80], work[81], work[82], work[83], work[84], work[85], work[86], work[87],
    work[88], work[89], work[90], work[91], work[92], work[93], work[94], work[95], work[96],
    work[97], work[98], work[99], work[100], work[101], work[102], work[103], work[104], work[105],
    work[106], work[107], work[108], work[109], work[110], work[111], work[112], work[113],
    work[114], work[115], work[116], work[117], work[118], work[119], work[120], work[121],
    work[122], work[123];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26],
    work[27], work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35],
    work[36], work[37], work[38], work[39], work[40], work[41], work[42], work[43], work[44],
    work[45], work[46], work[47], work[48], work[49], work[50], work[51], work[52], work[53],
    work[54], work[55], work[56], work[57], work[58], work[59], work[60], work[61], work[62],
    work[63], work[64], work[65], work[66], work[67], work[68], work[69], work[70], work[71],
    work[72], work[73], work[74], work[75], work[76], work[77], work[78], work[79], work[80],
    work[81], work[82], work[83], work[84];
rz(-2.86254134321149) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26], work[27], work[28], work[29], work[30], work[31], work[32], work[33], work[34],
    work[35], work[36], work[37], work[38], work[39], work[40], work[41], work[42], work[43],
    work[44], work[45], work[46], work[47], work[48], work[49], work[50], work[51], work[52],
    work[53], work[54], work[55], work[56], work[57], work[58], work[59], work[60], work[61],
    work[62], work[63], work[64], work[65], work[66], work[67], work[68], work[69], work[70],
    work[71], work[72], work[73], work[74], work[75], work[76], work[77], work[78], work[79],
    work[80], work[81], work[82], work[83], work[84];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], work[0], work[1], work[2], work[3], work[4], work[5],
    work[6], work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15],
    work[16], work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24],
    work[25], work[26], work[27], work[28], work[29], work[30], work[31], work[32], work[33],
    work[34], work[35], work[36], work[37], work[38], work[39], work[40], work[41], work[42],
    work[43], work[44], work[45], work[46], work[47], work[48], work[49], work[50], work[51],
    work[52], work[53], work[54], work[55], work[56], work[57], work[58], work[59], work[60],
    work[61], work[62], work[63], work[64], work[65], work[66], work[67], work[68], work[69],
    work[70], work[71], work[72], work[73], work[74], work[75], work[76], work[77], work[78],
    work[79], work[80], work[81], work[82], work[83], work[84], work[85], work[86], work[87],
    work[88], work[89], work[90], work[91], work[92], work[93], work[94], work[95], work[96],
    work[97], work[98], work[99], work[100], work[101], work[102], work[103], work[104], work[105],
    work[106], work[107], work[108], work[109], work[110], work[111], work[112], work[113],
    work[114], work[115], work[116], work[117], work[118], work[119], work[120], work[121],
    work[122], work[123];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26],
    work[27], work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35],
    work[36], work[37], work[38], work[39], work[40], work[41], work[42], work[43], work[44],
    work[45], work[46], work[47], work[48], work[49], work[50], work[51], work[52], work[53],
    work[54], work[55], work[56], work[57], work[58], work[59], work[60], work[61], work[62],
    work[63], work[64], work[65], work[66], work[67], work[68], work[69], work[70], work[71],
    work[72], work[73], work[74], work[75], work[76], work[77], work[78], work[79], work[80],
    work[81], work[82], work[83], work[84];
rz(-3.982291348703535) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26], work[27], work[28], work[29], work[30], work[31], work[32], work[33], work[34],
    work[35], work[36], work[37], work[38], work[39], work[40], work[41], work[42], work[43],
    work[44], work[45], work[46], work[47], work[48], work[49], work[50], work[51], work[52],
    work[53], work[54], work[55], work[56], work[57], work[58], work[59], work[60], work[61],
    work[62], work[63], work[64], work[65], work[66], work[67], work[68], work[69], work[70],
    work[71], work[72], work[73], work[74], work[75], work[76], work[77], work[78], work[79],
    work[80], work[81], work[82], work[83], work[84];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], work[0], work[1], work[2], work[3], work[4], work[5],
    work[6], work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15],
    work[16], work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24],
    work[25], work[26], work[27], work[28], work[29], work[30], work[31], work[32], work[33],
    work[34], work[35], work[36], work[37], work[38], work[39], work[40], work[41], work[42],
    work[43], work[44], work[45], work[46], work[47], work[48], work[49], work[50], work[51],
    work[52], work[53], work[54], work[55], work[56], work[57], work[58], work[59], work[60],
    work[61], work[62], work[63], work[64], work[65], work[66], work[67], work[68], work[69],
    work[70], work[71], work[72], work[73], work[74], work[75], work[76], work[77], work[78],
    work[79], work[80], work[81], work[82], work[83], work[84], work[85], work[86], work[87],
    work[88], work[89], work[90], work[91], work[92], work[93], work[94], work[95], work[96],
    work[97], work[98], work[99], work[100], work[101], work[102], work[103], work[104], work[105],
    work[106], work[107], work[108], work[109], work[110], work[111], work[112], work[113],
    work[114], work[115], work[116], work[117], work[118], work[119], work[120], work[121],
    work[122], work[123];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26],
    work[27], work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35],
    work[36], work[37], work[38], work[39], work[40], work[41], work[42], work[43], work[44],
    work[45], work[46], work[47], work[48], work[49], work[50], work[51], work[52], work[53],
    work[54], work[55], work[56], work[57], work[58], work[59], work[60], work[61], work[62],
    work[63], work[64], work[65], work[66], work[67], work[68], work[69], work[70], work[71],
    work[72], work[73], work[74], work[75], work[76], work[77], work[78], work[79], work[80],
    work[81], work[82], work[83], work[84];
rz(-4.810691112625719) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26], work[27], work[28], work[29], work[30], work[31], work[32], work[33], work[34],
    work[35], work[36], work[37], work[38], work[39], work[40], work[41], work[42], work[43],
    work[44], work[45], work[46], work[47], work[48], work[49], work[50], work[51], work[52],
    work[53], work[54], work[55], work[56], work[57], work[58], work[59], work[60], work[61],
    work[62], work[63], work[64], work[65], work[66], work[67], work[68], work[69], work[70],
    work[71], work[72], work[73], work[74], work[75], work[76], work[77], work[78], work[79],
    work[80], work[81], work[82], work[83], work[84];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], work[0], work[1], work[2], work[3], work[4], work[5],
    work[6], work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15],
    work[16], work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24],
    work[25], work[26], work[27], work[28], work[29], work[30], work[31], work[32], work[33],
    work[34], work[35], work[36], work[37], work[38], work[39], work[40], work[41], work[42],
    work[43], work[44], work[45], work[46], work[47], work[48], work[49], work[50], work[51],
    work[52], work[53], work[54], work[55], work[56], work[57], work[58], work[59], work[60],
    work[61], work[62], work[63], work[64], work[65], work[66], work[67], work[68], work[69],
    work[70], work[71], work[72], work[73], work[74], work[75], work[76], work[77], work[78],
    work[79], work[80], work[81], work[82], work[83], work[84], work[85], work[86], work[87],
    work[88], work[89], work[90], work[91], work[92], work[93], work[94], work[95], work[96],
    work[97], work[98], work[99], work[100], work[101], work[102], work[103], work[104], work[105],
    work[106], work[107], work[108], work[109], work[110], work[111], work[112], work[113],
    work[114], work[115], work[116], work[117], work[118], work[119], work[120], work[121],
    work[122], work[123];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26],
    work[27], work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35],
    work[36], work[37], work[38], work[39], work[40], work[41], work[42], work[43], work[44],
    work[45], work[46], work[47], work[48], work[49], work[50], work[51], work[52], work[53],
    work[54], work[55], work[56], work[57], work[58], work[59], work[60], work[61], work[62],
    work[63], work[64], work[65], work[66], work[67], work[68], work[69], work[70], work[71],
    work[72], work[73], work[74], work[75], work[76], work[77], work[78], work[79], work[80],
    work[81], work[82], work[83], work[84];
rz(-3.9822913487035345) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26], work[27], work[28], work[29], work[30], work[31], work[32], work[33], work[34],
    work[35], work[36], work[37], work[38], work[39], work[40], work[41], work[42], work[43],
    work[44], work[45], work[46], work[47], work[48], work[49], work[50], work[51], work[52],
    work[53], work[54], work[55], work[56], work[57], work[58], work[59], work[60], work[61],
    work[62], work[63], work[64], work[65], work[66], work[67], work[68], work[69], work[70],
    work[71], work[72], work[73], work[74], work[75], work[76], work[77], work[78], work[79],
    work[80], work[81], work[82], work[83], work[84];
inv @ block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], work[0], work[1], work[2], work[3], work[4], work[5],
    work[6], work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15],
    work[16], work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24],
    work[25], work[26], work[27], work[28], work[29], work[30], work[31], work[32], work[33],
    work[34], work[35], work[36], work[37], work[38], work[39], work[40], work[41], work[42],
    work[43], work[44], work[45], work[46], work[47], work[48], work[49], work[50], work[51],
    work[52], work[53], work[54], work[55], work[56], work[57], work[58], work[59], work[60],
    work[61], work[62], work[63], work[64], work[65], work[66], work[67], work[68], work[69],
    work[70], work[71], work[72], work[73], work[74], work[75], work[76], work[77], work[78],
    work[79], work[80], work[81], work[82], work[83], work[84], work[85], work[86], work[87],
    work[88], work[89], work[90], work[91], work[92], work[93], work[94], work[95], work[96],
    work[97], work[98], work[99], work[100], work[101], work[102], work[103], work[104], work[105],
    work[106], work[107], work[108], work[109], work[110], work[111], work[112], work[113],
    work[114], work[115], work[116], work[117], work[118], work[119], work[120], work[121],
    work[122], work[123];
mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8],
    work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17],
    work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26],
    work[27], work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35],
    work[36], work[37], work[38], work[39], work[40], work[41], work[42], work[43], work[44],
    work[45], work[46], work[47], work[48], work[49], work[50], work[51], work[52], work[53],
    work[54], work[55], work[56], work[57], work[58], work[59], work[60], work[61], work[62],
    work[63], work[64], work[65], work[66], work[67], work[68], work[69], work[70], work[71],
    work[72], work[73], work[74], work[75], work[76], work[77], work[78], work[79], work[80],
    work[81], work[82], work[83], work[84];
rz(-2.8625413432114897) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7],
    work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15], work[16],
    work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24], work[25],
    work[26], work[27], work[28], work[29], work[30], work[31], work[32], work[33], work[34],
    work[35], work[36], work[37], work[38], work[39], work[40], work[41], work[42], work[43],
    work[44], work[45], work[46], work[47], work[48], work[49], work[50], work[51], work[52],
    work[53], work[54], work[55], work[56], work[57], work[58], work[59], work[60], work[61],
    work[62], work[63], work[64], work[65], work[66], work[67], work[68], work[69], work[70],
    work[71], work[72], work[73], work[74], work[75], work[76], work[77], work[78], work[79],
    work[80], work[81], work[82], work[83], work[84];
block_encoding row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8], row[9],
    row[10], row[11], row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19],
    row[20], row[21], row[22], row[23], work[0], work[1], work[2], work[3], work[4], work[5],
    work[6], work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15],
    work[16], work[17], work[18], work[19], work[20], work[21], work[22], work[23], work[24],
    work[25], work[26], work[27], work[28], work[29], work[30], work[31], work[32], work[33],
    work[34], work[35], work[36], work[37], work[38], work[39], work[40], work[41], work[42],
    work[43], work[44], work[45], work[46], work[47], work[48], work[49], work[50], work[51],
    work[52], work[53], work[54], work[55], work[56], work[57], work[58], work[59], work[60],
    work[61], work[62], work[63], work[64], work[65], work[66], work[67], work[68], work[69],
    work[70], work[71], work[72], work[73], work[74], work[75], work[76], work[77], work[78],
    work[79], work[80], work[81], work[82], work[83], work[84], work[85], work[86], work[87],
    work[88], work[89], work[90], work[91], work[92], work[93], work[94], work[95], work[96],
    work[97], work[98], work[99], work[100], work[101], work[102], work[103], work[104], work[105],
    work[106], work[107], work[108], work[109], work[110], work[111], work[112], work[113],
    work[114], work[115], work[116], work[117], work[118], work[119], work[120], work[121],
    work[122], work[123];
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
c[24] = measure col[0];
c[25] = measure col[1];
c[26] = measure col[2];
c[27] = measure col[3];
c[28] = measure col[4];
c[29] = measure col[5];
c[30] = measure col[6];
c[31] = measure col[7];
c[32] = measure col[8];
c[33] = measure col[9];
c[34] = measure col[10];
c[35] = measure col[11];
c[36] = measure col[12];
c[37] = measure col[13];
c[38] = measure col[14];
c[39] = measure col[15];
c[40] = measure col[16];
c[41] = measure col[17];
c[42] = measure col[18];
c[43] = measure col[19];
c[44] = measure col[20];
c[45] = measure col[21];
c[46] = measure col[22];
c[47] = measure col[23];
c[48] = measure flag[0];
c[49] = measure work[0];
c[50] = measure work[1];
c[51] = measure work[2];
c[52] = measure work[3];
c[53] = measure work[4];
c[54] = measure work[5];
c[55] = measure work[6];
c[56] = measure work[7];
c[57] = measure work[8];
c[58] = measure work[9];
c[59] = measure work[10];
c[60] = measure work[11];
c[61] = measure work[12];
c[62] = measure work[13];
c[63] = measure work[14];
c[64] = measure work[15];
c[65] = measure work[16];
c[66] = measure work[17];
c[67] = measure work[18];
c[68] = measure work[19];
c[69] = measure work[20];
c[70] = measure work[21];
c[71] = measure work[22];
c[72] = measure work[23];
c[73] = measure work[24];
c[74] = measure work[25];
c[75] = measure work[26];
c[76] = measure work[27];
c[77] = measure work[28];
c[78] = measure work[29];
c[79] = measure work[30];
c[80] = measure work[31];
c[81] = measure work[32];
c[82] = measure work[33];
c[83] = measure work[34];
c[84] = measure work[35];
c[85] = measure work[36];
c[86] = measure work[37];
c[87] = measure work[38];
c[88] = measure work[39];
c[89] = measure work[40];
c[90] = measure work[41];
c[91] = measure work[42];
c[92] = measure work[43];
c[93] = measure work[44];
c[94] = measure work[45];
c[95] = measure work[46];
c[96] = measure work[47];
c[97] = measure work[48];
c[98] = measure work[49];
c[99] = measure work[50];
c[100] = measure work[51];
c[101] = measure work[52];
c[102] = measure work[53];
c[103] = measure work[54];
c[104] = measure work[55];
c[105] = measure work[56];
c[106] = measure work[57];
c[107] = measure work[58];
c[108] = measure work[59];
c[109] = measure work[60];
c[110] = measure work[61];
c[111] = measure work[62];
c[112] = measure work[63];
c[113] = measure work[64];
c[114] = measure work[65];
c[115] = measure work[66];
c[116] = measure work[67];
c[117] = measure work[68];
c[118] = measure work[69];
c[119] = measure work[70];
c[120] = measure work[71];
c[121] = measure work[72];
c[122] = measure work[73];
c[123] = measure work[74];
c[124] = measure work[75];
c[125] = measure work[76];
c[126] = measure work[77];
c[127] = measure work[78];
c[128] = measure work[79];
c[129] = measure work[80];
c[130] = measure work[81];
c[131] = measure work[82];
c[132] = measure work[83];
c[133] = measure work[84];
c[134] = measure work[85];
c[135] = measure work[86];
c[136] = measure work[87];
c[137] = measure work[88];
c[138] = measure work[89];
c[139] = measure work[90];
c[140] = measure work[91];
c[141] = measure work[92];
c[142] = measure work[93];
c[143] = measure work[94];
c[144] = measure work[95];
c[145] = measure work[96];
c[146] = measure work[97];
c[147] = measure work[98];
c[148] = measure work[99];
c[149] = measure work[100];
c[150] = measure work[101];
c[151] = measure work[102];
c[152] = measure work[103];
c[153] = measure work[104];
c[154] = measure work[105];
c[155] = measure work[106];
c[156] = measure work[107];
c[157] = measure work[108];
c[158] = measure work[109];
c[159] = measure work[110];
c[160] = measure work[111];
c[161] = measure work[112];
c[162] = measure work[113];
c[163] = measure work[114];
c[164] = measure work[115];
c[165] = measure work[116];
c[166] = measure work[117];
c[167] = measure work[118];
c[168] = measure work[119];
c[169] = measure work[120];
c[170] = measure work[121];
c[171] = measure work[122];
c[172] = measure work[123];
