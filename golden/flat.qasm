// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit prepares a 4 x 4 matrix and shrinks its singular values: each sigma is multiplied by
// y, which is 0 up to tau = 0.868918. A run succeeds when flag is 1 and every qubit outside flag,
// row and col is 0. The amplitude at row = i, col = j is then proportional to entry (i, j) of the
// thresholded matrix. Registers list their least significant qubit first.
//
// format: 1
// revision: 3
// output: {"emit": "circuit", "target": "flat", "matrix": "explicit"}
// shape: [4, 4]
// tau: 0.868918380345
// settings: {"method": "newton", "fidelity": 0.999, "tolerance": 0.01, "rotation": "ladder",
//   "alpha": 1.985, "clock_bits": 2, "clock_unit": 3.05058243106, "clock_offset": 0, "window":
//   "sine", "value_bits": 2, "newton_steps": 0, "newton_seed": "magic", "amplify": 0, "encoding":
//   "schmidt", "shrink": "soft", "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"fidelity": 0.999035307084, "probability": 0.830557879946, "input_fidelity":
//   0.977302343834, "success_factor": 1.44657403772, "meets_target": true}
// layout: {"row": [0, 1], "col": [2, 3], "clock": [4, 5], "value": [6, 7], "flag": [8], "work": [9,
//   10, 11, 12, 13, 14, 15, 16, 17, 18]}
// bits: {"row": [0, 1], "col": [2, 3], "clock": [4, 5], "value": [6, 7], "flag": [8], "work": [9,
//   10, 11, 12, 13, 14, 15, 16, 17, 18]}
// encoding: {"kind": "schmidt"}
OPENQASM 3.0;
include "stdgates.inc";
qubit[19] q;
bit[19] c;

// stage prepare: the normalised matrix on row and col
ry(0.6798737180302107) q[1];
ry(1.9762598135385072) q[0];
cx q[1], q[0];
ry(-0.7527559778198456) q[0];
cx q[0], q[2];
cx q[1], q[3];

// stage phase_estimation: write the eigenvalues sigma^2 of A A^H on the clock
ry(0.7853981633974483) q[5];
cx q[5], q[4];
s q[5];
s q[4];
h q[5];
h q[4];
rz(1.2488971363523247) q[4];
cx q[0], q[4];
rz(-0.8431880096743287) q[4];
cx q[1], q[4];
rz(-0.10462428834926801) q[4];
cx q[0], q[4];
rz(2.055109651863617) q[4];
rz(1.4098467315736105) q[5];
cx q[0], q[5];
rz(0.3638041585602838) q[5];
cx q[1], q[5];
rz(0.7330860192228141) q[5];
cx q[0], q[5];
rz(1.8129529893292569) q[5];
h q[4];
rz(-0.7853981633974483) q[4];
rz(-0.7853981633974483) q[5];
cx q[4], q[5];
rz(0.7853981633974483) q[5];
cx q[4], q[5];
h q[5];

// stage arithmetic: from the clock to y, the factor on sigma
x q[4];
x q[5];
ccx q[4], q[5], q[9];
x q[4];
x q[5];
x q[9];
cx q[4], q[13];
cx q[5], q[14];
x q[5];
cx q[14], q[13];
ccx q[5], q[13], q[14];
cx q[14], q[13];
cx q[13], q[12];
ccx q[5], q[12], q[13];
cx q[13], q[12];
cx q[12], q[11];
ccx q[5], q[11], q[12];
cx q[12], q[11];
cx q[11], q[10];
ccx q[5], q[10], q[11];
cx q[11], q[10];
cx q[5], q[14];
x q[5];
x q[11];
x q[12];
x q[13];
x q[14];
x q[6];
x q[7];
x q[16];
x q[17];
ccx q[6], q[11], q[18];
cx q[7], q[12];
cx q[7], q[18];
ccx q[18], q[12], q[7];
cx q[16], q[13];
cx q[16], q[7];
ccx q[7], q[13], q[16];
cx q[17], q[14];
cx q[17], q[16];
ccx q[16], q[14], q[15];
cx q[17], q[15];
cx q[17], q[16];
cx q[16], q[14];
ccx q[7], q[13], q[16];
cx q[16], q[7];
cx q[7], q[13];
ccx q[18], q[12], q[7];
cx q[7], q[18];
cx q[18], q[12];
ccx q[6], q[11], q[18];
cx q[6], q[11];
x q[6];
x q[7];
x q[16];
x q[17];
x q[15];
cx q[16], q[11];
ccx q[15], q[11], q[16];
cx q[16], q[11];
cx q[15], q[11];
x q[15];
x q[14];
x q[15];
x q[17];
ccx q[9], q[14], q[6];
ccx q[6], q[15], q[7];
ccx q[9], q[15], q[6];
ccx q[7], q[17], q[18];
ccx q[9], q[17], q[7];
cx q[18], q[6];
cx q[18], q[7];
x q[14];
x q[15];
x q[17];

