// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit gives a vector multiplied by a 4 x 3 matrix that is thresholded at tau = 2. A run
// succeeds when flag is 1 and every qubit outside flag and row is 0. The amplitude at row = i,
// times the answer's scale, is then entry i of the vector. Registers list their least significant
// qubit first.
//
// format: 1
// revision: 3
// output: {"emit": "circuit", "target": "qiskit", "matrix": "explicit"}
// shape: [4, 3]
// tau: 2.0
// settings: {"method": "qsp", "fidelity": 0.999, "tolerance": 0.01, "amplify": 0, "degree": 4,
//   "encoding": "schmidt", "shrink": "soft", "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"fidelity": 1.0, "probability": 0.807523382095, "input_fidelity": 0.936031493715,
//   "success_factor": 1.81163459352, "meets_target": true}
// layout: {"row": [0, 1], "flag": [2]}
// bits: {"row": [0, 1], "flag": [2]}
// encoding: {"kind": "schmidt"}
// answer: {"kind": "times", "scale": 3.91288809824}
OPENQASM 3.0;
include "stdgates.inc";

// the coefficient k on each |k>
gate schmidt_coefficients row0, row1 {
  ry(0.6543684578617791) row1;
  ry(1.966206093482492) row0;
  cx row1, row0;
  ry(-1.175386560107301) row0;
  rz(-2.9231112289276475) row0;
  cx row1, row0;
  rz(-0.14607132870221617) row0;
  cx row1, row0;
  rz(2.4616174321312725) row1;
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

// U: |k> to the k-th left singular vector
gate left_basis row0, row1 {
  ry(-2.041987272801994) row1;
  ry(-0.012394754905341344) row0;
  cx row1, row0;
  ry(0.4281208440118819) row0;
  ry(0.6953066711735821) row1;
  cx row1, row0;
  ry(2.491971688055771) row1;
  ry(-0.0371209943030146) row0;
}

qubit[2] row;
qubit[1] flag;
bit[3] c;

// stage prepare: the input vector, by its part along each singular vector
schmidt_coefficients row[0], row[1];

// stage signal_processing: apply an even polynomial near y(sigma)
rx(-3.3782037982765565) flag[0];
signal row[0], row[1], flag[0];
rx(0.8350436658763529) flag[0];
signal_mirrored row[0], row[1], flag[0];
rx(1.8182154134603221) flag[0];
signal row[0], row[1], flag[0];
rx(0.8350436658763529) flag[0];
signal_mirrored row[0], row[1], flag[0];
rx(-0.23661114468676306) flag[0];
x flag[0];

// stage basis: from each |k> to its singular vectors
left_basis row[0], row[1];

// measure every qubit
c[0] = measure row[0];
c[1] = measure row[1];
c[2] = measure flag[0];
