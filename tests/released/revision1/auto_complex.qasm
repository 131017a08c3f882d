// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
// format: 1
// output: {"emit": "circuit", "target": "flat", "matrix": "explicit"}
// shape: [2, 3]
// tau: 0.8
// settings: {"method": "qsp", "fidelity": 0.9999, "tolerance": 0.01, "amplify": 0, "degree": 2}
// predicted: {"fidelity": 1.0, "probability": 0.887967366047, "input_fidelity": 0.967980599429,
//   "success_factor": 1.41822087934, "meets_target": true}
// layout: {"row": [0], "col": [1, 2], "flag": [3]}
// bits: {"row": [0], "col": [1, 2], "flag": [3]}
// Success: flag is 1 and every qubit outside flag, row and col is 0. The amplitude at row = i, col
//   = j is then proportional to entry (i, j) of the thresholded matrix. Registers list their least
//   significant qubit first.
OPENQASM 3.0;
include "stdgates.inc";
qubit[4] q;
bit[4] c;

// stage prepare: the normalised matrix on row and col
ry(0.6963141932610867) q[0];
cx q[0], q[1];

// stage signal_processing: apply an even polynomial near y(sigma)
h q[3];
rz(-2.4623476870443293) q[3];
h q[3];
rz(-1.1993736844370542) q[3];
cx q[0], q[3];
rz(1.1993736844370542) q[3];
h q[3];
rz(1.6565905227485789) q[3];
h q[3];
rz(1.1993736844370542) q[3];
cx q[0], q[3];
rz(-1.1993736844370542) q[3];
h q[3];
rz(0.6792449665454637) q[3];
h q[3];
x q[3];

// stage basis: from each |k> to its singular vectors
rz(-3.141592653589793) q[0];
ry(1.2906634199836438) q[0];
rz(-1.4056476493802699) q[0];
rz(-2.2576326806986264) q[1];
ry(1.9831756404951273) q[1];
rz(1.7464271880975195) q[1];
rz(-1.4605941293983187) q[2];
ry(0.7040441668504828) q[2];
rz(1.0879474284766228) q[2];
cx q[1], q[2];
rz(1.5707963267948966) q[1];
ry(0.984536537853808) q[1];
rz(-1.5707963267948966) q[1];
rz(-0.3589343006466099) q[2];
ry(1.232984634137159) q[2];
rz(-0.7235428666465911) q[2];
cx q[1], q[2];
rz(1.5707963267948966) q[1];
ry(0.3678815133829873) q[1];
rz(-3.141592653589793) q[1];
rz(-0.6154797086703869) q[2];
ry(1.0471975511965979) q[2];
rz(2.5261129449194053) q[2];
cx q[1], q[2];
rz(-2.9381324064245025) q[1];
ry(2.3529470345542665) q[1];
rz(-1.1176712232691202) q[1];
rz(2.766768705819848) q[2];
ry(2.013843014871265) q[2];
rz(-3.051179276269344) q[2];

// measure every qubit
c[0] = measure q[0];
c[1] = measure q[1];
c[2] = measure q[2];
c[3] = measure q[3];
