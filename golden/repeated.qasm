// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This circuit prepares a 8 x 6 matrix and shrinks its singular values: each sigma is multiplied by
// y, which is 0 up to tau = 0.5. A run succeeds when flag is 1 and every qubit outside flag, row
// and col is 0. The amplitude at row = i, col = j is then proportional to entry (i, j) of the
// thresholded matrix. Registers list their least significant qubit first.
//
// format: 1
// revision: 3
// output: {"emit": "circuit", "target": "qiskit", "matrix": "explicit"}
// shape: [8, 6]
// tau: 0.5
// settings: {"method": "table", "fidelity": 0.999, "tolerance": 0.01, "rotation": "arcsin",
//   "clock_bits": 1, "clock_unit": 4.0, "clock_offset": 0, "window": "rectangular", "amplify": 0,
//   "encoding": "schmidt", "shrink": "soft", "cost": "two_qubit", "synthesis_error": 0.001}
// predicted: {"fidelity": 0.99918605434, "probability": 0.883077675504, "input_fidelity":
//   0.987975514641, "success_factor": 1.33162305943, "meets_target": true}
// layout: {"row": [0, 1, 2], "col": [3, 4, 5], "clock": [6], "flag": [7]}
// bits: {"row": [0, 1, 2], "col": [3, 4, 5], "clock": [6], "flag": [7]}
// encoding: {"kind": "schmidt"}
OPENQASM 3.0;
include "stdgates.inc";

// the amplitude sigma_k on each |k>
gate schmidt_coefficients row0, row1, row2 {
  ry(0.12632285522416287) row2;
  ry(2.0344439357957027) row1;
  cx row2, row1;
  ry(-1.1071487177940904) row1;
  ry(2.356194490192345) row0;
  cx row2, row0;
  ry(-0.7853981633974483) row0;
}

// the rectangular window over time
gate clock_window clock0 {
  h clock0;
}

// exp(i A A^H t) for the time t on the clock
gate controlled_powers row0, row1, row2, clock0 {
  rz(0.9778207134293659) clock0;
  cx row0, clock0;
  rz(-0.003926990817444404) clock0;
  cx row1, clock0;
  rz(-0.003926990817444404) clock0;
  cx row0, clock0;
  rz(0.5851216317306418) clock0;
  cx row2, clock0;
  rz(0.5929756133655306) clock0;
  cx row0, clock0;
  rz(0.003926990817444404) clock0;
  cx row1, clock0;
  rz(0.003926990817444404) clock0;
  cx row0, clock0;
  rz(0.9856746950642548) clock0;
}

// from time to eigenvalue
gate inverse_fourier clock0 {
  h clock0;
}

// write the eigenvalues sigma^2 of A A^H on the clock
gate phase_estimation row0, row1, row2, clock0 {
  clock_window clock0;
  controlled_powers row0, row1, row2, clock0;
  inverse_fourier clock0;
}

// one angle for each clock code
gate rotation_table clock0, flag0 {
  ry(0.6349136562073) flag0;
  cx clock0, flag0;
  ry(0.6349136562073) flag0;
}

