// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
// format: 1
// output: {"emit": "circuit", "target": "qiskit", "matrix": "explicit"}
// shape: [2, 3]
// tau: 0.5
// settings: {"method": "newton", "fidelity": 0.999, "tolerance": 0.01, "rotation": "ladder",
//   "alpha": 1.966, "clock_bits": 2, "clock_unit": 1.33333333333, "clock_offset": 0, "window":
//   "rectangular", "value_bits": 2, "newton_steps": 0, "newton_seed": "magic", "amplify": 0}
// predicted: {"fidelity": 0.999067010569, "probability": 0.908304373602, "input_fidelity":
//   0.989949493661, "success_factor": 1.34781628837, "meets_target": true}
// layout: {"row": [0], "col": [1, 2], "clock": [3, 4], "value": [5, 6], "flag": [7], "work": [8, 9,
//   10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23]}
// bits: {"row": [0], "col": [1, 2], "clock": [3, 4], "value": [5, 6], "flag": [7], "work": [8, 9,
//   10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23]}
// Success: flag is 1 and every qubit outside flag, row and col is 0. The amplitude at row = i, col
//   = j is then proportional to entry (i, j) of the thresholded matrix. Registers list their least
//   significant qubit first.
OPENQASM 3.0;
include "stdgates.inc";

// the amplitude sigma_k on each |k>
gate schmidt_coefficients row0 {
  ry(0.9272952180016122) row0;
}

// the rectangular window over time
gate clock_window clock0, clock1 {
  h clock0;
  h clock1;
}

// exp(i A A^H t) for the time t on the clock
gate controlled_powers row0, clock0, clock1 {
  rz(0.39269908169872414) clock0;
  cx row0, clock0;
  rz(2.748893571891069) clock0;
  rz(1.7671458676442586) clock1;
  cx row0, clock1;
  rz(2.945243112740431) clock1;
}

// from time to eigenvalue
gate inverse_fourier clock0, clock1 {
  h clock0;
  cp(-1.5707963267948966) clock0, clock1;
  h clock1;
}

// write the eigenvalues sigma^2 of A A^H on the clock
gate phase_estimation row0, clock0, clock1 {
  clock_window clock0, clock1;
  controlled_powers row0, clock0, clock1;
  inverse_fourier clock0, clock1;
}

// result ^= (a >= 1)
gate compare2_with1 a0, a1, result0 {
  x a0;
  x a1;
  ccx a0, a1, result0;
  x a0;
  x a1;
  x result0;
}

// test sigma > tau; shift sigma^2 to a mantissa x in [1, 4)
gate normalise clock0, clock1, work0 {
  compare2_with1 clock0, clock1, work0;
}

// a <<= 1 if the control is set
gate shift5_by1 control0, a0, a1, a2, a3, a4 {
  cx a4, a3;
  ccx control0, a3, a4;
  cx a4, a3;
  cx a3, a2;
  ccx control0, a2, a3;
  cx a3, a2;
  cx a2, a1;
  ccx control0, a1, a2;
  cx a2, a1;
  cx a1, a0;
  ccx control0, a0, a1;
  cx a1, a0;
}

// b += a
gate add4_into5 a0, a1, a2, a3, b0, b1, b2, b3, b4, zero0 {
  ccx a0, b0, zero0;
  cx a1, b1;
  cx a1, zero0;
  ccx zero0, b1, a1;
  cx a2, b2;
  cx a2, a1;
  ccx a1, b2, a2;
  cx a3, b3;
  cx a3, a2;
  ccx a2, b3, b4;
  cx a3, b4;
  cx a3, a2;
  cx a2, b3;
  ccx a1, b2, a2;
  cx a2, a1;
  cx a1, b2;
  ccx zero0, b1, a1;
  cx a1, zero0;
  cx zero0, b1;
  ccx a0, b0, zero0;
  cx a0, b0;
}

// a <<= 1 if the control is set
gate shift2_by1 control0, a0, a1 {
  cx a1, a0;
  ccx control0, a0, a1;
  cx a1, a0;
}

// z = R - (X >> 1) on the floating-point pattern X of x
gate newton_seed clock0, clock1, value0, value1, work1, work2, work3, work4, work5, work6, work7,
    work8, work9 {
  cx clock0, work4;
  cx clock1, work5;
  x clock1;
  shift5_by1 clock1, work1, work2, work3, work4, work5;
  cx clock1, work5;
  x clock1;
  x work2;
  x work3;
  x work4;
  x work5;
  x value0;
  x value1;
  x work7;
  x work8;
  add4_into5 value0, value1, work7, work8, work2, work3, work4, work5, work6, work9;
  x value0;
  x value1;
  x work7;
  x work8;
  x work6;
  shift2_by1 work6, work2, work7;
  cx work6, work2;
  x work6;
}

