// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit prepares a 4 x 4 matrix and shrinks its singular values: each sigma is multiplied by
// y, which is 0 up to tau = 1.70879. A run succeeds when flag is 1 and every qubit outside flag,
// row and col is 0. The amplitude at row = i, col = j is then proportional to entry (i, j) of the
// thresholded matrix. Registers list their least significant qubit first.
//
// format: 1
// revision: 2
// output: {"emit": "circuit", "target": "braket", "matrix": "explicit"}
// shape: [4, 4]
// tau: 1.70879045668
// settings: {"method": "qsp", "fidelity": 0.999879912898, "tolerance": 0.01, "amplify": 0,
//   "degree": 12, "encoding": "schmidt", "shrink": "hard", "cost": "two_qubit", "synthesis_error":
//   0.001}
// predicted: {"fidelity": 0.999976386255, "probability": 0.823053311883, "input_fidelity":
//   0.998799128977, "success_factor": 0.908313624302, "meets_target": true}
// layout: {"row": [0, 1], "col": [2, 3], "flag": [4]}
// bits: {"row": [0, 1], "col": [2, 3], "flag": [4]}
// encoding: {"kind": "schmidt"}
OPENQASM 3.0;
qubit[5] q;
bit[5] c;

// stage prepare: the normalised matrix on row and col
ry(0.5259925315239622) q[1];
ry(1.933323999166302) q[0];
cnot q[1], q[0];
ry(-0.8290968859648229) q[0];
cnot q[0], q[2];
cnot q[1], q[3];

// stage signal_processing: apply an even polynomial near y(sigma)
rx(-3.3019338209900937) q[4];
rz(-1.8366566229267418) q[4];
cnot q[0], q[4];
rz(0.5816325980395904) q[4];
cnot q[1], q[4];
rz(0.3254873291390223) q[4];
cnot q[0], q[4];
rz(0.929536695748129) q[4];
rx(0.21160893099784447) q[4];
rz(0.929536695748129) q[4];
cnot q[0], q[4];
rz(0.3254873291390223) q[4];
cnot q[1], q[4];
rz(0.5816325980395904) q[4];
cnot q[0], q[4];
rz(-1.8366566229267418) q[4];
rx(-0.2373483864130381) q[4];
rz(-1.8366566229267418) q[4];
cnot q[0], q[4];
rz(0.5816325980395904) q[4];
cnot q[1], q[4];
rz(0.3254873291390223) q[4];
cnot q[0], q[4];
rz(0.929536695748129) q[4];
rx(0.23204042257307003) q[4];
rz(0.929536695748129) q[4];
cnot q[0], q[4];
rz(0.3254873291390223) q[4];
cnot q[1], q[4];
rz(0.5816325980395904) q[4];
cnot q[0], q[4];
rz(-1.8366566229267418) q[4];
rx(-0.200765699340071) q[4];
rz(-1.8366566229267418) q[4];
cnot q[0], q[4];
rz(0.5816325980395904) q[4];
cnot q[1], q[4];
rz(0.3254873291390223) q[4];
cnot q[0], q[4];
rz(0.929536695748129) q[4];
rx(0.15644164335196598) q[4];
rz(0.929536695748129) q[4];
cnot q[0], q[4];
rz(0.3254873291390223) q[4];
cnot q[1], q[4];
rz(0.5816325980395904) q[4];
cnot q[0], q[4];
rz(-1.8366566229267418) q[4];
rx(2.295752827855514) q[4];
rz(-1.8366566229267418) q[4];
cnot q[0], q[4];
rz(0.5816325980395904) q[4];
cnot q[1], q[4];
rz(0.3254873291390223) q[4];
cnot q[0], q[4];
rz(0.929536695748129) q[4];
rx(0.15644164335196598) q[4];
rz(0.929536695748129) q[4];
cnot q[0], q[4];
rz(0.3254873291390223) q[4];
cnot q[1], q[4];
rz(0.5816325980395904) q[4];
cnot q[0], q[4];
rz(-1.8366566229267418) q[4];
rx(-0.20076569934007094) q[4];
rz(-1.8366566229267418) q[4];
cnot q[0], q[4];
rz(0.5816325980395904) q[4];
cnot q[1], q[4];
rz(0.3254873291390223) q[4];
cnot q[0], q[4];
rz(0.929536695748129) q[4];
rx(0.23204042257306967) q[4];
rz(0.929536695748129) q[4];
cnot q[0], q[4];
rz(0.3254873291390223) q[4];
cnot q[1], q[4];
rz(0.5816325980395904) q[4];
cnot q[0], q[4];
rz(-1.8366566229267418) q[4];
rx(-0.23734838641303796) q[4];
rz(-1.8366566229267418) q[4];
cnot q[0], q[4];
rz(0.5816325980395904) q[4];
cnot q[1], q[4];
rz(0.3254873291390223) q[4];
cnot q[0], q[4];
rz(0.929536695748129) q[4];
rx(0.21160893099784434) q[4];
rz(0.929536695748129) q[4];
cnot q[0], q[4];
rz(0.3254873291390223) q[4];
cnot q[1], q[4];
rz(0.5816325980395904) q[4];
cnot q[0], q[4];
rz(-1.8366566229267418) q[4];
rx(-0.16034116740030047) q[4];
x q[4];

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
