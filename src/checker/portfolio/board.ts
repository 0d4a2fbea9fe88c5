/** Where a goal stands. Only the main thread changes it. */
export const Standing = {
  open: 0,
  /** It fails, but a shorter trace is still wanted. */
  longTrace: 1,
  /** It holds, but an invariant is still wanted. */
  uncertified: 2,
  /** It holds, and may serve as a lemma. */
  proved: 3,
  closed: 4,
} as const;

export type Standing = (typeof Standing)[keyof typeof Standing];

/** What all threads know of the goals, in shared memory. */
export interface Board {
  readonly standings: Uint8Array;
  /** No run of this many cycles or fewer fails. Of two racing writes the smaller may stay, which is still true. */
  readonly cleanCycles: Int32Array;
}

export function createBoard(goalCount: number): Board {
  return {
    standings: new Uint8Array(new SharedArrayBuffer(goalCount)),
    cleanCycles: new Int32Array(new SharedArrayBuffer(4 * goalCount)),
  };
}
