import { wordOf } from '../simulator.js';
import type { TransitionSystem } from '../system.js';
import { ownLeaders, type Leaders } from './merge.js';

/** Variables that no simulation has yet told apart, up to negation. The earliest of each class leads it. */
export class Classes {
  readonly leaders: Leaders;
  /** The variables that follow another, in rising order. */
  followers: number[] = [];

  /** At first, every candidate is taken for the constant that it is in the lowest run of `words`. */
  constructor(system: TransitionSystem, isCandidate: (variable: number) => boolean, words: Int32Array) {
    this.leaders = ownLeaders(system);
    for (let variable = 1; variable < words.length; variable++) {
      if (!isCandidate(variable)) continue;
      this.leaders[variable] = words[variable] & 1;
      this.followers.push(variable);
    }
    this.refine(words);
  }

  /** Splits the classes by a word for each variable, and says whether any did split. */
  refine(words: Int32Array): boolean {
    const { leaders, followers } = this;
    // For each old leader, the new one of those that differ from it in the same runs.
    const splinters = new Map<number, Map<number, number>>();
    let kept = 0;
    for (let index = 0; index < followers.length; index++) {
      const variable = followers[index];
      const leader = leaders[variable];
      const difference = words[variable] ^ wordOf(words, leader);
      if (difference !== 0) {
        const byDifference = splinters.get(leader >> 1) ?? new Map<number, number>();
        splinters.set(leader >> 1, byDifference);
        const splinter = byDifference.get(difference) ?? 2 * variable + (leader & 1);
        byDifference.set(difference, splinter);
        leaders[variable] = splinter ^ (leader & 1);
      }
      if (leaders[variable] >> 1 !== variable) followers[kept++] = variable;
    }
    followers.length = kept;
    return splinters.size > 0;
  }

  /** Takes a follower out of its class. */
  release(variable: number): void {
    this.leaders[variable] = 2 * variable;
  }
}
