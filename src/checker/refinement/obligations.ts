// What must be true at the end of each path, and the runs of both designs that show it when it is not.
import type { Design, Ternary } from '../../netlist/design.js';
import type { Netlist } from '../../netlist/netlist.js';
import type { NodeId } from '../../netlist/node.js';
import { simulate, type Run } from '../../netlist/simulate.js';
import { allUnknown, evaluateTernary, known } from '../../netlist/ternary.js';
import { bottomUp } from '../../netlist/walk.js';
import { bitsFor } from '../../types-to-bdd/type.js';
import { outputOf } from '../equivalence/miter.js';
import type { Model } from './memories.js';
import { Explorer, strideOf, type Frame, type Path, type Values } from './paths.js';
import type { Refinement, Visible } from './refinement.js';

const INVARIANT = 'the invariant';

export interface Replay {
  /** The design, with no start values where the run does not begin at power-up. */
  readonly design: Design;
  readonly run: Run;
}

export interface Counterexample {
  /** The visible state and the outputs that are wrong. None, if the fault is that the path does not end. */
  readonly differs: readonly string[];
  readonly impl: Replay;
  /** The step that the specification takes, and the state that it ends in. */
  readonly spec?: Replay;
}

export interface Finding extends Pick<Path, 'ending' | 'loopStart' | 'control'> {
  readonly stage: 'start' | 'operation';
  readonly operation?: string;
  readonly counterexample?: Counterexample;
}

/** What the specification does while the implementation follows a path. */
interface SpecStep {
  readonly frame: Frame;
  /** False at a start that it has no reset for: its state then stays as it is. */
  readonly moves: boolean;
  readonly comparesOutputs: boolean;
}

function evaluator(netlist: Netlist, model: Model): (node: NodeId) => Ternary {
  return bottomUp(
    netlist,
    (id, node) => (node.op === 'variable' ? known(model.get(id) ?? 0n) : undefined),
    (_, node, operands) => evaluateTernary(netlist, node, operands),
  );
}

function replayOf(design: Design, frames: readonly Frame[], valueOf: (node: NodeId) => Ternary): Replay {
  const concrete = (values: Values): Map<NodeId, Ternary> =>
    new Map([...values].map(([node, value]) => [node, valueOf(value)]));
  const registers = design.registers.map((register) => ({
    ...register,
    start: allUnknown(design.netlist.width(register.node)),
  }));
  return {
    design: { ...design, registers },
    run: { start: concrete(frames[0].state), inputs: frames.map(({ inputs }) => concrete(inputs)) },
  };
}

/** For each cycle, the values of the watched nodes. */
function observe({ design, run }: Replay, watched: readonly NodeId[]): Map<NodeId, bigint>[] {
  return Array.from(
    simulate(design, run, watched),
    (valueOf) => new Map(watched.map((node) => [node, valueOf(node).value])),
  );
}

export class Obligations {
  private readonly explorer: Explorer;
  private readonly outputs: readonly { readonly name: string; readonly spec: NodeId; readonly impl: NodeId }[];
  private readonly specFrames = new Map<Frame, Frame>();

  constructor(
    private readonly refinement: Refinement,
    poll: () => void,
  ) {
    const { spec, impl, ports } = refinement;
    this.explorer = new Explorer(refinement, poll);
    this.outputs = ports
      .filter(([{ direction }]) => direction !== 'in')
      .map(([own, partner]) => ({
        name: own.name,
        spec: outputOf(spec.netlist, own),
        impl: outputOf(impl.netlist, partner),
      }));
  }

  /** A finding for each path from power-up, and then for each path of an operation. */
  *findings(): Generator<Finding> {
    const { explorer, refinement } = this;
    for (const path of explorer.startPaths()) {
      const last = path.frames[path.frames.length - 1];
      // Where the specification may start anywhere, it starts as the implementation turns out to.
      const frame = this.specFrame(path.frames[0], ({ register, value }) => explorer.startOf(register, last.at(value)));
      yield this.judge('start', path, { frame, moves: refinement.reset?.resetsSpec ?? false, comparesOutputs: false });
    }
    const premise = (first: Frame): NodeId =>
      explorer.netlist.all(refinement.spec.assumptions.map(({ node }) => this.stepFrom(first).at(node)));
    for (const path of explorer.operationPaths(premise)) {
      const step = { frame: this.stepFrom(path.frames[0]), moves: true, comparesOutputs: true };
      yield { ...this.judge('operation', path, step), operation: this.operationOf(path) };
    }
  }

