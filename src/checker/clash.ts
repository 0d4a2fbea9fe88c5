// Which assumptions are to blame when no run meets them.
import type { TransitionSystem } from '../netlist/aig/system.js';
import { assumptionLifetime, type Lifetime } from './assumptions.js';
import type { SolveOptions } from './solve.js';

/** Who made each constraint and each fairness constraint of a system. Those that nobody made always stay. */
export interface Authors<Author> {
  readonly constraints: readonly (Author | undefined)[];
  readonly fairness: readonly (Author | undefined)[];
}

export interface Clash<Author> {
  readonly members: readonly Author[];
  /** False if time ran out before each member was shown to be needed. */
  readonly isMinimal: boolean;
}

const MOST_MS = 5000;

/** Leaves out halves, then quarters and so on down to single assumptions, wherever the rest clash as badly. */
export async function findClash<Author>(
  system: TransitionSystem,
  authors: Authors<Author>,
  lifetime: Lifetime,
  options: Partial<SolveOptions>,
): Promise<Clash<Author>> {
  const end = performance.now() + Math.min(MOST_MS, options.timeoutMs ?? Infinity);
  const lifetimeWith = async (kept: readonly Author[]): Promise<Lifetime> => {
    const stays = (author: Author | undefined): boolean => author === undefined || kept.includes(author);
    const constraints = system.constraints.filter((_, at) => stays(authors.constraints[at]));
    const fairness = system.fairness.filter((_, at) => stays(authors.fairness[at]));
    const timeoutMs = end - performance.now();
    return timeoutMs > 0
      ? assumptionLifetime({ ...system, constraints, fairness }, { ...options, timeoutMs })
      : 'unknown';
  };

  let members = [...new Set([...authors.constraints, ...authors.fairness])].filter((each) => each !== undefined);
  let isMinimal = true;
  for (let size = members.length; size > 1;) {
    size = Math.ceil(size / 2);
    for (let at = 0; at < members.length && size < members.length;) {
      const rest = members.toSpliced(at, size);
      const found = await lifetimeWith(rest);
      if (found === lifetime) members = rest;
      else at += size;
      if (found === 'unknown' && size === 1) isMinimal = false;
    }
  }
  return { members, isMinimal };
}
