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
// settings: {"method": "newton", "fidelity": 0.999, "tolerance": 0.01, "rotation": "ladder",
//   "alpha": 2.09439510239, "clock_bits": 3, "clock_unit": 1.0, "clock_offset": 0, "window":
//   "rectangular", "value_bits": 4, "newton_steps": 1, "newton_seed": "magic", "amplify": 0,
//   "encoding": "schmidt", "shrink": "soft", "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"fidelity": 0.99622767262, "probability": 0.95, "input_fidelity": 0.989949493661,
//   "success_factor": 1.37840487521, "meets_target": false}
// layout: {"row": [0], "col": [1, 2], "clock": [3, 4, 5], "value": [6, 7, 8, 9], "flag": [10],
//   "work": [11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31,
//   32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 52]}
// bits: {"row": [0], "col": [1, 2], "clock": [3, 4, 5], "value": [6, 7, 8, 9], "flag": [10],
//   "work": [11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31,
//   32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 52]}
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

// result = (a >= 1)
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

// above = (code >= 1)
gate compare_with_tau code0, code1, code2, above0, spare0 {
  compare3_with1 code0, code1, code2, above0, spare0;
}

// result = (a >= 1)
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

// x *= 4^shift, for the shift that brings a 1 into its top two bits. Bit weights: x0..x2 =
//   2^-1..2^1.
gate shift_to_mantissa x0, x1, x2, shift0 {
  compare2_with1 x1, x2, shift0;
  x shift0;
  shift3_by2 shift0, x0, x1, x2;
}

