// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit prepares a 3 x 5 matrix and shrinks its singular values: each sigma is multiplied by
// y, which is 0 up to tau = 0.7446. A run succeeds when flag is 1 and every qubit outside flag, row
// and col is 0. The amplitude at row = i, col = j is then proportional to entry (i, j) of the
// thresholded matrix. Registers list their least significant qubit first.
//
// format: 1
// revision: 3
// output: {"emit": "circuit", "target": "qiskit", "matrix": "explicit"}
// shape: [3, 5]
// tau: 0.744600162009
// settings: {"method": "newton", "fidelity": 0.999, "tolerance": 0.01, "rotation": "ladder",
//   "alpha": 2.366, "clock_bits": 4, "clock_unit": 0.554429401263, "clock_offset": 2, "window":
//   "sine", "value_bits": 3, "newton_steps": 0, "newton_seed": "magic", "amplify": 0, "encoding":
//   "schmidt", "shrink": "soft", "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"fidelity": 0.999049439047, "probability": 0.872129521237, "input_fidelity":
//   0.980225254207, "success_factor": 1.70270088304, "meets_target": true}
// layout: {"row": [0, 1], "col": [2, 3, 4], "clock": [5, 6, 7, 8], "value": [9, 10, 11], "flag":
//   [12], "work": [13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23]}
// bits: {"row": [0, 1], "col": [2, 3, 4], "clock": [5, 6, 7, 8], "value": [9, 10, 11], "flag":
//   [12], "work": [13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23]}
// encoding: {"kind": "schmidt"}
OPENQASM 3.0;
include "stdgates.inc";

