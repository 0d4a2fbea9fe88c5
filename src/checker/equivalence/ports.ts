// Which port of one design is which of the other.
import {
  missingPort,
  nameTaken,
  portDirections,
  unknownPort,
  widthsDiffer,
} from '../../diagnostics/catalogue/equivalence.js';
import { error, type Diagnostics } from '../../diagnostics/diagnostic.js';
import type { Span } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import type { Design, Direction, Port } from '../../netlist/design.js';
import { coneOfInfluence } from '../../netlist/influence.js';
import type { NodeId } from '../../netlist/node.js';
import { indexAt, wordType, type FiniteType } from '../../types-to-bdd/type.js';

export type Pair<Item> = readonly [Item, Item];

/** One of two designs, with what messages and waveforms call it. */
export interface Side {
  readonly label: string;
  readonly design: Design;
}

/** A port, or the one-bit ports `a[0]`, `a[1]`… of a netlist taken together. */
export interface Bus {
  readonly name: string;
  readonly direction: Direction;
  readonly type: FiniteType;
  readonly span?: Span;
  /** Lowest first. */
  readonly parts: readonly { readonly port: Port; readonly offset: number }[];
  readonly scattered: boolean;
}

export interface PortRules {
  /** The name in the second design, by the name in the first. */
  readonly renames: readonly { readonly from: string; readonly to: string; readonly span?: Span }[];
  /** Whether a bus of a side may do without a partner. */
  mayLack(bus: Bus, side: number): boolean;
  /** Whether a bus takes no part, even if it has a namesake. */
  leavesOut?(bus: Bus): boolean;
  /** For a port with no partner and no near name. */
  readonly help: string;
}

const DIRECTIONS: Record<Direction, string> = { in: 'input', out: 'output', inout: 'inout' };

/** The item of this name; or else the only one whose name differs just in letter case. */
export function byName<Item extends { readonly name: string }>(items: readonly Item[], name: string): Item | undefined {
  const alike = items.filter((item) => item.name.toLowerCase() === name.toLowerCase());
  return alike.find((item) => item.name === name) ?? (alike.length === 1 ? alike[0] : undefined);
}

/** As `byName`, for a name that the user gave. */
export function demand<Item extends { readonly name: string }>(
  items: readonly Item[],
  name: string,
  kind: string,
  owner: string,
  span?: Span,
): Item {
  const item = byName(items, name);
  if (item) return item;
  throw error(unknownPort(name, kind, owner), span, {
    help: didYouMean(
      name,
      items.map((each) => each.name),
    ),
  });
}

export const outputNodes = ({ ports }: Design): NodeId[] => ports.flatMap(({ output }) => output ?? []);
export const coneOfOutputs = (design: Design): Set<NodeId> => coneOfInfluence(design, outputNodes(design));

function splitIndex(name: string): { stem: string; index?: number } {
  const [, stem = name, index] = /^(.+)\[(\d{1,6})\]$/.exec(name) ?? [];
  return { stem, index: index === undefined ? undefined : Number(index) };
}

export function busesOf({ ports, signals, top }: Design, nameOf = (port: Port): string => port.name): Bus[] {
  const spans = new Map(signals.filter(({ scope }) => scope === top).map(({ name, span }) => [name, span]));
  const groups = new Map<string, { name: string; port: Port; offset: number; scattered: boolean }[]>();
  const taken = new Set<string>();
  for (const port of ports.filter(({ type }) => type.width > 0)) {
    const name = nameOf(port);
    if (taken.has(`${port.direction} ${name}`)) throw error(nameTaken(name), spans.get(port.name));
    taken.add(`${port.direction} ${name}`);
    const { stem, index } = port.type.width === 1 ? splitIndex(name) : { stem: name, index: undefined };
    const key = `${port.direction} ${index === undefined} ${stem}`;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push({ name: stem, port, offset: index ?? 0, scattered: index !== undefined });
  }
  return [...groups.values()].map((parts) => {
    const [{ name, port, scattered }] = parts.sort((a, b) => a.offset - b.offset);
    const type = scattered ? wordType(parts[parts.length - 1].offset + 1) : port.type;
    return { name, direction: port.direction, type, span: spans.get(port.name), parts, scattered };
  });
}

/** Single bits count from 0 at the lowest. If they run past the vector's width, they have its own indices instead. */
function fitted(bus: Bus, { type }: Bus): Bus {
  if (!bus.scattered) return bus;
  if (bus.type.width <= type.width) return { ...bus, type };
  if (type.kind !== 'vector') return bus;
  const positions = new Map(Array.from({ length: type.width }, (_, position) => [indexAt(type, position), position]));
  const parts = bus.parts.map(({ port, offset }) => ({ port, offset: positions.get(offset) ?? -1 }));
  return parts.some(({ offset }) => offset < 0)
    ? bus
    : { ...bus, type, parts: parts.sort((a, b) => a.offset - b.offset) };
}

