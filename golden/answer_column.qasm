// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit gives a column of a 4 x 3 matrix that is thresholded at tau = 2. A run succeeds when
// flag is 1 and every qubit outside flag and row is 0. The amplitude at row = i, times the answer's
// scale, is then entry i of the vector. Registers list their least significant qubit first.
//
// format: 1
// revision: 3
// output: {"emit": "circuit", "target": "flat", "matrix": "explicit"}
// shape: [4, 3]
// tau: 2.0
// settings: {"method": "qsp", "fidelity": 0.999, "tolerance": 0.01, "amplify": 0, "degree": 4,
//   "encoding": "block", "shrink": "soft", "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"fidelity": 0.999976044411, "probability": 0.336744962553, "input_fidelity":
//   0.952752429799, "success_factor": 1.16174119613, "meets_target": true}
// layout: {"row": [0, 1], "flag": [2], "work": [3, 4, 5]}
// bits: {"row": [0, 1], "flag": [2], "work": [3, 4, 5]}
// postselected: 2
// encoding: {"kind": "block", "scale": 5.5, "ancillas": 2, "queries": 5, "squared": false, "norm":
//   5.5, "state_ancillas": 0}
// answer: {"kind": "column", "scale": 2.72201560096}
// polynomial: [0.695791567468, 0.543657394785, -0.306206087929]
OPENQASM 3.0;
include "stdgates.inc";
qubit[6] q;
bit[6] c;

// stage prepare: the input, where the preparation's ancillas end at 0
x q[5];
cx q[5], q[1];
x q[5];