// b += a
gate add5_into6 a0, a1, a2, a3, a4, b0, b1, b2, b3, b4, b5, zero0 {
  ccx a0, b0, zero0;
  cx a1, b1;
  cx a1, zero0;
  ccx zero0, b1, a1;
  cx a2, b2;
  cx a2, a1;
  ccx a1, b2, a2;
  cx a3, b3;
  cx a3, a2;
  ccx a2, b3, a3;
  cx a4, b4;
  cx a4, a3;
  ccx a3, b4, b5;
  cx a4, b5;
  cx a4, a3;
  cx a3, b4;
  ccx a2, b3, a3;
  cx a3, a2;
  cx a2, b3;
  ccx a1, b2, a2;
  cx a2, a1;
  cx a1, b2;
  ccx zero0, b1, a1;
  cx a1, zero0;
  cx zero0, b1;
  ccx a0, b0, zero0;
  cx a0, b0;
}

// z = tau z
gate times_tau value0, work2, work3, work4, work5, work6, work8, work9, work10, work11, work12,
    work13, work14 {
  cx work4, work8;
  cx work5, work9;
  cx work6, work10;
  cx work12, work13;
  cx work12, work14;
  x work8;
  x work9;
  x work10;
  x work11;
  x work12;
  x work13;
  x work14;
  add5_into6 work2, work3, work4, work5, work6, work9, work10, work11, work12, work13, work14,
      value0;
}

// y = 1 - u, rounded, if keep is set
gate one_minus2 keep0, u0, u1, u2, y0, y1, full0 {
  x u0;
  x u1;
  x u2;
  ccx keep0, u0, y0;
  ccx y0, u1, y1;
  ccx keep0, u1, y0;
  ccx y1, u2, full0;
  ccx keep0, u2, y1;
  cx full0, y0;
  cx full0, y1;
  x u0;
  x u1;
  x u2;
}

// shift back; value = 1 - tau z, clamped at 0
gate clamp value0, value1, work0, work12, work13, work14, work15 {
  one_minus2 work0, work12, work13, work14, value0, value1, work15;
}

// value = 1 - tau/sigma for the eigenvalue on the clock, or 0 if sigma <= tau
gate threshold_arithmetic clock0, clock1, value0, value1, work0, work1, work2, work3, work4, work5,
    work6, work7, work8, work9, work10, work11, work12, work13, work14, work15 {
  normalise clock0, clock1, work0;
  newton_seed clock0, clock1, value0, value1, work1, work2, work3, work4, work5, work6, work7,
      work8, work9;
  times_tau value0, work2, work3, work4, work5, work6, work8, work9, work10, work11, work12, work13,
      work14;
  clamp value0, value1, work0, work12, work13, work14, work15;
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
qubit[2] clock;
qubit[2] value;
qubit[1] flag;
qubit[16] work;
bit[24] c;

// stage prepare: the normalised matrix on row and col
schmidt_coefficients row[0];
cx row[0], col[0];

// stage phase_estimation: write the eigenvalues sigma^2 of A A^H on the clock
phase_estimation row[0], clock[0], clock[1];

// stage arithmetic: from sigma^2 to y = max(1 - tau/sigma, 0)
threshold_arithmetic clock[0], clock[1], value[0], value[1], work[0], work[1], work[2], work[3],
    work[4], work[5], work[6], work[7], work[8], work[9], work[10], work[11], work[12], work[13],
    work[14], work[15];

// stage rotation: turn the flag to the amplitude sin(alpha y)
cry(1.966) value[1], flag[0];
cry(0.983) value[0], flag[0];

// stage uncompute: undo all but the rotation
inv @ threshold_arithmetic clock[0], clock[1], value[0], value[1], work[0], work[1], work[2],
    work[3], work[4], work[5], work[6], work[7], work[8], work[9], work[10], work[11], work[12],
    work[13], work[14], work[15];
inv @ phase_estimation row[0], clock[0], clock[1];

// stage basis: from each |k> to its singular vectors
left_basis row[0];
right_basis col[0], col[1];

// measure every qubit
c[0] = measure row[0];
c[1] = measure col[0];
c[2] = measure col[1];
c[3] = measure clock[0];
c[4] = measure clock[1];
c[5] = measure value[0];
c[6] = measure value[1];
c[7] = measure flag[0];
c[8] = measure work[0];
c[9] = measure work[1];
c[10] = measure work[2];
c[11] = measure work[3];
c[12] = measure work[4];
c[13] = measure work[5];
c[14] = measure work[6];
c[15] = measure work[7];
c[16] = measure work[8];
c[17] = measure work[9];
c[18] = measure work[10];
c[19] = measure work[11];
c[20] = measure work[12];
c[21] = measure work[13];
c[22] = measure work[14];
c[23] = measure work[15];
