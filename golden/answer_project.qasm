// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit gives a vector projected on the right singular vectors of a 4 x 3 matrix that is
// thresholded at tau = 2. A run succeeds when flag is 1 and every qubit outside flag and row is 0.
// The amplitude at row = i, times the answer's scale, is then entry i of the vector. Registers list
// their least significant qubit first.
//
// format: 1
// revision: 3
// output: {"emit": "circuit", "target": "braket", "matrix": "explicit"}
// shape: [4, 3]
// tau: 2.0
// settings: {"method": "table", "fidelity": 0.999, "tolerance": 0.01, "rotation": "arcsin",
//   "clock_bits": 2, "clock_unit": 8.81373264574, "clock_offset": 0, "window": "rectangular",
//   "amplify": 0, "encoding": "schmidt", "shrink": "hard", "cost": "two_qubit", "synthesis_error":
//   0.001}
// predicted: {"fidelity": 0.999567587045, "probability": 0.915881116531, "input_fidelity":
//   0.960731870978, "success_factor": 0.996133061221, "meets_target": true}
// layout: {"row": [0, 1], "clock": [2, 3], "flag": [4]}
// bits: {"row": [0, 1], "clock": [2, 3], "flag": [4]}
// encoding: {"kind": "schmidt"}
// answer: {"kind": "project", "scale": 1.41970346876}
OPENQASM 3.0;
qubit[5] q;
bit[5] c;

// stage prepare: the input vector, by its part along each singular vector
ry(0.5623369259197579) q[1];
ry(2.770196746891058) q[0];
cnot q[1], q[0];
ry(-0.3713959066987349) q[0];

// stage phase_estimation: write the eigenvalues sigma^2 of A A^H on the clock
h q[2];
h q[3];
rz(0.8453195490785571) q[2];
cnot q[0], q[2];
rz(-0.7321042196688498) q[2];
cnot q[1], q[2];
rz(-0.45262046737983297) q[2];
cnot q[0], q[2];
rz(1.124803301367574) q[2];
rz(1.2080579379367269) q[3];
cnot q[0], q[3];
rz(0.4193460535630234) q[3];
cnot q[1], q[3];
rz(0.5590879297075317) q[3];
cnot q[0], q[3];
rz(1.3477998140812353) q[3];
h q[2];
rz(-0.7853981633974483) q[2];
rz(-0.7853981633974483) q[3];
cnot q[2], q[3];
rz(0.7853981633974483) q[3];
cnot q[2], q[3];
h q[3];

// stage rotation: turn the flag to the amplitude a multiple of y
ry(0.7853981633974483) q[4];
cnot q[2], q[4];
ry(-0.7853981633974483) q[4];
cnot q[3], q[4];
ry(-0.7853981633974483) q[4];
cnot q[2], q[4];
ry(0.7853981633974483) q[4];

// stage uncompute: undo all but the rotation
h q[3];
cnot q[2], q[3];
rz(-0.7853981633974483) q[3];
cnot q[2], q[3];
rz(0.7853981633974483) q[3];
rz(0.7853981633974483) q[2];
h q[2];
rz(-1.3477998140812353) q[3];
cnot q[0], q[3];
rz(-0.5590879297075317) q[3];
cnot q[1], q[3];
rz(-0.4193460535630234) q[3];
cnot q[0], q[3];
rz(-1.2080579379367269) q[3];
rz(-1.124803301367574) q[2];
cnot q[0], q[2];
rz(0.45262046737983297) q[2];
cnot q[1], q[2];
rz(0.7321042196688498) q[2];
cnot q[0], q[2];
rz(-0.8453195490785571) q[2];
h q[3];
h q[2];

// stage basis: from each |k> to its singular vectors
ry(-1.9160616383071805) q[1];
ry(2.190873205002419) q[0];
cnot q[1], q[0];
ry(0.8347016129923173) q[0];
ry(0.8650395511430939) q[1];
cnot q[1], q[0];
ry(2.5020865500467178) q[1];
ry(-2.729360622406484) q[0];

// measure every qubit
c[0] = measure q[0];
c[1] = measure q[1];
c[2] = measure q[2];
c[3] = measure q[3];
c[4] = measure q[4];
