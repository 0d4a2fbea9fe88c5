// Port connections [23.3.2, 23.3.3]. An input or output is a continuous assignment; an `inout` makes one net of two.
import { indivisibleConnection, portWidth } from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import type { Direction, Expression, Instance } from '../../../hdl/verilog/syntax.js';
import type { WireBits, WirePort } from '../../../netlist/draft/circuit.js';
import { fromPort, toPort } from '../../../types-to-bdd/encoding.js';
import { bindTarget } from '../expressions/assignment.js';
import { bind } from '../expressions/bind.js';
import { convert, operand, type Context } from '../expressions/operand.js';
import { associate } from '../names/associate.js';
import { findEntry } from '../names/lookup.js';
import type { Scope } from '../names/scope.js';
import { foreignType } from '../types/finite.js';
import { vector, type Type } from '../types/type.js';
import type { Value, Values } from '../values/value.js';
import { continuously, drive, driveVariable, joinNets, netBits } from './nets.js';
import type { Port } from './ports.js';

/** A port of an instance in either language, as the outside sees it. */
export interface Terminal {
  readonly name: string;
  readonly direction: Direction;
  readonly type: Type;
  readonly bits: WireBits;
  /** A VHDL integer, whose width is not something that its user wrote. */
  readonly isInteger?: boolean;
  read(): Value;
  drive(value: Value, span: Span): void;
}

export function terminalOf({ direction, variable }: Port): Terminal {
  const { name, type, wire } = variable;
  return {
    name: name.text,
    direction,
    type,
    bits: { wire, offset: 0, width: type.width },
    read: () => wire.node,
    drive: (value, span) => driveVariable(variable, value, span),
  };
}

export function foreignTerminal({ direction, wire }: WirePort, values: Values): Terminal {
  const { words, circuit } = values;
  const type = foreignType(wire.type);
  return {
    name: wire.name,
    direction: direction === 'in' ? 'input' : direction === 'out' ? 'output' : direction,
    type,
    bits: { wire, offset: 0, width: wire.type.width },
    isInteger: wire.type.kind === 'range',
    read: () => toPort(words, wire.type, wire.node),
    drive(value, span) {
      const { bits, valid } = fromPort(words, wire.type, values.node(value));
      const text = `port \`${wire.name}\` can be given a value outside its type`;
      circuit.runTimeCheck({ rule: 'range', text, scope: wire.scope, span, bad: words.not(valid) });
      circuit.drive(wire, 0, bits, span);
    },
  };
}

/** What is connected to a port. `'open'` is `.name()`, which unlike a port that is left out declines a default. */
export type Actual = Expression | 'open' | undefined;

/** `.*` connects each remaining port to the signal of its name; one with a default may go without [23.3.2.4]. */
export function matchActuals(
  { connections, wildcard }: Instance,
  formals: { readonly owner: string; readonly names: readonly (string | undefined)[]; readonly anyCase?: boolean },
  scope: Scope,
  hasDefault: (name: string) => boolean = () => false,
): Actual[] {
  return associate({ ...formals, noun: 'port' }, connections).map((connection, at): Actual => {
    const name = formals.names[at];
    if (connection) return connection.value ?? (connection.name ? 'open' : undefined);
    if (!wildcard || name === undefined || (hasDefault(name) && !findEntry(scope, name, wildcard))) return undefined;
    return { kind: 'name', name: formals.anyCase ? spelledIn(scope, name) : name, span: wildcard };
  });
}

function spelledIn(scope: Scope, name: string): string {
  if (scope.entry(name)) return name;
  const own = [...scope.entries.keys()].find((each) => each.toLowerCase() === name.toLowerCase());
  return own ?? (scope.parent ? spelledIn(scope.parent, name) : name);
}

/**
 * Connects one port of each instance of an array, from left to right. They share an actual that is as wide as one of
 * them, and divide any other among them [23.3.3.5].
 */
export function connect(terminals: readonly Terminal[], actual: Expression, scope: Scope): void {
  continuously(scope, (context) => {
    if (terminals[0].direction === 'input') connectInputs(terminals, actual, context);
    else connectOutputs(terminals, actual, context);
  });
}

const isSelfSized = ({ kind }: Expression): boolean =>
  kind === 'name' || kind === 'slice' || kind === 'index' || kind === 'member';

function isDivided(terminals: readonly Terminal[], type: Type, actual: Expression, { scope }: Context): boolean {
  const [{ name, type: own, isInteger }] = terminals;
  if (terminals.length > 1 && type.width === own.width * terminals.length) return true;
  const isUnsized = actual.kind === 'fill' || (actual.kind === 'number' && !actual.sized) || type.kind === 'untyped';
  if (type.width === own.width || isUnsized) return false;
  if (terminals.length > 1) throw error(indivisibleConnection(type.width, own.width, terminals.length), actual.span);
  if (isSelfSized(actual) && type.packed && own.packed && !isInteger)
    scope.design.diagnostics.warn(portWidth(name, own.width, type.width), actual.span);
  return false;
}

/** Across languages an unpacked array meets a packed one, bit for bit. */
const asBitsOf = (type: Type, other: Type): Type =>
  type.packed && !other.packed && type.width === other.width ? other : type;

function connectInputs(terminals: readonly Terminal[], actual: Expression, context: Context): void {
  const { values } = context;
  const source = bind(actual, context);
  const { type } = terminals[0];
  const parts = isDivided(terminals, source.type, actual, context)
    ? values.split(source.value(), type.width).reverse()
    : [values.node(convert(source, asBitsOf(type, source.type), values))];
  terminals.forEach((terminal, at) => terminal.drive(parts[at % parts.length], actual.span));
}

function connectOutputs(terminals: readonly Terminal[], actual: Expression, context: Context): void {
  const { values } = context;
  const target = bindTarget(actual, context);
  const groups = isDivided(terminals, target.type, actual, context)
    ? [terminals]
    : terminals.map((terminal) => [terminal]);
  for (const group of groups) {
    if (group[0].direction !== 'output') joinNets(group.map(({ bits }) => bits).reverse(), netBits(target), context);
    else {
      const type = asBitsOf(group.length > 1 ? vector(target.type.width) : group[0].type, target.type);
      drive(
        target,
        target.take(operand(type, actual.span, () => values.concat(group.map((terminal) => terminal.read())))),
        context,
      );
    }
  }
}

/** Joins a port such as `.a(b[3:0])` to what it stands for inside its unit. */
export function connectInside({ direction, variable, inner }: Port): void {
  if (!inner) return;
  if (direction === 'input' || direction === 'output') {
    const reversed = direction === 'input' ? 'output' : 'input';
    return connect([terminalOf({ direction: reversed, variable })], inner.syntax, inner.scope);
  }
  continuously(inner.scope, (context) => {
    joinNets(netBits(bindTarget(inner.syntax, context)), [terminalOf({ direction, variable }).bits], context);
  });
}
