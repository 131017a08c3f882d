// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
// format: 1
// output: {"emit": "circuit", "target": "qiskit", "matrix": "oracle"}
// shape: [2, 2]
// tau: 0.6
// settings: {"method": "table", "tolerance": 0.03, "rotation": "arcsin", "clock_bits": 5,
//   "clock_unit": 0.179259259259, "clock_offset": 2, "window": "sine", "amplify": 0}
// predicted: {"max_error": 0.018205203299, "top_probability": 1.0, "success_factor": 1.40804409545,
//   "meets_target": true}
// layout: {"row": [0], "col": [1], "clock": [2, 3, 4, 5, 6], "flag": [7]}
// bits: {"row": [0], "col": [1], "clock": [2, 3, 4, 5, 6], "flag": [7]}
// Success: flag is 1 and every qubit outside flag, row and col is 0. The amplitude at row = i, col
//   = j is then proportional to entry (i, j) of the thresholded matrix. Registers list their least
//   significant qubit first.
OPENQASM 3.0;
include "stdgates.inc";

// the user's gate for vec(A)
gate oracle_prepare row0, col0 {
  ry(0.9272952180016122) row0;
  cx row0, col0;
  ry(0.8) row0;
}

// the sine window over time
gate clock_window clock0, clock1, clock2, clock3, clock4 {
  ry(0.09817477042468115) clock4;
  ry(0.19634954084936185) clock3;
  cx clock4, clock3;
  ry(0.39269908169872414) clock2;
  cx clock3, clock2;
  ry(0.7853981633974483) clock1;
  cx clock2, clock1;
  cx clock1, clock0;
  cx clock2, clock1;
  cx clock3, clock2;
  cx clock4, clock3;
  s clock4;
  s clock3;
  s clock2;
  s clock1;
  s clock0;
  h clock4;
  h clock3;
  h clock2;
  h clock1;
  h clock0;
}

// the user's evolution for t = 17.5254135634, controlled
gate oracle_evolve0 row0, clock0 {
  ry(-0.8) row0;
  rz(43.813533908535334) clock0;
  rz(-26.2881203451212) row0;
  cx clock0, row0;
  rz(26.2881203451212) row0;
  cx clock0, row0;
  ry(0.8) row0;
}

// the user's evolution for t = 8.76270678171, controlled
gate oracle_evolve1 row0, clock1 {
  ry(-0.8) row0;
  rz(21.906766954267667) clock1;
  rz(-13.1440601725606) row0;
  cx clock1, row0;
  rz(13.1440601725606) row0;
  cx clock1, row0;
  ry(0.8) row0;
}

// the user's evolution for t = 4.38135339085, controlled
gate oracle_evolve2 row0, clock2 {
  ry(-0.8) row0;
  rz(10.953383477133833) clock2;
  rz(-6.5720300862803) row0;
  cx clock2, row0;
  rz(6.5720300862803) row0;
  cx clock2, row0;
  ry(0.8) row0;
}

// the user's evolution for t = 2.19067669543, controlled
gate oracle_evolve3 row0, clock3 {
  ry(-0.8) row0;
  rz(5.476691738566917) clock3;
  rz(-3.28601504314015) row0;
  cx clock3, row0;
  rz(3.28601504314015) row0;
  cx clock3, row0;
  ry(0.8) row0;
}

// the user's evolution for t = 1.09533834771, controlled
gate oracle_evolve4 row0, clock4 {
  ry(-0.8) row0;
  rz(2.7383458692834584) clock4;
  rz(-1.643007521570075) row0;
  cx clock4, row0;
  rz(1.643007521570075) row0;
  cx clock4, row0;
  ry(0.8) row0;
}

// exp(i A A^H t) for the time t on the clock
gate controlled_powers row0, clock0, clock1, clock2, clock3, clock4 {
  oracle_evolve0 row0, clock0;
  rz(6.283185307179586) clock0;
  oracle_evolve1 row0, clock1;
  rz(3.141592653589793) clock1;
  oracle_evolve2 row0, clock2;
  rz(1.5707963267948966) clock2;
  oracle_evolve3 row0, clock3;
  rz(0.7853981633974483) clock3;
  oracle_evolve4 row0, clock4;
  rz(0.39269908169872414) clock4;
}

