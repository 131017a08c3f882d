// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit gives a least-squares solution with a 4 x 3 matrix that is thresholded at tau = 2. A
// run succeeds when flag is 1 and every qubit outside flag and row is 0. The amplitude at row = i,
// times the answer's scale, is then entry i of the vector. Registers list their least significant
// qubit first.
//
// format: 1
// revision: 3
// output: {"emit": "circuit", "target": "qiskit", "matrix": "explicit"}
// shape: [4, 3]
// tau: 2.0
// settings: {"method": "qsp", "fidelity": 0.999, "tolerance": 0.01, "amplify": 0, "degree": 6,
//   "encoding": "block", "shrink": "s / (s^2 + 0.5)", "cost": "two_qubit", "synthesis_error":
//   0.001}
// predicted: {"fidelity": 0.999586929803, "probability": 0.198241413336, "input_fidelity":
//   0.477754124618, "success_factor": 8.79492118995, "meets_target": true}
// layout: {"row": [0, 1], "flag": [2], "work": [3, 4, 5]}
// bits: {"row": [0, 1], "flag": [2], "work": [3, 4, 5]}
// postselected: 2
// encoding: {"kind": "block", "scale": 5.5, "ancillas": 2, "queries": 7, "squared": false, "norm":
//   13.4721935853, "state_ancillas": 0}
// answer: {"kind": "solve", "scale": 0.845150765215}
// polynomial: [0.708312380330, 0.157391173265, -0.621059444125, 0.576053222543]
OPENQASM 3.0;
include "stdgates.inc";

// beside a column's index, that column over its norm
gate columns row0, row1 {
  ry(2.300523983021863) row1;
  ry(-0.46364760900080615) row0;
  cx row1, row0;
  ry(0.46364760900080615) row0;
}

// beside a column's index, that column over its norm
gate columns_ work0, work1, row0, row1 {
  ry(1.620943842974808) work1;
  cx row0, work1;
  ry(-0.2159325310462489) work1;
  cx row1, work1;
  ry(0.05014751617991134) work1;
  cx row0, work1;
  ry(-0.32727354538721276) work1;
  ry(2.2757568515931843) work0;
  cx work1, work0;
  ry(-0.8658358019966088) work0;
  cx row0, work0;
  ry(0.15138616590124254) work0;
  cx work1, work0;
  ry(-1.419410160893654) work0;
  cx row1, work0;
  ry(-0.8658358019966088) work0;
  cx work1, work0;
  ry(0.7049605247982877) work0;
  cx row0, work0;
  ry(-0.3122614430995636) work0;
  cx work1, work0;
  ry(-0.3122614430995636) work0;
}

// each column's index, by its norm
gate column_norms work0, work1 {
  ry(1.0231711557039629) work1;
  ry(1.2667003840441011) work0;
  cx work1, work0;
  ry(0.08495488375326321) work0;
}

// A over 5.5, where the ancillas start and end at 0
gate block_encoding row0, row1, work0, work1 {
  columns_ work0, work1, row0, row1;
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
qubit[1] flag;
qubit[3] work;
bit[6] c;

// stage prepare: the input, where the preparation's ancillas end at 0
columns row[0], row[1];

// stage signal_processing: apply an odd polynomial near sigma y(sigma)
h flag[0];
rz(-21.141233955138127) flag[0];
block_encoding row[0], row[1], work[0], work[1];
mark_block flag[0], work[0], work[1], work[2];
rz(-3.126178168279297) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2];
inv @ block_encoding row[0], row[1], work[0], work[1];
mark_block flag[0], work[0], work[1], work[2];
rz(-2.6364259309706912) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2];
block_encoding row[0], row[1], work[0], work[1];
mark_block flag[0], work[0], work[1], work[2];
rz(-4.199846973355979) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2];
inv @ block_encoding row[0], row[1], work[0], work[1];
mark_block flag[0], work[0], work[1], work[2];
rz(-4.199846973355979) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2];
block_encoding row[0], row[1], work[0], work[1];
mark_block flag[0], work[0], work[1], work[2];
rz(-2.6364259309706912) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2];
inv @ block_encoding row[0], row[1], work[0], work[1];
mark_block flag[0], work[0], work[1], work[2];
rz(-3.126178168279297) flag[0];
inv @ mark_block flag[0], work[0], work[1], work[2];
block_encoding row[0], row[1], work[0], work[1];
h flag[0];
x flag[0];

// measure every qubit
c[0] = measure row[0];
c[1] = measure row[1];
c[2] = measure flag[0];
c[3] = measure work[0];
c[4] = measure work[1];
c[5] = measure work[2];
