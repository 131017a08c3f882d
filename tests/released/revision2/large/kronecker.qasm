// Written by kronecker.py.
OPENQASM 3.0;
include "stdgates.inc";
gate matrix_state r0, r1, r2, r3, r4, r5, r6, r7, r8, r9, r10, r11, r12, r13, r14, r15, r16, r17, r18, r19, c0, c1, c2, c3, c4, c5, c6, c7, c8, c9, c10, c11, c12, c13, c14, c15, c16, c17, c18, c19 {
  ry(1.0808390005411683) r0; cx r0, c0; ry(0.8) r0;
  ry(0.5829135889557342) r1; cx r1, c1; ry(-1.3) r1;
  h r2; cx r2, c2; h r2;
  h r3; cx r3, c3; h r3;
  h r4; cx r4, c4; h r4;
  h r5; cx r5, c5; h r5;
  h r6; cx r6, c6; h r6;
  h r7; cx r7, c7; h r7;
  h r8; cx r8, c8; h r8;
  h r9; cx r9, c9; h r9;
  h r10; cx r10, c10; h r10;
  h r11; cx r11, c11; h r11;
  h r12; cx r12, c12; h r12;
  h r13; cx r13, c13; h r13;
  h r14; cx r14, c14; h r14;
  h r15; cx r15, c15; h r15;
  h r16; cx r16, c16; h r16;
  h r17; cx r17, c17; h r17;
  h r18; cx r18, c18; h r18;
  h r19; cx r19, c19; h r19;
}
gate evolution(t) r0, r1, r2, r3, r4, r5, r6, r7, r8, r9, r10, r11, r12, r13, r14, r15, r16, r17, r18, r19 {
  ry(-0.8) r0; ry(1.3) r1;
  gphase(t); p(-0.64 * t) r0; p(-0.91 * t) r1; cp(0.64 * 0.91 * t) r0, r1;
  ry(0.8) r0; ry(-1.3) r1;
}
