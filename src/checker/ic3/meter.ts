/** What setting up a query costs, in the solver's ticks. */
const QUERY_COST = 100;
const POLL_EFFORT = 50_000;

/** Counts effort in the solver's ticks, so that the sharing of time does not depend on the machine or on pauses. */
export class Meter {
  effort = 0;
  private nextPoll = POLL_EFFORT;

  constructor(readonly poll: () => void) {}

  charge(ticks: number): void {
    this.effort += QUERY_COST + ticks;
    if (this.effort < this.nextPoll) return;
    this.nextPoll = this.effort + POLL_EFFORT;
    this.poll();
  }
}
