import { coneOf } from '../../netlist/aig/structure.js';
import type { Covers } from '../../netlist/cnf/covers.js';
import type { EngineContext } from '../engine.js';
import type { Knowledge } from './knowledge.js';
import type { Meter } from './meter.js';
import { Ic3 } from './search.js';

/** What all the attempts of a run share. */
export interface Setting {
  readonly context: EngineContext;
  readonly meter: Meter;
  readonly knowledge: Knowledge;
}

/** Holds the search that an attempt is working on, so that it can be given news, weighed and freed between turns. */
export class Workspace {
  private search: Ic3 | undefined;
  private news: () => (readonly number[])[] = () => [];

  constructor(readonly setting: Setting) {}

  get bytes(): number {
    return this.search?.bytes ?? 0;
  }

  /** A new search, in place of the last. `restate` is for a system other than the engine's own. */
  open(covers: Covers, roots: readonly number[], restate = (literal: number): number => literal): Ic3 {
    const { context, meter, knowledge } = this.setting;
    const news = knowledge.subscribe(coneOf(covers.system, [...roots, ...covers.system.constraints]).latches);
    this.news = () => news().map((fact) => fact.map(restate));
    this.search = new Ic3(covers, meter, (goal) => context.isOpen(goal));
    this.catchUp();
    return this.search;
  }

  /** Takes in what has been proved since the last call. */
  catchUp(): void {
    this.search?.frames.addFacts(this.news());
  }

  release(): void {
    this.search?.frames.release();
  }
}
