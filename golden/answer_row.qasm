// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit gives a row of a 4 x 3 matrix that is thresholded at tau = 2. A run succeeds when
// flag is 1 and every qubit outside flag and row is 0. The amplitude at row = i, times the answer's
// scale, is then entry i of the vector. Registers list their least significant qubit first.
//
// format: 1
// revision: 3
// output: {"emit": "circuit", "target": "qiskit", "matrix": "explicit"}
// shape: [4, 3]
// tau: 2.0
// settings: {"method": "table", "fidelity": 0.999, "tolerance": 0.01, "rotation": "arcsin",
//   "clock_bits": 1, "clock_unit": 19.8308984529, "clock_offset": 0, "window": "rectangular",
//   "amplify": 0, "encoding": "schmidt", "shrink": "soft", "cost": "two_qubit", "synthesis_error":
//   0.001}
// predicted: {"fidelity": 0.999451669526, "probability": 0.417117319674, "input_fidelity":
//   0.978464116146, "success_factor": 1.80141955648, "meets_target": true}
// layout: {"row": [0, 1], "clock": [2], "flag": [3]}
// bits: {"row": [0, 1], "clock": [2], "flag": [3]}
// encoding: {"kind": "schmidt"}
// answer: {"kind": "row", "scale": 1.66535329831}
OPENQASM 3.0;
include "stdgates.inc";

// the coefficient k on each |k>
gate schmidt_coefficients row0, row1 {
  ry(0.13840735362552836) row1;
  ry(0.33947520229903705) row0;
  cx row1, row0;
  ry(3.4810678558888304) row0;
}

// the rectangular window over time
gate clock_window clock0 {
  h clock0;
}

// exp(i A A^H t) for the time t on the clock
gate controlled_powers row0, row1, clock0 {
  rz(1.0738292781659793) clock0;
  cx row0, clock0;
  rz(0.3727520476115763) clock0;
  cx row1, clock0;
  rz(0.49696704862891716) clock0;
  cx row0, clock0;
  rz(1.1980442791833201) clock0;
}

// from time to eigenvalue
gate inverse_fourier clock0 {
  h clock0;
}

// write the eigenvalues sigma^2 of A A^H on the clock
gate phase_estimation row0, row1, clock0 {
  clock_window clock0;
  controlled_powers row0, row1, clock0;
  inverse_fourier clock0;
}

// one angle for each clock code
gate rotation_table clock0, flag0 {
  ry(0.29950849413379466) flag0;
  cx clock0, flag0;
  ry(0.29950849413379455) flag0;
}

// U: |k> to the k-th left singular vector
gate left_basis row0, row1 {
  ry(-1.9160616383071805) row1;
  ry(2.190873205002419) row0;
  cx row1, row0;
  ry(0.8347016129923173) row0;
  ry(0.8650395511430939) row1;
  cx row1, row0;
  ry(2.5020865500467178) row1;
  ry(-2.729360622406484) row0;
}

qubit[2] row;
qubit[1] clock;
qubit[1] flag;
bit[4] c;

// stage prepare: the input vector, by its part along each singular vector
schmidt_coefficients row[0], row[1];

// stage phase_estimation: write the eigenvalues sigma^2 of A A^H on the clock
phase_estimation row[0], row[1], clock[0];

// stage rotation: turn the flag to the amplitude a multiple of y
rotation_table clock[0], flag[0];

// stage uncompute: undo all but the rotation
inv @ phase_estimation row[0], row[1], clock[0];

// stage basis: from each |k> to its singular vectors
left_basis row[0], row[1];

// measure every qubit
c[0] = measure row[0];
c[1] = measure row[1];
c[2] = measure clock[0];
c[3] = measure flag[0];
