// `break`, `continue`, `return` and `disable`. A jump only sets its target's flag; what follows runs where none is set.
import type { NodeId } from '../../../netlist/node.js';
import type { Cell } from '../../paths.js';
import type { Context } from '../expressions/operand.js';

export interface JumpTarget {
  readonly kind: 'break' | 'continue' | 'return' | 'block';
  /** What `disable` calls it. */
  readonly name?: string;
  readonly taken: Cell<NodeId>;
}

/** Runs a construct that a jump may leave. */
export function withJumpTarget(
  kind: JumpTarget['kind'],
  name: string | undefined,
  context: Context,
  run: () => void,
): void {
  const { process } = context;
  const { words } = context.values;
  const taken: Cell<NodeId> = { value: words.bool(false), merge: (condition, a, b) => words.ite(condition, a, b) };
  process.jumps.push({ kind, name, taken });
  run();
  process.jumps.pop();
  process.paths.discard(taken);
}

/**
 * A stretch of code that fewer and fewer paths get through. Each later part runs inside the arm of those that are left,
 * so that a loop counter is still a constant there.
 */
export class Narrowing {
  private readonly joins: (() => void)[] = [];

  constructor(private readonly context: Context) {}

  get depth(): number {
    return this.joins.length;
  }

  /** The paths on which the condition holds run `last`, and go no further. False if no others are left. */
  divert(condition: NodeId, last?: () => void): boolean {
    const known = this.context.values.words.valueOf(condition);
    if (known === undefined) this.joins.push(this.context.process.paths.fork(condition, last));
    else if (known) last?.();
    return known !== 1n;
  }

  /** Drops the paths that have jumped. False if no others are left. */
  dropJumped(): boolean {
    const { process, values } = this.context;
    const no = values.words.bool(false);
    if (process.jumps.every(({ taken }) => taken.value === no)) return true;
    const flags = process.jumps.map(({ taken }) => taken).filter(({ value }) => value !== no);
    if (!this.divert(values.words.any(flags.map(({ value }) => value)))) return false;
    for (const flag of flags) process.paths.assign(flag, no);
    return true;
  }

  close(): void {
    for (const join of this.joins.reverse()) join();
  }
}
