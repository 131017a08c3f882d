// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
// format: 1
// output: {"emit": "operator", "target": "qiskit", "matrix": "explicit"}
// shape: [4, 4]
// tau: 1.70879045668
// settings: {"method": "table", "tolerance": 0.01, "rotation": "arcsin", "clock_bits": 2,
//   "clock_unit": 16.2220268044, "clock_offset": 1, "window": "rectangular", "amplify": 0}
// predicted: {"max_error": 2.87139554829e-05, "top_probability": 1.0, "success_factor":
//   1.42862894628, "meets_target": true}
// layout: {"row": [0, 1], "clock": [2, 3], "flag": [4]}
// Success: flag is 1 and every qubit outside flag and row is 0; all start at 0. The state on row is
//   then multiplied by success_factor * U diag(y) U^H, to within max_error in y. Registers list
//   their least significant qubit first.
OPENQASM 3.0;
include "stdgates.inc";

// U: |k> to the k-th left singular vector
gate left_basis row0, row1 {
  ry(1.5594252851229542) row1;
  ry(-3.624269573884618) row0;
  cx row1, row0;
  ry(2.005999723154955) row0;
  ry(2.324445188739549) row1;
  cx row1, row0;
  ry(1.6353610072983353) row1;
  ry(-1.2664034240641249) row0;
}

// the rectangular window over time
gate clock_window clock0, clock1 {
  h clock0;
  h clock1;
}

// exp(i A A^H t) for the time t on the clock
gate controlled_powers row0, row1, clock0, clock1 {
  rz(0.43901257175650876) clock0;
  cx row0, clock0;
  rz(-0.7419931872436337) clock0;
  cx row1, clock0;
  rz(-0.45016890598742665) clock0;
  cx row0, clock0;
  rz(3.8947421750643443) clock0;
  rz(1.0049044492757027) clock1;
  cx row0, clock1;
  rz(0.4144015697756314) clock1;
  cx row1, clock1;
  rz(0.560313710403735) clock1;
  cx row0, clock1;
  rz(2.7327692509296204) clock1;
}

// from time to eigenvalue
gate inverse_fourier clock0, clock1 {
  h clock0;
  cp(-1.5707963267948966) clock0, clock1;
  h clock1;
}

// write the eigenvalues sigma^2 of A A^H on the clock
gate phase_estimation row0, row1, clock0, clock1 {
  clock_window clock0, clock1;
  controlled_powers row0, row1, clock0, clock1;
  inverse_fourier clock0, clock1;
}

// one angle for each clock code
gate rotation_table clock0, clock1, flag0 {
  ry(-0.10329638136372843) flag0;
  cx clock0, flag0;
  ry(-0.10444801631673556) flag0;
  cx clock1, flag0;
  ry(-0.6513697514924102) flag0;
  cx clock0, flag0;
  ry(-0.652682582712098) flag0;
}

// Its qubits, in order: row (2), clock (2), flag (1).
gate svt_operator row0, row1, clock0, clock1, flag0 {
  // stage to_singular_basis: from each singular vector to |k>
  inv @ left_basis row0, row1;

  // stage phase_estimation: write the eigenvalues sigma^2 of A A^H on the clock
  phase_estimation row0, row1, clock0, clock1;

  // stage rotation: turn the flag to the amplitude a multiple of y
  rotation_table clock0, clock1, flag0;

  // stage uncompute: undo all but the rotation
  inv @ phase_estimation row0, row1, clock0, clock1;

  // stage basis: from each |k> to its singular vectors
  left_basis row0, row1;
}

qubit[2] row;
qubit[2] clock;
qubit[1] flag;

svt_operator row[0], row[1], clock[0], clock[1], flag[0];
