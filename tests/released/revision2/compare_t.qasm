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
// settings: {"method": "newton", "fidelity": 0.999, "tolerance": 0.01, "rotation": "compare",
//   "clock_bits": 2, "clock_unit": 1.33333333333, "clock_offset": 0, "window": "rectangular",
//   "value_bits": 3, "newton_steps": 0, "newton_seed": "magic", "amplify": 0, "encoding":
//   "schmidt", "shrink": "soft", "cost": "t", "synthesis_error": 0.001}
// predicted: {"fidelity": 0.999108401141, "probability": 0.515307167535, "input_fidelity":
//   0.989949493661, "success_factor": 1.01519177256, "meets_target": true}
// layout: {"row": [0], "col": [1, 2], "clock": [3, 4], "value": [5, 6, 7], "flag": [8], "work": [9,
//   10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31]}
// bits: {"row": [0], "col": [1, 2], "clock": [3, 4], "value": [5, 6, 7], "flag": [8], "work": [9,
//   10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31]}
// postselected: 3
// encoding: {"kind": "schmidt"}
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

// result = (a >= 1)
gate compare2_with1 a0, a1, result0 {
  x a0;
  x a1;
  ccx a0, a1, result0;
  x a0;
  x a1;
  x result0;
}

// above = (code >= 1)
gate compare_with_tau code0, code1, above0 {
  compare2_with1 code0, code1, above0;
}