  private stepFrom(first: Frame): Frame {
    const frame = this.specFrames.get(first) ?? this.specFrame(first, ({ value }) => first.at(value));
    this.specFrames.set(first, frame);
    return frame;
  }

  /** The specification on the inputs of a frame of the implementation. */
  private specFrame(first: Frame, stateOf: (visible: Visible) => NodeId): Frame {
    const { netlist } = this.explorer;
    const { spec, ports, visible } = this.refinement;
    const inputs = new Map<NodeId, NodeId>();
    for (const [own, partner] of ports.filter(([{ direction }]) => direction !== 'out')) {
      const word = partner.parts.reduce(
        (sofar, { port, offset }) =>
          port.input === undefined ? sofar : netlist.splice(sofar, offset, first.at(port.input)),
        netlist.variable(partner.type.width),
      );
      for (const { port, offset } of own.parts)
        if (port.input !== undefined) inputs.set(port.input, netlist.slice(word, offset, port.type.width));
    }
    const state = new Map(spec.registers.map(({ node }) => [node, netlist.variable(spec.netlist.width(node))]));
    for (const each of visible) state.set(each.register.node, stateOf(each));
    return this.explorer.frame(spec, state, inputs);
  }

  private operationOf({ condition, frames: [first] }: Path): string | undefined {
    const { explorer } = this;
    return this.refinement.operations.find(
      ({ node }) => !explorer.solve(condition, explorer.netlist.not(first.at(node))),
    )?.name;
  }

  /** Two memories differ if they do at some address. */
  private differ(a: NodeId, b: NodeId, stride?: number): NodeId {
    const { netlist } = this.explorer;
    if (stride === undefined || a === b) return netlist.not(netlist.eq(a, b));
    const index = netlist.variable(Math.max(1, bitsFor(BigInt(netlist.width(a) / stride - 1))));
    return this.differ(netlist.read(a, index, stride), netlist.read(b, index, stride));
  }

  private faultsOf({ frames }: Path, { frame, moves, comparesOutputs }: SpecStep): NodeId[] {
    const { spec, visible, invariant } = this.refinement;
    const last = frames[frames.length - 1];
    return [
      ...visible.map(({ register, value }) =>
        this.differ(frame.at(moves ? register.next : register.node), last.at(value), strideOf(spec, register)),
      ),
      ...(comparesOutputs ? this.outputs : []).map((output) =>
        this.differ(frame.at(output.spec), frames[0].at(output.impl)),
      ),
      this.explorer.netlist.not(last.at(invariant)),
    ];
  }

  private judge(stage: Finding['stage'], path: Path, step: SpecStep): Finding {
    const { netlist } = this.explorer;
    const { ending, loopStart, control } = path;
    for (const fault of ending === 'ready' ? this.faultsOf(path, step) : [netlist.bool(true)]) {
      const model = this.explorer.solve(path.condition, fault);
      if (!model) continue;
      const valueOf = evaluator(netlist, model);
      if (valueOf(path.condition).value !== 1n) throw new Error('a run leaves its path when it is replayed');
      return { stage, ending, loopStart, control, counterexample: this.counterexample(path, step, valueOf) };
    }
    return { stage, ending, loopStart, control };
  }

  /** No solver is trusted: what differs is what the simulator finds on the two designs themselves. */
  private counterexample(path: Path, step: SpecStep, valueOf: (node: NodeId) => Ternary): Counterexample {
    const { visible, invariant } = this.refinement;
    const impl = replayOf(this.refinement.impl, path.frames, valueOf);
    if (path.ending !== 'ready') return { differs: [], impl };
    const spec = replayOf(this.refinement.spec, step.moves ? [step.frame, step.frame] : [step.frame], valueOf);
    const outputs = step.comparesOutputs ? this.outputs : [];
    const got = observe(impl, [
      invariant,
      ...visible.map(({ value }) => value),
      ...outputs.map((output) => output.impl),
    ]);
    const wanted = observe(spec, [
      ...visible.map(({ register }) => register.node),
      ...outputs.map((output) => output.spec),
    ]);
    const wrong = [
      ...visible.filter(({ register, value }) => wanted.at(-1)?.get(register.node) !== got.at(-1)?.get(value)),
      ...outputs.filter((output) => wanted[0].get(output.spec) !== got[0].get(output.impl)),
      ...(got.at(-1)?.get(invariant) === 1n ? [] : [{ name: INVARIANT }]),
    ];
    if (wrong.length === 0) throw new Error('a trace does not show its failure when it is replayed');
    return { differs: [...new Set(wrong.map(({ name }) => name))], impl, spec };
  }
}
