// Symbolic simulation of an implementation up to its next ready cycle. Each cycle is split on every value that the
// control registers can have there, so the paths' conditions add up to true, and along a path the control is constant.
import type { Design, Register } from '../../netlist/design.js';
import { coneOfInfluence } from '../../netlist/influence.js';
import { Netlist } from '../../netlist/netlist.js';
import type { NodeId } from '../../netlist/node.js';
import { translation } from '../../netlist/walk.js';
import { solveOverMemories, type Model } from './memories.js';
import type { Refinement } from './refinement.js';

/** A symbolic value for each of some variables of a design. */
export type Values = ReadonlyMap<NodeId, NodeId>;

export interface Frame {
  readonly state: Values;
  readonly inputs: Values;
  /** The value in this cycle of any node of the design. */
  at(node: NodeId): NodeId;
}

interface Prefix {
  readonly condition: NodeId;
  readonly frames: readonly Frame[];
  /** For each frame, the value of each control register. */
  readonly control: readonly (readonly bigint[])[];
}

/** A state whose control registers are constants, and the condition under which they are these. */
interface Split {
  readonly condition: NodeId;
  readonly state: Values;
  readonly control: readonly bigint[];
}

export interface Path extends Prefix {
  /** Its last frame is ready; or it leads back to frame `loopStart`; or it is the last that the bound allows. */
  readonly ending: 'ready' | 'loop' | 'bound';
  readonly loopStart?: number;
}

/** To see a loop, a wider register is not compared bit by bit: it must not have been written. */
const WIDEST_COMPARED = 4096;

/** The width of an element, if the register is a whole memory. */
export function strideOf({ netlist }: Design, { stores, node }: Register): number | undefined {
  const type = stores?.signal.type;
  return type?.kind === 'array' && type.width === netlist.width(node) ? type.element.width : undefined;
}

export class Explorer {
  readonly netlist = new Netlist();
  /** A variable for each register of the implementation. */
  readonly anyState = new Map<NodeId, NodeId>();
  private readonly memories = new Map<NodeId, number>();
  /** The registers that decide when the implementation is ready. */
  private readonly pacing: readonly Register[];

  constructor(
    private readonly refinement: Refinement,
    private readonly poll: () => void,
  ) {
    const { impl, ready, reset } = refinement;
    for (const register of impl.registers) {
      const variable = this.netlist.variable(impl.netlist.width(register.node));
      const stride = strideOf(impl, register);
      this.anyState.set(register.node, variable);
      if (stride !== undefined) this.memories.set(variable, stride);
    }
    const cone = coneOfInfluence(impl, [
      ready,
      ...(reset ? [reset.node] : []),
      ...impl.assumptions.map(({ node }) => node),
    ]);
    this.pacing = impl.registers.filter(({ node }) => cone.has(node));
  }

  solve(...conditions: readonly NodeId[]): Model | undefined {
    this.poll();
    return solveOverMemories(this.netlist, this.netlist.all(conditions), this.memories, this.poll);
  }

  /** A cycle of a design. An input that is not `given` gets a new variable. */
  frame(design: Design, state: Values, given: Values = new Map()): Frame {
    const { netlist } = this;
    const inputs = new Map(
      design.inputs.map(({ node }) => [node, given.get(node) ?? netlist.variable(design.netlist.width(node))]),
    );
    const at = translation(
      design.netlist,
      netlist,
      (id) => state.get(id) ?? inputs.get(id) ?? netlist.variable(design.netlist.width(id)),
    );
    return { state, inputs, at };
  }

  /** The register's start value, with the bits of `otherwise` where it has none. */
  startOf({ start }: Register, otherwise: NodeId): NodeId {
    const { netlist } = this;
    const width = netlist.width(otherwise);
    return netlist.or(
      netlist.and(otherwise, netlist.constant(start.unknown, width)),
      netlist.constant(start.value, width),
    );
  }

  /** The ways from power-up to the first ready cycle. */
  *startPaths(): Generator<Path> {
    const { impl, reset } = this.refinement;
    const empty: Prefix = { condition: this.netlist.bool(true), frames: [], control: [] };
    const state = this.stateWith(() => true);
    if (!reset) return yield* this.follow(empty, state, new Map());
    for (const split of this.splits(empty.condition, state)) {
      const frame = this.frame(impl, split.state);
      const prefix = this.extended(empty, split, frame, [frame.at(reset.node)], false);
      if (prefix) yield* this.follow(prefix, this.nextState(frame), new Map());
    }
  }

  /** The ways from any ready state to the next. `premise` is what else is assumed of the first cycle. */
  *operationPaths(premise: (first: Frame) => NodeId): Generator<Path> {
    const { impl, ready, invariant, held } = this.refinement;
    const state = this.stateWith(({ node, next }) => next === node);
    const anyFrame = this.frame(impl, state);
    const empty: Prefix = { condition: anyFrame.at(ready), frames: [], control: [] };
    for (const split of this.splits(empty.condition, state)) {
      const frame = this.frame(impl, split.state, anyFrame.inputs);
      const prefix = this.extended(empty, split, frame, [frame.at(invariant), premise(frame)]);
      if (prefix)
        yield* this.follow(
          prefix,
          this.nextState(frame),
          new Map([...frame.inputs].filter(([node]) => held.has(node))),
        );
    }
  }

