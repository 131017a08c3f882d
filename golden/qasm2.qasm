// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit prepares a 4 x 4 matrix and shrinks its singular values: each sigma is multiplied by
// y, which is 0 up to tau = 0.868918. A run succeeds when flag is 1 and every qubit outside flag,
// row and col is 0. The amplitude at row = i, col = j is then proportional to entry (i, j) of the
// thresholded matrix. Registers list their least significant qubit first.
//
// format: 1
// revision: 3
// output: {"emit": "circuit", "target": "qasm2", "matrix": "explicit"}
// shape: [4, 4]
// tau: 0.868918380345
// settings: {"method": "table", "fidelity": 0.999, "tolerance": 0.01, "rotation": "arcsin",
//   "clock_bits": 2, "clock_unit": 4.1945508427, "clock_offset": 1, "window": "rectangular",
//   "amplify": 0, "encoding": "schmidt", "shrink": "soft", "cost": "two_qubit", "synthesis_error":
//   0.001}
// predicted: {"fidelity": 0.999869133479, "probability": 0.809522098609, "input_fidelity":
//   0.977302343834, "success_factor": 1.42813765214, "meets_target": true}
// layout: {"row": [0, 1], "col": [2, 3], "clock": [4, 5], "flag": [6]}
// bits: {"row": [0, 1], "col": [2, 3], "clock": [4, 5], "flag": [6]}
// encoding: {"kind": "schmidt"}
OPENQASM 2.0;
include "qelib1.inc";
qreg q[7];
creg c[7];

// stage prepare: the normalised matrix on row and col
ry(0.6798737180302107) q[1];
ry(1.9762598135385072) q[0];
cx q[1], q[0];
ry(-0.7527559778198456) q[0];
cx q[0], q[2];
cx q[1], q[3];

// stage phase_estimation: write the eigenvalues sigma^2 of A A^H on the clock
h q[4];
h q[5];
rz(0.479889828221264) q[4];
cx q[0], q[4];
rz(-1.0416266416163016) q[4];
cx q[1], q[4];
rz(-0.5044893897435305) q[4];
cx q[0], q[4];
rz(4.207818856728361) q[4];
rz(1.0253430775080803) q[5];
cx q[0], q[5];
rz(0.2645848425892975) q[5];
cx q[1], q[5];
rz(0.533153468525683) q[5];
cx q[0], q[5];
rz(2.8893075917616287) q[5];
h q[4];
rz(-0.7853981633974483) q[4];
rz(-0.7853981633974483) q[5];
cx q[4], q[5];
rz(0.7853981633974483) q[5];
cx q[4], q[5];
h q[5];

// stage rotation: turn the flag to the amplitude a multiple of y
ry(0.6808352894129146) q[6];
cx q[4], q[6];
ry(0.47750134942763883) q[6];
cx q[5], q[6];
ry(-0.13371874687572377) q[6];
cx q[4], q[6];
ry(0.06961519310955205) q[6];

// stage uncompute: undo all but the rotation
h q[5];
cx q[4], q[5];
rz(-0.7853981633974483) q[5];
cx q[4], q[5];
rz(0.7853981633974483) q[5];
rz(0.7853981633974483) q[4];
h q[4];
rz(-2.8893075917616287) q[5];
cx q[0], q[5];
rz(-0.533153468525683) q[5];
cx q[1], q[5];
rz(-0.2645848425892975) q[5];
cx q[0], q[5];
rz(-1.0253430775080803) q[5];
rz(-4.207818856728361) q[4];
cx q[0], q[4];
rz(0.5044893897435305) q[4];
cx q[1], q[4];
rz(1.0416266416163016) q[4];
cx q[0], q[4];
rz(-0.479889828221264) q[4];
h q[5];
h q[4];

// stage basis: from each |k> to its singular vectors
ry(-3.0094986078904458) q[1];
ry(1.7523056249628173) q[0];
cx q[1], q[0];
ry(1.176902663728983) q[0];
ry(0.487856809131533) q[1];
cx q[1], q[0];
ry(2.773874832338677) q[1];
ry(-2.0758868654860425) q[0];
ry(2.309844143751032) q[3];
ry(3.168234633490056) q[2];
cx q[3], q[2];
ry(2.161380937588429) q[2];
ry(1.6842717640366403) q[3];
cx q[3], q[2];
ry(3.449529002666027) q[3];
ry(2.0269196741858035) q[2];

// measure every qubit
measure q[0] -> c[0];
measure q[1] -> c[1];
measure q[2] -> c[2];
measure q[3] -> c[3];
measure q[4] -> c[4];
measure q[5] -> c[5];
measure q[6] -> c[6];
