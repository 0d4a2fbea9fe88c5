// Association lists [6.5.7]: which actual goes with which formal.
import { repeatedActual, tooManyActuals, wrongKind } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { joinSpans } from '../../../diagnostics/source.js';
import type { Identifier } from '../../../hdl/psl/syntax.js';
import type { Aggregate, Association, Choice, Expression, SimpleName } from '../../../hdl/vhdl/syntax.js';
import { asExpression } from '../expressions/ranges.js';
import { excerpt, simpleName, unknownMember } from '../scopes/denote.js';

/** The name that a formal part starts with: the `a` of `a(3).x`. */
function rootOf(formal: Expression): SimpleName | undefined {
  if (formal.kind === 'call' || formal.kind === 'selected') return rootOf(formal.prefix);
  return formal.kind === 'name' ? formal : undefined;
}

/** The indices and fields that follow the root. */
export function choicesOf(formal: Expression): Choice[] {
  if (formal.kind === 'selected') return [...choicesOf(formal.prefix), simpleName(formal.suffix)];
  if (formal.kind !== 'call') return [];
  const indices = formal.args.map(({ actual }) =>
    actual.kind === 'range' || actual.kind === 'subtype' ? actual : asExpression(actual),
  );
  return [...choicesOf(formal.prefix), ...indices];
}

interface Piece {
  readonly choices: readonly Choice[];
  readonly value: Expression;
}

function aggregateOf(pieces: readonly Piece[]): Expression {
  const whole = pieces.find(({ choices }) => choices.length === 0);
  if (whole && pieces.length > 1) throw error(repeatedActual(excerpt(pieces[1].value)), pieces[1].value.span);
  if (whole) return whole.value;
  const groups = new Map<string, { choice: Choice; pieces: Piece[] }>();
  for (const {
    choices: [choice, ...rest],
    value,
  } of pieces) {
    const key = choice.span.file.text.slice(choice.span.start, choice.span.end).replace(/\s/g, '').toLowerCase();
    const group = groups.get(key) ?? { choice, pieces: [] };
    group.pieces.push({ choices: rest, value });
    groups.set(key, group);
  }
  const elements: Aggregate['elements'] = [...groups.values()].map((group) => ({
    choices: [group.choice],
    value: aggregateOf(group.pieces),
  }));
  return {
    kind: 'aggregate',
    elements,
    span: joinSpans(pieces[0].choices[0].span, pieces[pieces.length - 1].value.span),
  };
}

/** Associations of the parts of an input, as one association of an aggregate: `a(0) => x, a(1) => y` is `a => (0 => x, 1 => y)`. */
export function gatherParts(associations: readonly Association[]): readonly Association[] {
  if (associations.every(({ formal }) => !formal || formal.kind === 'name')) return associations;
  const rootKey = ({ formal }: Association): string | undefined => formal && rootOf(formal)?.key;
  return associations.flatMap((association) => {
    const root = association.formal && rootOf(association.formal);
    if (!root || association.formal === root) return association;
    const siblings = associations.filter((each) => rootKey(each) === root.key);
    if (siblings[0] !== association) return [];
    const pieces = siblings.map(({ formal, actual }) => ({
      choices: formal ? choicesOf(formal) : [],
      value: asExpression(actual),
    }));
    return { formal: root, actual: aggregateOf(pieces), span: association.span };
  });
}

/** A formal part may be converted, as in `to_bit(q)`: the formal is then the argument. */
function formalNameOf(formal: Expression, isFormal: (key: string) => boolean): SimpleName {
  const root = rootOf(formal);
  const argument = formal.kind === 'call' && formal.args.length === 1 ? formal.args[0].actual : undefined;
  const converted =
    argument?.kind === 'name' || argument?.kind === 'call' || argument?.kind === 'selected'
      ? rootOf(argument)
      : undefined;
  if (converted && isFormal(converted.key) && !(root && isFormal(root.key))) return converted;
  if (formal.kind === 'string')
    return { kind: 'name', key: `"${formal.value.toLowerCase()}"`, text: formal.value, span: formal.span };
  if (!root) throw error(wrongKind(excerpt(formal), 'the name of a formal'), formal.span);
  return root;
}

/** The associations of each formal, in the formals' order. `owner` and `member` word the errors. */
export function matchAssociations(
  formals: readonly Identifier[],
  associations: readonly Association[],
  owner: string,
  member: string,
): Association[][] {
  const places = new Map(formals.map(({ key }, at) => [key, at]));
  const matched = formals.map((): Association[] => []);
  associations.forEach((association, place) => {
    const name = association.formal && formalNameOf(association.formal, (key) => places.has(key));
    const at = name ? places.get(name.key) : place;
    if (name && at === undefined) throw unknownMember(`\`${owner}\``, member, name, places.keys());
    if (at === undefined || at >= formals.length)
      throw error(tooManyActuals(`\`${owner}\``, formals.length, member), association.span);
    const isWhole = ({ formal }: Association): boolean => !formal || formal.kind === 'name';
    if (matched[at].length > 0 && (isWhole(association) || isWhole(matched[at][0])))
      throw error(repeatedActual(formals[at].text), association.span);
    matched[at].push(association);
  });
  return matched;
}
