/** Whole numbers below a bound, the same in every run. */
export function seeded(seed: number) {
  let state = seed;
  const below = (bound: number): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  return { below, pick: <T>(options: readonly T[]): T => options[below(options.length)] };
}
