// Whatever makes copies of a property: named declarations [6.3] and replicators [6.2.1.8, 6.2.3].
import { badCount, recursiveDeclaration, wrongArgumentCount, wrongLayer } from '../../diagnostics/catalogue/psl.js';
import { error } from '../../diagnostics/diagnostic.js';
import type { Span } from '../../diagnostics/source.js';
import type { Identifier, Parameter, Psl } from '../../hdl/psl/syntax.js';
import { ended } from '../../logic/directive.js';
import type { Site } from '../../logic/sampled.js';
import type { NodeId } from '../../netlist/node.js';
import { integer, leafMeaning, value } from './boolean-layer.js';
import { countCopies, integersIn, members } from './counts.js';
import type { Shape } from './host.js';
import { asSequence, compose, connect, type Meaning, ofCondition, ofFormula, ofSequence } from './meaning.js';
import { type Entry, type Place, type PslScope, siteOf } from './scope.js';
import { meaningOf, withClockOutermost } from './temporal.js';

type Use<E> = Shape<E> & { readonly kind: 'name' };
type EntryOf<E, V, Kind> = Entry<E, V> & { readonly kind: Kind };

function checkArguments<E>({ name, args = [], span }: Use<E>, wanted: number): readonly E[] {
  if (args.length !== wanted) throw error(wrongArgumentCount(name.text, `${wanted}`, args.length), span);
  return args;
}

function endpoint(site: Site, name: Identifier, body: Meaning, isSignal = false): NodeId {
  const matched = ended(site, asSequence(body));
  if (!isSignal) return matched;
  const signal = site.circuit.state(site.scope, name.text, site.circuit.words.bool(false));
  signal.update(site.tick, matched);
  return signal.node;
}

function declarationInstance<E, V>(
  place: Place<E, V>,
  { declaration, scope, isSignal }: EntryOf<E, V, 'declaration'>,
  use: Use<E>,
): Meaning {
  if (place.within.includes(declaration)) throw error(recursiveDeclaration(use.name.text), use.span);
  countCopies(place, 1, use.span);
  const values: [Identifier, V][] = [];
  const entries: [Identifier, Entry<E, V>][] = [];
  checkArguments(use, declaration.formals.length).forEach((expression, index) => {
    const formal = declaration.formals[index];
    if (formal.class === 'sequence' || formal.class === 'property')
      entries.push([formal.name, { kind: 'actual', expression, place }]);
    else values.push([formal.name, value(place, expression)]);
  });
  const inside = { ...place, scope: scope.bind(values, entries), within: [...place.within, declaration] };
  const body = meaningOf(inside, withClockOutermost(declaration.body));
  switch (declaration.class) {
    case 'property':
      return { ...body, span: use.span };
    case 'sequence':
      return ofSequence(asSequence(body), use.span);
    case 'endpoint':
      return ofCondition(endpoint(siteOf(place, use.span), declaration.name, body, isSignal), use.span);
  }
}

export function instance<E, V>(
  place: Place<E, V>,
  entry: EntryOf<E, V, 'declaration' | 'actual' | 'variable'>,
  use: Use<E>,
): Meaning {
  if (entry.kind === 'declaration') return declarationInstance(place, entry, use);
  checkArguments(use, 0);
  if (entry.kind === 'variable') return ofFormula({ ...entry, span: use.span }, use.span);
  countCopies(place, 1, use.span);
  return leafMeaning({ ...entry.place, tick: place.tick }, entry.expression);
}

export function element<E, V>(place: Place<E, V>, { low, values }: EntryOf<E, V, 'elements'>, use: Use<E>): V {
  if (use.args?.length !== 1)
    throw error(wrongLayer('one element, with a constant index', 'a whole array of parameters'), use.span);
  const index = integer(place, use.args[0]);
  if (index >= low && index - low < values.length) return values[Number(index - low)];
  throw error(badCount(`\`${use.name.text}\` has no element ${index}`), use.span);
}

/** A scope for each value of the parameter. */
function valuations<E, V>(place: Place<E, V>, { name, indices, values }: Parameter<E>, span: Span): PslScope<E, V>[] {
  const options = members(place, values, span);
  const positions = indices && integersIn(place, indices, span);
  countCopies(place, options.length ** (positions?.length ?? 1), span);
  if (!positions) return options.map((option) => place.scope.bind([[name, option]], []));
  const arrays = positions.reduce<V[][]>(
    (starts) => starts.flatMap((start) => options.map((option) => [...start, option])),
    [[]],
  );
  return arrays.map((array) =>
    place.scope.bind([], [[name, { kind: 'elements', low: positions[0] ?? 0n, values: array }]]),
  );
}

export function replicate<E, V>(
  place: Place<E, V>,
  { operator, parameters, operand, span }: Psl<E> & { kind: 'replicate' },
): Meaning {
  const { words } = place.scope.host.circuit;
  const scopes = parameters.reduce(
    (outer, parameter) => outer.flatMap((scope) => valuations({ ...place, scope }, parameter, span)),
    [place.scope],
  );
  // A balanced tree, so that no later pass recurses once for each copy.
  const join = (from: number, to: number): Meaning => {
    if (to - from === 1) return meaningOf({ ...place, scope: scopes[from] }, operand);
    const middle = (from + to) >> 1;
    const [left, right] = [join(from, middle), join(middle, to)];
    return operator === 'and' || operator === 'or'
      ? connect(words, operator, left, right, span)
      : compose(operator, left, right, span);
  };
  return join(0, scopes.length);
}
