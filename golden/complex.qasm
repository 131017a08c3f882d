// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit prepares a 3 x 3 matrix and shrinks its singular values: each sigma is multiplied by
// y, which is 0 up to tau = 1. A run succeeds when flag is 1 and every qubit outside flag, row and
// col is 0. The amplitude at row = i, col = j is then proportional to entry (i, j) of the
// thresholded matrix. Registers list their least significant qubit first.
//
// format: 1
// revision: 3
// output: {"emit": "circuit", "target": "qiskit", "matrix": "explicit"}
// shape: [3, 3]
// tau: 1.0
// settings: {"method": "table", "fidelity": 0.999, "tolerance": 0.01, "rotation": "arcsin",
//   "clock_bits": 2, "clock_unit": 4.19907741579, "clock_offset": 1, "window": "rectangular",
//   "amplify": 0, "encoding": "schmidt", "shrink": "soft", "cost": "two_qubit", "synthesis_error":
//   0.001}
// predicted: {"fidelity": 1.0, "probability": 0.832229440942, "input_fidelity": 0.970716691762,
//   "success_factor": 1.52688232385, "meets_target": true}
// layout: {"row": [0, 1], "col": [2, 3], "clock": [4, 5], "flag": [6]}
// bits: {"row": [0, 1], "col": [2, 3], "clock": [4, 5], "flag": [6]}
// encoding: {"kind": "schmidt"}
OPENQASM 3.0;
include "stdgates.inc";

// the amplitude sigma_k on each |k>
gate schmidt_coefficients row0, row1 {
  ry(0.4375195350783645) row1;
  ry(2.192630581404109) row0;
  cx row1, row0;
  ry(-0.948962072185684) row0;
}

// the rectangular window over time
gate clock_window clock0, clock1 {
  h clock0;
  h clock1;
}

// exp(i A A^H t) for the time t on the clock
gate controlled_powers row0, row1, clock0, clock1 {
  rz(-0.8814974269954964) clock0;
  cx row0, clock0;
  rz(0.6464704012092435) clock0;
  cx row1, clock0;
  rz(0.8814974269954965) clock0;
  cx row0, clock0;
  rz(2.4951222523805496) clock0;
  rz(1.1300476132971482) clock1;
  cx row0, clock1;
  rz(0.3232352006046218) clock1;
  cx row1, clock1;
  rz(0.4407487134977483) clock1;
  cx row0, clock1;
  rz(2.818357452985171) clock1;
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
  ry(0.30622243581036024) flag0;
  cx clock0, flag0;
  ry(0.3485568013786382) flag0;
  cx clock1, flag0;
  ry(-0.30716074340449784) flag0;
  cx clock0, flag0;
  ry(-0.3494951089727758) flag0;
}

// U: |k> to the k-th left singular vector
gate left_basis row0, row1 {
  rz(0.47769636644778224) row0;
  ry(1.1221384370069651) row0;
  rz(-2.595824082073926) row0;
  rz(-3.0567222164522825) row1;
  ry(1.7296336303897353) row1;
  rz(1.541855165823974) row1;
  cx row0, row1;
  rz(1.5707963267948966) row0;
  ry(0.9238578931634106) row0;
  rz(-1.5707963267948966) row0;
  rz(-0.45187126228707264) row1;
  ry(1.1590997652194481) row1;
  rz(-0.6894794178403458) row1;
  cx row0, row1;
  rz(-1.5707963267948974) row0;
  ry(0.17072777721501708) row0;
  rz(8.881784197001252e-16) row0;
  rz(-0.6154797086703869) row1;
  ry(1.0471975511965979) row1;
  rz(2.5261129449194053) row1;
  cx row0, row1;
  rz(1.4546326828723117) row0;
  ry(1.2831020079610345) row0;
  rz(-2.5733267414619947) row0;
  rz(1.0959617142513345) row1;
  ry(2.086918650840488) row1;
  rz(2.236002383537774) row1;
}

// conj(V): |k> to the conjugate of the k-th right singular vector
gate right_basis col0, col1 {
  rz(1.4519614109385994) col0;
  ry(0.4709015264371817) col0;
  rz(-1.4976728311582734) col0;
  rz(-2.0658647539317334) col1;
  ry(0.8853648831832264) col1;
  rz(0.8521692310005626) col1;
  cx col0, col1;
  rz(1.5707963267948966) col0;
  ry(0.6784544795470936) col0;
  rz(-1.5707963267948966) col0;
  rz(-0.3938991115185795) col1;
  ry(1.204340108996091) col1;
  rz(-0.7114811276806989) col1;
  cx col0, col1;
  rz(-1.5707963267948966) col0;
  ry(0.5098308886819094) col0;
  rz(-0.6154797086703869) col1;
  ry(1.0471975511965979) col1;
  rz(2.5261129449194053) col1;
  cx col0, col1;
  rz(-0.25851102382120805) col0;
  ry(0.10259972701046045) col0;
  rz(1.6942973559478958) col0;
  rz(0.6037764059943034) col1;
  ry(2.2985585786341325) col1;
  rz(0.5860875995120924) col1;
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

// stage basis: from each |k> to its singular vectors
left_basis row[0], row[1];
right_basis col[0], col[1];

// measure every qubit
c[0] = measure row[0];
c[1] = measure row[1];
c[2] = measure col[0];
c[3] = measure col[1];
c[4] = measure clock[0];
c[5] = measure clock[1];
c[6] = measure flag[0];
