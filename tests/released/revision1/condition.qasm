// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
// format: 1
// output: {"emit": "circuit", "target": "flat", "matrix": "explicit"}
// shape: [4, 4]
// tau: 0.5
// settings: {"method": "table", "fidelity": 0.999433423202, "tolerance": 0.01, "rotation":
//   "arcsin", "clock_bits": 2, "clock_unit": 5.33333333333, "clock_offset": 0, "window":
//   "rectangular", "condition": 100.0, "amplify": 0}
// predicted: {"fidelity": 1.0, "probability": 0.917395529184, "input_fidelity": 0.994334232022,
//   "success_factor": 1.14285714257, "meets_target": true}
// layout: {"row": [0, 1], "col": [2, 3], "clock": [4, 5], "flag": [6]}
// bits: {"row": [0, 1], "col": [2, 3], "clock": [4, 5], "flag": [6]}
// Success: flag is 1 and every qubit outside flag, row and col is 0. The amplitude at row = i, col
//   = j is then proportional to entry (i, j) of the thresholded matrix. Registers list their least
//   significant qubit first.
OPENQASM 3.0;
include "stdgates.inc";
qubit[7] q;
bit[7] c;

// stage prepare: the normalised matrix on row and col
ry(0.4399759547909188) q[1];
ry(2.0344439357957027) q[0];
cx q[1], q[0];
ry(-1.1071487177940904) q[0];
cx q[0], q[2];
cx q[1], q[3];

// stage phase_estimation: write the eigenvalues sigma^2 of A A^H on the clock
h q[4];
h q[5];
rz(1.227184630308513) q[4];
cx q[0], q[4];
rz(0.04908738521234052) q[4];
cx q[1], q[4];
rz(0.3436116964863836) q[4];
cx q[0], q[4];
rz(1.521708941582556) q[4];
rz(1.3989904785517047) q[5];
cx q[0], q[5];
rz(0.8099418560036186) q[5];
cx q[1], q[5];
rz(0.9572040116406401) q[5];
cx q[0], q[5];
rz(1.5462526341887262) q[5];
h q[4];
rz(-0.7853981633974483) q[4];
rz(-0.7853981633974483) q[5];
cx q[4], q[5];
rz(0.7853981633974483) q[5];
cx q[4], q[5];
h q[5];

// stage rotation: turn the flag to the amplitude a multiple of y
ry(0.9291026850289072) q[6];
cx q[4], q[6];
ry(-0.1580773412772149) q[6];
cx q[5], q[6];
ry(-0.3715029558226783) q[6];
cx q[4], q[6];
ry(0.7156770704834439) q[6];

// stage uncompute: undo all but the rotation
h q[5];
cx q[4], q[5];
rz(-0.7853981633974483) q[5];
cx q[4], q[5];
rz(0.7853981633974483) q[5];
rz(0.7853981633974483) q[4];
h q[4];
rz(-1.5462526341887262) q[5];
cx q[0], q[5];
rz(-0.9572040116406401) q[5];
cx q[1], q[5];
rz(-0.8099418560036186) q[5];
cx q[0], q[5];
rz(-1.3989904785517047) q[5];
rz(-1.521708941582556) q[4];
cx q[0], q[4];
rz(-0.3436116964863836) q[4];
cx q[1], q[4];
rz(-0.04908738521234052) q[4];
cx q[0], q[4];
rz(-1.227184630308513) q[4];
h q[5];
h q[4];

// measure every qubit
c[0] = measure q[0];
c[1] = measure q[1];
c[2] = measure q[2];
c[3] = measure q[3];
c[4] = measure q[4];
c[5] = measure q[5];
c[6] = measure q[6];
