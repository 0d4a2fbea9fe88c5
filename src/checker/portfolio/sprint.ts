// A worker thread takes longer to start than a small design takes to prove, so such a design first gets a few short
// slices on the main thread. An engine is loaded only if the ones before it left work.
import { variableCount } from '../../netlist/aig/system.js';
import { Interrupted, type EngineName } from '../engine.js';
import { narrow, type Batch } from './batch.js';
import { Standing } from './board.js';
import type { Ledger } from './ledger.js';
import { enginesFor, spareMemory, type Plan } from './plan.js';
import { hasWork, IMPROVERS } from './roster.js';
import { runWithin } from './slice.js';
import { prepareEngine, type Claim } from './task.js';

const MOST_VARIABLES = 5000;
/** Up to this many latches, BDDs tend to settle every goal in one go, and with shortest traces. */
const FEW_LATCHES = 40;
const SLICE_MS: Record<EngineName, number> = { bdd: 50, kind: 20, bmc: 20, pdr: 50 };

/** Says whether workers could do more for the batch. */
export async function sprint(ledger: Ledger, batch: Batch, plan: Plan): Promise<boolean> {
  if (variableCount(batch.system) > MOST_VARIABLES) return true;
  const order: EngineName[] = batch.system.latchCount <= FEW_LATCHES ? ['bdd', 'kind', 'pdr'] : ['kind', 'pdr'];
  const unfinished = new Set(enginesFor(batch, plan));
  for (const name of unfinished.size === 1 ? [...unfinished] : order) {
    if (await runSlice(name, ledger, batch, plan)) unfinished.delete(name);
  }
  const { standings } = ledger.board;
  for (const { standing, engine } of IMPROVERS) {
    if (!batch.ids.some((id) => standings[id] === standing)) continue;
    const goals = narrow(batch, (id) => standings[id] === standing || standings[id] === Standing.proved);
    await runSlice(engine, ledger, goals, { ...plan, maxDepth: Infinity });
  }
  if (plan.brief) return false;
  return batch.ids.some((id) => ledger.isUnsettled(id) && (unfinished.size > 0 || standings[id] !== Standing.open));
}

/** Says whether the engine came to its own end. */
async function runSlice(name: EngineName, ledger: Ledger, batch: Batch, plan: Plan): Promise<boolean> {
  const { board } = ledger;
  if (plan.stopReason() !== undefined || !batch.ids.some((id) => hasWork(name, board.standings[id]))) return false;
  const { maxDepth, wantInvariants } = plan;
  // The claims are judged afterwards, so that neither that nor the caller's `onOutcome` uses up the slice.
  const claims: Claim[] = [];
  const task = { name, batch, board, maxDepth, memoryBytes: spareMemory(plan), wantInvariants };
  const run = await prepareEngine(task, (claim) => claims.push(claim));
  const finished = runWithin(SLICE_MS[name] * (plan.brief ? 2 : 1), run, () => {
    if (plan.stopReason() !== undefined) throw new Interrupted();
  });
  for (const claim of claims) ledger.judge(claim, batch);
  ledger.review();
  return finished;
}