// U: |k> to the k-th left singular vector
gate left_basis row0, row1, row2 {
  ry(-0.4476740744385926) row1;
  ry(-0.30059159263451063) row0;
  cx row1, row0;
  ry(0.1933937768666457) row0;
  ry(0.7447934488177176) row1;
  cx row1, row0;
  ry(-0.34343733554136585) row1;
  ry(0.07594456306860284) row0;
  cx row2, row0;
  ry(-1.3335038329500617) row0;
  cx row1, row0;
  ry(-1.163986588881607) row0;
  cx row2, row0;
  ry(0.576621585407265) row1;
  ry(-3.2807836512168156) row0;
  cx row1, row0;
  ry(1.9559588830994612) row0;
  ry(1.8031026919433133) row1;
  cx row1, row0;
  ry(-2.2983675611864136) row1;
  ry(-2.136729393396829) row0;
  ry(4.918099967015999) row2;
  cx row0, row2;
  ry(1.1409724119047895) row2;
  cx row1, row2;
  ry(1.3336463775448908) row2;
  cx row0, row2;
  ry(-0.9155304045489672) row2;
  ry(0.16893673734617343) row1;
  ry(-1.4266514245460242) row0;
  cx row1, row0;
  ry(0.8007111832523833) row0;
  ry(1.0155877591206504) row1;
  cx row1, row0;
  ry(-5.449694023339751) row1;
  ry(2.9092880966904517) row0;
  cx row2, row0;
  ry(2.106336836861113) row0;
  cx row1, row0;
  ry(-1.0233738406264572) row0;
  cx row2, row0;
  ry(4.636828707024364) row1;
  ry(3.4860950498602348) row0;
  cx row1, row0;
  ry(0.8941287216759922) row0;
  ry(1.0132729532560558) row1;
  cx row1, row0;
  ry(0.5419431629646998) row1;
  ry(1.0138069664957097) row0;
}

// conj(V): |k> to the conjugate of the k-th right singular vector
gate right_basis col0, col1, col2 {
  ry(4.023686899843563) col1;
  ry(2.4125280505649234) col0;
  cx col1, col0;
  ry(2.5730238309952345) col0;
  ry(1.4969486291614587) col1;
  cx col1, col0;
  ry(0.7961714856933744) col1;
  ry(-2.7268715116079565) col0;
  cx col2, col0;
  ry(1.6302414419880562) col0;
  cx col1, col0;
  ry(-0.7625110492307807) col0;
  cx col2, col0;
  ry(-2.698957350877584) col1;
  ry(-2.3353675505779967) col0;
  cx col1, col0;
  ry(1.863595309232336) col0;
  ry(2.712875137684276) col1;
  cx col1, col0;
  ry(-1.3538428324390341) col1;
  ry(0.8775179716495584) col0;
  ry(1.1985610506480002) col2;
  cx col0, col2;
  ry(-1.8794590036957735) col2;
  cx col1, col2;
  ry(-1.2621336498940197) col2;
  cx col0, col2;
  ry(-4.340153704237793) col2;
  ry(1.0693765497415602) col1;
  ry(-2.8487607600162814) col0;
  cx col1, col0;
  ry(2.880145227587863) col0;
  ry(2.3048457272184066) col1;
  cx col1, col0;
  ry(1.7325755900169593) col1;
  ry(1.2456061713846793) col0;
  cx col2, col0;
  ry(-1.1871619865472645) col0;
  cx col1, col0;
  ry(1.9438432033768178) col0;
  cx col2, col0;
  ry(-0.20046411794156915) col1;
  ry(-4.694656809672594) col0;
  cx col1, col0;
  ry(0.8566014407942197) col0;
  ry(2.431982720750206) col1;
  cx col1, col0;
  ry(2.447600508869892) col1;
  ry(-0.3135390317358846) col0;
}

qubit[3] row;
qubit[3] col;
qubit[1] clock;
qubit[1] flag;
bit[8] c;

// stage prepare: the normalised matrix on row and col
schmidt_coefficients row[0], row[1], row[2];
cx row[0], col[0];
cx row[1], col[1];
cx row[2], col[2];

// stage phase_estimation: write the eigenvalues sigma^2 of A A^H on the clock
phase_estimation row[0], row[1], row[2], clock[0];

// stage rotation: turn the flag to the amplitude a multiple of y
rotation_table clock[0], flag[0];

// stage uncompute: undo all but the rotation
inv @ phase_estimation row[0], row[1], row[2], clock[0];

// stage basis: from each |k> to its singular vectors
left_basis row[0], row[1], row[2];
right_basis col[0], col[1], col[2];

// measure every qubit
c[0] = measure row[0];
c[1] = measure row[1];
c[2] = measure row[2];
c[3] = measure col[0];
c[4] = measure col[1];
c[5] = measure col[2];
c[6] = measure clock[0];
c[7] = measure flag[0];