  /** Any state in which the chosen registers have their start values. */
  private stateWith(isAtStart: (register: Register) => boolean): Values {
    const any = this.frame(this.refinement.impl, this.anyState);
    return new Map(
      this.refinement.impl.registers.map((register) => [
        register.node,
        isAtStart(register) ? this.startOf(register, any.at(register.node)) : any.at(register.node),
      ]),
    );
  }

  private nextState(frame: Frame): Values {
    return new Map(this.refinement.impl.registers.map(({ node, next }) => [node, frame.at(next)]));
  }

  private *follow(first: Prefix, firstState: Values, held: Values): Generator<Path> {
    const { impl, ready, bound } = this.refinement;
    const stack = [{ prefix: first, state: firstState }];
    for (let top = stack.pop(); top; top = stack.pop()) {
      const onward: typeof stack = [];
      for (const split of this.splits(top.prefix.condition, top.state)) {
        // A ready cycle belongs to the next operation, so nothing is held in it.
        const last = this.frame(impl, split.state);
        const done = this.extended(top.prefix, split, last, [last.at(ready)]);
        if (done) yield { ...done, ending: 'ready' };

        const frame = this.frame(impl, split.state, held);
        const prefix = this.extended(top.prefix, split, frame, [this.netlist.not(frame.at(ready))]);
        if (!prefix) continue;
        const loop = this.loopOf(prefix, first.frames.length);
        if (loop) yield loop;
        else if (prefix.frames.length > bound) yield { ...prefix, ending: 'bound' };
        else onward.push({ prefix, state: this.nextState(frame) });
      }
      stack.push(...onward.reverse());
    }
  }

  /** The values that the control registers can have in a state, in rising order. */
  private splits(condition: NodeId, state: Values): Split[] {
    const { netlist } = this;
    const { control } = this.refinement;
    const nodes = control.flatMap(({ node }) => state.get(node) ?? []);
    const word = netlist.concat(nodes);
    const constant = netlist.valueOf(word);
    const values = constant === undefined ? this.valuesOf(word, condition) : [constant];
    return values.map((value) => {
      const fixed = netlist.constant(value, netlist.width(word));
      let low = netlist.width(word);
      const parts = nodes.map((node) => netlist.slice(fixed, (low -= netlist.width(node)), netlist.width(node)));
      return {
        condition: netlist.eq(word, fixed),
        state: new Map([...state, ...control.map(({ node }, at) => [node, parts[at]] as const)]),
        control: parts.map((part) => netlist.valueOf(part) ?? 0n),
      };
    });
  }

  private valuesOf(word: NodeId, condition: NodeId): bigint[] {
    const { netlist } = this;
    const shown = netlist.variable(netlist.width(word));
    const values: bigint[] = [];
    let rest = netlist.and(condition, netlist.eq(shown, word));
    for (let model = this.solve(rest); model; model = this.solve(rest)) {
      const value = model.get(shown) ?? 0n;
      values.push(value);
      rest = netlist.and(rest, netlist.not(netlist.eq(shown, netlist.constant(value, netlist.width(word)))));
    }
    return values.sort((a, b) => Number(a - b));
  }

  /** The prefix with one more cycle, if that can happen. */
  private extended(
    prefix: Prefix,
    split: Split,
    frame: Frame,
    demands: readonly NodeId[],
    afterReset = true,
  ): Prefix | undefined {
    const { netlist } = this;
    const { impl, reset } = this.refinement;
    const assumed = impl.assumptions.map(({ node }) => frame.at(node));
    if (reset && afterReset) assumed.push(netlist.not(frame.at(reset.node)));
    const news = netlist.all([...demands, ...assumed]);
    const condition = netlist.all([prefix.condition, split.condition, news]);
    if (netlist.valueOf(news) !== 1n && !this.solve(condition)) return undefined;
    return { condition, frames: [...prefix.frames, frame], control: [...prefix.control, split.control] };
  }

  /** The path that goes round for ever, if the last state can be that of an earlier frame, from `first` on. */
  private loopOf(prefix: Prefix, first: number): Path | undefined {
    const { netlist } = this;
    const [frames, now] = [prefix.frames.slice(0, -1), prefix.frames[prefix.frames.length - 1]];
    const same = (a: NodeId, b: NodeId): NodeId =>
      netlist.width(a) > WIDEST_COMPARED ? netlist.bool(a === b) : netlist.eq(a, b);
    const repeats = frames.map((then, cycle) =>
      cycle >= first && String(prefix.control[cycle]) === String(prefix.control[frames.length])
        ? netlist.all(this.pacing.map(({ node }) => same(then.at(node), now.at(node))))
        : netlist.bool(false),
    );
    if (!this.solve(prefix.condition, netlist.any(repeats))) return undefined;
    const loopStart = repeats.findIndex((repeat) => this.solve(prefix.condition, repeat));
    return {
      ending: 'loop',
      loopStart,
      frames,
      control: prefix.control.slice(0, -1),
      condition: netlist.and(prefix.condition, repeats[loopStart]),
    };
  }
}
