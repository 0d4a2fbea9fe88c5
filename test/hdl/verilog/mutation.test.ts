import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/diagnostics/diagnostic.js';
import { read } from './reading.js';

const SAMPLES = {
  'top.sv': `\`define M(a, b = 1) a\`\`_q <= \`"b\`"
    package p; typedef struct packed { logic [1:0] a; enum bit {X, Y[2]} e; } t; typedef class c; endpackage : p
    interface bus (input clk); modport m (input a, output .b(c[0]), import task t()); endinterface
    module top import p::*; #(parameter type T = int, N = 2'd1) (bus.m i, input [N:0] a, b, output var t o);
      wire (weak0, weak1) #(1:2:3) w = {2{a[1+:2], '0}}, v = {<< byte {b}}; sub #(.N(1)) u[1:0] (.*, .a, .b());
      function automatic t f(input int n = 1); return '{a: n, default: signed'(n)}; endfunction
      for (genvar g = 0; g < 2; g++) begin : b case (g) 0: and (w, a); default: ; endcase end
      always @(posedge clk iff a or negedge r) (* x *) unique case (a) inside [0:1]: \`M(x); default foreach (m[i,]) i++;
      endcase
      initial for (int k = 0; k < 2; k += 1) l: assert #0 (k dist {1 := 2} ? a : b) else $error;
      sequence s(local input int n); bit v; (a, v = b) ##[1:$] b[->n]; endsequence
      default clocking @(e); input a; endclocking bind top : u chk c (a);
      assert property (@(edge c) disable iff (r) if (a) s(1) |=> always [1:2] b else case (a) 1: not b; endcase);
      \`ifdef A \`else /* psl assert always {a; b[*]} |-> next! c; */ \`endif
    endmodule`,
  'old.v':
    'module m (a, .b(c), {d, e[1]}); input bit, do; task t; input a; #1 a = @(*) 1; endtask defparam u.a = 1; endmodule',
  'checks.psl': `vunit v (top.u) { inherit w; default clock = (posedge c); property p (boolean a; const n) = a until! b;
    l: assert forall i in {0:1} : next_event_a(a)[1:2](A[p U q]) @(c) report "r"; strong fairness a, nondet({0:1});
    cover {for j in boolean : | ({a[=1]} && {b})}; assume mu Z . !EX Z && ended({a : b}); }`,
};

const edit = fc.record({ kind: fc.constantFrom('drop', 'insert', 'replace', 'cut'), at: fc.nat(), from: fc.nat() });

test.each(Object.entries(SAMPLES))(
  '%s with tokens changed at random is read or refused, and never crashes',
  (path, text) => {
    expect(() => read(text, path)).not.toThrow();
    const words = text.match(/`?\w+ ?|\s+|\S/g) ?? [];
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
      const changed = [...words];
      for (const { kind, at, from } of edits) {
        const removed = { drop: 1, insert: 0, replace: 1, cut: Infinity }[kind];
        changed.splice(
          at % words.length,
          removed,
          ...(kind === 'insert' || kind === 'replace' ? [words[from % words.length]] : []),
        );
      }
      try {
        read(changed.join(''), path);
      } catch (thrown) {
        if (!(thrown instanceof InputError)) throw new Error(changed.join(''), { cause: thrown });
      }
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  },
);
