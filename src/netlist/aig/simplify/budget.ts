const POLL_WORK = 200_000;

/** Counts work, so that a step stops at the same point on any machine. The unit is the simulation of one gate. */
export class Budget {
  private sincePoll = 0;

  constructor(
    private remaining: number,
    readonly poll: () => void,
  ) {}

  get exhausted(): boolean {
    return this.remaining <= 0;
  }

  spend(work: number): void {
    this.remaining -= work;
    this.sincePoll += work;
    if (this.sincePoll < POLL_WORK) return;
    this.sincePoll = 0;
    this.poll();
  }
}
