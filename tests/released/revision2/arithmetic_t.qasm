// Quantum singular value thresholding (Duan, Yuan, Liu and Li, arXiv:1711.08896)
//
// This is the arithmetic that shrinks the singular values of a 2 x 3 matrix at tau = 0.5. A code
// goes in on the clock, and a fraction comes out in value, scaled by 2^value_bits. It always
// succeeds, and leaves garbage in clock and work. Registers list their least significant qubit
// first.
//
// format: 1
// revision: 2
// output: {"emit": "arithmetic", "target": "clifford_t", "matrix": "explicit"}
// shape: [2, 3]
// tau: 0.5
// settings: {"method": "interpolate", "fidelity": 0.999, "tolerance": 0.01, "rotation": "arcsin",
//   "clock_bits": 4, "clock_unit": 1.0, "clock_offset": 0, "window": "rectangular", "value_bits":
//   4, "amplify": 0, "encoding": "schmidt", "shrink": "soft", "cost": "t", "synthesis_error":
//   0.001}
// predicted: {"max_error": 0.0356270675835, "success_factor": 1.293, "synthesis_error": 0.0}
// layout: {"clock": [0, 1, 2, 3], "value": [4, 5, 6, 7], "work": [8, 9, 10]}
// encoding: {"kind": "schmidt"}
OPENQASM 3.0;
include "stdgates.inc";
qubit[11] q;
bit[1] m;

// stage arithmetic: value = arcsin(1.293 y) / (pi/2) for the singular value on the clock, or 0
//   below the threshold
cx q[3], q[4];
cx q[3], q[5];
cx q[3], q[6];
cx q[3], q[7];
x q[3];
h q[8];
t q[8];
cx q[2], q[8];
tdg q[8];
cx q[3], q[8];
t q[8];
cx q[2], q[8];
tdg q[8];
h q[8];
sdg q[8];
cx q[8], q[5];
cx q[8], q[6];
cx q[8], q[7];
cx q[3], q[8];
h q[9];
t q[9];
cx q[1], q[9];
tdg q[9];
cx q[8], q[9];
t q[9];
cx q[1], q[9];
tdg q[9];
h q[9];
sdg q[9];
cx q[9], q[4];
cx q[9], q[5];
cx q[9], q[7];
cx q[8], q[9];
h q[10];
t q[10];
cx q[0], q[10];
tdg q[10];
cx q[9], q[10];
t q[10];
cx q[0], q[10];
tdg q[10];
h q[10];
sdg q[10];
cx q[10], q[4];
cx q[10], q[5];
cx q[10], q[6];
h q[10];
m[0] = measure q[10];
if (m[0]) { cz q[9], q[0]; x q[10]; }
cx q[8], q[9];
h q[9];
m[0] = measure q[9];
if (m[0]) { cz q[8], q[1]; x q[9]; }
cx q[3], q[8];
h q[8];
m[0] = measure q[8];
if (m[0]) { cz q[3], q[2]; x q[8]; }
x q[3];
