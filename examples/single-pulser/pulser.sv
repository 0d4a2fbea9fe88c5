// One pulse for each press of a button, with the six specifications that Schneider and Kropf compare.
// Circuits 0 and 1 meet them all. Try the wrong ones: cofactor check pulser.sv -G CIRCUIT=2
module pulser #(parameter CIRCUIT = 0) (input clk, i, output o);
  reg q = 0, p = 0;
  always @(posedge clk) {p, q} <= {q, i};

  case (CIRCUIT)
    0: assign o = i & !q;
    1: assign o = q & !p;
    2: assign o = i;
    3: assign o = 0;
  endcase

  // psl default clock = (posedge clk);
  // psl property press = !i && (X i);
  // psl spec1: assert G (press -> X ((o before press) || [!press W (press && o)]));
  // psl spec2: assert G (o -> [(X !o) W press]);
  // psl spec3: assert G (o -> X !o);
  // psl spec4: assert G (press -> X F o);
  // psl spec5: assert G (press -> X (o || ((X o) before press)));
  // psl spec6: assert G (press -> X (o || [!press W o]));
endmodule
