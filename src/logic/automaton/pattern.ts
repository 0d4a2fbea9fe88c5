// The core of sequences, to which every derived operator reduces, and in which what is left of a match is written.
import type { Netlist } from '../../netlist/netlist.js';
import type { NodeId } from '../../netlist/node.js';
import type { Assignment, Range } from '../sequence.js';
import type { Budget } from './budget.js';
import {
  bindingsKey,
  joined,
  mapValues,
  NO_VARIABLES,
  overridden,
  UNBOUND,
  union,
  type Bindings,
  type Locals,
  type Variables,
} from './locals.js';
import { windowOfPattern, withoutNarrowerWindows } from './windows.js';

type Shape =
  | { readonly kind: 'empty' }
  /** Waits for `clock`, which is the constant 1 unless the property has several clocks. */
  | {
      readonly kind: 'letter';
      readonly clock: NodeId;
      readonly condition: NodeId;
      readonly assignments: readonly Assignment[];
    }
  | { readonly kind: 'concat' | 'fuse' | 'intersect'; readonly left: Pattern; readonly right: Pattern }
  | { readonly kind: 'or'; readonly operands: readonly Pattern[] }
  | { readonly kind: 'repeat'; readonly operand: Pattern; readonly range: Range }
  | { readonly kind: 'first'; readonly operand: Pattern }
  /** What the match has assigned so far. It flows on out of the operand. */
  | { readonly kind: 'bound'; readonly bindings: Bindings; readonly operand: Pattern };

interface Facts {
  /** For each way to match the empty word, what it has assigned. */
  readonly exits: readonly Bindings[];
  /**
   * Whether it can match one tick or more, if every Boolean is as it would wish. A clocked Boolean can then stretch to
   * any length [1800 F.5.1.1], so lengths that will not fit an `intersect` count only once one side is over.
   */
  readonly goesOn: boolean;
  readonly unbounded: boolean;
}

export type Pattern = Shape &
  Facts & {
    readonly id: number;
    /** True only if some thread of it goes on whatever comes, as in `##[1:$] b`. */
    readonly immortal: boolean;
    readonly reads: Variables;
    readonly holdsValues: boolean;
  };

function operandsOf(shape: Shape): readonly Pattern[] {
  if ('operand' in shape) return [shape.operand];
  if ('left' in shape) return [shape.left, shape.right];
  return shape.kind === 'or' ? shape.operands : [];
}

function pairs(left: Pattern, right: Pattern, merge: (left: Bindings, right: Bindings) => Bindings): Bindings[] {
  return left.exits.flatMap((first) => right.exits.map((second) => merge(first, second)));
}

function distinct(exits: readonly Bindings[]): readonly Bindings[] {
  return exits.length < 2 ? exits : [...new Map(exits.map((exit) => [bindingsKey(exit), exit])).values()];
}

/** Makes patterns. Equal ones are one object, and one that cannot match is `nothing`. */
export class Patterns {
  private readonly known = new Map<string, Pattern>();
  readonly nothing: Pattern;
  readonly empty: Pattern;

  constructor(
    private readonly words: Netlist,
    private readonly locals: Locals,
    private readonly budget: Budget,
  ) {
    this.nothing = this.intern('|', { kind: 'or', operands: [] }, { exits: [], goesOn: false, unbounded: false });
    this.empty = this.intern('', { kind: 'empty' }, { exits: [UNBOUND], goesOn: false, unbounded: false });
  }

  letter(clock: NodeId, condition: NodeId, assignments: readonly Assignment[] = []): Pattern {
    const key = `${clock} ${condition} ${assignments.map(({ variable, value }) => `${variable}=${value}`).join()}`;
    const unbounded = clock !== this.words.bool(true);
    return this.intern(key, { kind: 'letter', clock, condition, assignments }, { exits: [], goesOn: true, unbounded });
  }

  concat(left: Pattern, right: Pattern): Pattern {
    if (right === this.empty) return left;
    if (right === this.nothing) return right;
    if (!left.goesOn) return this.or(left.exits.map((exit) => this.bound(exit, right)));
    if (left.kind === 'bound') return this.bound(left.bindings, this.concat(left.operand, right));
    if (left.kind === 'concat') return this.concat(left.left, this.concat(left.right, right));
    const facts = { exits: pairs(left, right, overridden), goesOn: true, unbounded: left.unbounded || right.unbounded };
    return this.intern(`;${left.id},${right.id}`, { kind: 'concat', left, right }, facts);
  }

  fuse(left: Pattern, right: Pattern): Pattern {
    if (!left.goesOn || !right.goesOn) return this.nothing;
    if (left.kind === 'bound') return this.bound(left.bindings, this.fuse(left.operand, right));
    const facts = { exits: [], goesOn: true, unbounded: left.unbounded || right.unbounded };
    return this.intern(`:${left.id},${right.id}`, { kind: 'fuse', left, right }, facts);
  }

