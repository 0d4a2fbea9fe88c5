// Chooses the model of time for a circuit, and says what becomes of its clock inputs.
import { noDefaultClock, notAClock } from '../../diagnostics/catalogue/netlist.js';
import { error } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import type { Clocking, ClockInput } from '../design.js';
import type { NodeId } from '../node.js';
import type { Circuit } from './circuit.js';
import { tieClocks, type ClockRatio } from './clock-ratios.js';
import type { ClockAnalysis, Wiring } from './clocks.js';
import type { Registers } from './registers.js';
import { StepModel } from './step-model.js';
import { tickModel, type TimeModel } from './time-model.js';

export interface ClockPlan {
  readonly model: TimeModel;
  readonly clocking: Clocking;
  /** The clock leaves that are not free after all, with their values. */
  readonly tied: ReadonlyMap<NodeId, NodeId>;
  /** For a vector with the only clock in one of its bits: the leaf that is free in its place. */
  readonly stillFree: ReadonlyMap<NodeId, NodeId>;
}

interface NamedClock extends ClockInput {
  readonly leaf: NodeId;
}

function namedClocks(circuit: Circuit, { primaries, indirect }: ClockAnalysis): NamedClock[] {
  const direct = primaries.map(({ leaf, bit, edges }): NamedClock => {
    const name = circuit.leafName(leaf) + (circuit.words.width(leaf) > 1 ? `[${bit}]` : '');
    return { leaf, name, edge: edges.has('rising') ? 'rising' : 'falling', direct: true };
  });
  return [
    ...direct,
    ...indirect.map((leaf): NamedClock => ({ leaf, name: circuit.leafName(leaf), edge: 'rising', direct: false })),
  ];
}

function leafOfRatio(clocks: readonly NamedClock[], { name }: ClockRatio): NodeId {
  const whole = clocks.filter((clock) => !clock.name.endsWith(']'));
  const clock =
    whole.find((each) => each.name === name) ?? whole.find((each) => each.name.toLowerCase() === name.toLowerCase());
  if (clock) return clock.leaf;
  const names = whole.map((each) => each.name);
  throw error(notAClock(name), undefined, {
    help: didYouMean(name, names) ?? `the one-bit clock inputs are: ${names.join(', ') || 'none'}`,
  });
}

/** The only clock reads as it is just before its edge. */
function oneClock(
  wiring: Wiring,
  analysis: ClockAnalysis,
  registers: Registers,
  [clock]: readonly NamedClock[],
): ClockPlan {
  const { circuit } = wiring;
  const { words } = circuit;
  const [tied, stillFree] = [new Map<NodeId, NodeId>(), new Map<NodeId, NodeId>()];
  for (const { leaf, bit, edges } of analysis.primaries) {
    const rest = words.width(leaf) > 1 ? circuit.twin(leaf) : leaf;
    if (rest !== leaf) stillFree.set(leaf, rest);
    tied.set(leaf, words.splice(rest, bit, words.bool(edges.has('falling'))));
  }
  return { model: tickModel(wiring, analysis, registers), clocking: { kind: 'ticks', clock }, tied, stillFree };
}

export function planClocks(
  wiring: Wiring,
  analysis: ClockAnalysis,
  registers: Registers,
  ratios: readonly ClockRatio[],
): ClockPlan {
  const { circuit } = wiring;
  const clocks = namedClocks(circuit, analysis);
  const ratioLeaves = ratios.map((ratio) => leafOfRatio(clocks, ratio));
  if (analysis.reason === undefined) return oneClock(wiring, analysis, registers, clocks);

  const model = new StepModel(wiring, analysis, registers);
  const clockless = circuit.clockless.at(0);
  if (clockless && !model.hasDefaultClock) {
    throw error(noDefaultClock(), clockless, {
      notes: [{ text: `the design has ${analysis.reason}` }],
      help: 'name its clock, as in `@(posedge clk)` or `@ rising_edge(clk)`',
    });
  }
  // Nothing would ever be owed in time if a clock could stop.
  for (const edge of model.primaryEdges) circuit.fair(edge);
  const tied = new Map<NodeId, NodeId>();
  if (ratios.length > 0) {
    // A clock that is left free may be faster than all the tied ones, so they must be able to wait for it.
    const someIsFree = clocks.some(({ leaf, direct }) => direct && !ratioLeaves.includes(leaf));
    const advance = someIsFree ? circuit.choice(1) : circuit.words.bool(true);
    tieClocks(circuit, registers, ratios, advance).forEach((level, at) => tied.set(ratioLeaves[at], level));
  }
  return { model, clocking: { kind: 'steps', clocks, reason: analysis.reason }, tied, stillFree: new Map() };
}
