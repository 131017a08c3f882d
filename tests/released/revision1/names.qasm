// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
// format: 1
// output: {"emit": "circuit", "target": "qiskit", "matrix": "explicit"}
// shape: [2, 2]
// tau: 1.5
// settings: {"method": "table", "fidelity": 0.999, "tolerance": 0.01, "rotation": "arcsin",
//   "clock_bits": 3, "clock_unit": 9.0, "clock_offset": 0, "window": "rectangular", "amplify": 0}
// predicted: {"fidelity": 0.999991024813, "probability": 0.910279333227, "input_fidelity":
//   0.996729048115, "success_factor": 1.33649111592, "meets_target": true}
// layout: {"row": [0], "col": [1], "clock": [2, 3, 4], "flag": [5]}
// bits: {"row": [0], "col": [1], "clock": [2, 3, 4], "flag": [5]}
// Success: flag is 1 and every qubit outside flag, row and col is 0. The amplitude at row = i, col
//   = j is then proportional to entry (i, j) of the thresholded matrix. Registers list their least
//   significant qubit first.
OPENQASM 3.0;
include "stdgates.inc";

// the amplitude sigma_k on each |k>
gate schmidt_coefficients row0 {
  ry(-1.1760052071018512) row0;
}

// the rectangular window over time
gate clock_window clock0, clock1, clock2 {
  h clock0;
  h clock1;
  h clock2;
}

// exp(i A A^H t) for the time t on the clock
gate controlled_powers row0, clock0, clock1, clock2 {
  rz(-2.792526803231564) clock0;
  cx row0, clock0;
  rz(2.792526803231564) clock0;
  rz(-1.396263401615782) clock1;
  cx row0, clock1;
  rz(1.396263401615782) clock1;
  rz(0.8726646259870056) clock2;
  cx row0, clock2;
  rz(2.2689280276027874) clock2;
}

// from time to eigenvalue
gate inverse_fourier clock0, clock1, clock2 {
  h clock0;
  cp(-1.5707963267948966) clock0, clock1;
  h clock1;
  cp(-0.7853981633974483) clock0, clock2;
  cp(-1.5707963267948966) clock1, clock2;
  h clock2;
}

// write the eigenvalues sigma^2 of A A^H on the clock
gate phase_estimation row0, clock0, clock1, clock2 {
  clock_window clock0, clock1, clock2;
  controlled_powers row0, clock0, clock1, clock2;
  inverse_fourier clock0, clock1, clock2;
}

// one angle for each clock code
gate rotation_table clock0, clock1, clock2, flag0 {
  ry(0.7542612358927117) flag0;
  cx clock0, flag0;
  ry(-0.23473043388805537) flag0;
  cx clock1, flag0;
  ry(-0.1301333942254278) flag0;
  cx clock0, flag0;
  ry(-0.3893974077792285) flag0;
  cx clock2, flag0;
  ry(-0.3893974077792285) flag0;
  cx clock0, flag0;
  ry(-0.1301333942254278) flag0;
  cx clock1, flag0;
  ry(-0.23473043388805537) flag0;
  cx clock0, flag0;
  ry(0.7542612358927117) flag0;
}

// U: |k> to the k-th left singular vector
gate left_basis row0 {
  ry(2.2142974355881817) row0;
}

// conj(V): |k> to the conjugate of the k-th right singular vector
gate right_basis col0 {
  ry(-0.9272952180016124) col0;
}

qubit[1] row;
qubit[1] col;
qubit[3] clock;
qubit[1] flag;
bit[6] c;

// stage prepare: the normalised matrix on row and col
schmidt_coefficients row[0];
cx row[0], col[0];

// stage phase_estimation: write the eigenvalues sigma^2 of A A^H on the clock
phase_estimation row[0], clock[0], clock[1], clock[2];

// stage rotation: turn the flag to the amplitude a multiple of y
rotation_table clock[0], clock[1], clock[2], flag[0];

// stage uncompute: undo all but the rotation
inv @ phase_estimation row[0], clock[0], clock[1], clock[2];

// stage basis: from each |k> to its singular vectors
left_basis row[0];
right_basis col[0];

// measure every qubit
c[0] = measure row[0];
c[1] = measure col[0];
c[2] = measure clock[0];
c[3] = measure clock[1];
c[4] = measure clock[2];
c[5] = measure flag[0];