/** A netlist may leave out the input bits that it does not read, but no bit of an output. */
const widthOf = ({ scattered, direction, parts, type }: Bus): number =>
  scattered && direction !== 'in' ? parts.length : type.width;

function joined(sides: Pair<Side>, first: Bus, second: Bus): Pair<Bus> {
  const [{ label }, { label: other }] = sides;
  const notes = second.span && [{ text: `the port of the ${other} design`, span: second.span }];
  if (first.direction !== second.direction) {
    throw error(
      portDirections(first.name, DIRECTIONS[first.direction], label, DIRECTIONS[second.direction], other),
      first.span,
      { notes },
    );
  }
  const [a, b] = [fitted(first, second), fitted(second, first)];
  const isAligned =
    !(a.scattered && b.scattered) ||
    a.direction === 'in' ||
    a.parts.every(({ offset }, at) => offset === b.parts[at]?.offset);
  if (widthOf(a) === widthOf(b) && isAligned) return [a, b];
  throw error(widthsDiffer(a.name, widthOf(a), label, widthOf(b), other), a.span, {
    notes,
    help: 'check the generics of both designs, or wrap one of them in a unit that converts',
  });
}

/** The name that each port of the second design has in the first. A rename is for a port, or for all bits of one. */
function renaming([first, second]: Pair<Side>, renames: PortRules['renames']): (port: Port) => string {
  const namesOf = ({ design }: Side): { name: string }[] =>
    [...new Set(design.ports.flatMap(({ name }) => [name, splitIndex(name).stem]))].map((name) => ({ name }));
  const names = new Map(
    renames.map(({ from, to, span }) => {
      const own = byName(namesOf(first), from)?.name;
      if (own === undefined) demand(namesOf(first), splitIndex(from).stem, 'port', `the ${first.label} design`, span);
      return [demand(namesOf(second), to, 'port', `the ${second.label} design`, span).name, own ?? from];
    }),
  );
  return ({ name }) => {
    const { stem } = splitIndex(name);
    return names.get(name) ?? (names.get(stem) ?? stem) + name.slice(stem.length);
  };
}

/** An input that a design of gates has no need of: the clock, or one on which no output depends. */
function dispensable({ design }: Side, other: Side): (bus: Bus) => boolean {
  const { clocking, origin } = other.design;
  const used = origin ? undefined : coneOfOutputs(design);
  const hasNoClock = clocking.kind === 'ticks' && !clocking.clock;
  return ({ direction, parts }) =>
    direction === 'in' &&
    parts.every(({ port: { input } }) => (input === undefined ? hasNoClock : used?.has(input) === false));
}

/** The ports that the designs share, in the order of the first. Throws an error for each that does not match. */
export function matchPorts(sides: Pair<Side>, rules: PortRules, diagnostics: Diagnostics): Pair<Bus>[] {
  const buses = [busesOf(sides[0].design), busesOf(sides[1].design, renaming(sides, rules.renames))];
  const unmatched = buses.map((own) => new Set(own.filter((bus) => !rules.leavesOut?.(bus))));
  const partners = new Map<Bus, Bus>();
  for (const keyOf of [(name: string) => name, (name: string) => name.toLowerCase()]) {
    const candidates = new Map([...unmatched[1]].map((bus) => [keyOf(bus.name), bus]));
    for (const bus of unmatched[0]) {
      const partner = candidates.get(keyOf(bus.name));
      if (!partner || !unmatched[1].delete(partner)) continue;
      unmatched[0].delete(bus);
      partners.set(bus, partner);
    }
  }
  const matches = buses[0].flatMap((bus) => {
    const partner = partners.get(bus);
    const match = partner && diagnostics.attempt(() => joined(sides, bus, partner));
    return match ? [match] : [];
  });
  unmatched.forEach((own, at) => {
    const isDispensable = dispensable(sides[at], sides[1 - at]);
    for (const bus of [...own].filter((each) => !isDispensable(each) && !rules.mayLack(each, at))) {
      const near = didYouMean(
        bus.name,
        [...unmatched[1 - at]].map(({ name }) => name),
      );
      diagnostics.attempt(() => {
        throw error(missingPort(bus.name, sides[at].label, sides[1 - at].label), bus.span, {
          help: near ? `${near} If so, ${rules.help}` : rules.help,
        });
      });
    }
  });
  diagnostics.throwErrors();
  return matches;
}