// test sigma > tau, then shift sigma^2 in place to a mantissa x in [1, 4). Bit weights: x0..x2 =
//   2^-1..2^1.
gate normalise x0, x1, x2, above0, shift0, spare0 {
  compare_with_tau x0, x1, x2, above0, spare0;
  shift_to_mantissa x0, x1, x2, shift0;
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

// pattern = X >> 1: the lowest bit of x's exponent, then the bits after its leading 1. Bit weights:
//   x0..x2 = 2^-1..2^1; pattern0..pattern5 = 2^-6..2^-1.
gate seed_halve_pattern x0, x1, x2, pattern0, pattern1, pattern2, pattern3, pattern4, pattern5 {
  cx x0, pattern3;
  cx x1, pattern4;
  cx x2, pattern5;
  x x2;
  shift6_by1 x2, pattern0, pattern1, pattern2, pattern3, pattern4, pattern5;
  cx x2, pattern5;
  x x2;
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

// pattern = R - pattern, on the leading mantissa bits of R = 0x5f375a86. Bit weights:
//   pattern0..pattern5 = 2^-5..2^0.
gate seed_subtract_from_magic pattern0, pattern1, pattern2, pattern3, pattern4, pattern5, spare0,
    spare1, spare2, spare3, spare4 {
  x pattern0;
  x pattern1;
  x pattern2;
  x pattern3;
  x pattern4;
  x spare0;
  x spare1;
  x spare2;
  x spare3;
  add4_into5 spare0, spare1, spare2, spare3, pattern1, pattern2, pattern3, pattern4, pattern5,
      spare4;
  x spare0;
  x spare1;
  x spare2;
  x spare3;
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

// read the pattern as a number z: a borrow lowered its exponent, so move its mantissa right. Bit
//   weights: z0..z5 = 2^-6..2^-1.
gate seed_read_pattern z0, z1, z5, spare0 {
  x z5;
  shift3_by1 z5, z1, z0, spare0;
  cx z5, z1;
  x z5;
}

// a first guess at 1/sqrt(x): z = R - (X >> 1) on the floating-point pattern X of x. Bit weights:
//   x0..x2 = 2^-1..2^1; z0..z5 = 2^-6..2^-1.
gate newton_seed x0, x1, x2, z0, z1, z2, z3, z4, z5, spare0, spare1, spare2, spare3, spare4, spare5
    {
  seed_halve_pattern x0, x1, x2, spare4, z0, z1, z2, z3, z4;
  seed_subtract_from_magic z0, z1, z2, z3, z4, z5, spare0, spare1, spare2, spare3, spare5;
  seed_read_pattern z0, z1, z5, spare5;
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

// square = z^2. Bit weights: z0..z5 = 2^-6..2^-1; square0..square7 = 2^-8..2^-1.
gate step1_square z0, z1, z2, z3, z4, z5, square0, square1, square2, square3, square4, square5,
    square6, square7, spare0 {
  complement1 z2, z1;
  add0_into2_carry z1, square0, square1;
  complement1 z2, z1;
  complement3 z3, z0, z1, z2;
  add2_into4_carry z0, z1, z2, square0, square1, square2, square3;
  complement3 z3, z0, z1, z2;
  complement4 z4, z0, z1, z2, z3;
  add4_into6_carry z4, z0, z1, z2, z3, square0, square1, square2, square3, square4, square5;
  complement4 z4, z0, z1, z2, z3;
  complement5 z5, z0, z1, z2, z3, z4;
  add5_into7_carry z5, z0, z1, z2, z3, z4, square1, square2, square3, square4, square5, square6,
      square7;
  complement5 z5, z0, z1, z2, z3, z4;
  x square0;
  x square1;
  x square2;
  x square3;
  x square4;
  x square5;
  x square6;
  x square7;
  add6_into6 z0, z1, z2, z3, z4, z5, square2, square3, square4, square5, square6, square7, spare0;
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

// excess = x square - 1. The product is near 1, so leaving out its leading bits subtracts the 1.
//   Bit weights: x0..x2 = 2^-1..2^1; square0..square7 = 2^-8..2^-1; excess0..excess5 = 2^-6..2^-1,
//   in two's complement.
gate step1_multiply_by_x_subtract_1 x0, x1, x2, square0, square1, square2, square3, square4,
    square5, square6, square7, excess0, excess1, excess2, excess3, excess4, excess5 {
  cx square4, excess0;
  cx square5, excess1;
  cx square6, excess2;
  cx square7, excess3;
  complement6 x0, excess0, excess1, excess2, excess3, excess4, excess5;
  add4_into6_carry square3, square4, square5, square6, square7, excess0, excess1, excess2, excess3,
      excess4, excess5;
  cx x0, x1;
  complement6 x1, excess0, excess1, excess2, excess3, excess4, excess5;
  cx x0, x1;
  add5_into6_carry square2, square3, square4, square5, square6, square7, excess0, excess1, excess2,
      excess3, excess4, excess5;
  cx x1, x2;
  complement6 x2, excess0, excess1, excess2, excess3, excess4, excess5;
  cx x1, x2;
  add6_into6_carry square1, square2, square3, square4, square5, square6, square7, excess0, excess1,
      excess2, excess3, excess4, excess5;
  x excess0;
  x excess1;
  x excess2;
  x excess3;
  x excess4;
  x excess5;
  complement6 x2, excess0, excess1, excess2, excess3, excess4, excess5;
  add6_into6_carry square0, square1, square2, square3, square4, square5, square6, excess0, excess1,
      excess2, excess3, excess4, excess5;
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

// tau_z = 0.713251 z: z times tau, up to a power of two that the clamp puts back. Bit weights:
//   z0..z5 = 2^-6..2^-1; tau_z0..tau_z7 = 2^-8..2^-1.
gate step1_times_tau z0, z1, z2, z3, z4, z5, tau_z0, tau_z1, tau_z2, tau_z3, tau_z4, tau_z5, tau_z6,
    tau_z7, spare0 {
  cx z5, tau_z0;
  cx tau_z2, tau_z3;
  cx tau_z2, tau_z4;
  add3_into5_carry z2, z3, z4, z5, tau_z0, tau_z1, tau_z2, tau_z3, tau_z4;
  cx tau_z4, tau_z5;
  cx tau_z4, tau_z6;
  cx tau_z4, tau_z7;
  add6_into8 z0, z1, z2, z3, z4, z5, tau_z0, tau_z1, tau_z2, tau_z3, tau_z4, tau_z5, tau_z6, tau_z7,
      spare0;
  x tau_z0;
  x tau_z1;
  x tau_z2;
  x tau_z3;
  x tau_z4;
  x tau_z5;
  x tau_z6;
  x tau_z7;
  add6_into6 z0, z1, z2, z3, z4, z5, tau_z2, tau_z3, tau_z4, tau_z5, tau_z6, tau_z7, spare0;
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

// change = -tau_z excess/2, which is tau_z (1 - x z^2)/2. Bit weights: tau_z2..tau_z7 = 2^-6..2^-1;
//   excess0..excess5 = 2^-6..2^-1, in two's complement; change0..change7 = 2^-8..2^-1, in two's
//   complement.
gate step1_multiply_by_z tau_z2, tau_z3, tau_z4, tau_z5, tau_z6, tau_z7, excess0, excess1, excess2,
    excess3, excess4, excess5, change0, change1, change2, change3, change4, change5, change6,
    change7, spare0 {
  cx change1, change2;
  cx change1, change3;
  cx excess0, excess1;
  complement4 excess1, change0, change1, change2, change3;
  cx excess0, excess1;
  add1_into4_carry tau_z6, tau_z7, change0, change1, change2, change3, spare0;
  cx change3, change4;
  cx excess1, excess2;
  complement5 excess2, change0, change1, change2, change3, change4;
  cx excess1, excess2;
  add2_into5_carry tau_z5, tau_z6, tau_z7, change0, change1, change2, change3, change4, spare0;
  cx change4, change5;
  cx excess2, excess3;
  complement6 excess3, change0, change1, change2, change3, change4, change5;
  cx excess2, excess3;
  add3_into6_carry tau_z4, tau_z5, tau_z6, tau_z7, change0, change1, change2, change3, change4,
      change5, spare0;
  cx change5, change6;
  cx excess3, excess4;
  complement7 excess4, change0, change1, change2, change3, change4, change5, change6;
  cx excess3, excess4;
  add4_into7_carry tau_z3, tau_z4, tau_z5, tau_z6, tau_z7, change0, change1, change2, change3,
      change4, change5, change6, spare0;
  cx change6, change7;
  x change0;
  x change1;
  x change2;
  x change3;
  x change4;
  x change5;
  x change6;
  x change7;
  cx excess4, excess5;
  complement8 excess5, change0, change1, change2, change3, change4, change5, change6, change7;
  cx excess4, excess5;
  add5_into8_carry tau_z2, tau_z3, tau_z4, tau_z5, tau_z6, tau_z7, change0, change1, change2,
      change3, change4, change5, change6, change7, spare0;
  x change0;
  x change1;
  x change2;
  x change3;
  x change4;
  x change5;
  x change6;
  x change7;
  complement8 excess5, change0, change1, change2, change3, change4, change5, change6, change7;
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

// tau_z += change. Bit weights: change0..change7 = 2^-8..2^-1, in two's complement; tau_z0..tau_z7
//   = 2^-8..2^-1.
gate step1_add change0, change1, change2, change3, change4, change5, change6, change7, tau_z0,
    tau_z1, tau_z2, tau_z3, tau_z4, tau_z5, tau_z6, tau_z7, spare0 {
  add8_into8 change0, change1, change2, change3, change4, change5, change6, change7, tau_z0, tau_z1,
      tau_z2, tau_z3, tau_z4, tau_z5, tau_z6, tau_z7, spare0;
}

// tau_z = 0.713251 (z + z (1 - x z^2)/2): the last step towards 1/sqrt(x), times tau, up to a power
//   of two that the clamp puts back. Bit weights: x0..x2 = 2^-1..2^1; z0..z5 = 2^-6..2^-1;
//   square0..square7 = 2^-8..2^-1; excess0..excess5 = 2^-6..2^-1, in two's complement;
//   change0..change7 = 2^-8..2^-1, in two's complement; tau_z0..tau_z7 = 2^-8..2^-1.
gate newton_step1 x0, x1, x2, z0, z1, z2, z3, z4, z5, square0, square1, square2, square3, square4,
    square5, square6, square7, excess0, excess1, excess2, excess3, excess4, excess5, change0,
    change1, change2, change3, change4, change5, change6, change7, tau_z0, tau_z1, tau_z2, tau_z3,
    tau_z4, tau_z5, tau_z6, tau_z7, spare0 {
  step1_square z0, z1, z2, z3, z4, z5, square0, square1, square2, square3, square4, square5,
      square6, square7, spare0;
  step1_multiply_by_x_subtract_1 x0, x1, x2, square0, square1, square2, square3, square4, square5,
      square6, square7, excess0, excess1, excess2, excess3, excess4, excess5;
  step1_times_tau z0, z1, z2, z3, z4, z5, tau_z0, tau_z1, tau_z2, tau_z3, tau_z4, tau_z5, tau_z6,
      tau_z7, spare0;
  step1_multiply_by_z tau_z2, tau_z3, tau_z4, tau_z5, tau_z6, tau_z7, excess0, excess1, excess2,
      excess3, excess4, excess5, change0, change1, change2, change3, change4, change5, change6,
      change7, spare0;
  step1_add change0, change1, change2, change3, change4, change5, change6, change7, tau_z0, tau_z1,
      tau_z2, tau_z3, tau_z4, tau_z5, tau_z6, tau_z7, spare0;
}

// ratio *= 2^shift, which gives tau/sigma. Bit weights: ratio0..ratio5 = 2^-6..2^-1.
gate shift_back shift0, ratio0, ratio1, ratio2, ratio3, ratio4, ratio5 {
  shift6_by1 shift0, ratio0, ratio1, ratio2, ratio3, ratio4, ratio5;
}

// y = 1 - ratio if keep is set, rounded and held below 1. Bit weights: y0 = 2^-4; ratio0 = 2^-5.
gate one_minus4 keep0, ratio0, ratio1, ratio2, ratio3, ratio4, y0, y1, y2, y3, full0 {
  x ratio0;
  x ratio1;
  x ratio2;
  x ratio3;
  x ratio4;
  ccx keep0, ratio0, y0;
  ccx y0, ratio1, y1;
  ccx keep0, ratio1, y0;
  ccx y1, ratio2, y2;
  ccx keep0, ratio2, y1;
  ccx y2, ratio3, y3;
  ccx keep0, ratio3, y2;
  ccx y3, ratio4, full0;
  ccx keep0, ratio4, y3;
  cx full0, y0;
  cx full0, y1;
  cx full0, y2;
  cx full0, y3;
  x ratio0;
  x ratio1;
  x ratio2;
  x ratio3;
  x ratio4;
}

// y = 1 - tau/sigma, where tau/sigma = ratio 2^shift, or 0 unless sigma is above tau. Bit weights:
//   ratio0..ratio4 = 2^-5..2^-1; low3 = 2^-6; y0..y3 = 2^-4..2^-1.
gate clamp above0, shift0, ratio0, ratio1, ratio2, ratio3, ratio4, low3, y0, y1, y2, y3, spare0 {
  shift_back shift0, low3, ratio0, ratio1, ratio2, ratio3, ratio4;
  one_minus4 above0, ratio0, ratio1, ratio2, ratio3, ratio4, y0, y1, y2, y3, spare0;
}

// value = 1 - tau/sigma for the eigenvalue on the clock, or 0 if sigma <= tau
gate threshold_arithmetic clock0, clock1, clock2, value0, value1, value2, value3, work0, work1,
    work2, work3, work4, work5, work6, work7, work8, work9, work10, work11, work12, work13, work14,
    work15, work16, work17, work18, work19, work20, work21, work22, work23, work24, work25, work26,
    work27, work28, work29, work30, work31, work32, work33, work34, work35, work36, work37, work38,
    work39, work40, work41 {
  normalise clock0, clock1, clock2, work0, work1, value0;
  newton_seed clock0, clock1, clock2, work3, work4, work5, work6, work7, work8, value0, value1,
      value2, value3, work2, work9;
  newton_step1 clock0, clock1, clock2, work3, work4, work5, work6, work7, work8, work10, work11,
      work12, work13, work14, work15, work16, work17, work18, work19, work20, work21, work22,
      work23, work32, work33, work34, work35, work36, work37, work38, work39, work24, work25,
      work26, work27, work28, work29, work30, work31, value0;
  clamp work0, work1, work28, work29, work30, work31, work40, work27, value0, value1, value2,
      value3, work41;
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

// stage arithmetic: from the clock to y, the factor on sigma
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