// the amplitude sigma_k on each |k>
gate schmidt_coefficients row0, row1 {
  ry(0.3263986532455563) row1;
  ry(2.2150333278438374) row0;
  cx row1, row0;
  ry(-0.9265593257459559) row0;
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

// exp(i A A^H t) for the time t on the clock
gate controlled_powers row0, row1, clock0, clock1, clock2, clock3 {
  rz(1.1870031844051954) clock0;
  cx row0, clock0;
  rz(-1.2106900149269966) clock0;
  cx row1, clock0;
  rz(-0.7943041027779024) clock0;
  cx row0, clock0;
  rz(1.6033890965542894) clock0;
  rz(-0.9772947345922989) clock1;
  cx row0, clock1;
  rz(-0.6053450074634983) clock1;
  cx row1, clock1;
  rz(-0.39715205138895127) clock1;
  cx row0, clock1;
  rz(2.3724908750720415) clock1;
  rz(0.29675079610129873) clock2;
  cx row0, clock2;
  rz(-1.0880706671291975) clock2;
  cx row1, clock2;
  rz(-0.983974189091924) clock2;
  cx row0, clock2;
  rz(1.9716436009334688) clock2;
  rz(0.9337735614480976) clock3;
  cx row0, clock3;
  rz(0.2413628298328495) clock3;
  cx row1, clock3;
  rz(0.29341106885148627) clock3;
  cx row0, clock3;
  rz(1.7712199638641826) clock3;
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
gate phase_estimation row0, row1, clock0, clock1, clock2, clock3 {
  clock_window clock0, clock1, clock2, clock3;
  controlled_powers row0, row1, clock0, clock1, clock2, clock3;
  inverse_fourier clock0, clock1, clock2, clock3;
}

// result = (a >= 4)
gate compare4_with4 a0, a1, a2, a3, result0 {
  x a2;
  x a3;
  ccx a2, a3, result0;
  x a2;
  x a3;
  x result0;
}

// above = (code >= 4)
gate compare_with_tau code0, code1, code2, code3, above0 {
  compare4_with4 code0, code1, code2, code3, above0;
}

// b += a
gate add1_into3 a0, b0, b1, b2, zero0 {
  ccx a0, b0, zero0;
  ccx zero0, b1, b2;
  cx zero0, b1;
  ccx a0, b0, zero0;
  cx a0, b0;
}

// code -= 2, which gives sigma^2. Bit weights: code1..code3 = 2^1..2^3.
gate subtract_offset code1, code2, code3, spare0, spare1 {
  x spare0;
  x code1;
  x code2;
  x code3;
  add1_into3 spare0, code1, code2, code3, spare1;
  x spare0;
  x code1;
  x code2;
  x code3;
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
gate shift4_by2 control0, a0, a1, a2, a3 {
  cx a3, a1;
  ccx control0, a1, a3;
  cx a3, a1;
  cx a2, a0;
  ccx control0, a0, a2;
  cx a2, a0;
}

// x *= 4^shift, for the shift that brings a 1 into its top two bits. Bit weights: x0..x3 =
//   2^-2..2^1.
gate shift_to_mantissa x0, x1, x2, x3, shift0 {
  compare2_with1 x2, x3, shift0;
  x shift0;
  shift4_by2 shift0, x0, x1, x2, x3;
}

// test sigma > tau, then shift sigma^2 in place to a mantissa x in [1, 4). Bit weights: x0..x3 =
//   2^-2..2^1.
gate normalise x0, x1, x2, x3, above0, shift0, spare0, spare1 {
  compare_with_tau x0, x1, x2, x3, above0;
  subtract_offset x1, x2, x3, spare0, spare1;
  shift_to_mantissa x0, x1, x2, x3, shift0;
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
//   x0..x3 = 2^-2..2^1; pattern0..pattern4 = 2^-5..2^-1.
gate seed_halve_pattern x0, x1, x2, x3, pattern0, pattern1, pattern2, pattern3, pattern4 {
  cx x0, pattern1;
  cx x1, pattern2;
  cx x2, pattern3;
  cx x3, pattern4;
  x x3;
  shift5_by1 x3, pattern0, pattern1, pattern2, pattern3, pattern4;
  cx x3, pattern4;
  x x3;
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
//   pattern0..pattern4 = 2^-4..2^0.
gate seed_subtract_from_magic pattern0, pattern1, pattern2, pattern3, pattern4, spare0, spare1,
    spare2, spare3, spare4 {
  x pattern0;
  x pattern1;
  x pattern2;
  x pattern3;
  x spare0;
  x spare1;
  x spare2;
  x spare3;
  add4_into5 spare0, spare1, spare2, spare3, pattern0, pattern1, pattern2, pattern3, pattern4,
      spare4;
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
//   x0..x3 = 2^-2..2^1; z0..z4 = 2^-5..2^-1.
gate newton_seed x0, x1, x2, x3, z0, z1, z2, z3, z4, spare0, spare1, spare2, spare3, spare4, spare5
    {
  seed_halve_pattern x0, x1, x2, x3, spare3, z0, z1, z2, z3;
  seed_subtract_from_magic z0, z1, z2, z3, z4, spare0, spare1, spare2, spare4, spare5;
  seed_read_pattern z0, z4, spare4;
}

// ratio *= 2^shift, which gives tau/sigma. Bit weights: ratio0..ratio4 = 2^-5..2^-1.
gate shift_back shift0, ratio0, ratio1, ratio2, ratio3, ratio4 {
  shift5_by1 shift0, ratio0, ratio1, ratio2, ratio3, ratio4;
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
//   ratio0..ratio3 = 2^-4..2^-1; low1 = 2^-5; y0..y2 = 2^-3..2^-1.
gate clamp above0, shift0, ratio0, ratio1, ratio2, ratio3, low1, y0, y1, y2, spare0 {
  shift_back shift0, low1, ratio0, ratio1, ratio2, ratio3;
  one_minus3 above0, ratio0, ratio1, ratio2, ratio3, y0, y1, y2, spare0;
}

// value = 1 - tau/sigma for the eigenvalue on the clock, or 0 if sigma <= tau
gate threshold_arithmetic clock0, clock1, clock2, clock3, value0, value1, value2, work0, work1,
    work2, work3, work4, work5, work6, work7, work8, work9, work10 {
  normalise clock0, clock1, clock2, clock3, work0, work1, value0, value1;
  newton_seed clock0, clock1, clock2, clock3, work3, work4, work5, work6, work7, value0, value1,
      value2, work2, work8, work9;
  clamp work0, work1, work5, work6, work7, work9, work4, value0, value1, value2, work10;
}

// U: |k> to the k-th left singular vector
gate left_basis row0, row1 {
  ry(-1.76698624642061) row1;
  ry(-3.212892027806873) row0;
  cx row1, row0;
  ry(0.8267089661363326) row0;
  ry(0.8108272618482236) row1;
  cx row1, row0;
  ry(1.7568042583994534) row1;
  ry(3.046650659961418) row0;
}

// conj(V): |k> to the conjugate of the k-th right singular vector
gate right_basis col0, col1, col2 {
  ry(3.0445278194751735) col1;
  ry(-1.562612153357387) col0;
  cx col1, col0;
  ry(1.7044953618620915) col0;
  ry(1.4344790001615535) col1;
  cx col1, col0;
  ry(1.8746540702671401) col1;
  ry(4.410206001168248) col0;
  ry(1.2005751732402299) col2;
  cx col0, col2;
  ry(0.3702211535546668) col2;
  cx col1, col2;
  ry(-0.3702211535546668) col2;
  cx col0, col2;
  ry(-1.2005751732402299) col2;
  ry(1.3173095204696585) col1;
  ry(-3.12330337284258) col0;
  cx col1, col0;
  ry(1.9302699010618258) col0;
  ry(0.9141633700783797) col1;
  cx col1, col0;
  ry(4.964526870755808) col1;
  ry(3.1239198792295886) col0;
  cx col2, col0;
  ry(1.200753295602172) col0;
  cx col1, col0;
  ry(0.3488382840814536) col0;
  cx col1, col0;
  cx col2, col0;
  ry(1.2122451716909508) col1;
  ry(-3.505128445839881) col0;
  cx col1, col0;
  ry(1.3173184652778536) col0;
  ry(1.585282089783658) col1;
  cx col1, col0;
  ry(-3.046115247864428) col1;
  ry(-0.6567138296206916) col0;
}

qubit[2] row;
qubit[3] col;
qubit[4] clock;
qubit[3] value;
qubit[1] flag;
qubit[11] work;
bit[24] c;

// stage prepare: the normalised matrix on row and col
schmidt_coefficients row[0], row[1];
cx row[0], col[0];
cx row[1], col[1];

// stage phase_estimation: write the eigenvalues sigma^2 of A A^H on the clock
phase_estimation row[0], row[1], clock[0], clock[1], clock[2], clock[3];

// stage arithmetic: from the clock to y, the factor on sigma
threshold_arithmetic clock[0], clock[1], clock[2], clock[3], value[0], value[1], value[2], work[0],
    work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9], work[10];

// stage rotation: turn the flag to the amplitude sin(alpha y)
cry(2.366) value[2], flag[0];
cry(1.183) value[1], flag[0];
cry(0.5915) value[0], flag[0];

// stage uncompute: undo all but the rotation
inv @ threshold_arithmetic clock[0], clock[1], clock[2], clock[3], value[0], value[1], value[2],
    work[0], work[1], work[2], work[3], work[4], work[5], work[6], work[7], work[8], work[9],
    work[10];
inv @ phase_estimation row[0], row[1], clock[0], clock[1], clock[2], clock[3];

// stage basis: from each |k> to its singular vectors
left_basis row[0], row[1];
right_basis col[0], col[1], col[2];

// measure every qubit
c[0] = measure row[0];
c[1] = measure row[1];
c[2] = measure col[0];
c[3] = measure col[1];
c[4] = measure col[2];
c[5] = measure clock[0];
c[6] = measure clock[1];
c[7] = measure clock[2];
c[8] = measure clock[3];
c[9] = measure value[0];
c[10] = measure value[1];
c[11] = measure value[2];
c[12] = measure flag[0];
c[13] = measure work[0];
c[14] = measure work[1];
c[15] = measure work[2];
c[16] = measure work[3];
c[17] = measure work[4];
c[18] = measure work[5];
c[19] = measure work[6];
c[20] = measure work[7];
c[21] = measure work[8];
c[22] = measure work[9];
c[23] = measure work[10];
