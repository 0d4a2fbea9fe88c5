// The one walk behind every word-level format. A format says how to spell each operator; this finds the memories, and
// converts between an array and its bits wherever the design treats one as the other.
import { bitsFor } from '../../types-to-bdd/type.js';
import type { Design, Input, Register } from '../design.js';
import type { Netlist } from '../netlist.js';
import type { Node, NodeId } from '../node.js';
import { coneOfInfluence } from '../influence.js';
import { bottomUp } from '../walk.js';
import { sourceNames } from './contents.js';
import { lowering } from './lower.js';

export interface Sort {
  /** Of an element, for an array. */
  readonly width: number;
  readonly indexWidth?: number;
}

export interface Term<Text> extends Sort {
  readonly text: Text;
}

type Bare<Each> = Each extends unknown ? Omit<Each, 'operands' | 'width' | 'offsets'> : never;

/** A node without its operands. */
export type Operator = Bare<Exclude<Node, { op: 'variable' | 'read' | 'write' }>>;

export interface Dialect<Text> {
  input(name: string, sort: Sort, input: Input): Text;
  /** `start` is given if every bit of it is known. That of an array may be one element, which stands for all. */
  register(name: string, sort: Sort, register: Register, start: Term<Text> | undefined): Text;
  /** `name` is the source's, if the node has one. */
  apply(operator: Operator, sort: Sort, operands: readonly Term<Text>[], name?: string): Text;
  /** A format without these gets memories as plain words. */
  readonly arrays?: {
    select(array: Term<Text>, index: Term<Text>, name?: string): Text;
    store(array: Term<Text>, index: Term<Text>, value: Term<Text>): Text;
    /** Any array of the sort. */
    spare(sort: Sort): Text;
  };
}

/** The element width of each register that is an array in the source, and is indexed by a signal. */
function findMemories(
  { netlist }: Design,
  registers: readonly Register[],
  cone: ReadonlySet<NodeId>,
): Map<NodeId, number> {
  const candidates = new Set(
    registers.filter(({ stores }) => stores?.signal.type.kind === 'array').map(({ node }) => node),
  );
  const memories = new Map<NodeId, number>();
  const seen = new Set<NodeId>();
  for (const id of cone) {
    const access = netlist.node(id);
    if (access.op !== 'read' && access.op !== 'write') continue;
    const width = access.op === 'read' ? access.width : netlist.width(access.operands[2]);
    for (const stack = [access.operands[0]]; stack.length > 0;) {
      const [array] = stack.splice(-1);
      const node = netlist.node(array);
      if (seen.has(array)) continue;
      seen.add(array);
      if (node.op === 'ite') stack.push(node.operands[1], node.operands[2]);
      else if (candidates.has(array) && node.width % width === 0 && node.width > width) memories.set(array, width);
    }
  }
  return memories;
}

export class Terms<Text> {
  /** Those that the roots need, with their terms, all declared before any operator. */
  readonly inputs: readonly (Input & { readonly term: Term<Text> })[];
  readonly registers: readonly (Register & { readonly term: Term<Text> })[];
  private readonly words: Netlist;
  private readonly lower: (node: NodeId) => NodeId;
  private readonly termOf: (lowered: NodeId) => Term<Text>;
  private readonly names = new Map<NodeId, string>();
  private readonly unpacked = new Map<Term<Text>, Term<Text>>();

  constructor(
    design: Design,
    roots: readonly NodeId[],
    private readonly dialect: Dialect<Text>,
  ) {
    const words = (this.words = design.netlist);
    const cone = coneOfInfluence(design, roots);
    const registers = design.registers.filter(({ node }) => cone.has(node));
    const memories = dialect.arrays ? findMemories(design, registers, cone) : new Map<NodeId, number>();
    const elementOf = bottomUp<number>(
      words,
      (id, { op }) => (op === 'ite' || op === 'write' ? undefined : (memories.get(id) ?? 0)),
      (_, { op }, [array, whenTrue, whenFalse]) => (op === 'ite' ? whenTrue || whenFalse : array),
    );
    this.lower = lowering(words, elementOf);
    const names = sourceNames(design);
    for (const [node, name] of names) if (cone.has(node)) this.names.set(this.lower(node), name);

    const variables = new Map<NodeId, Term<Text>>();
    this.termOf = bottomUp(
      words,
      (id) => variables.get(id),
      (id, node, operands) => this.translate(id, node, operands),
    );
    const declare = (node: NodeId, make: (name: string, sort: Sort) => Text): Term<Text> => {
      const sort = this.sortOf(node, memories.get(node));
      const term = { ...sort, text: make(names.get(node) ?? '', sort) };
      variables.set(node, term);
      return term;
    };
    this.inputs = design.inputs
      .filter(({ node }) => cone.has(node))
      .map((input) => ({ ...input, term: declare(input.node, (name, sort) => dialect.input(name, sort, input)) }));
    this.registers = registers.map((register) => ({
      ...register,
      term: declare(register.node, (name, sort) =>
        dialect.register(name, sort, register, this.startOf(register, sort)),
      ),
    }));
  }

