// Proves guessed equalities, or drops them. Each round builds the logic as if all were true and then checks each
// follower against its leader, so that most checks are settled by structure and the rest are local. That is sound once
// a whole round passes: the earliest false equality would have been checked on true assumptions alone.
import { AigBuilder } from '../builder.js';
import { Simulator } from '../simulator.js';
import { FREE_START, negate, TRUE, variableCount, type Literal, type TransitionSystem } from '../system.js';
import type { Budget } from './budget.js';
import { Classes } from './classes.js';
import { MergedFrame, type Leaders } from './merge.js';
import { Prover } from './prover.js';
import { Stimulus } from './stimulus.js';

/** The cycle in which a round checks the equalities. */
export interface Scene {
  readonly from: 'start' | 'anywhere';
  /** The cycles before it, in which each follower is read as its leader. */
  readonly cyclesBefore: number;
  /** Whether each follower's own logic must agree with its leader there. That proves more, but no query is local. */
  readonly constrained?: boolean;
}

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
  readonly hypothesis: Literal;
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

  /** Drops equalities until the rest hold in the scene. False if the budget ends first. */
  proveIn(scene: Scene): boolean {
    while (!this.budget.exhausted) if (this.passes(this.build(scene))) return true;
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

  private build({ from, cyclesBefore, constrained }: Scene): Round {
    const { system } = this;
    const { leaders, followers } = this.classes;
    const builder = new AigBuilder();
    const free = (count: number): Literal[] => Array.from({ length: count }, () => builder.input());
    const frameOn = (leaves: readonly Literal[]): MergedFrame => {
      this.budget.spend(WORK_PER_GATE * variableCount(system));
      return new MergedFrame(builder, system, leaders, leaves);
    };
    let latches = Array.from(system.start, (start) =>
      from === 'anywhere' || start === FREE_START ? builder.input() : (start as Literal),
    );
    let hypothesis = TRUE;
    for (let cycle = 0; cycle < cyclesBefore; cycle++) {
      const before = frameOn([...free(system.inputCount), ...latches]);
      latches = Array.from(system.next, (next) => before.read(next));
      for (const variable of constrained ? followers : []) {
        hypothesis = builder.and(hypothesis, negate(builder.xor(...before.sides(variable))));
      }
    }
    const leaves = [...free(system.inputCount), ...latches];
    const frame = frameOn(leaves);
    const checks = followers
      .map((variable) => ({ variable, leader: leaders[variable], sides: frame.sides(variable) }))
      .filter(({ sides }) => sides[0] !== sides[1]);
    const { system: circuit, translate } = builder.finish([
      hypothesis,
      ...leaves,
      ...checks.flatMap(({ sides }) => sides),
    ]);
    return {
      circuit,
      hypothesis: translate(hypothesis),
      leaves: leaves.map(translate),
      checks: checks.map((check) => ({ ...check, sides: check.sides.map(translate) })),
    };
  }

  private passes({ circuit, leaves, hypothesis, checks }: Round): boolean {
    if (checks.length === 0) return true;
    const prover = new Prover(
      circuit,
      hypothesis,
      checks.flatMap(({ sides }) => sides),
      this.budget,
    );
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
        if (modelCount % RUNS === 0) this.refineByModels(models, leaves, hypothesis);
      }
    }
    if (!passed) this.refineByModels(models, leaves, hypothesis);
    return passed;
  }

  /** What follows a model is as good a witness as the model, and often saves a round. */
  private refineByModels(models: Simulator, leaves: readonly Literal[], hypothesis: Literal): void {
    models.settle();
    this.budget.spend(models.words.length);
    const valid = models.word(hypothesis);
    if (valid === 0) return;
    // A run that breaks the hypothesis shows nothing, so it is replaced by a copy of one that keeps it.
    const shift = Math.clz32(valid);
    leaves.forEach((leaf, index) => {
      const word = models.word(leaf);
      this.simulator.words[1 + index] = (word & valid) | (((word << shift) >> 31) & ~valid);
    });
    this.refine();
    if (this.sequential) this.simulateOn(QUIET_CYCLES_AFTER_MODELS);
  }
}
