// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
// format: 1
// output: {"emit": "circuit", "target": "qiskit", "matrix": "explicit"}
// shape: [4, 4]
// tau: 0.85
// settings: {"method": "table", "fidelity": 0.999, "tolerance": 0.01, "rotation": "arcsin",
//   "clock_bits": 2, "clock_unit": 0.333333333334, "clock_offset": 0, "window": "rectangular",
//   "amplify": 1}
// predicted: {"fidelity": 1.0, "probability": 0.999956876567, "input_fidelity": 0.719268335729,
//   "success_factor": 5.44272129726, "meets_target": true}
// layout: {"row": [0, 1], "col": [2, 3], "clock": [4, 5], "flag": [6]}
// bits: {"row": [0, 1], "col": [2, 3], "clock": [4, 5], "flag": [6]}
// Success: flag is 1 and every qubit outside flag, row and col is 0. The amplitude at row = i, col
//   = j is then proportional to entry (i, j) of the thresholded matrix. Registers list their least
//   significant qubit first.
OPENQASM 3.0;
include "stdgates.inc";

// the amplitude sigma_k on each |k>
gate schmidt_coefficients row0, row1 {
  ry(1.3373903118839645) row1;
  ry(1.5847814289596167) row0;
  cx row1, row0;
  ry(-0.11915122538499567) row0;
}

// the rectangular window over time
gate clock_window clock0, clock1 {
  h clock0;
  h clock1;
}

// exp(i A A^H t) for the time t on the clock
gate controlled_powers row0, row1, clock0, clock1 {
  rz(-1.5393804002524842) clock0;
  cx row0, clock0;
  rz(0.09424777960666547) clock0;
  cx row1, clock0;
  rz(0.8011061266540824) clock0;
  cx row0, clock0;
  rz(3.7856191475815297) clock0;
  rz(0.8011061266686543) clock1;
  cx row0, clock1;
  rz(0.04712388980333271) clock1;
  cx row1, clock1;
  rz(0.4005530633270412) clock1;
  cx row0, clock1;
  rz(3.4636059005856614) clock1;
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
  ry(1.7444562007427793) flag0;
  cx clock0, flag0;
  ry(1.4043626609560216) flag0;
  cx clock1, flag0;
  ry(0.4419728933699065) flag0;
  cx clock0, flag0;
  ry(-0.4491991014789144) flag0;
}

// change the sign of the successful branch
gate reflect_success clock0, clock1, flag0 {
  x clock0;
  x clock1;
  rz(0.7853981633974483) clock0;
  cx clock1, clock0;
  rz(-0.7853981633974483) clock0;
  cx flag0, clock0;
  rz(0.7853981633974483) clock0;
  cx clock1, clock0;
  rz(-0.7853981633974483) clock0;
  cx flag0, clock0;
  rz(0.7853981633974483) clock1;
  cx flag0, clock1;
  rz(-0.7853981633974483) clock1;
  cx flag0, clock1;
  rz(0.7853981633974483) flag0;
  x clock0;
  x clock1;
}

// change the sign of all zeros
gate reflect_start row0, row1, clock0, clock1, flag0 {
  x row0;
  x row1;
  x clock0;
  x clock1;
  x flag0;
  rz(0.19634954084936207) row0;
  cx row1, row0;
  rz(-0.19634954084936207) row0;
  cx clock0, row0;
  rz(0.19634954084936207) row0;
  cx row1, row0;
  rz(-0.19634954084936207) row0;
  cx clock1, row0;
  rz(0.19634954084936207) row0;
  cx row1, row0;
  rz(-0.19634954084936207) row0;
  cx clock0, row0;
  rz(0.19634954084936207) row0;
  cx row1, row0;
  rz(-0.19634954084936207) row0;
  cx flag0, row0;
  rz(0.19634954084936207) row0;
  cx row1, row0;
  rz(-0.19634954084936207) row0;
  cx clock0, row0;
  rz(0.19634954084936207) row0;
  cx row1, row0;
  rz(-0.19634954084936207) row0;
  cx clock1, row0;
  rz(0.19634954084936207) row0;
  cx row1, row0;
  rz(-0.19634954084936207) row0;
  cx clock0, row0;
  rz(0.19634954084936207) row0;
  cx row1, row0;
  rz(-0.19634954084936207) row0;
  cx flag0, row0;
  rz(0.19634954084936207) row1;
  cx clock0, row1;
  rz(-0.19634954084936207) row1;
  cx clock1, row1;
  rz(0.19634954084936207) row1;
  cx clock0, row1;
  rz(-0.19634954084936207) row1;
  cx flag0, row1;
  rz(0.19634954084936207) row1;
  cx clock0, row1;
  rz(-0.19634954084936207) row1;
  cx clock1, row1;
  rz(0.19634954084936207) row1;
  cx clock0, row1;
  rz(-0.19634954084936207) row1;
  cx flag0, row1;
  rz(0.19634954084936207) clock0;
  cx clock1, clock0;
  rz(-0.19634954084936207) clock0;
  cx flag0, clock0;
  rz(0.19634954084936207) clock0;
  cx clock1, clock0;
  rz(-0.19634954084936207) clock0;
  cx flag0, clock0;
  rz(0.19634954084936207) clock1;
  cx flag0, clock1;
  rz(-0.19634954084936207) clock1;
  cx flag0, clock1;
  rz(0.19634954084936207) flag0;
  x row0;
  x row1;
  x clock0;
  x clock1;
  x flag0;
}

// one round of amplitude amplification
gate amplification_round row0, row1, col0, col1, clock0, clock1, flag0 {
  reflect_success clock0, clock1, flag0;
  phase_estimation row0, row1, clock0, clock1;
  inv @ rotation_table clock0, clock1, flag0;
  inv @ phase_estimation row0, row1, clock0, clock1;
  cx row1, col1;
  cx row0, col0;
  inv @ schmidt_coefficients row0, row1;
  reflect_start row0, row1, clock0, clock1, flag0;
  schmidt_coefficients row0, row1;
  cx row0, col0;
  cx row1, col1;
  phase_estimation row0, row1, clock0, clock1;
  rotation_table clock0, clock1, flag0;
  inv @ phase_estimation row0, row1, clock0, clock1;
}

qubit[2] row;
qubit[2] col;
qubit[2] clock;
qubit[1] flag;
bit[7] c;

// stage prepare: the normalised matrix on row and col
schmidt_coefficients row[0], row[1];
cx row[0], col[0];
cx row[1], col[1];

// stage phase_estimation: write the eigenvalues sigma^2 of A A^H on the clock
phase_estimation row[0], row[1], clock[0], clock[1];

// stage rotation: turn the flag to the amplitude a multiple of y
rotation_table clock[0], clock[1], flag[0];

// stage uncompute: undo all but the rotation
inv @ phase_estimation row[0], row[1], clock[0], clock[1];

// stage amplify: raise the chance of success
amplification_round row[0], row[1], col[0], col[1], clock[0], clock[1], flag[0];

// measure every qubit
c[0] = measure row[0];
c[1] = measure row[1];
c[2] = measure col[0];
c[3] = measure col[1];
c[4] = measure clock[0];
c[5] = measure clock[1];
c[6] = measure flag[0];
