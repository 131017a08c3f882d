// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This operator shrinks the singular values of a 4 x 4 matrix U diag(sigma) V^H: each sigma is
// multiplied by y, which is 0 up to tau = 0.868918. Every qubit outside row starts at 0. It
// succeeds when flag ends at 1 and the others at 0. The state on row is then multiplied by
// success_factor * U diag(y) U^H, to within max_error in y. Registers list their least significant
// qubit first.
//
// format: 1
// revision: 3
// output: {"emit": "operator", "target": "qiskit", "matrix": "explicit"}
// shape: [4, 4]
// tau: 0.868918380345
// settings: {"method": "table", "tolerance": 0.01, "rotation": "arcsin", "clock_bits": 2,
//   "clock_unit": 3.35564067416, "clock_offset": 0, "window": "rectangular", "amplify": 0,
//   "encoding": "schmidt", "shrink": "soft", "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"max_error": 0.00898589363209, "top_probability": 0.81086039559, "success_factor":
//   1.303125164, "meets_target": true}
// layout: {"row": [0, 1], "clock": [2, 3], "flag": [4]}
// encoding: {"kind": "schmidt"}
OPENQASM 3.0;
include "stdgates.inc";

// U: |k> to the k-th left singular vector
gate left_basis row0, row1 {
  ry(-3.0094986078904458) row1;
  ry(1.7523056249628173) row0;
  cx row1, row0;
  ry(1.176902663728983) row0;
  ry(0.487856809131533) row1;
  cx row1, row0;
  ry(2.773874832338677) row1;
  ry(-2.0758868654860425) row0;
}

// the rectangular window over time
gate clock_window clock0, clock1 {
  h clock0;
  h clock1;
}

// exp(i A A^H t) for the time t on the clock
gate controlled_powers row0, row1, clock0, clock1 {
  rz(0.9925613669753044) clock0;
  cx row0, clock0;
  rz(-0.909334220321653) clock0;
  cx row1, clock0;
  rz(-0.2379126554806888) clock0;
  cx row0, clock0;
  rz(1.725481835621934) clock0;
  rz(1.2816788468851006) clock1;
  cx row0, clock1;
  rz(0.3307310532366218) clock1;
  cx row1, clock1;
  rz(0.6664418356571039) clock1;
  cx row0, clock1;
  rz(1.6481390812084151) clock1;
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
  ry(0.49590334016942794) flag0;
  cx clock0, flag0;
  ry(-0.3306464424654907) flag0;
  cx clock1, flag0;
  ry(-0.5036526938741117) flag0;
  cx clock0, flag0;
  ry(0.3228970887608069) flag0;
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
