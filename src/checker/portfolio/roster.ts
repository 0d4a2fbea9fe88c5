import type { Engine, EngineName } from '../engine.js';
import { Standing } from './board.js';

interface Entry {
  load(): Promise<Engine>;
  /** Its part of the memory, in proportion to the other engines at work. */
  readonly memoryShare: number;
  /** What it can still add to a goal that another engine has decided. */
  readonly improves: readonly Standing[];
}

export const ROSTER: Record<EngineName, Entry> = {
  pdr: {
    load: async () => (await import('../ic3/pdr.js')).pdrEngine,
    memoryShare: 2,
    improves: [Standing.uncertified],
  },
  bdd: {
    load: async () => (await import('../symbolic/engine.js')).bddEngine,
    memoryShare: 4,
    improves: [Standing.longTrace, Standing.uncertified],
  },
  bmc: {
    load: async () => (await import('../bounded/bmc.js')).bmcEngine,
    memoryShare: 2,
    improves: [Standing.longTrace],
  },
  kind: {
    load: async () => (await import('../bounded/kind.js')).kindEngine,
    memoryShare: 2,
    improves: [],
  },
};

/** The engine that is called in for evidence that no engine at work can give, whichever the user chose. */
export const IMPROVERS = [
  { standing: Standing.longTrace, engine: 'bmc' },
  { standing: Standing.uncertified, engine: 'pdr' },
] as const;

export function hasWork(name: EngineName | 'simplify', standing: number): boolean {
  return standing === Standing.open || (name !== 'simplify' && ROSTER[name].improves.some((each) => each === standing));
}
