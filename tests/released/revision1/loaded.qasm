// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
// format: 1
// output: {"emit": "circuit", "target": "qasm2", "matrix": "explicit"}
// shape: [3, 3]
// tau: 1.0
// settings: {"method": "table", "fidelity": 0.9992292791, "tolerance": 0.01, "rotation": "arcsin",
//   "clock_bits": 2, "clock_unit": 6.64624452286, "clock_offset": 0, "window": "rectangular",
//   "amplify": 0}
// predicted: {"fidelity": 0.99996218188, "probability": 0.89905041209, "input_fidelity":
//   0.992292791002, "success_factor": 1.38470431057, "meets_target": true}
// layout: {"row": [0, 1], "col": [2, 3], "clock": [4, 5], "flag": [6]}
// bits: {"row": [0, 1], "col": [2, 3], "clock": [4, 5], "flag": [6]}
// Success: flag is 1 and every qubit outside flag, row and col is 0. The amplitude at row = i, col
//   = j is then proportional to entry (i, j) of the thresholded matrix. Registers list their least
//   significant qubit first.
OPENQASM 2.0;
include "qelib1.inc";
qreg q[7];
creg c[7];

// stage prepare: the normalised matrix on row and col
ry(0.17570601888283544) q[1];
ry(2.1669485512039635) q[0];
cx q[1], q[0];
ry(-0.9746441023858295) q[0];
cx q[0], q[2];
cx q[1], q[3];

// stage phase_estimation: write the eigenvalues sigma^2 of A A^H on the clock
h q[4];
h q[5];
rz(0.7053450761895341) q[4];
cx q[0], q[4];
rz(-0.7409379945222234) q[4];
cx q[1], q[4];
rz(-0.7053450761895341) q[4];
cx q[0], q[4];
rz(0.7409379945222234) q[4];
rz(1.1380707014922153) q[5];
cx q[0], q[5];
rz(0.41492916613633657) q[5];
cx q[1], q[5];
rz(0.4327256253026812) q[5];
cx q[0], q[5];
rz(1.15586716065856) q[5];
h q[4];
rz(-0.7853981633974483) q[4];
rz(-0.7853981633974483) q[5];
cx q[4], q[5];
rz(0.7853981633974483) q[5];
cx q[4], q[5];
h q[5];

// stage rotation: turn the flag to the amplitude a multiple of y
ry(0.5018378995832116) q[6];
cx q[4], q[6];
ry(-0.50183539680909) q[6];
cx q[5], q[6];
ry(-0.5018378995832117) q[6];
cx q[4], q[6];
ry(0.50183539680909) q[6];

// stage uncompute: undo all but the rotation
h q[5];
cx q[4], q[5];
rz(-0.7853981633974483) q[5];
cx q[4], q[5];
rz(0.7853981633974483) q[5];
rz(0.7853981633974483) q[4];
h q[4];
rz(-1.15586716065856) q[5];
cx q[0], q[5];
rz(-0.4327256253026812) q[5];
cx q[1], q[5];
rz(-0.41492916613633657) q[5];
cx q[0], q[5];
rz(-1.1380707014922153) q[5];
rz(-0.7409379945222234) q[4];
cx q[0], q[4];
rz(0.7053450761895341) q[4];
cx q[1], q[4];
rz(0.7409379945222234) q[4];
cx q[0], q[4];
rz(-0.7053450761895341) q[4];
h q[5];
h q[4];

// stage basis: from each |k> to its singular vectors
ry(-0.8439106783269361) q[1];
ry(3.34470978689984) q[0];
cx q[1], q[0];
ry(1.016948105998742) q[0];
ry(0.790437616381896) q[1];
cx q[1], q[0];
ry(0.9586151570824293) q[1];
ry(-2.677644618058196) q[0];
ry(-0.8436116428592695) q[3];
ry(3.280561956634932) q[2];
cx q[3], q[2];
ry(1.0367282009369367) q[2];
ry(0.8339764050393115) q[3];
cx q[3], q[2];
ry(1.0200505967919882) q[3];
ry(-2.622415511600298) q[2];

// measure every qubit
measure q[0] -> c[0];
measure q[1] -> c[1];
measure q[2] -> c[2];
measure q[3] -> c[3];
measure q[4] -> c[4];
measure q[5] -> c[5];
measure q[6] -> c[6];
