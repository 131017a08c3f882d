OPENQASM 3.0;
include "stdgates.inc";
gate state r, c { ry(2 * arctan(0.5)) r; cx r, c; ry(0.8) r; }
gate walk(t) r { ry(-0.8) r; gphase(2.5 * t); rz(-3 * t) r; ry(0.8) r; }
