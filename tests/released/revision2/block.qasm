OPENQASM 3.0;
include "stdgates.inc";
qubit[3] q;
h q[0];
cry(1.1) q[0], q[2];
cry(1.9) q[1], q[2];
cx q[0], q[1];
