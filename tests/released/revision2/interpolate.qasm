// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit prepares a 4 x 4 matrix and shrinks its singular values: each sigma is multiplied by
// y, which is 0 up to tau = 1.70879. A run succeeds when flag is 1 and every qubit outside flag,
// row and col is 0. The amplitude at row = i, col = j is then proportional to entry (i, j) of the
// thresholded matrix. Registers list their least significant qubit first.
//
// format: 1
// revision: 2
// output: {"emit": "circuit", "target": "flat", "matrix": "explicit"}
// shape: [4, 4]
// tau: 1.70879045668
// settings: {"method": "interpolate", "fidelity": 0.999, "tolerance": 0.01, "rotation": "arcsin",
//   "clock_bits": 2, "clock_unit": 16.2220268044, "clock_offset": 1, "window": "rectangular",
//   "value_bits": 4, "amplify": 0, "encoding": "schmidt", "shrink": "soft", "cost": "two_qubit",
//   "synthesis_error": 0.001}
// predicted: {"fidelity": 0.999838097626, "probability": 0.771169125819, "input_fidelity":
//   0.961126110846, "success_factor": 1.39062471159, "meets_target": true}
// layout: {"row": [0, 1], "col": [2, 3], "clock": [4, 5], "value": [6, 7, 8, 9], "flag": [10],
//   "work": [11]}
// bits: {"row": [0, 1], "col": [2, 3], "clock": [4, 5], "value": [6, 7, 8, 9], "flag": [10],
//   "work": [11]}
// encoding: {"kind": "schmidt"}
OPENQASM 3.0;
include "stdgates.inc";
qubit[12] q;
bit[12] c;

// stage prepare: the normalised matrix on row and col
ry(0.5259925315239622) q[1];
ry(1.933323999166302) q[0];
cx q[1], q[0];
ry(-0.8290968859648229) q[0];
cx q[0], q[2];
cx q[1], q[3];

// stage phase_estimation: write the eigenvalues sigma^2 of A A^H on the clock
h q[4];
h q[5];
rz(0.43901257175650876) q[4];
cx q[0], q[4];
rz(-0.7419931872436337) q[4];
cx q[1], q[4];
rz(-0.45016890598742665) q[4];
cx q[0], q[4];
rz(3.8947421750643443) q[4];
rz(1.0049044492757027) q[5];
cx q[0], q[5];
rz(0.4144015697756314) q[5];
cx q[1], q[5];
rz(0.560313710403735) q[5];
cx q[0], q[5];
rz(2.7327692509296204) q[5];
h q[4];
rz(-0.7853981633974483) q[4];
rz(-0.7853981633974483) q[5];
cx q[4], q[5];
rz(0.7853981633974483) q[5];
cx q[4], q[5];
h q[5];

// stage arithmetic: from the clock to y, the factor on sigma
cx q[5], q[6];
cx q[5], q[9];
ccx q[5], q[4], q[11];
cx q[11], q[6];
cx q[11], q[7];
cx q[11], q[8];
ccx q[5], q[4], q[11];

// stage rotation: turn the flag to the amplitude a multiple of y
ry(0.7853981633974483) q[10];
cx q[9], q[10];
ry(-0.7853981633974483) q[10];
cx q[9], q[10];
ry(0.39269908169872414) q[10];
cx q[8], q[10];
ry(-0.39269908169872414) q[10];
cx q[8], q[10];
ry(0.19634954084936207) q[10];
cx q[7], q[10];
ry(-0.19634954084936207) q[10];
cx q[7], q[10];
ry(0.09817477042468103) q[10];
cx q[6], q[10];
ry(-0.09817477042468103) q[10];
cx q[6], q[10];

// stage uncompute: undo all but the rotation
ccx q[5], q[4], q[11];
cx q[11], q[8];
cx q[11], q[7];
cx q[11], q[6];
ccx q[5], q[4], q[11];
cx q[5], q[9];
cx q[5], q[6];
h q[5];
cx q[4], q[5];
rz(-0.7853981633974483) q[5];
cx q[4], q[5];
rz(0.7853981633974483) q[5];
rz(0.7853981633974483) q[4];
h q[4];
rz(-2.7327692509296204) q[5];
cx q[0], q[5];
rz(-0.560313710403735) q[5];
cx q[1], q[5];
rz(-0.4144015697756314) q[5];
cx q[0], q[5];
rz(-1.0049044492757027) q[5];
rz(-3.8947421750643443) q[4];
cx q[0], q[4];
rz(0.45016890598742665) q[4];
cx q[1], q[4];
rz(0.7419931872436337) q[4];
cx q[0], q[4];
rz(-0.43901257175650876) q[4];
h q[5];
h q[4];

// stage basis: from each |k> to its singular vectors
ry(1.5594252851229542) q[1];
ry(-3.624269573884618) q[0];
cx q[1], q[0];
ry(2.005999723154955) q[0];
ry(2.324445188739549) q[1];
cx q[1], q[0];
ry(1.6353610072983353) q[1];
ry(-1.2664034240641249) q[0];
ry(2.542483544604081) q[3];
ry(-3.830703973914252) q[2];
cx q[3], q[2];
ry(1.7055234836431223) q[2];
ry(1.6906669119886983) q[3];
cx q[3], q[2];
ry(2.7464538467119746) q[3];
ry(-1.609048269261824) q[2];

// measure every qubit
c[0] = measure q[0];
c[1] = measure q[1];
c[2] = measure q[2];
c[3] = measure q[3];
c[4] = measure q[4];
c[5] = measure q[5];
c[6] = measure q[6];
c[7] = measure q[7];
c[8] = measure q[8];
c[9] = measure q[9];
c[10] = measure q[10];
c[11] = measure q[11];