// from time to eigenvalue
gate inverse_fourier clock0, clock1, clock2, clock3, clock4 {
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
  cp(-0.19634954084936207) clock0, clock4;
  cp(-0.39269908169872414) clock1, clock4;
  cp(-0.7853981633974483) clock2, clock4;
  cp(-1.5707963267948966) clock3, clock4;
  h clock4;
}

// write the eigenvalues sigma^2 of A A^H on the clock
gate phase_estimation row0, clock0, clock1, clock2, clock3, clock4 {
  clock_window clock0, clock1, clock2, clock3, clock4;
  controlled_powers row0, clock0, clock1, clock2, clock3, clock4;
  inverse_fourier clock0, clock1, clock2, clock3, clock4;
}

// one angle for each clock code
gate rotation_table clock0, clock1, clock2, clock3, clock4, flag0 {
  ry(0.7641484542630421) flag0;
  cx clock0, flag0;
  ry(-0.016398174078903392) flag0;
  cx clock1, flag0;
  ry(-0.003645627615845713) flag0;
  cx clock0, flag0;
  ry(-0.03660752106249558) flag0;
  cx clock2, flag0;
  ry(0.0406064546207636) flag0;
  cx clock0, flag0;
  ry(0.0005541747270571482) flag0;
  cx clock1, flag0;
  ry(0.018377678940214963) flag0;
  cx clock0, flag0;
  ry(-0.04422177737855933) flag0;
  cx clock3, flag0;
  ry(-0.03984584303732384) flag0;
  cx clock0, flag0;
  ry(0.02815911764044477) flag0;
  cx clock1, flag0;
  ry(0.016963548992758433) flag0;
  cx clock0, flag0;
  ry(0.04636012648859663) flag0;
  cx clock2, flag0;
  ry(-0.016477031826512577) flag0;
  cx clock0, flag0;
  ry(-0.013296363250663447) flag0;
  cx clock1, flag0;
  ry(-0.013153530435049555) flag0;
  cx clock0, flag0;
  ry(-0.18651049985247564) flag0;
  cx clock4, flag0;
  ry(-0.4882079870973746) flag0;
  cx clock0, flag0;
  ry(-0.006071998769357385) flag0;
  cx clock1, flag0;
  ry(-0.0007349453599447345) flag0;
  cx clock0, flag0;
  ry(-0.016334385227938224) flag0;
  cx clock2, flag0;
  ry(0.050854333491087304) flag0;
  cx clock0, flag0;
  ry(0.0017700209004618897) flag0;
  cx clock1, flag0;
  ry(0.023649108170177492) flag0;
  cx clock0, flag0;
  ry(-0.005989285519390271) flag0;
  cx clock3, flag0;
  ry(-0.20845784735350115) flag0;
  cx clock0, flag0;
  ry(0.021947831982658393) flag0;
  cx clock1, flag0;
  ry(0.015053800757874401) flag0;
  cx clock0, flag0;
  ry(0.034218556576679555) flag0;
  cx clock2, flag0;
  ry(-0.10262053306018072) flag0;
  cx clock0, flag0;
  ry(-0.016664609151697977) flag0;
  cx clock1, flag0;
  ry(-0.056510033450185286) flag0;
  cx clock0, flag0;
  ry(0.20908478597558283) flag0;
}

qubit[1] row;
qubit[1] col;
qubit[5] clock;
qubit[1] flag;
bit[8] c;

// stage prepare: the normalised matrix on row and col
oracle_prepare row[0], col[0];

// stage phase_estimation: write the eigenvalues sigma^2 of A A^H on the clock
phase_estimation row[0], clock[0], clock[1], clock[2], clock[3], clock[4];

// stage rotation: turn the flag to the amplitude a multiple of y
rotation_table clock[0], clock[1], clock[2], clock[3], clock[4], flag[0];

// stage uncompute: undo all but the rotation
inv @ phase_estimation row[0], clock[0], clock[1], clock[2], clock[3], clock[4];

// measure every qubit
c[0] = measure row[0];
c[1] = measure col[0];
c[2] = measure clock[0];
c[3] = measure clock[1];
c[4] = measure clock[2];
c[5] = measure clock[3];
c[6] = measure clock[4];
c[7] = measure flag[0];
