import { Interrupted } from '../checker/engine.js';
import type { Census } from '../checker/symbolic/census.js';
import { Diagnostics } from '../diagnostics/diagnostic.js';
import { blast } from '../netlist/blast.js';
import type { Design, Register } from '../netlist/design.js';
import { FORMAT_VERSION, warningOf, type TimeBase, type Warning } from '../report/result.js';
import { designOf, load } from './load.js';
import { countdown, type BudgetOptions, type DesignOptions } from './options.js';
import { timeBaseOf } from './waveform.js';

export interface StatsOptions extends DesignOptions, BudgetOptions {
  /** Also count the reachable states. */
  readonly reachable?: boolean;
}

export interface RegisterStats {
  readonly name: string;
  readonly type: string;
  readonly bits: number;
}

/** Every figure counts the design's own registers, and not those of monitors. */
export interface Stats {
  readonly formatVersion: typeof FORMAT_VERSION;
  readonly top: string;
  readonly time: TimeBase;
  readonly stateBits: number;
  readonly inputBits: number;
  readonly registers: readonly RegisterStats[];
  /** The valuations of the registers that some run reaches, in decimal. */
  readonly reachableStates?: string;
  /** The most steps that any of them needs. */
  readonly diameter?: number;
  /** Why the reachable states were asked for and not counted. */
  readonly reason?: string;
  readonly warnings: readonly Warning[];
}

const DEFAULT_MEGABYTES = 2048;

async function takeCensus(
  design: Design,
  own: readonly Register[],
  options: BudgetOptions,
  timeLeft: () => number,
): Promise<Census> {
  const { countReachable } = await import('../checker/symbolic/census.js');
  const { system, registers } = blast(
    design,
    own.map(({ node }) => node),
  );
  const owners = registers.flatMap((register) =>
    new Array<boolean>(design.netlist.width(register.node)).fill(register.stores !== undefined),
  );
  const poll = (): void => {
    if (timeLeft() === 0 || options.signal?.aborted) throw new Interrupted();
  };
  try {
    const latches = [...owners.keys()].filter((latch) => owners[latch]);
    return countReachable(system, latches, { poll, memoryBytes: (options.memory ?? DEFAULT_MEGABYTES) * 2 ** 20 });
  } catch (thrown) {
    if (!(thrown instanceof Interrupted)) throw thrown;
    return { status: 'unknown', reason: timeLeft() === 0 ? 'the time limit was reached' : 'interrupted' };
  }
}

/** The size of a design. */
export async function stats(options: StatsOptions): Promise<Stats> {
  const timeLeft = countdown(options);
  const diagnostics = new Diagnostics(options.onWarning);
  const design = await designOf(await load(options, diagnostics));
  const { netlist } = design;
  const own = design.registers.filter(({ stores }) => stores);
  const bitsOf = (list: readonly Pick<Register, 'node'>[]): number =>
    list.reduce((sum, { node }) => sum + netlist.width(node), 0);
  const census = options.reachable ? await takeCensus(design, own, options, timeLeft) : undefined;
  return {
    formatVersion: FORMAT_VERSION,
    top: design.top.name,
    time: timeBaseOf(design),
    stateBits: bitsOf(own),
    inputBits: bitsOf(design.inputs.filter(({ role }) => role === 'port')),
    registers: own.map(({ name, node, stores }) => ({
      name,
      type: stores?.signal.type.name ?? '',
      bits: netlist.width(node),
    })),
    ...(census?.status === 'counted'
      ? { reachableStates: String(census.states), diameter: census.diameter }
      : { reason: census?.reason }),
    warnings: diagnostics.warnings.map(warningOf),
  };
}
