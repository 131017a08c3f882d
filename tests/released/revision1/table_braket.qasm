// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
// format: 1
// output: {"emit": "circuit", "target": "braket", "matrix": "explicit"}
// shape: [4, 4]
// tau: 1.70879045668
// settings: {"method": "table", "fidelity": 0.999, "tolerance": 0.01, "rotation": "arcsin",
//   "clock_bits": 2, "clock_unit": 10.8146845362, "clock_offset": 0, "window": "rectangular",
//   "amplify": 0}
// predicted: {"fidelity": 0.999312666648, "probability": 0.837286402485, "input_fidelity":
//   0.961126110846, "success_factor": 1.44901254266, "meets_target": true}
// layout: {"row": [0, 1], "col": [2, 3], "clock": [4, 5], "flag": [6]}
// bits: {"row": [0, 1], "col": [2, 3], "clock": [4, 5], "flag": [6]}
// Success: flag is 1 and every qubit outside flag, row and col is 0. The amplitude at row = i, col
//   = j is then proportional to entry (i, j) of the thresholded matrix. Registers list their least
//   significant qubit first.
OPENQASM 3.0;
qubit[7] q;
bit[7] c;

// stage prepare: the normalised matrix on row and col
ry(0.5259925315239622) q[1];
ry(1.933323999166302) q[0];
cnot q[1], q[0];
ry(-0.8290968859648229) q[0];
cnot q[0], q[2];
cnot q[1], q[3];

// stage phase_estimation: write the eigenvalues sigma^2 of A A^H on the clock
h q[4];
h q[5];
rz(1.4439170210322119) q[4];
cnot q[0], q[4];
rz(-0.32759161746800214) q[4];
cnot q[1], q[4];
rz(0.11014480441630814) q[4];
cnot q[0], q[4];
rz(1.9151224456092755) q[4];
rz(1.5073566739135542) q[5];
cnot q[0], q[5];
rz(0.6216023546634472) q[5];
cnot q[1], q[5];
rz(0.8404705656056023) q[5];
cnot q[0], q[5];
rz(1.742959386202086) q[5];
h q[4];
rz(-0.7853981633974483) q[4];
rz(-0.7853981633974483) q[5];
cnot q[4], q[5];
rz(0.7853981633974483) q[5];
cnot q[4], q[5];
h q[5];

// stage rotation: turn the flag to the amplitude a multiple of y
ry(2.085483956266431) q[6];
cnot q[4], q[6];
ry(1.0560382473659113) q[6];
cnot q[5], q[6];
ry(-2.08544849077843) q[6];
cnot q[4], q[6];
ry(-1.0562146127688141) q[6];

// stage uncompute: undo all but the rotation
h q[5];
cnot q[4], q[5];
rz(-0.7853981633974483) q[5];
cnot q[4], q[5];
rz(0.7853981633974483) q[5];
rz(0.7853981633974483) q[4];
h q[4];
rz(-1.742959386202086) q[5];
cnot q[0], q[5];
rz(-0.8404705656056023) q[5];
cnot q[1], q[5];
rz(-0.6216023546634472) q[5];
cnot q[0], q[5];
rz(-1.5073566739135542) q[5];
rz(-1.9151224456092755) q[4];
cnot q[0], q[4];
rz(-0.11014480441630814) q[4];
cnot q[1], q[4];
rz(0.32759161746800214) q[4];
cnot q[0], q[4];
rz(-1.4439170210322119) q[4];
h q[5];
h q[4];

// stage basis: from each |k> to its singular vectors
ry(1.5594252851229542) q[1];
ry(-3.624269573884618) q[0];
cnot q[1], q[0];
ry(2.005999723154955) q[0];
ry(2.324445188739549) q[1];
cnot q[1], q[0];
ry(1.6353610072983353) q[1];
ry(-1.2664034240641249) q[0];
ry(2.542483544604081) q[3];
ry(-3.830703973914252) q[2];
cnot q[3], q[2];
ry(1.7055234836431223) q[2];
ry(1.6906669119886983) q[3];
cnot q[3], q[2];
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
