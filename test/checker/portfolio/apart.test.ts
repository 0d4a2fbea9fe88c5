import { expect, test } from 'vitest';
import { runApart } from '../../../src/checker/portfolio/apart.js';
import { Ledger } from '../../../src/checker/portfolio/ledger.js';
import type { Claim } from '../../../src/checker/portfolio/task.js';
import { AigBuilder } from '../../../src/netlist/aig/builder.js';
import { counter, factoring, safetyProblem } from '../circuits.js';

test('goals with small cones are decided on those alone, and a large one is passed over', async () => {
  const aig = new AigBuilder();
  const ring = [1, 0, 0].map((start) => aig.latch(start));
  ring.forEach((latch, at) => aig.setNext(latch, ring[(at + 1) % 3]));
  const { system, goals } = safetyProblem(aig, [factoring(aig), aig.and(ring[0], ring[1]), counter(aig, 2).equals(1)]);
  const ledger = new Ledger(system, goals, { engine: 'auto', shortest: false, wantInvariants: false });
  const batch = { ...ledger.cones.of(goals), ids: [0, 1, 2] };
  ledger.open(batch.ids);

  const latchCounts: number[] = [];
  const send = (claim: Claim): void => {
    latchCounts.push(claim.batch!.system.latchCount);
    ledger.judge(claim, claim.batch!);
  };
  const limits = { maxDepth: Infinity, memoryBytes: 1 << 26, wantInvariants: false };
  await runApart({ name: 'pdr', batch, board: ledger.board, ...limits }, send, () => {});
  ledger.close(undefined);
  expect(ledger.results().map(({ status }) => status)).toEqual(['unknown', 'holds', 'fails']);
  expect(latchCounts).toEqual([3, 2]);
});
