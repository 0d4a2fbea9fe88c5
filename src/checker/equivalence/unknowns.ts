// Pairs what one design leaves unknown with its namesake in the other, so that a design can equal a copy of itself.
//
// Any one-to-one pairing is sound. Whatever values one side picks, the other can pick the same for the paired bits, and
// the proof covers all values of the rest: so each side can do all that the other can. A poor pairing costs a proof.
import { scopePath, type Design, type Input, type Register, type Signal } from '../../netlist/design.js';
import type { NodeId } from '../../netlist/node.js';
import { formatTernary } from '../../netlist/ternary.js';
import { indexAt, type FiniteType } from '../../types-to-bdd/type.js';
import { coneOfOutputs, type Pair } from './ports.js';

export const UNKNOWNS = ['paired', 'independent', 'zero'] as const;
export type Unknowns = (typeof UNKNOWNS)[number];

export interface StartBit {
  readonly register: Register;
  readonly bit: number;
}

/** What a design leaves unknown, as far as its outputs depend on it. */
export interface Unset {
  readonly starts: readonly StartBit[];
  readonly inputs: readonly Input[];
}

export interface Pairing {
  readonly starts: readonly Pair<StartBit>[];
  readonly inputs: readonly Pair<Input>[];
}

/** An anyconst, an anyseq or a black box is the surroundings' choice and not the design's, so none is among these. */
export function unsetOf(design: Design): Unset {
  const used = coneOfOutputs(design);
  const starts = design.registers
    .filter(({ node, stores, start }) => stores && start.unknown !== 0n && used.has(node))
    .flatMap((register) =>
      [...formatTernary(register.start, design.netlist.width(register.node))]
        .reverse()
        .flatMap((digit, bit) => (digit === 'x' ? [{ register, bit }] : [])),
    );
  return { starts, inputs: design.inputs.filter(({ role, node }) => role === 'unknown' && used.has(node)) };
}

/** A name without the top's, which the two sides need not share. */
export function innerName({ top }: Design, name: string): string {
  return name.startsWith(`${top.name}.`) ? name.slice(top.name.length + 1) : name;
}

const spelling = (name: string): string => name.toLowerCase().replaceAll('(', '[').replaceAll(')', ']');

/** As netlists name a bit: by its element's index, and then by its place from the right. */
function bitSuffix(type: FiniteType, bit: number): string {
  if (type.kind !== 'array') return type.width === 1 ? '' : `[${bit}]`;
  const { element } = type;
  return `[${indexAt(type, Math.floor(bit / element.width))}]${bitSuffix(element, bit % element.width)}`;
}

/** An AIGER symbol may list several names. */
function bitNames({ scope, name, type }: Signal, bit: number): string[] {
  const path = scopePath(scope).slice(1);
  return name.split(' ').map((each) => spelling([...path, each].join('.')) + bitSuffix(type, bit));
}

type Naming = (start: StartBit) => readonly string[];

const ownNames: Naming = ({ register: { stores }, bit }) =>
  stores ? bitNames(stores.signal, stores.offset + bit) : [];

/** Synthesis names a register after any of the wires that carry it. */
function aliases({ netlist, signals }: Design, starts: readonly StartBit[]): Naming {
  const shownBy = ({ register: { stores, node }, bit }: StartBit): NodeId =>
    stores ? netlist.bit(stores.signal.node, stores.offset + bit) : node;
  const names = new Map(starts.map((start): [NodeId, string[]] => [shownBy(start), []]));
  for (const signal of signals) {
    for (let bit = 0; bit < signal.type.width; bit++)
      names.get(netlist.bit(signal.node, bit))?.push(...bitNames(signal, bit));
  }
  return (start) => names.get(shownBy(start)) ?? [];
}

/** Takes the pairs that share a name out of the two sets. */
function pairOff<Item>(
  [first, second]: Pair<Set<Item>>,
  namesOf: Pair<(item: Item) => readonly string[]>,
): Pair<Item>[] {
  const named = new Map([...second].flatMap((item) => namesOf[1](item).map((name) => [name, item])));
  const pairs: Pair<Item>[] = [];
  for (const item of first) {
    const partner = namesOf[0](item)
      .map((name) => named.get(name))
      .find((each) => each !== undefined && second.has(each));
    if (partner === undefined) continue;
    first.delete(item);
    second.delete(partner);
    pairs.push([item, partner]);
  }
  return pairs;
}

export function pairUnknowns(designs: Pair<Design>, [first, second]: Pair<Unset>): Pairing {
  const open = [new Set(first.starts), new Set(second.starts)] as const;
  const namesakes = pairOff(open, [ownNames, ownNames]);
  const aliased = open.every(({ size }) => size > 0)
    ? pairOff(open, [aliases(designs[0], [...open[0]]), aliases(designs[1], [...open[1]])])
    : [];
  const inputNames = (design: Design) => (input: Input) => [
    `${design.netlist.width(input.node)} ${spelling(innerName(design, input.name))}`,
  ];
  return {
    starts: [...namesakes, ...aliased],
    inputs: pairOff([new Set(first.inputs), new Set(second.inputs)], [inputNames(designs[0]), inputNames(designs[1])]),
  };
}
