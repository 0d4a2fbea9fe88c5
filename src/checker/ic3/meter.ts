/** What setting up a query costs, in propagations. */
const QUERY_COST = 100;
const POLL_EFFORT = 10_000;

/** Counts effort in propagations, so that the sharing of time does not depend on the machine or on pauses. */
export class Meter {
  effort = 0;
  private nextPoll = POLL_EFFORT;

  constructor(readonly poll: () => void) {}

  charge(propagations: number): void {
    this.effort += QUERY_COST + propagations;
    if (this.effort < this.nextPoll) return;
    this.nextPoll = this.effort + POLL_EFFORT;
    this.poll();
  }
}
