// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit measures the rank of a 4 x 3 matrix that is thresholded at tau = 2. A run succeeds
// when flag is 1 and every qubit outside flag, row and col is 0. The number is one attempt's chance
// of that, times the answer's scale. Registers list their least significant qubit first.
//
// format: 1
// revision: 3
// output: {"emit": "circuit", "target": "qiskit", "matrix": "explicit"}
// shape: [4, 3]
// tau: 2.0
// settings: {"method": "qsp", "fidelity": 0.999, "tolerance": 0.01, "amplify": 0, "degree": 6,
//   "encoding": "schmidt", "shrink": "1", "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"fidelity": 0.999505137092, "probability": 0.567114711826, "input_fidelity":
//   0.955010594097, "success_factor": 2.92875571126, "meets_target": true}
// layout: {"row": [0, 1], "flag": [2]}
// bits: {"row": [0, 1], "flag": [2]}
// encoding: {"kind": "schmidt"}
// answer: {"kind": "rank", "scale": 3.53011635959, "value": 2.00198092198, "error": 0.001980921981,
//   "schedule_qubits": 3}
OPENQASM 3.0;
include "stdgates.inc";

// the coefficient k on each |k>
gate schmidt_coefficients row0, row1 {
  ry(0.45940041185841674) row1;
  ry(2.1597709273825805) row0;
  cx row1, row0;
  ry(-0.9818217262072129) row0;
}

// the block encoding of A: turn the flag by arccos(sigma_k)
gate signal row0, row1, flag0 {
  rz(-1.8478612867311626) flag0;
  cx row0, flag0;
  rz(0.5621172380628761) flag0;
  cx row1, flag0;
  rz(0.27706495993626606) flag0;
  cx row0, flag0;
  rz(1.0086790887320205) flag0;
}

// the block encoding of A: turn the flag by arccos(sigma_k)
gate signal_mirrored row0, row1, flag0 {
  rz(1.0086790887320205) flag0;
  cx row0, flag0;
  rz(0.27706495993626606) flag0;
  cx row1, flag0;
  rz(0.5621172380628761) flag0;
  cx row0, flag0;
  rz(-1.8478612867311626) flag0;
}

qubit[2] row;
qubit[1] flag;
bit[3] c;

// stage prepare: the input vector, by its part along each singular vector
schmidt_coefficients row[0], row[1];

// stage signal_processing: apply an even polynomial near y(sigma)
rx(-2.9612317916037987) flag[0];
signal row[0], row[1], flag[0];
rx(-0.6718184772321342) flag[0];
signal_mirrored row[0], row[1], flag[0];
rx(0.3413537546042589) flag[0];
signal row[0], row[1], flag[0];
rx(1.74916612626708) flag[0];
signal_mirrored row[0], row[1], flag[0];
rx(0.3413537546042591) flag[0];
signal row[0], row[1], flag[0];
rx(-0.671818477232134) flag[0];
signal_mirrored row[0], row[1], flag[0];
rx(0.18036086198599433) flag[0];
x flag[0];

// measure every qubit
c[0] = measure row[0];
c[1] = measure row[1];
c[2] = measure flag[0];
