// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit prepares a 2 x 3 matrix and shrinks its singular values: each sigma is multiplied by
// y, which is 0 up to tau = 0.5. A run succeeds when flag is 1 and every qubit outside flag, row
// and col is 0. The amplitude at row = i, col = j is then proportional to entry (i, j) of the
// thresholded matrix. Registers list their least significant qubit first.
//
// format: 1
// revision: 2
// output: {"emit": "circuit", "target": "qiskit", "matrix": "explicit"}
// shape: [2, 3]
// tau: 0.5
// settings: {"method": "newton", "fidelity": 0.999, "tolerance": 0.01, "rotation": "ladder",
//   "alpha": 2.09439510239, "clock_bits": 3, "clock_unit": 1.0, "clock_offset": 0, "window":
//   "rectangular", "value_bits": 4, "newton_steps": 1, "newton_seed": "magic", "amplify": 0,
//   "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"fidelity": 0.99622767262, "probability": 0.95, "input_fidelity": 0.989949493661,
//   "success_factor": 1.37840487521, "meets_target": false}
// layout: {"row": [0], "col": [1, 2], "clock": [3, 4, 5], "value": [6, 7, 8, 9], "flag": [10],
//   "work": [11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31,
//   32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 52]}
// bits: {"row": [0], "col": [1, 2], "clock": [3, 4, 5], "value": [6, 7, 8, 9], "flag": [10],
//   "work": [11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31,
//   32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 52]}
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

