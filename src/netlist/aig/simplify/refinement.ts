// Proves guessed equalities, or drops them. Each round builds the logic as if all were true and then checks each
// follower against its leader, so that most checks are settled by structure and the rest are local. That is sound once
// a whole round passes: the earliest false equality would have been checked on true assumptions alone.
import { AigBuilder } from '../builder.js';
import { Simulator } from '../simulator.js';
import { FREE_START, variableCount, type Literal, type TransitionSystem } from '../system.js';
import type { Budget } from './budget.js';
import { Classes } from './classes.js';
import { MergedFrame, type Leaders } from './merge.js';
import { Prover } from './prover.js';
import { Stimulus } from './stimulus.js';

/** The states in which a round checks the equalities: all, the start states, or those after one that keeps them. */
export type States = 'any' | 'start' | 'successor';

const RUNS = 32;
/** Guessing stops after this many simulated cycles in a row that split no class. */
const QUIET_CYCLES = 48;
const QUIET_CYCLES_AFTER_MODELS = 2;
/** The cost of building a gate, in the units of `Budget`. */
const WORK_PER_GATE = 25;

interface Check {
  readonly variable: number;
  readonly leader: number;
  /** The two sides, as literals of the round's circuit. */
  readonly sides: readonly Literal[];
}

interface Round {
  readonly circuit: TransitionSystem;
  /** The circuit's literal for each input and latch of the system, in the cycle that is checked. */
  readonly leaves: readonly Literal[];
  readonly checks: readonly Check[];
}

export class Refinement {
  private readonly simulator: Simulator;
  private readonly stimulus: Stimulus;
  private readonly classes: Classes;

  /** Guesses the classes, from runs that begin at the start if `sequential`, else from arbitrary states. */
  constructor(
    private readonly system: TransitionSystem,
    isCandidate: (variable: number) => boolean,
    private readonly sequential: boolean,
    private readonly budget: Budget,
  ) {
    this.simulator = new Simulator(system);
    this.stimulus = new Stimulus(system, 0);
    this.stimulus.start(this.simulator);
    this.stimulus.drive(this.simulator);
    this.simulator.settle();
    this.classes = new Classes(system, isCandidate, this.simulator.words);
    this.simulateOn(QUIET_CYCLES);
  }

  get leaders(): Leaders {
    return this.classes.leaders;
  }

  /** Drops equalities until the rest hold in these states. False if the budget ends first. */
  proveIn(states: States): boolean {
    while (!this.budget.exhausted) if (this.passes(this.build(states))) return true;
    return false;
  }

  private simulateOn(quietCycles: number): void {
    const { simulator, stimulus, budget } = this;
    for (let quiet = 0; quiet < quietCycles && !budget.exhausted; quiet++) {
      if (this.sequential) simulator.tick();
      else simulator.latches.forEach((_, latch) => (simulator.latches[latch] = stimulus.word()));
      stimulus.drive(simulator);
      if (this.refine()) quiet = -1;
    }
  }

  private refine(): boolean {
    this.simulator.settle();
    this.budget.spend(variableCount(this.system) + 2 * this.classes.followers.length);
    return this.classes.refine(this.simulator.words);
  }

  private build(states: States): Round {
    const { system, leaders } = this;
    const builder = new AigBuilder();
    const free = (count: number): Literal[] => Array.from({ length: count }, () => builder.input());
    const frameOn = (leaves: readonly Literal[]): MergedFrame => {
      this.budget.spend(WORK_PER_GATE * variableCount(system));
      return new MergedFrame(builder, system, leaders, leaves);
    };
    const latchesIn = {
      any: () => free(system.latchCount),
      start: () => Array.from(system.start, (start) => (start === FREE_START ? builder.input() : (start as Literal))),
      successor: () => {
        const before = frameOn(free(system.inputCount + system.latchCount));
        return Array.from(system.next, (next) => before.read(next));
      },
    };
    const leaves = [...free(system.inputCount), ...latchesIn[states]()];
    const frame = frameOn(leaves);
    const checks = this.classes.followers
      .filter((variable) => frame.own[variable] !== frame.read(2 * variable))
      .map((variable) => {
        const sides = [frame.own[variable] as Literal, frame.read(2 * variable)];
        return { variable, leader: leaders[variable], sides };
      });
    const { system: circuit, translate } = builder.finish([...leaves, ...checks.flatMap(({ sides }) => sides)]);
    return {
      circuit,
      leaves: leaves.map(translate),
      checks: checks.map((check) => ({ ...check, sides: check.sides.map(translate) })),
    };
  }

  private passes({ circuit, leaves, checks }: Round): boolean {
    const prover = new Prover(circuit, this.budget);
    const models = new Simulator(circuit);
    models.inputs.forEach((_, input) => (models.inputs[input] = this.stimulus.word()));
    let modelCount = 0;
    let passed = true;
    for (const { variable, leader, sides } of checks) {
      if (this.budget.exhausted) return false;
      if (this.leaders[variable] !== leader) continue;
      const answer = prover.canDiffer(sides[0], sides[1]);
      if (answer === 'unsat') continue;
      passed = false;
      if (answer === 'unknown') {
        this.classes.release(variable);
      } else {
        prover.copyModel(models.inputs, modelCount++ % RUNS);
        if (modelCount % RUNS === 0) this.refineByModels(models, leaves);
      }
    }
    if (!passed) this.refineByModels(models, leaves);
    return passed;
  }

  /** What follows a model is as good a witness as the model, and often saves a round. */
  private refineByModels(models: Simulator, leaves: readonly Literal[]): void {
    models.settle();
    this.budget.spend(models.words.length);
    leaves.forEach((leaf, index) => (this.simulator.words[1 + index] = models.word(leaf)));
    this.refine();
    if (this.sequential) this.simulateOn(QUIET_CYCLES_AFTER_MODELS);
  }
}