  intersect(left: Pattern, right: Pattern): Pattern {
    const exits = pairs(left, right, joined);
    if (!left.goesOn || !right.goesOn) return this.ending(exits);
    const facts = { exits, goesOn: true, unbounded: left.unbounded && right.unbounded };
    return this.intern(`&${left.id},${right.id}`, { kind: 'intersect', left, right }, facts);
  }

  or(choices: readonly Pattern[]): Pattern {
    const distinctChoices = [...new Set(choices.flatMap((each) => (each.kind === 'or' ? each.operands : each)))];
    const operands = withoutNarrowerWindows(distinctChoices, windowOfPattern);
    if (operands.length === 1) return operands[0];
    operands.sort((a, b) => a.id - b.id);
    const facts = {
      exits: operands.flatMap((each) => each.exits),
      goesOn: operands.some((each) => each.goesOn),
      unbounded: operands.some((each) => each.unbounded),
    };
    return this.intern(`|${operands.map((each) => each.id).join()}`, { kind: 'or', operands }, facts);
  }

  repeat(operand: Pattern, { min: least, max }: Range): Pattern {
    const min = operand.exits.length > 0 ? 0 : least;
    if (max === 0 || !operand.goesOn) return min === 0 ? this.empty : this.nothing;
    if (min === 1 && max === 1) return operand;
    const facts = { exits: min === 0 ? [UNBOUND] : [], goesOn: true, unbounded: operand.unbounded || max === Infinity };
    return this.intern(`*${operand.id},${min},${max}`, { kind: 'repeat', operand, range: { min, max } }, facts);
  }

  first(operand: Pattern): Pattern {
    if (operand.exits.length > 0 || !operand.goesOn) return this.ending(operand.exits);
    if (operand.kind === 'bound') return this.bound(operand.bindings, this.first(operand.operand));
    return this.intern(`^${operand.id}`, { kind: 'first', operand }, operand);
  }

  bound(bindings: Bindings, operand: Pattern): Pattern {
    if (bindings.size === 0 || operand === this.nothing) return operand;
    if (operand.kind === 'bound') return this.bound(overridden(bindings, operand.bindings), operand.operand);
    const facts = { ...operand, exits: operand.exits.map((exit) => overridden(bindings, exit)) };
    return this.intern(`=${bindingsKey(bindings)}=${operand.id}`, { kind: 'bound', bindings, operand }, facts);
  }

  mapValues(pattern: Pattern, map: (value: NodeId) => NodeId): Pattern {
    if (!pattern.holdsValues) return pattern;
    switch (pattern.kind) {
      case 'bound':
        return this.bound(mapValues(pattern.bindings, map), this.mapValues(pattern.operand, map));
      case 'concat':
      case 'fuse':
      case 'intersect':
        return this[pattern.kind](this.mapValues(pattern.left, map), this.mapValues(pattern.right, map));
      case 'or':
        return this.or(pattern.operands.map((each) => this.mapValues(each, map)));
      case 'first':
        return this.first(this.mapValues(pattern.operand, map));
      case 'empty':
      case 'letter':
      case 'repeat':
        return pattern;
    }
  }

  private ending(exits: readonly Bindings[]): Pattern {
    return this.or(exits.map((exit) => this.bound(exit, this.empty)));
  }

  private intern(key: string, shape: Shape, { exits, goesOn, unbounded }: Facts): Pattern {
    const operands = operandsOf(shape);
    this.budget.spend(1 + operands.length);
    let pattern = this.known.get(key);
    if (!pattern) {
      const reads = union([this.ownReads(shape), ...operands.map((each) => each.reads)]);
      const holdsValues = shape.kind === 'bound' || operands.some((each) => each.holdsValues);
      const immortal = this.isImmortal(shape);
      pattern = {
        ...shape,
        id: this.known.size,
        exits: distinct(exits),
        goesOn,
        unbounded,
        immortal,
        reads,
        holdsValues,
      };
      this.known.set(key, pattern);
    }
    return pattern;
  }

  private isImmortal(shape: Shape): boolean {
    if (shape.kind === 'concat' || shape.kind === 'fuse') return shape.left.immortal;
    if (shape.kind !== 'repeat' || shape.range.max < Infinity) return false;
    return shape.operand.kind === 'letter' && shape.operand.condition === this.words.bool(true);
  }

  private ownReads(shape: Shape): Variables {
    if (shape.kind !== 'letter') return NO_VARIABLES;
    const nodes = [shape.condition, ...shape.assignments.map(({ value }) => value)];
    return union(nodes.map((node) => this.locals.readBy(node)));
  }
}
