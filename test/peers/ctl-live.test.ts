import { expect, test } from 'vitest';
import { check, dump, type DesignOptions } from '../../src/index.js';
import { example, workspace } from '../cli/run-cli.js';

const texts = {
  'top.sv': `module top(input clk, input [1:0] go);
    reg [2:0] free = 0, gated = 0;
    always @(posedge clk) begin free <= free + 1; if (go[0]) gated <= gated + 1; end
  endmodule`,
};

async function answer(design: DesignOptions): Promise<string> {
  const { write, run } = workspace();
  write('query.smt2', await dump({ ...design, format: 'ctl-live' }));
  return run('z3', '-T:120', 'query.smt2').stdout.trim();
}

test.each<[string, string, string[]?]>([
  ['AF free == 7', 'unsat'],
  ['AF gated == 7', 'sat'],
  ['EF gated == 7', 'unsat'],
  ['AF gated == 7', 'unsat', ['always go[0]']],
  ['!(EG free != 3)', 'unsat'],
  ['A[free < 2 U free == 3]', 'sat'],
  ['AG (free == 2 -> AX free == 3)', 'unsat'],
  ['go[1] || EX gated == 1', 'unsat'],
  ['go[0] || EX gated == 1', 'sat'],
])('Z3 and check agree on %s: %s', async (formula, expected, assume) => {
  const design = { texts, assert: [formula], assume };
  expect(await answer(design)).toBe(expected);
  expect((await check(design)).properties[0].status).toBe(expected === 'unsat' ? 'proved' : 'failed');
});

test('Z3 proves the leader election for 8 processes', async () => {
  expect(await answer({ files: [example('leader-election')] })).toBe('unsat');
});

test.each<[DesignOptions, string]>([
  [{ assert: ['EG go[0]'] }, '`EG` is a greatest fixpoint'],
  [{ assert: ['(AF go[0]) -> go[1]'] }, 'a negated `AF` is a greatest fixpoint'],
  [{ assert: ['AF go[0]'], fair: ['go[0]'] }, 'fairness'],
  [{ assert: ['EF gated == 7'], assume: ['always gated != 3'] }, 'may end that path'],
  [{ assert: ['always go[0]'] }, 'no CTL assertion'],
])('%j is refused', async (options, reason) => {
  await expect(dump({ texts, ...options, format: 'ctl-live' })).rejects.toThrow(reason);
});