// stage signal_processing: apply an odd polynomial near sigma y(sigma)
h q[2];
rz(-16.325520604376145) q[2];
// begin block_encoding
ry(1.8381016608440128) q[4];
cx q[0], q[4];
ry(-0.15322900123484876) q[4];
cx q[1], q[4];
ry(0.3104186077659573) q[4];
cx q[0], q[4];
ry(-0.8398433837449741) q[4];
ry(2.491299365259991) q[3];
cx q[4], q[3];
ry(0.6502932883298023) q[3];
cx q[0], q[3];
ry(-0.3669286795680491) q[3];
cx q[4], q[3];
ry(-0.09671892943275699) q[3];
cx q[1], q[3];
ry(-0.09671892943275699) q[3];
cx q[4], q[3];
ry(-1.1523268429654974) q[3];
cx q[0], q[3];
ry(-0.13510487506764607) q[3];
cx q[4], q[3];
ry(-0.6502932883298023) q[3];
cx q[3], q[0];
cx q[0], q[3];
cx q[3], q[0];
cx q[4], q[1];
cx q[1], q[4];
cx q[4], q[1];
ry(0.9952048551823702) q[3];
cx q[4], q[3];
ry(-2.1463877984074227) q[3];
ry(-1.2251094766786779) q[4];
// end block_encoding
x q[3];
x q[4];
ccx q[3], q[4], q[5];
cx q[5], q[2];
rz(-3.0911564841551287) q[2];
cx q[5], q[2];
ccx q[3], q[4], q[5];
x q[4];
x q[3];
// begin block_encoding
ry(1.2251094766786779) q[4];
ry(2.1463877984074227) q[3];
cx q[4], q[3];
ry(-0.9952048551823702) q[3];
cx q[4], q[1];
cx q[1], q[4];
cx q[4], q[1];
cx q[3], q[0];
cx q[0], q[3];
cx q[3], q[0];
ry(0.6502932883298023) q[3];
cx q[4], q[3];
ry(0.13510487506764607) q[3];
cx q[0], q[3];
ry(1.1523268429654974) q[3];
cx q[4], q[3];
ry(0.09671892943275699) q[3];
cx q[1], q[3];
ry(0.09671892943275699) q[3];
cx q[4], q[3];
ry(0.3669286795680491) q[3];
cx q[0], q[3];
ry(-0.6502932883298023) q[3];
cx q[4], q[3];
ry(-2.491299365259991) q[3];
ry(0.8398433837449741) q[4];
cx q[0], q[4];
ry(-0.3104186077659573) q[4];
cx q[1], q[4];
ry(0.15322900123484876) q[4];
cx q[0], q[4];
ry(-1.8381016608440128) q[4];
// end block_encoding
x q[3];
x q[4];
ccx q[3], q[4], q[5];
cx q[5], q[2];
rz(-4.704143912699293) q[2];
cx q[5], q[2];
ccx q[3], q[4], q[5];
x q[4];
x q[3];
// begin block_encoding
ry(1.8381016608440128) q[4];
cx q[0], q[4];
ry(-0.15322900123484876) q[4];
cx q[1], q[4];
ry(0.3104186077659573) q[4];
cx q[0], q[4];
ry(-0.8398433837449741) q[4];
ry(2.491299365259991) q[3];
cx q[4], q[3];
ry(0.6502932883298023) q[3];
cx q[0], q[3];
ry(-0.3669286795680491) q[3];
cx q[4], q[3];
ry(-0.09671892943275699) q[3];
cx q[1], q[3];
ry(-0.09671892943275699) q[3];
cx q[4], q[3];
ry(-1.1523268429654974) q[3];
cx q[0], q[3];
ry(-0.13510487506764607) q[3];
cx q[4], q[3];
ry(-0.6502932883298023) q[3];
cx q[3], q[0];
cx q[0], q[3];
cx q[3], q[0];
cx q[4], q[1];
cx q[1], q[4];
cx q[4], q[1];
ry(0.9952048551823702) q[3];
cx q[4], q[3];
ry(-2.1463877984074227) q[3];
ry(-1.2251094766786779) q[4];
// end block_encoding
x q[3];
x q[4];
ccx q[3], q[4], q[5];
cx q[5], q[2];
rz(-4.704143912699292) q[2];
cx q[5], q[2];
ccx q[3], q[4], q[5];
x q[4];
x q[3];
// begin block_encoding
ry(1.2251094766786779) q[4];
ry(2.1463877984074227) q[3];
cx q[4], q[3];
ry(-0.9952048551823702) q[3];
cx q[4], q[1];
cx q[1], q[4];
cx q[4], q[1];
cx q[3], q[0];
cx q[0], q[3];
cx q[3], q[0];
ry(0.6502932883298023) q[3];
cx q[4], q[3];
ry(0.13510487506764607) q[3];
cx q[0], q[3];
ry(1.1523268429654974) q[3];
cx q[4], q[3];
ry(0.09671892943275699) q[3];
cx q[1], q[3];
ry(0.09671892943275699) q[3];
cx q[4], q[3];
ry(0.3669286795680491) q[3];
cx q[0], q[3];
ry(-0.6502932883298023) q[3];
cx q[4], q[3];
ry(-2.491299365259991) q[3];
ry(0.8398433837449741) q[4];
cx q[0], q[4];
ry(-0.3104186077659573) q[4];
cx q[1], q[4];
ry(0.15322900123484876) q[4];
cx q[0], q[4];
ry(-1.8381016608440128) q[4];
// end block_encoding
x q[3];
x q[4];
ccx q[3], q[4], q[5];
cx q[5], q[2];
rz(-3.0911564841551282) q[2];
cx q[5], q[2];
ccx q[3], q[4], q[5];
x q[4];
x q[3];
// begin block_encoding
ry(1.8381016608440128) q[4];
cx q[0], q[4];
ry(-0.15322900123484876) q[4];
cx q[1], q[4];
ry(0.3104186077659573) q[4];
cx q[0], q[4];
ry(-0.8398433837449741) q[4];
ry(2.491299365259991) q[3];
cx q[4], q[3];
ry(0.6502932883298023) q[3];
cx q[0], q[3];
ry(-0.3669286795680491) q[3];
cx q[4], q[3];
ry(-0.09671892943275699) q[3];
cx q[1], q[3];
ry(-0.09671892943275699) q[3];
cx q[4], q[3];
ry(-1.1523268429654974) q[3];
cx q[0], q[3];
ry(-0.13510487506764607) q[3];
cx q[4], q[3];
ry(-0.6502932883298023) q[3];
cx q[3], q[0];
cx q[0], q[3];
cx q[3], q[0];
cx q[4], q[1];
cx q[1], q[4];
cx q[4], q[1];
ry(0.9952048551823702) q[3];
cx q[4], q[3];
ry(-2.1463877984074227) q[3];
ry(-1.2251094766786779) q[4];
// end block_encoding
h q[2];
x q[2];

// measure every qubit
c[0] = measure q[0];
c[1] = measure q[1];
c[2] = measure q[2];
c[3] = measure q[3];
c[4] = measure q[4];
c[5] = measure q[5];