// result ^= (a >= 1)
gate compare3_with1 a0, a1, a2, result0, zero0 {
  x a0;
  x a1;
  ccx a0, a1, zero0;
  x a0;
  x a1;
  x zero0;
  x zero0;
  x a2;
  ccx zero0, a2, result0;
  x zero0;
  x a2;
  x result0;
  x zero0;
  x a1;
  x a0;
  ccx a0, a1, zero0;
  x a1;
  x a0;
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

// a <<= 2 if the control is set
gate shift3_by2 control0, a0, a1, a2 {
  cx a2, a0;
  ccx control0, a0, a2;
  cx a2, a0;
}

// test sigma > tau; shift sigma^2 to a mantissa x in [1, 4)
gate normalise clock0, clock1, clock2, value0, work0, work1 {
  compare3_with1 clock0, clock1, clock2, work0, value0;
  compare2_with1 clock1, clock2, work1;
  x work1;
  shift3_by2 work1, clock0, clock1, clock2;
}

// a <<= 1 if the control is set
gate shift6_by1 control0, a0, a1, a2, a3, a4, a5 {
  cx a5, a4;
  ccx control0, a4, a5;
  cx a5, a4;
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
gate shift3_by1 control0, a0, a1, a2 {
  cx a2, a1;
  ccx control0, a1, a2;
  cx a2, a1;
  cx a1, a0;
  ccx control0, a0, a1;
  cx a1, a0;
}

// z = R - (X >> 1) on the floating-point pattern X of x
gate newton_seed clock0, clock1, clock2, value0, value1, value2, value3, work2, work3, work4, work5,
    work6, work7, work8, work9 {
  cx clock0, work5;
  cx clock1, work6;
  cx clock2, work7;
  x clock2;
  shift6_by1 clock2, work2, work3, work4, work5, work6, work7;
  cx clock2, work7;
  x clock2;
  x work3;
  x work4;
  x work5;
  x work6;
  x work7;
  x value0;
  x value1;
  x value2;
  x value3;
  add4_into5 value0, value1, value2, value3, work4, work5, work6, work7, work8, work9;
  x value0;
  x value1;
  x value2;
  x value3;
  x work8;
  shift3_by1 work8, work4, work3, work9;
  cx work8, work4;
  x work8;
}

// a = ~a if the control is set
gate complement1 control0, a0 {
  cx control0, a0;
}

// b += a + carry
gate add0_into2_carry carry0, b0, b1 {
  ccx carry0, b0, b1;
  cx carry0, b0;
}

// a = ~a if the control is set
gate complement3 control0, a0, a1, a2 {
  cx control0, a0;
  cx control0, a1;
  cx control0, a2;
}

// b += a + carry
gate add2_into4_carry carry0, a0, a1, b0, b1, b2, b3 {
  cx a0, b0;
  cx a0, carry0;
  ccx carry0, b0, a0;
  cx a1, b1;
  cx a1, a0;
  ccx a0, b1, a1;
  ccx a1, b2, b3;
  cx a1, b2;
  ccx a0, b1, a1;
  cx a1, a0;
  cx a0, b1;
  ccx carry0, b0, a0;
  cx a0, carry0;
  cx carry0, b0;
}

// a = ~a if the control is set
gate complement4 control0, a0, a1, a2, a3 {
  cx control0, a0;
  cx control0, a1;
  cx control0, a2;
  cx control0, a3;
}

// b += a + carry
gate add4_into6_carry carry0, a0, a1, a2, a3, b0, b1, b2, b3, b4, b5 {
  cx a0, b0;
  cx a0, carry0;
  ccx carry0, b0, a0;
  cx a1, b1;
  cx a1, a0;
  ccx a0, b1, a1;
  cx a2, b2;
  cx a2, a1;
  ccx a1, b2, a2;
  cx a3, b3;
  cx a3, a2;
  ccx a2, b3, a3;
  ccx a3, b4, b5;
  cx a3, b4;
  ccx a2, b3, a3;
  cx a3, a2;
  cx a2, b3;
  ccx a1, b2, a2;
  cx a2, a1;
  cx a1, b2;
  ccx a0, b1, a1;
  cx a1, a0;
  cx a0, b1;
  ccx carry0, b0, a0;
  cx a0, carry0;
  cx carry0, b0;
}

// a = ~a if the control is set
gate complement5 control0, a0, a1, a2, a3, a4 {
  cx control0, a0;
  cx control0, a1;
  cx control0, a2;
  cx control0, a3;
  cx control0, a4;
}

// b += a + carry
gate add5_into7_carry carry0, a0, a1, a2, a3, a4, b0, b1, b2, b3, b4, b5, b6 {
  cx a0, b0;
  cx a0, carry0;
  ccx carry0, b0, a0;
  cx a1, b1;
  cx a1, a0;
  ccx a0, b1, a1;
  cx a2, b2;
  cx a2, a1;
  ccx a1, b2, a2;
  cx a3, b3;
  cx a3, a2;
  ccx a2, b3, a3;
  cx a4, b4;
  cx a4, a3;
  ccx a3, b4, a4;
  ccx a4, b5, b6;
  cx a4, b5;
  ccx a3, b4, a4;
  cx a4, a3;
  cx a3, b4;
  ccx a2, b3, a3;
  cx a3, a2;
  cx a2, b3;
  ccx a1, b2, a2;
  cx a2, a1;
  cx a1, b2;
  ccx a0, b1, a1;
  cx a1, a0;
  cx a0, b1;
  ccx carry0, b0, a0;
  cx a0, carry0;
  cx carry0, b0;
}

// b += a
gate add6_into6 a0, a1, a2, a3, a4, a5, b0, b1, b2, b3, b4, b5, zero0 {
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
  cx a5, b5;
}

// a = ~a if the control is set
gate complement6 control0, a0, a1, a2, a3, a4, a5 {
  cx control0, a0;
  cx control0, a1;
  cx control0, a2;
  cx control0, a3;
  cx control0, a4;
  cx control0, a5;
}

// b += a + carry
gate add5_into6_carry carry0, a0, a1, a2, a3, a4, b0, b1, b2, b3, b4, b5 {
  cx a0, b0;
  cx a0, carry0;
  ccx carry0, b0, a0;
  cx a1, b1;
  cx a1, a0;
  ccx a0, b1, a1;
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
  ccx a0, b1, a1;
  cx a1, a0;
  cx a0, b1;
  ccx carry0, b0, a0;
  cx a0, carry0;
  cx carry0, b0;
}

// b += a + carry
gate add6_into6_carry carry0, a0, a1, a2, a3, a4, a5, b0, b1, b2, b3, b4, b5 {
  cx a0, b0;
  cx a0, carry0;
  ccx carry0, b0, a0;
  cx a1, b1;
  cx a1, a0;
  ccx a0, b1, a1;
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
  ccx a0, b1, a1;
  cx a1, a0;
  cx a0, b1;
  ccx carry0, b0, a0;
  cx a0, carry0;
  cx carry0, b0;
  cx a5, b5;
}

// b += a + carry
gate add3_into5_carry carry0, a0, a1, a2, b0, b1, b2, b3, b4 {
  cx a0, b0;
  cx a0, carry0;
  ccx carry0, b0, a0;
  cx a1, b1;
  cx a1, a0;
  ccx a0, b1, a1;
  cx a2, b2;
  cx a2, a1;
  ccx a1, b2, a2;
  ccx a2, b3, b4;
  cx a2, b3;
  ccx a1, b2, a2;
  cx a2, a1;
  cx a1, b2;
  ccx a0, b1, a1;
  cx a1, a0;
  cx a0, b1;
  ccx carry0, b0, a0;
  cx a0, carry0;
  cx carry0, b0;
}

// b += a
gate add6_into8 a0, a1, a2, a3, a4, a5, b0, b1, b2, b3, b4, b5, b6, b7, zero0 {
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
  ccx a3, b4, a4;
  cx a5, b5;
  cx a5, a4;
  ccx a4, b5, a5;
  ccx a5, b6, b7;
  cx a5, b6;
  ccx a4, b5, a5;
  cx a5, a4;
  cx a4, b5;
  ccx a3, b4, a4;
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

// b += a + carry
gate add1_into4_carry carry0, a0, b0, b1, b2, b3, zero0 {
  cx a0, b0;
  cx a0, carry0;
  ccx carry0, b0, a0;
  ccx a0, b1, zero0;
  ccx zero0, b2, b3;
  cx zero0, b2;
  ccx a0, b1, zero0;
  cx a0, b1;
  ccx carry0, b0, a0;
  cx a0, carry0;
  cx carry0, b0;
}

// b += a + carry
gate add2_into5_carry carry0, a0, a1, b0, b1, b2, b3, b4, zero0 {
  cx a0, b0;
  cx a0, carry0;
  ccx carry0, b0, a0;
  cx a1, b1;
  cx a1, a0;
  ccx a0, b1, a1;
  ccx a1, b2, zero0;
  ccx zero0, b3, b4;
  cx zero0, b3;
  ccx a1, b2, zero0;
  cx a1, b2;
  ccx a0, b1, a1;
  cx a1, a0;
  cx a0, b1;
  ccx carry0, b0, a0;
  cx a0, carry0;
  cx carry0, b0;
}

// b += a + carry
gate add3_into6_carry carry0, a0, a1, a2, b0, b1, b2, b3, b4, b5, zero0 {
  cx a0, b0;
  cx a0, carry0;
  ccx carry0, b0, a0;
  cx a1, b1;
  cx a1, a0;
  ccx a0, b1, a1;
  cx a2, b2;
  cx a2, a1;
  ccx a1, b2, a2;
  ccx a2, b3, zero0;
  ccx zero0, b4, b5;
  cx zero0, b4;
  ccx a2, b3, zero0;
  cx a2, b3;
  ccx a1, b2, a2;
  cx a2, a1;
  cx a1, b2;
  ccx a0, b1, a1;
  cx a1, a0;
  cx a0, b1;
  ccx carry0, b0, a0;
  cx a0, carry0;
  cx carry0, b0;
}

// a = ~a if the control is set
gate complement7 control0, a0, a1, a2, a3, a4, a5, a6 {
  cx control0, a0;
  cx control0, a1;
  cx control0, a2;
  cx control0, a3;
  cx control0, a4;
  cx control0, a5;
  cx control0, a6;
}

// b += a + carry
gate add4_into7_carry carry0, a0, a1, a2, a3, b0, b1, b2, b3, b4, b5, b6, zero0 {
  cx a0, b0;
  cx a0, carry0;
  ccx carry0, b0, a0;
  cx a1, b1;
  cx a1, a0;
  ccx a0, b1, a1;
  cx a2, b2;
  cx a2, a1;
  ccx a1, b2, a2;
  cx a3, b3;
  cx a3, a2;
  ccx a2, b3, a3;
  ccx a3, b4, zero0;
  ccx zero0, b5, b6;
  cx zero0, b5;
  ccx a3, b4, zero0;
  cx a3, b4;
  ccx a2, b3, a3;
  cx a3, a2;
  cx a2, b3;
  ccx a1, b2, a2;
  cx a2, a1;
  cx a1, b2;
  ccx a0, b1, a1;
  cx a1, a0;
  cx a0, b1;
  ccx carry0, b0, a0;
  cx a0, carry0;
  cx carry0, b0;
}

// a = ~a if the control is set
gate complement8 control0, a0, a1, a2, a3, a4, a5, a6, a7 {
  cx control0, a0;
  cx control0, a1;
  cx control0, a2;
  cx control0, a3;
  cx control0, a4;
  cx control0, a5;
  cx control0, a6;
  cx control0, a7;
}

// b += a + carry
gate add5_into8_carry carry0, a0, a1, a2, a3, a4, b0, b1, b2, b3, b4, b5, b6, b7, zero0 {
  cx a0, b0;
  cx a0, carry0;
  ccx carry0, b0, a0;
  cx a1, b1;
  cx a1, a0;
  ccx a0, b1, a1;
  cx a2, b2;
  cx a2, a1;
  ccx a1, b2, a2;
  cx a3, b3;
  cx a3, a2;
  ccx a2, b3, a3;
  cx a4, b4;
  cx a4, a3;
  ccx a3, b4, a4;
  ccx a4, b5, zero0;
  ccx zero0, b6, b7;
  cx zero0, b6;
  ccx a4, b5, zero0;
  cx a4, b5;
  ccx a3, b4, a4;
  cx a4, a3;
  cx a3, b4;
  ccx a2, b3, a3;
  cx a3, a2;
  cx a2, b3;
  ccx a1, b2, a2;
  cx a2, a1;
  cx a1, b2;
  ccx a0, b1, a1;
  cx a1, a0;
  cx a0, b1;
  ccx carry0, b0, a0;
  cx a0, carry0;
  cx carry0, b0;
}

// b += a
gate add8_into8 a0, a1, a2, a3, a4, a5, a6, a7, b0, b1, b2, b3, b4, b5, b6, b7, zero0 {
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
  ccx a3, b4, a4;
  cx a5, b5;
  cx a5, a4;
  ccx a4, b5, a5;
  cx a6, b6;
  cx a6, a5;
  ccx a5, b6, b7;
  cx a6, b7;
  cx a6, a5;
  cx a5, b6;
  ccx a4, b5, a5;
  cx a5, a4;
  cx a4, b5;
  ccx a3, b4, a4;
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
  cx a7, b7;
}

// z = z + z(1 - x z^2)/2, times tau
gate newton_step1 clock0, clock1, clock2, value0, work3, work4, work5, work6, work7, work8, work10,
    work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22,
    work23, work24, work25, work26, work27, work28, work29, work30, work31, work32, work33, work34,
    work35, work36, work37, work38, work39 {
  complement1 work5, work4;
  add0_into2_carry work4, work10, work11;
  complement1 work5, work4;
  complement3 work6, work3, work4, work5;
  add2_into4_carry work3, work4, work5, work10, work11, work12, work13;
  complement3 work6, work3, work4, work5;
  complement4 work7, work3, work4, work5, work6;
  add4_into6_carry work7, work3, work4, work5, work6, work10, work11, work12, work13, work14,
      work15;
  complement4 work7, work3, work4, work5, work6;
  complement5 work8, work3, work4, work5, work6, work7;
  add5_into7_carry work8, work3, work4, work5, work6, work7, work11, work12, work13, work14, work15,
      work16, work17;
  complement5 work8, work3, work4, work5, work6, work7;
  x work10;
  x work11;
  x work12;
  x work13;
  x work14;
  x work15;
  x work16;
  x work17;
  add6_into6 work3, work4, work5, work6, work7, work8, work12, work13, work14, work15, work16,
      work17, value0;
  cx work14, work18;
  cx work15, work19;
  cx work16, work20;
  cx work17, work21;
  complement6 clock0, work18, work19, work20, work21, work22, work23;
  add4_into6_carry work13, work14, work15, work16, work17, work18, work19, work20, work21, work22,
      work23;
  cx clock0, clock1;
  complement6 clock1, work18, work19, work20, work21, work22, work23;
  cx clock0, clock1;
  add5_into6_carry work12, work13, work14, work15, work16, work17, work18, work19, work20, work21,
      work22, work23;
  cx clock1, clock2;
  complement6 clock2, work18, work19, work20, work21, work22, work23;
  cx clock1, clock2;
  add6_into6_carry work11, work12, work13, work14, work15, work16, work17, work18, work19, work20,
      work21, work22, work23;
  x work18;
  x work19;
  x work20;
  x work21;
  x work22;
  x work23;
  complement6 clock2, work18, work19, work20, work21, work22, work23;
  add6_into6_carry work10, work11, work12, work13, work14, work15, work16, work18, work19, work20,
      work21, work22, work23;
  cx work8, work24;
  cx work26, work27;
  cx work26, work28;
  add3_into5_carry work5, work6, work7, work8, work24, work25, work26, work27, work28;
  cx work28, work29;
  cx work28, work30;
  cx work28, work31;
  add6_into8 work3, work4, work5, work6, work7, work8, work24, work25, work26, work27, work28,
      work29, work30, work31, value0;
  x work24;
  x work25;
  x work26;
  x work27;
  x work28;
  x work29;
  x work30;
  x work31;
  add6_into6 work3, work4, work5, work6, work7, work8, work26, work27, work28, work29, work30,
      work31, value0;
  cx work33, work34;
  cx work33, work35;
  cx work18, work19;
  complement4 work19, work32, work33, work34, work35;
  cx work18, work19;
  add1_into4_carry work30, work31, work32, work33, work34, work35, value0;
  cx work35, work36;
  cx work19, work20;
  complement5 work20, work32, work33, work34, work35, work36;
  cx work19, work20;
  add2_into5_carry work29, work30, work31, work32, work33, work34, work35, work36, value0;
  cx work36, work37;
  cx work20, work21;
  complement6 work21, work32, work33, work34, work35, work36, work37;
  cx work20, work21;
  add3_into6_carry work28, work29, work30, work31, work32, work33, work34, work35, work36, work37,
      value0;
  cx work37, work38;
  cx work21, work22;
  complement7 work22, work32, work33, work34, work35, work36, work37, work38;
  cx work21, work22;
  add4_into7_carry work27, work28, work29, work30, work31, work32, work33, work34, work35, work36,
      work37, work38, value0;
  cx work38, work39;
  x work32;
  x work33;
  x work34;
  x work35;
  x work36;
  x work37;
  x work38;
  x work39;
  cx work22, work23;
  complement8 work23, work32, work33, work34, work35, work36, work37, work38, work39;
  cx work22, work23;
  add5_into8_carry work26, work27, work28, work29, work30, work31, work32, work33, work34, work35,
      work36, work37, work38, work39, value0;
  x work32;
  x work33;
  x work34;
  x work35;
  x work36;
  x work37;
  x work38;
  x work39;
  complement8 work23, work32, work33, work34, work35, work36, work37, work38, work39;
  add8_into8 work32, work33, work34, work35, work36, work37, work38, work39, work24, work25, work26,
      work27, work28, work29, work30, work31, value0;
}

// y = 1 - u, rounded, if keep is set
gate one_minus4 keep0, u0, u1, u2, u3, u4, y0, y1, y2, y3, full0 {
  x u0;
  x u1;
  x u2;
  x u3;
  x u4;
  ccx keep0, u0, y0;
  ccx y0, u1, y1;
  ccx keep0, u1, y0;
  ccx y1, u2, y2;
  ccx keep0, u2, y1;
  ccx y2, u3, y3;
  ccx keep0, u3, y2;
  ccx y3, u4, full0;
  ccx keep0, u4, y3;
  cx full0, y0;
  cx full0, y1;
  cx full0, y2;
  cx full0, y3;
  x u0;
  x u1;
  x u2;
  x u3;
  x u4;
}

// shift back; value = 1 - tau z, clamped at 0
gate clamp value0, value1, value2, value3, work0, work1, work27, work28, work29, work30, work31,
    work40, work41 {
  shift6_by1 work1, work27, work28, work29, work30, work31, work40;
  one_minus4 work0, work28, work29, work30, work31, work40, value0, value1, value2, value3, work41;
}

// value = 1 - tau/sigma for the eigenvalue on the clock, or 0 if sigma <= tau
gate threshold_arithmetic clock0, clock1, clock2, value0, value1, value2, value3, work0, work1,
    work2, work3, work4, work5, work6, work7, work8, work9, work10, work11, work12, work13, work14,
    work15, work16, work17, work18, work19, work20, work21, work22, work23, work24, work25, work26,
    work27, work28, work29, work30, work31, work32, work33, work34, work35, work36, work37, work38,
    work39, work40, work41 {
  normalise clock0, clock1, clock2, value0, work0, work1;
  newton_seed clock0, clock1, clock2, value0, value1, value2, value3, work2, work3, work4, work5,
      work6, work7, work8, work9;
  newton_step1 clock0, clock1, clock2, value0, work3, work4, work5, work6, work7, work8, work10,
      work11, work12, work13, work14, work15, work16, work17, work18, work19, work20, work21,
      work22, work23, work24, work25, work26, work27, work28, work29, work30, work31, work32,
      work33, work34, work35, work36, work37, work38, work39;
  clamp value0, value1, value2, value3, work0, work1, work27, work28, work29, work30, work31,
      work40, work41;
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
qubit[4] value;
qubit[1] flag;
qubit[42] work;
bit[53] c;

// stage prepare: the normalised matrix on row and col
schmidt_coefficients row[0];
cx row[0], col[0];

// stage phase_estimation: write the eigenvalues sigma^2 of A A^H on the clock
phase_estimation row[0], clock[0], clock[1], clock[2];

// stage arithmetic: from sigma^2 to y = max(1 - tau/sigma, 0)
threshold_arithmetic clock[0], clock[1], clock[2], value[0], value[1], value[2], value[3], work[0],
    work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9], work[10],
    work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18], work[19],
    work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27], work[28],
    work[29], work[30], work[31], work[32], work[33], work[34], work[35], work[36], work[37],
    work[38], work[39], work[40], work[41];

// stage rotation: turn the flag to the amplitude sin(alpha y)
cry(2.0943951023931953) value[3], flag[0];
cry(1.0471975511965976) value[2], flag[0];
cry(0.5235987755982988) value[1], flag[0];
cry(0.2617993877991494) value[0], flag[0];

// stage uncompute: undo all but the rotation
inv @ threshold_arithmetic clock[0], clock[1], clock[2], value[0], value[1], value[2], value[3],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10], work[11], work[12], work[13], work[14], work[15], work[16], work[17], work[18],
    work[19], work[20], work[21], work[22], work[23], work[24], work[25], work[26], work[27],
    work[28], work[29], work[30], work[31], work[32], work[33], work[34], work[35], work[36],
    work[37], work[38], work[39], work[40], work[41];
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
c[6] = measure value[0];
c[7] = measure value[1];
c[8] = measure value[2];
c[9] = measure value[3];
c[10] = measure flag[0];
c[11] = measure work[0];
c[12] = measure work[1];
c[13] = measure work[2];
c[14] = measure work[3];
c[15] = measure work[4];
c[16] = measure work[5];
c[17] = measure work[6];
c[18] = measure work[7];
c[19] = measure work[8];
c[20] = measure work[9];
c[21] = measure work[10];
c[22] = measure work[11];
c[23] = measure work[12];
c[24] = measure work[13];
c[25] = measure work[14];
c[26] = measure work[15];
c[27] = measure work[16];
c[28] = measure work[17];
c[29] = measure work[18];
c[30] = measure work[19];
c[31] = measure work[20];
c[32] = measure work[21];
c[33] = measure work[22];
c[34] = measure work[23];
c[35] = measure work[24];
c[36] = measure work[25];
c[37] = measure work[26];
c[38] = measure work[27];
c[39] = measure work[28];
c[40] = measure work[29];
c[41] = measure work[30];
c[42] = measure work[31];
c[43] = measure work[32];
c[44] = measure work[33];
c[45] = measure work[34];
c[46] = measure work[35];
c[47] = measure work[36];
c[48] = measure work[37];
c[49] = measure work[38];
c[50] = measure work[39];
c[51] = measure work[40];
c[52] = measure work[41];
