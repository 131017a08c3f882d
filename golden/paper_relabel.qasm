// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit prepares a 2 x 3 matrix and shrinks its singular values: each sigma is multiplied by
// y, which is 0 up to tau = 0.5. A run succeeds when flag is 1 and every qubit outside flag, row
// and col is 0. The amplitude at row = i, col = j is then proportional to entry (i, j) of the
// thresholded matrix. Registers list their least significant qubit first.
//
// format: 1
// revision: 3
// output: {"emit": "circuit", "target": "qiskit", "matrix": "explicit"}
// shape: [2, 3]
// tau: 0.5
// settings: {"method": "relabel", "fidelity": 0.999, "tolerance": 0.01, "rotation": "ladder",
//   "alpha": 2.09439510239, "clock_bits": 3, "clock_unit": 1.0, "clock_offset": 0, "window":
//   "rectangular", "value_bits": 3, "amplify": 0, "encoding": "schmidt", "shrink": "soft", "cost":
//   "two_qubit", "synthesis_error": 0.001}
// predicted: {"fidelity": 0.99622767262, "probability": 0.95, "input_fidelity": 0.989949493661,
//   "success_factor": 1.37840487521, "meets_target": false}
// layout: {"row": [0], "col": [1, 2], "clock": [3, 4, 5], "flag": [6]}
// bits: {"row": [0], "col": [1, 2], "clock": [3, 4, 5], "flag": [6]}
// encoding: {"kind": "schmidt"}
OPENQASM 3.0;
include "stdgates.inc";

// the amplitude sigma_k on each |k>
gate schmidt_coefficients row0 {
  ry(0.9272952180016122) row0;
}

// the rectangular window over time
gate clock_window clock0, clock1, clock2 {
  h clock0;
  h clock1;
  h clock2;
}

// exp(i A A^H t) for the time t on the clock
gate controlled_powers row0, clock0, clock1, clock2 {
  rz(-1.5707963267948966) clock0;
  cx row0, clock0;
  rz(1.5707963267948966) clock0;
  rz(-0.7853981633974483) clock1;
  cx row0, clock1;
  rz(0.7853981633974483) clock1;
  rz(1.1780972450961724) clock2;
  cx row0, clock2;
  rz(1.9634954084936207) clock2;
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

// each eigenvalue's code to the code of its y
gate relabel clock0, clock1, clock2 {
  x clock1;
  cx clock0, clock1;
  x clock1;
  cx clock1, clock0;
  cx clock1, clock2;
  x clock1;
}

// U: |k> to the k-th left singular vector
gate left_basis row0 {
  ry(1.5707963267948966) row0;
}

// conj(V): |k> to the conjugate of the k-th right singular vector
gate right_basis col0, col1 {
  ry(-0.7853981633974485) col1;
  ry(3.141592653589793) col0;
  cx col1, col0;
  ry(1.5707963267948966) col0;
  ry(1.5707963267948966) col1;
  cx col1, col0;
  ry(1.5707963267948963) col1;
  ry(-2.356194490192345) col0;
}

qubit[1] row;
qubit[2] col;
qubit[3] clock;
qubit[1] flag;
bit[7] c;

// stage prepare: the normalised matrix on row and col
schmidt_coefficients row[0];
cx row[0], col[0];

// stage phase_estimation: write the eigenvalues sigma^2 of A A^H on the clock
phase_estimation row[0], clock[0], clock[1], clock[2];

// stage arithmetic: from the clock to y, the factor on sigma
relabel clock[0], clock[1], clock[2];

// stage rotation: turn the flag to the amplitude sin(alpha y)
ry(2.0943951023931953) flag[0];
cry(1.0471975511965976) clock[1], flag[0];

// stage uncompute: undo all but the rotation
inv @ relabel clock[0], clock[1], clock[2];
inv @ phase_estimation row[0], clock[0], clock[1], clock[2];

// stage basis: from each |k> to its singular vectors
left_basis row[0];
right_basis col[0], col[1];

// measure every qubit
c[0] = measure row[0];
c[1] = measure col[0];
c[2] = measure col[1];
c[3] = measure clock[0];
c[4] = measure clock[1];
c[5] = measure clock[2];
c[6] = measure flag[0];
