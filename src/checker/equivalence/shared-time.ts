// Whether a cycle of one design is a cycle of the other.
import { aigerHasNoClocks } from '../../diagnostics/catalogue/equivalence.js';
import { error } from '../../diagnostics/diagnostic.js';
import type { Clocking, Design } from '../../netlist/design.js';
import { coneOfOutputs, type Bus, type Pair, type Side } from './ports.js';

/** The match that has a side's clock of this name, and what follows the port's name in it, such as `[0]`. */
function clockPort(matches: readonly Pair<Bus>[], side: number, name: string): { match?: Pair<Bus>; bit: string } {
  const stem = name.replace(/\[\d+\]$/, '');
  const match = matches.find((each) => each[side].parts.some(({ port }) => port.name === name || port.name === stem));
  return { match, bit: name.slice(stem.length) };
}

function reads(design: Design, bus: Bus | undefined): boolean {
  const used = coneOfOutputs(design);
  return bus?.parts.some(({ port: { input } }) => input !== undefined && used.has(input)) ?? false;
}

/** Why the designs cannot be compared tick by tick, as in "the design has…"; `undefined` if they can. */
export function whyNotTicks(sides: Pair<Side>, matches: readonly Pair<Bus>[]): string | undefined {
  const clocks = [];
  for (const [at, { label, design }] of sides.entries()) {
    const { clocking } = design;
    if (clocking.kind === 'steps') return `${clocking.reason} on the ${label}`;
    if (!clocking.clock) continue;
    // A tick shows the clock at one level only, which would hide what an output does at the other.
    if (clocking.outputsReadClock) return `an output that reads the clock on the ${label}`;
    const port = clockPort(matches, at, clocking.clock.name);
    clocks.push({ ...port, edge: clocking.clock.edge, other: 1 - at });
  }
  const [a, b] = clocks;
  if (clocks.length === 1)
    return reads(sides[a.other].design, a.match?.[a.other]) ? 'a clock that one side reads as data' : undefined;
  if (clocks.length === 0) return undefined;
  if (!a.match || a.match !== b.match || a.bit !== b.bit) return 'another clock on each side';
  return a.edge === b.edge ? undefined : 'another clock edge on each side';
}

/** The time of two designs that either both tick, or have both been linked with their clocks left free. */
export function sharedClocking(sides: Pair<Side>, matches: readonly Pair<Bus>[], reason: string | undefined): Clocking {
  const [first, second] = sides.map(({ design }) => design.clocking);
  if (reason === undefined) return first.kind === 'ticks' && first.clock ? first : second;
  const clocks = [first, second].flatMap((clocking, at) =>
    (clocking.kind === 'steps' ? clocking.clocks : []).map((clock) => {
      const { match, bit } = clockPort(matches, at, clock.name);
      return { match, clock: { ...clock, name: match ? match[0].name + bit : clock.name } };
    }),
  );
  sides.forEach(({ design }, at) => {
    if (design.origin || design.registers.length === 0 || clocks.length === 0) return;
    if (clocks.some(({ match }) => reads(design, match?.[at]))) return;
    throw error(aigerHasNoClocks(design.top.name, reason), undefined, {
      help: 'compare with a netlist that keeps its clocks, such as Verilog',
    });
  });
  return { kind: 'steps', reason, clocks: [...new Map(clocks.map(({ clock }) => [clock.name, clock])).values()] };
}