// stage rotation: turn the flag to the amplitude sin(alpha y)
ry(0.9925) q[8];
cx q[7], q[8];
ry(-0.9925) q[8];
cx q[7], q[8];
ry(0.49625) q[8];
cx q[6], q[8];
ry(-0.49625) q[8];
cx q[6], q[8];

// stage uncompute: undo all but the rotation
x q[17];
x q[15];
x q[14];
cx q[18], q[7];
cx q[18], q[6];
ccx q[9], q[17], q[7];
ccx q[7], q[17], q[18];
ccx q[9], q[15], q[6];
ccx q[6], q[15], q[7];
ccx q[9], q[14], q[6];
x q[17];
x q[15];
x q[14];
x q[15];
cx q[15], q[11];
cx q[16], q[11];
ccx q[15], q[11], q[16];
cx q[16], q[11];
x q[15];
x q[17];
x q[16];
x q[7];
x q[6];
cx q[6], q[11];
ccx q[6], q[11], q[18];
cx q[18], q[12];
cx q[7], q[18];
ccx q[18], q[12], q[7];
cx q[7], q[13];
cx q[16], q[7];
ccx q[7], q[13], q[16];
cx q[16], q[14];
cx q[17], q[16];
cx q[17], q[15];
ccx q[16], q[14], q[15];
cx q[17], q[16];
cx q[17], q[14];
ccx q[7], q[13], q[16];
cx q[16], q[7];
cx q[16], q[13];
ccx q[18], q[12], q[7];
cx q[7], q[18];
cx q[7], q[12];
ccx q[6], q[11], q[18];
x q[17];
x q[16];
x q[7];
x q[6];
x q[14];
x q[13];
x q[12];
x q[11];
x q[5];
cx q[5], q[14];
cx q[11], q[10];
ccx q[5], q[10], q[11];
cx q[11], q[10];
cx q[12], q[11];
ccx q[5], q[11], q[12];
cx q[12], q[11];
cx q[13], q[12];
ccx q[5], q[12], q[13];
cx q[13], q[12];
cx q[14], q[13];
ccx q[5], q[13], q[14];
cx q[14], q[13];
x q[5];
cx q[5], q[14];
cx q[4], q[13];
x q[9];
x q[5];
x q[4];
ccx q[4], q[5], q[9];
x q[5];
x q[4];
h q[5];
cx q[4], q[5];
rz(-0.7853981633974483) q[5];
cx q[4], q[5];
rz(0.7853981633974483) q[5];
rz(0.7853981633974483) q[4];
h q[4];
rz(-1.8129529893292569) q[5];
cx q[0], q[5];
rz(-0.7330860192228141) q[5];
cx q[1], q[5];
rz(-0.3638041585602838) q[5];
cx q[0], q[5];
rz(-1.4098467315736105) q[5];
rz(-2.055109651863617) q[4];
cx q[0], q[4];
rz(0.10462428834926801) q[4];
cx q[1], q[4];
rz(0.8431880096743287) q[4];
cx q[0], q[4];
rz(-1.2488971363523247) q[4];
h q[4];
h q[5];
sdg q[4];
sdg q[5];
cx q[5], q[4];
ry(-0.7853981633974483) q[5];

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
c[12] = measure q[12];
c[13] = measure q[13];
c[14] = measure q[14];
c[15] = measure q[15];
c[16] = measure q[16];
c[17] = measure q[17];
c[18] = measure q[18];
