import type { NodeId } from '../../../netlist/node.js';
import type { Cell } from '../../paths.js';
import type { Machine } from './machine.js';
import type { Variable } from './objects.js';

/** Where `exit`, `next` or `return` goes. */
export type JumpTarget = symbol;
export const RETURN: JumpTarget = Symbol('return');

/** The condition under which control is on its way to each target. */
type Jumps = ReadonlyMap<JumpTarget, NodeId>;
const NO_JUMPS: Jumps = new Map();

/**
 * One run of a process or subprogram. A jump under a signal's condition cannot leave: it is noted, and what follows
 * runs only where no jump is under way, until the target is reached.
 */
export class Activation implements Cell<Jumps> {
  value = NO_JUMPS;
  /** To be forgotten on return. */
  readonly variables: Variable[] = [];

  constructor(
    private readonly machine: Machine,
    readonly depth = 0,
    /** Where a function's `return` puts its value. */
    readonly result?: Variable,
  ) {}

  get isJumping(): boolean {
    return this.value !== NO_JUMPS;
  }

  /** Where some jump is under way. */
  get jumped(): NodeId {
    return this.machine.words.any([...this.value.values()]);
  }

  merge(condition: NodeId, whenTrue: Jumps, whenFalse: Jumps): Jumps {
    const { words } = this.machine;
    const never = words.bool(false);
    const targets = [...new Set([...whenTrue.keys(), ...whenFalse.keys()])];
    return new Map(
      targets.map((target) => {
        const [a, b] = [whenTrue.get(target) ?? never, whenFalse.get(target) ?? never];
        // Where all that had not jumped yet now does, the jump is certain: a last `return` ends every path.
        const isCertain = a === words.bool(true) && condition === words.not(b);
        return [target, isCertain ? a : words.ite(condition, a, b)];
      }),
    );
  }

  jump(target: JumpTarget): void {
    this.machine.paths.assign(this, new Map([[target, this.machine.words.bool(true)]]));
  }

  land(target: JumpTarget): void {
    if (!this.value.has(target)) return;
    const others = [...this.value].filter(([each]) => each !== target);
    this.machine.paths.assign(this, others.length > 0 ? new Map(others) : NO_JUMPS);
  }

  /** Runs `work` where no jump is under way. */
  unlessJumped(work: () => void): void {
    const { machine } = this;
    machine.branch(machine.words.not(this.jumped), () => {
      machine.paths.assign(this, NO_JUMPS);
      work();
    });
  }

  end(): void {
    const { paths } = this.machine;
    paths.discard(this);
    if (this.result) paths.discard(this.result);
    for (const variable of this.variables) paths.discard(variable);
  }
}
