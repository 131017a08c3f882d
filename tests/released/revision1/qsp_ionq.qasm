// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
// format: 1
// output: {"emit": "circuit", "target": "ionq", "matrix": "explicit"}
// shape: [4, 4]
// tau: 1.70879045668
// settings: {"method": "qsp", "fidelity": 0.999, "tolerance": 0.01, "amplify": 0, "degree": 4}
// predicted: {"fidelity": 0.999145360004, "probability": 0.748505038421, "input_fidelity":
//   0.961126110846, "success_factor": 1.37003761038, "meets_target": true}
// layout: {"row": [0, 1], "col": [2, 3], "flag": [4]}
// bits: {"row": [0, 1], "col": [2, 3], "flag": [4]}
// Success: flag is 1 and every qubit outside flag, row and col is 0. The amplitude at row = i, col
//   = j is then proportional to entry (i, j) of the thresholded matrix. Registers list their least
//   significant qubit first.
OPENQASM 3.0;
include "stdgates.inc";
qubit[5] q;
bit[5] c;

// stage prepare: the normalised matrix on row and col
ry(0.5259925315239622) q[1];
ry(1.933323999166302) q[0];
cx q[1], q[0];
ry(11.73727372839435) q[0];
cx q[0], q[2];
cx q[1], q[3];

// stage signal_processing: apply an even polynomial near y(sigma)
h q[4];
rz(8.999294057246733) q[4];
h q[4];
rz(10.72971399143243) q[4];
cx q[0], q[4];
rz(0.5816325980395904) q[4];
cx q[1], q[4];
rz(0.3254873291390223) q[4];
cx q[0], q[4];
rz(0.929536695748129) q[4];
h q[4];
rz(0.6735688570961061) q[4];
h q[4];
rz(0.929536695748129) q[4];
cx q[0], q[4];
rz(0.3254873291390223) q[4];
cx q[1], q[4];
rz(0.5816325980395904) q[4];
cx q[0], q[4];
rz(10.72971399143243) q[4];
h q[4];
rz(2.1054468760039273) q[4];
h q[4];
rz(10.72971399143243) q[4];
cx q[0], q[4];
rz(0.5816325980395904) q[4];
cx q[1], q[4];
rz(0.3254873291390223) q[4];
cx q[0], q[4];
rz(0.929536695748129) q[4];
h q[4];
rz(0.6735688570961059) q[4];
h q[4];
rz(0.929536695748129) q[4];
cx q[0], q[4];
rz(0.3254873291390223) q[4];
cx q[1], q[4];
rz(0.5816325980395904) q[4];
cx q[0], q[4];
rz(10.72971399143243) q[4];
h q[4];
rz(12.140886710836527) q[4];
h q[4];
x q[4];

// stage basis: from each |k> to its singular vectors
ry(1.5594252851229542) q[1];
ry(8.942101040474554) q[0];
cx q[1], q[0];
ry(2.005999723154955) q[0];
ry(2.324445188739549) q[1];
cx q[1], q[0];
ry(1.6353610072983353) q[1];
ry(11.299967190295048) q[0];
ry(2.542483544604081) q[3];
ry(8.73566664044492) q[2];
cx q[3], q[2];
ry(1.7055234836431223) q[2];
ry(1.6906669119886983) q[3];
cx q[3], q[2];
ry(2.7464538467119746) q[3];
ry(10.95732234509735) q[2];

// measure every qubit
c[0] = measure q[0];
c[1] = measure q[1];
c[2] = measure q[2];
c[3] = measure q[3];
c[4] = measure q[4];
