// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit measures Re tr(X^H S) for a 4 x 3 matrix that is thresholded at tau = 2. A run
// succeeds when flag is 1 and every qubit outside flag, row and col is 0. The number is the chance
// of that with the last qubit of row at 0, less the chance with it at 1, times the answer's scale.
// Registers list their least significant qubit first.
//
// format: 1
// revision: 3
// output: {"emit": "circuit", "target": "qiskit", "matrix": "explicit"}
// shape: [4, 3]
// tau: 2.0
// settings: {"method": "qsp", "fidelity": 0.999, "tolerance": 0.01, "amplify": 0, "degree": 4,
//   "encoding": "schmidt", "shrink": "soft", "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"fidelity": 1.0, "probability": 0.87605060821, "input_fidelity": 0.975443138701,
//   "success_factor": 1.81163459353, "meets_target": true}
// layout: {"row": [0, 1, 2], "flag": [3]}
// bits: {"row": [0, 1, 2], "flag": [3]}
// encoding: {"kind": "schmidt"}
// answer: {"kind": "overlap", "scale": 3.4576436524, "value": -2.27855761074, "error":
//   1.72095759865e-09, "half": 0, "schedule_qubits": 4}
OPENQASM 3.0;
include "stdgates.inc";

// the coefficient k on each |k>
gate schmidt_coefficients row0, row1, row2 {
  ry(1.5707963267948966) row2;
  ry(1.9808298193479756) row1;
  cx row2, row1;
  ry(-0.7013624223834007) row1;
  ry(0.058870413882828654) row0;
  cx row1, row0;
  ry(-1.511925912912068) row0;
  cx row2, row0;
  ry(-0.922951312324384) row0;
  cx row1, row0;
  ry(-2.4937476391192805) row0;
}

// the block encoding of A: turn the flag by arccos(sigma_k)
gate signal row0, row1, row2, flag0 {
  rz(-0.9239306433655813) flag0;
  cx row0, flag0;
  rz(0.28105861903143803) flag0;
  cx row1, flag0;
  rz(0.13853247996813303) flag0;
  cx row0, flag0;
  rz(0.5043395443660103) flag0;
  cx row2, flag0;
  rz(-0.5043395443660103) flag0;
  cx row0, flag0;
  rz(-0.13853247996813303) flag0;
  cx row1, flag0;
  rz(-0.28105861903143803) flag0;
  cx row0, flag0;
  rz(0.9239306433655813) flag0;
}

// the block encoding of A: turn the flag by arccos(sigma_k)
gate signal_mirrored row0, row1, row2, flag0 {
  rz(0.9239306433655813) flag0;
  cx row0, flag0;
  rz(-0.28105861903143803) flag0;
  cx row1, flag0;
  rz(-0.13853247996813303) flag0;
  cx row0, flag0;
  rz(-0.5043395443660103) flag0;
  cx row2, flag0;
  rz(0.5043395443660103) flag0;
  cx row0, flag0;
  rz(0.13853247996813303) flag0;
  cx row1, flag0;
  rz(0.28105861903143803) flag0;
  cx row0, flag0;
  rz(-0.9239306433655813) flag0;
}

qubit[3] row;
qubit[1] flag;
bit[4] c;

// stage prepare: the input vector, by its part along each singular vector
schmidt_coefficients row[0], row[1], row[2];

// stage signal_processing: apply an even polynomial near y(sigma)
rx(-3.3782037966934375) flag[0];
signal row[0], row[1], row[2], flag[0];
rx(0.8350436646555076) flag[0];
signal_mirrored row[0], row[1], row[2], flag[0];
rx(1.81821541273578) flag[0];
signal row[0], row[1], row[2], flag[0];
rx(0.8350436646555075) flag[0];
signal_mirrored row[0], row[1], row[2], flag[0];
rx(-0.23661114310364426) flag[0];
x flag[0];

// stage interfere: add and subtract the halves of row
h row[2];

// measure every qubit
c[0] = measure row[0];
c[1] = measure row[1];
c[2] = measure row[2];
c[3] = measure flag[0];
