// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit prepares a 2 x 2 matrix and shrinks its singular values: each sigma is multiplied by
// y, which is 0 up to tau = 0.8. A run succeeds when flag is 1 and every qubit outside flag, row
// and col is 0. The amplitude at row = i, col = j is then proportional to entry (i, j) of the
// thresholded matrix. Registers list their least significant qubit first.
//
// format: 1
// revision: 3
// output: {"emit": "circuit", "target": "qiskit", "matrix": "oracle"}
// shape: [2, 2]
// tau: 0.8
// settings: {"method": "table", "tolerance": 0.03, "rotation": "arcsin", "clock_bits": 4,
//   "clock_unit": 0.32, "clock_offset": 2, "window": "sine", "amplify": 0, "shrink": "soft",
//   "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"max_error": 0.0173397549412, "top_probability": 0.986692538639, "success_factor":
//   1.70393698416, "meets_target": true}
// layout: {"row": [0], "col": [1], "clock": [2, 3, 4, 5], "flag": [6]}
// bits: {"row": [0], "col": [1], "clock": [2, 3, 4, 5], "flag": [6]}
// encoding: {"kind": "evolution"}
OPENQASM 3.0;
include "stdgates.inc";

// the user's gate for vec(A)
gate oracle_prepare row0, col0 {
  ry(0.9272952180016122) row0;
  cx row0, col0;
  ry(0.8) row0;
}

// the sine window over time
gate clock_window clock0, clock1, clock2, clock3 {
  ry(0.19634954084936207) clock3;
  ry(0.39269908169872414) clock2;
  cx clock3, clock2;
  ry(0.7853981633974483) clock1;
  cx clock2, clock1;
  cx clock1, clock0;
  cx clock2, clock1;
  cx clock3, clock2;
  s clock3;
  s clock2;
  s clock1;
  s clock0;
  h clock3;
  h clock2;
  h clock1;
  h clock0;
}

// the user's evolution for t = 9.81747704247, controlled
gate oracle_evolve0 row0, clock0 {
  ry(-0.8) row0;
  rz(24.54369260617026) clock0;
  cx clock0, row0;
  rz(14.726215563702155) row0;
  cx clock0, row0;
  ry(0.8) row0;
}

// the user's evolution for t = 4.90873852123, controlled
gate oracle_evolve1 row0, clock1 {
  ry(-0.8) row0;
  rz(12.27184630308513) clock1;
  cx clock1, row0;
  rz(7.3631077818510775) row0;
  cx clock1, row0;
  ry(0.8) row0;
}

// the user's evolution for t = 2.45436926062, controlled
gate oracle_evolve2 row0, clock2 {
  ry(-0.8) row0;
  rz(6.135923151542565) clock2;
  cx clock2, row0;
  rz(3.6815538909255388) row0;
  cx clock2, row0;
  ry(0.8) row0;
}

// the user's evolution for t = 1.22718463031, controlled
gate oracle_evolve3 row0, clock3 {
  ry(-0.8) row0;
  rz(3.0679615757712826) clock3;
  cx clock3, row0;
  rz(1.8407769454627694) row0;
  cx clock3, row0;
  ry(0.8) row0;
}

// an evolution for each bit of the time
gate oracle_evolutions row0, clock0, clock1, clock2, clock3 {
  oracle_evolve0 row0, clock0;
  oracle_evolve1 row0, clock1;
  oracle_evolve2 row0, clock2;
  oracle_evolve3 row0, clock3;
}

// exp(i A A^H t) for the time t on the clock
gate controlled_powers row0, clock0, clock1, clock2, clock3 {
  oracle_evolutions row0, clock0, clock1, clock2, clock3;
  rz(6.283185307179586) clock0;
  rz(3.141592653589793) clock1;
  rz(1.5707963267948966) clock2;
  rz(0.7853981633974483) clock3;
}

// from time to eigenvalue
gate inverse_fourier clock0, clock1, clock2, clock3 {
  h clock0;
  cp(-1.5707963267948966) clock0, clock1;
  h clock1;
  cp(-0.7853981633974483) clock0, clock2;
  cp(-1.5707963267948966) clock1, clock2;
  h clock2;
  cp(-0.39269908169872414) clock0, clock3;
  cp(-0.7853981633974483) clock1, clock3;
  cp(-1.5707963267948966) clock2, clock3;
  h clock3;
}

// write the eigenvalues sigma^2 of A A^H on the clock
gate phase_estimation row0, clock0, clock1, clock2, clock3 {
  clock_window clock0, clock1, clock2, clock3;
  controlled_powers row0, clock0, clock1, clock2, clock3;
  inverse_fourier clock0, clock1, clock2, clock3;
}

// one angle for each clock code
gate rotation_table clock0, clock1, clock2, clock3, flag0 {
  ry(0.610940423393039) flag0;
  cx clock0, flag0;
  ry(0.0005802754274791058) flag0;
  cx clock1, flag0;
  ry(-0.02620940891205189) flag0;
  cx clock0, flag0;
  ry(0.008291873482737022) flag0;
  cx clock2, flag0;
  ry(0.09019591744064961) flag0;
  cx clock0, flag0;
  ry(0.029580126910370146) flag0;
  cx clock1, flag0;
  ry(0.04928407213802826) flag0;
  cx clock0, flag0;
  ry(0.026135037155561036) flag0;
  cx clock3, flag0;
  ry(-0.3963277807281487) flag0;
  cx clock0, flag0;
  ry(0.06580916003934081) flag0;
  cx clock1, flag0;
  ry(0.010800771120458762) flag0;
  cx clock0, flag0;
  ry(0.1245226959237401) flag0;
  cx clock2, flag0;
  ry(-0.22301048684712674) flag0;
  cx clock0, flag0;
  ry(-0.014171489118777018) flag0;
  cx clock1, flag0;
  ry(-0.11567350760484818) flag0;
  cx clock0, flag0;
  ry(-0.2407476798204512) flag0;
}

qubit[1] row;
qubit[1] col;
qubit[4] clock;
qubit[1] flag;
bit[7] c;

// stage prepare: the normalised matrix on row and col
oracle_prepare row[0], col[0];

// stage phase_estimation: write the eigenvalues sigma^2 of A A^H on the clock
phase_estimation row[0], clock[0], clock[1], clock[2], clock[3];

// stage rotation: turn the flag to the amplitude a multiple of y
rotation_table clock[0], clock[1], clock[2], clock[3], flag[0];

// stage uncompute: undo all but the rotation
inv @ phase_estimation row[0], clock[0], clock[1], clock[2], clock[3];

// measure every qubit
c[0] = measure row[0];
c[1] = measure col[0];
c[2] = measure clock[0];
c[3] = measure clock[1];
c[4] = measure clock[2];
c[5] = measure clock[3];
c[6] = measure flag[0];