  word(node: NodeId): Term<Text> {
    const lowered = this.lower(node);
    return this.asWord(this.termOf(lowered), this.words.width(node));
  }

  next({ next, term }: (typeof this.registers)[number]): Term<Text> {
    return this.as(term, this.lower(next));
  }

  /** If only some bits of a register have a start value: the condition that they have it. */
  partialStart({ node, start }: Register): NodeId | undefined {
    const { words } = this;
    const [mask, value] = [~start.unknown, start.value].map((bits) => words.constant(bits, words.width(node)));
    return start.unknown === 0n || words.valueOf(mask) === 0n ? undefined : words.eq(words.and(node, mask), value);
  }

  private sortOf(node: NodeId, element: number | undefined): Sort {
    const width = this.words.width(node);
    return element ? { width: element, indexWidth: bitsFor(BigInt(width / element - 1)) } : { width };
  }

  private startOf({ node, start }: Register, sort: Sort): Term<Text> | undefined {
    if (start.unknown !== 0n) return undefined;
    const { words } = this;
    const whole = words.constant(start.value, words.width(node));
    const first = words.slice(whole, 0, sort.width);
    return words.repeat(first, words.width(node) / sort.width) === whole ? this.termOf(first) : this.as(sort, whole);
  }

  private apply(operator: Operator, sort: Sort, operands: readonly Term<Text>[], name?: string): Term<Text> {
    return { width: sort.width, indexWidth: sort.indexWidth, text: this.dialect.apply(operator, sort, operands, name) };
  }

  private translate(id: NodeId, node: Node, operands: Term<Text>[]): Term<Text> {
    const { words } = this;
    const { arrays } = this.dialect;
    const name = this.names.get(id);
    const word = (at: number): Term<Text> => this.asWord(operands[at], words.width(node.operands[at]));
    if (node.op === 'variable' || node.op === 'read' || node.op === 'write') {
      if (!arrays || node.op === 'variable') throw new Error(`a ${node.op} is left in a dump`);
      const [array] = operands;
      if (node.op === 'read') return { width: node.width, text: arrays.select(array, word(1), name) };
      const stored = { ...array, text: arrays.store(array, word(1), word(2)) };
      return words.valueOf(node.operands[4]) ? stored : this.apply({ op: 'ite' }, array, [word(4), stored, array]);
    }
    const array = operands.find(({ indexWidth }) => indexWidth !== undefined);
    if (array && node.op === 'slice') return this.bitsOf(array, node.low, node.width);
    if (array && node.op === 'ite')
      return this.apply(node, array, [word(0), this.as(array, node.operands[1]), this.as(array, node.operands[2])]);
    return this.apply(
      node,
      { width: node.width },
      operands.map((_, at) => word(at)),
      name,
    );
  }

  private index({ indexWidth = 0 }: Sort, position: number): Term<Text> {
    return this.termOf(this.words.constant(BigInt(position), indexWidth));
  }

  private bitsOf(array: Term<Text>, low: number, width: number): Term<Text> {
    const { arrays } = this.dialect;
    const [first, end] = [Math.floor(low / array.width), Math.ceil((low + width) / array.width)];
    if (!arrays) throw new Error('an array in a format that has none');
    const elements = Array.from({ length: end - first }, (_, at) => ({
      width: array.width,
      text: arrays.select(array, this.index(array, first + at)),
    }));
    const joined =
      elements.length === 1
        ? elements[0]
        : this.apply({ op: 'join' }, { width: elements.length * array.width }, elements);
    return joined.width === width
      ? joined
      : this.apply({ op: 'slice', low: low - first * array.width }, { width }, [joined]);
  }

  private asWord(term: Term<Text>, width: number): Term<Text> {
    if (term.indexWidth === undefined) return term;
    const word = this.unpacked.get(term) ?? this.bitsOf(term, 0, width);
    this.unpacked.set(term, word);
    return word;
  }

  /** A lowered node, in the given sort. */
  private as(sort: Sort, id: NodeId): Term<Text> {
    const { words } = this;
    const { arrays } = this.dialect;
    const { width, indexWidth } = sort;
    if (!arrays || indexWidth === undefined) return this.asWord(this.termOf(id), words.width(id));
    const { op } = words.node(id);
    const own = op === 'constant' || op === 'join' ? undefined : this.termOf(id);
    if (own?.indexWidth !== undefined && own.width === width) return own;
    let array: Term<Text> = { width, indexWidth, text: arrays.spare({ width, indexWidth }) };
    for (let at = 0; at * width < words.width(id); at++) {
      array = {
        ...array,
        text: arrays.store(array, this.index(sort, at), this.as({ width }, words.slice(id, at * width, width))),
      };
    }
    return array;
  }
}

export const binaryDigits = (value: bigint, width: number): string => value.toString(2).padStart(width, '0');
