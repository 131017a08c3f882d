// Written by Qrisp 0.9.10 for 2 I - S - 0.5 S†, where S adds 1 modulo 8. The scale is 3.5.
// BlockEncoding.from_lcu([2, 1, 0.5], [nothing, up, down]) was applied to a QuantumFloat(3), where
// up and down add 1 and -1 and call gphase(pi). The rest is qs.compile(cancel_qfts=False).qasm().
OPENQASM 2.0;
include "qelib1.inc";
gate gate_QFT_no_swap q0,q1,q2 { h q2; cx q2,q1; p(-pi/4) q1; cx q2,q1; cx q2,q0; p(-pi/8) q0; cx q2,q0; p(pi/4) q1; h q1; cx q1,q0; p(-pi/4) q0; cx q1,q0; p(3*pi/8) q0; h q0; p(3*pi/8) q2; p(pi/4) q1; }
gate gate_QFT_no_swap_dg q0,q1,q2 { p(-pi/4) q1; p(-3*pi/8) q2; h q0; p(-3*pi/8) q0; cx q1,q0; p(pi/4) q0; cx q1,q0; h q1; p(-pi/4) q1; cx q2,q0; p(pi/8) q0; cx q2,q0; cx q2,q1; p(pi/4) q1; cx q2,q1; h q2; }
gate gphase q0 {  }
qreg system_0[1];
qreg system_1[1];
qreg system_2[1];
qreg qf_0duplicate_0_0[1];
qreg qf_0duplicate_0_1[1];
qreg workspace_0[1];
qreg workspace_1[1];
gate_QFT_no_swap system_0[0],system_1[0],system_2[0];
u3(pi/2,-5.667705598509198,0) qf_0duplicate_0_0[0];
u3(0.7751933733103613,0,0) qf_0duplicate_0_1[0];
p(pi/2) system_0[0];
p(pi/4) system_1[0];
p(pi/8) system_2[0];
cx qf_0duplicate_0_1[0],qf_0duplicate_0_0[0];
u3(pi/2,pi/2,-2.5261129449194057) qf_0duplicate_0_0[0];
x qf_0duplicate_0_1[0];
x qf_0duplicate_0_0[0];
cx qf_0duplicate_0_1[0],workspace_0[0];
x qf_0duplicate_0_1[0];
ccx qf_0duplicate_0_0[0],workspace_0[0],workspace_1[0];
cx workspace_0[0],workspace_1[0];
x qf_0duplicate_0_0[0];
x workspace_0[0];
p(15*pi/8) workspace_1[0];
cx workspace_1[0],system_0[0];
p(-pi/2) system_0[0];
cx workspace_1[0],system_1[0];
cx workspace_1[0],system_0[0];
p(-pi/4) system_1[0];
p(pi/2) system_0[0];
cx workspace_1[0],system_1[0];
cx workspace_1[0],system_2[0];
p(3*pi/4) system_1[0];
p(-pi/8) system_2[0];
cx workspace_1[0],system_2[0];
cx workspace_0[0],workspace_1[0];
p(7*pi/8) system_2[0];
cx qf_0duplicate_0_0[0],workspace_1[0];
p(9.817477042468104) workspace_1[0];
cx workspace_1[0],system_0[0];
p(-pi/2) system_0[0];
cx workspace_1[0],system_1[0];
cx workspace_1[0],system_0[0];
p(-3*pi/4) system_1[0];
cx workspace_1[0],system_1[0];
cx workspace_1[0],system_2[0];
p(-7*pi/8) system_2[0];
cx workspace_1[0],system_2[0];
gate_QFT_no_swap_dg system_0[0],system_1[0],system_2[0];
ccx qf_0duplicate_0_0[0],workspace_0[0],workspace_1[0];
cx workspace_0[0],workspace_1[0];
u3(-pi/2,2.5261129449194057,-pi/2) qf_0duplicate_0_0[0];
cx qf_0duplicate_0_1[0],qf_0duplicate_0_0[0];
u3(-pi/2,0,5.667705598509198) qf_0duplicate_0_0[0];
cx qf_0duplicate_0_1[0],workspace_0[0];
u3(-0.7751933733103613,0,0) qf_0duplicate_0_1[0];
gphase system_0[0];