// test sigma > tau, then shift sigma^2 in place to a mantissa x in [1, 4). Bit weights: x0..x1 =
//   2^0..2^1.
gate normalise x0, x1, above0 {
  compare_with_tau x0, x1, above0;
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

// pattern = X >> 1: the lowest bit of x's exponent, then the bits after its leading 1. Bit weights:
//   x0..x1 = 2^0..2^1; pattern0..pattern4 = 2^-5..2^-1.
gate seed_halve_pattern x0, x1, pattern0, pattern1, pattern2, pattern3, pattern4 {
  cx x0, pattern3;
  cx x1, pattern4;
  x x1;
  shift5_by1 x1, pattern0, pattern1, pattern2, pattern3, pattern4;
  cx x1, pattern4;
  x x1;
}

// b += a
gate add4_into5 a0, a1, a2, a3, b0, b1, b2, b3, b4, zero0, zero1, zero2 {
  ccx a0, b0, zero0;
  cx a1, b1;
  cx a1, zero0;
  ccx zero0, b1, zero1;
  cx a1, zero1;
  cx a2, b2;
  cx a2, zero1;
  ccx zero1, b2, zero2;
  cx a2, zero2;
  cx a3, b3;
  cx a3, zero2;
  ccx zero2, b3, b4;
  cx a3, b4;
  cx a3, zero2;
  cx zero2, b3;
  cx a2, zero2;
  ccx zero1, b2, zero2;
  cx a2, zero1;
  cx zero1, b2;
  cx a1, zero1;
  ccx zero0, b1, zero1;
  cx a1, zero0;
  cx zero0, b1;
  ccx a0, b0, zero0;
  cx a0, b0;
}

// pattern = R - pattern, on the leading mantissa bits of R = 0x5f375a86. Bit weights:
//   pattern0..pattern4 = 2^-4..2^0.
gate seed_subtract_from_magic pattern0, pattern1, pattern2, pattern3, pattern4, spare0, spare1,
    spare2, spare3, spare4, spare5, spare6 {
  x pattern0;
  x pattern1;
  x pattern2;
  x pattern3;
  x spare0;
  x spare1;
  x spare2;
  x spare3;
  add4_into5 spare0, spare1, spare2, spare3, pattern0, pattern1, pattern2, pattern3, pattern4,
      spare4, spare5, spare6;
  x spare0;
  x spare1;
  x spare2;
  x spare3;
}

// a <<= 1 if the control is set
gate shift2_by1 control0, a0, a1 {
  cx a1, a0;
  ccx control0, a0, a1;
  cx a1, a0;
}

// read the pattern as a number z: a borrow lowered its exponent, so move its mantissa right. Bit
//   weights: z0..z4 = 2^-5..2^-1.
gate seed_read_pattern z0, z4, spare0 {
  x z4;
  shift2_by1 z4, z0, spare0;
  cx z4, z0;
  x z4;
}

// a first guess at 1/sqrt(x): z = R - (X >> 1) on the floating-point pattern X of x. Bit weights:
//   x0..x1 = 2^0..2^1; z0..z4 = 2^-5..2^-1.
gate newton_seed x0, x1, z0, z1, z2, z3, z4, spare0, spare1, spare2, spare3, spare4, spare5, spare6,
    spare7 {
  seed_halve_pattern x0, x1, spare3, z0, z1, z2, z3;
  seed_subtract_from_magic z0, z1, z2, z3, z4, spare0, spare1, spare2, spare4, spare5, spare6,
      spare7;
  seed_read_pattern z0, z4, spare4;
}

// b += a + carry
gate add4_into6_carry carry0, a0, a1, a2, a3, b0, b1, b2, b3, b4, b5, zero0, zero1, zero2, zero3 {
  cx a0, b0;
  cx a0, carry0;
  ccx carry0, b0, zero0;
  cx a0, zero0;
  cx a1, b1;
  cx a1, zero0;
  ccx zero0, b1, zero1;
  cx a1, zero1;
  cx a2, b2;
  cx a2, zero1;
  ccx zero1, b2, zero2;
  cx a2, zero2;
  cx a3, b3;
  cx a3, zero2;
  ccx zero2, b3, zero3;
  cx a3, zero3;
  ccx zero3, b4, b5;
  cx zero3, b4;
  cx a3, zero3;
  ccx zero2, b3, zero3;
  cx a3, zero2;
  cx zero2, b3;
  cx a2, zero2;
  ccx zero1, b2, zero2;
  cx a2, zero1;
  cx zero1, b2;
  cx a1, zero1;
  ccx zero0, b1, zero1;
  cx a1, zero0;
  cx zero0, b1;
  cx a0, zero0;
  ccx carry0, b0, zero0;
  cx a0, carry0;
  cx carry0, b0;
}

// b += a
gate add5_into5 a0, a1, a2, a3, a4, b0, b1, b2, b3, b4, zero0, zero1, zero2 {
  ccx a0, b0, zero0;
  cx a1, b1;
  cx a1, zero0;
  ccx zero0, b1, zero1;
  cx a1, zero1;
  cx a2, b2;
  cx a2, zero1;
  ccx zero1, b2, zero2;
  cx a2, zero2;
  cx a3, b3;
  cx a3, zero2;
  ccx zero2, b3, b4;
  cx a3, b4;
  cx a3, zero2;
  cx zero2, b3;
  cx a2, zero2;
  ccx zero1, b2, zero2;
  cx a2, zero1;
  cx zero1, b2;
  cx a1, zero1;
  ccx zero0, b1, zero1;
  cx a1, zero0;
  cx zero0, b1;
  ccx a0, b0, zero0;
  cx a0, b0;
  cx a4, b4;
}

// tau_z = 0.866025 z: z times tau, up to a power of two that the clamp puts back. Bit weights:
//   z0..z4 = 2^-5..2^-1; tau_z0..tau_z6 = 2^-7..2^-1.
gate times_tau z0, z1, z2, z3, z4, tau_z0, tau_z1, tau_z2, tau_z3, tau_z4, tau_z5, tau_z6, spare0,
    spare1, spare2 {
  cx z4, tau_z0;
  cx tau_z2, tau_z3;
  cx tau_z2, tau_z4;
  cx tau_z2, tau_z5;
  add4_into6_carry z0, z1, z2, z3, z4, tau_z0, tau_z1, tau_z2, tau_z3, tau_z4, tau_z5, spare0,
      spare1, spare2, tau_z6;
  cx tau_z5, tau_z6;
  x tau_z0;
  x tau_z1;
  x tau_z2;
  x tau_z3;
  x tau_z4;
  x tau_z5;
  x tau_z6;
  add5_into5 z0, z1, z2, z3, z4, tau_z2, tau_z3, tau_z4, tau_z5, tau_z6, spare0, spare1, spare2;
}

// y = 1 - ratio if keep is set, rounded and held below 1. Bit weights: y0 = 2^-3; ratio0 = 2^-4.
gate one_minus3 keep0, ratio0, ratio1, ratio2, ratio3, y0, y1, y2, full0 {
  x ratio0;
  x ratio1;
  x ratio2;
  x ratio3;
  ccx keep0, ratio0, y0;
  ccx y0, ratio1, y1;
  ccx keep0, ratio1, y0;
  ccx y1, ratio2, y2;
  ccx keep0, ratio2, y1;
  ccx y2, ratio3, full0;
  ccx keep0, ratio3, y2;
  cx full0, y0;
  cx full0, y1;
  cx full0, y2;
  x ratio0;
  x ratio1;
  x ratio2;
  x ratio3;
}

// y = 1 - tau/sigma, where tau/sigma = ratio 2^shift, or 0 unless sigma is above tau. Bit weights:
//   ratio0..ratio3 = 2^-4..2^-1; y0..y2 = 2^-3..2^-1.
gate clamp above0, ratio0, ratio1, ratio2, ratio3, y0, y1, y2, spare0 {
  one_minus3 above0, ratio0, ratio1, ratio2, ratio3, y0, y1, y2, spare0;
}

// value = 1 - tau/sigma for the eigenvalue on the clock, or 0 if sigma <= tau
gate threshold_arithmetic clock0, clock1, value0, value1, value2, work3, work4, work5, work6, work7,
    work8, work9, work10, work11, work12, work13, work14, work15, work16, work17, work18, work19 {
  normalise clock0, clock1, work3;
  newton_seed clock0, clock1, work5, work6, work7, work8, work9, value0, value1, value2, work4,
      work10, work11, work12, work13;
  times_tau work5, work6, work7, work8, work9, work11, work12, work13, work14, work15, work16,
      work17, value0, value1, value2;
  clamp work3, work15, work16, work17, work18, value0, value1, value2, work19;
}

// result ^= (a < b)
gate less_than3 a0, a1, a2, b0, b1, b2, result0, zero0, zero1, zero2 {
  x a0;
  x a1;
  x a2;
  ccx a0, b0, zero0;
  cx a1, b1;
  cx a1, zero0;
  ccx zero0, b1, zero1;
  cx a1, zero1;
  cx a2, b2;
  cx a2, zero1;
  ccx zero1, b2, zero2;
  cx a2, zero2;
  cx zero2, result0;
  cx a2, zero2;
  ccx zero1, b2, zero2;
  cx a2, zero1;
  cx a2, b2;
  cx a1, zero1;
  ccx zero0, b1, zero1;
  cx a1, zero0;
  cx a1, b1;
  ccx a0, b0, zero0;
  x a2;
  x a1;
  x a0;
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
qubit[3] value;
qubit[1] flag;
qubit[23] work;
bit[32] c;

// stage prepare: the normalised matrix on row and col
schmidt_coefficients row[0];
cx row[0], col[0];

// stage phase_estimation: write the eigenvalues sigma^2 of A A^H on the clock
phase_estimation row[0], clock[0], clock[1];

// stage arithmetic: from the clock to y, the factor on sigma
threshold_arithmetic clock[0], clock[1], value[0], value[1], value[2], work[3], work[4], work[5],
    work[6], work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14], work[15],
    work[16], work[17], work[18], work[19];

// stage rotation: turn the flag to the amplitude a multiple of y
h work[0];
h work[1];
h work[2];
less_than3 work[0], work[1], work[2], value[0], value[1], value[2], flag[0], work[20], work[21],
    work[22];
h work[0];
h work[1];
h work[2];

// stage uncompute: undo all but the rotation
inv @ threshold_arithmetic clock[0], clock[1], value[0], value[1], value[2], work[3], work[4],
    work[5], work[6], work[7], work[8], work[9], work[10], work[11], work[12], work[13], work[14],
    work[15], work[16], work[17], work[18], work[19];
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
c[7] = measure value[2];
c[8] = measure flag[0];
c[9] = measure work[0];
c[10] = measure work[1];
c[11] = measure work[2];
c[12] = measure work[3];
c[13] = measure work[4];
c[14] = measure work[5];
c[15] = measure work[6];
c[16] = measure work[7];
c[17] = measure work[8];
c[18] = measure work[9];
c[19] = measure work[10];
c[20] = measure work[11];
c[21] = measure work[12];
c[22] = measure work[13];
c[23] = measure work[14];
c[24] = measure work[15];
c[25] = measure work[16];
c[26] = measure work[17];
c[27] = measure work[18];
c[28] = measure work[19];
c[29] = measure work[20];
c[30] = measure work[21];
c[31] = measure work[22];
