// Names that stand for declarations: simple names, and expanded names such as `ieee.numeric_std.unsigned` [8.3].
import { noSuchMember, wrongKind } from '../../../diagnostics/catalogue/vhdl.js';
import { error, type InputError } from '../../../diagnostics/diagnostic.js';
import { spanText, type Span } from '../../../diagnostics/source.js';
import { didYouMean } from '../../../diagnostics/suggest.js';
import type { Identifier } from '../../../hdl/psl/syntax.js';
import type { Expression, SimpleName } from '../../../hdl/vhdl/syntax.js';
import type { Container, Denotation } from './denotation.js';
import { sound, type Names } from './names.js';

/** The source text of a construct, cut short for a message. */
export function excerpt({ span }: { readonly span: Span }): string {
  const text = spanText(span).replace(/\s+/g, ' ');
  return text.length > 48 ? `${text.slice(0, 47)}…` : text;
}

export function simpleName({ key, text, span }: Identifier): SimpleName {
  return { kind: 'name', key, text, span };
}

export function unknownMember(
  owner: string,
  member: string,
  name: Identifier,
  candidates: Iterable<string>,
): InputError {
  return error(noSuchMember(owner, member, name.text), name.span, { help: didYouMean(name.key, candidates) });
}

/** The library, package or enclosing construct that the name stands for, if it does. */
export function containerOf(name: Expression, names: Names): Container | undefined {
  if (name.kind === 'name') {
    const enclosing = names.enclosing(name.key);
    if (enclosing && names.lookUp(name).at(0)?.kind !== 'object') return enclosing;
  }
  const first = denote(name, names)?.at(0);
  return first?.kind === 'package' || first?.kind === 'library' ? first.contents : undefined;
}

/** `undefined` if the expression is not such a name, as for a field of a record. */
export function denote(name: Expression, names: Names): readonly Denotation[] | undefined {
  if (name.kind === 'name') return names.require(name);
  if (name.kind !== 'selected') return undefined;
  const container = containerOf(name.prefix, names);
  if (!container) return undefined;
  const found = container.own(name.suffix.key);
  if (found.length > 0) return sound(found);
  const library = denoteLibrary(name.prefix, names);
  throw (
    library?.missing('package', name.suffix) ??
    unknownMember(`\`${excerpt(name.prefix)}\``, 'declaration', name.suffix, container.keys())
  );
}

export function denoteLibrary(name: Expression, names: Names): Names['library'] | undefined {
  const first = name.kind === 'name' ? names.lookUp(name).at(0) : undefined;
  return first?.kind === 'library' ? first.contents : undefined;
}

/** The one declaration that the name must stand for; `wanted` describes its kind. */
export function denoteOne<Kind extends Denotation['kind']>(
  name: Expression,
  names: Names,
  kind: Kind,
  wanted: string,
): Denotation & { kind: Kind } {
  const found = denote(name, names)?.find((each): each is Denotation & { kind: Kind } => each.kind === kind);
  if (!found) throw error(wrongKind(excerpt(name), wanted), name.span);
  return found;
}
