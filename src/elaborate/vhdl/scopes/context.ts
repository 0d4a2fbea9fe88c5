// Library clauses, use clauses and context references [13.2, 12.4, 13.4].
import { circular, wrongKind } from '../../../diagnostics/catalogue/vhdl.js';
import { error, InputError } from '../../../diagnostics/diagnostic.js';
import type { ContextItem, Expression, UseClause } from '../../../hdl/vhdl/syntax.js';
import { isOverloadable, type Container, type Denotation } from './denotation.js';
import { containerOf, denote, denoteLibrary, excerpt } from './denote.js';
import type { Names } from './names.js';

/** One name of a package. A type brings its literals, its units and the operators on it. */
function oneNameOf(container: Container, key: string, named: readonly Denotation[]): Container {
  const type = named[0].kind === 'type' ? named[0].type : undefined;
  const belongs = (each: Denotation, own: string): boolean =>
    each.kind === 'literal'
      ? each.type === type
      : each.kind === 'subprogram' &&
        own.startsWith('"') &&
        each.parameters.some((parameter) => parameter.type === type);
  return {
    yields: container.yields && named.every(isOverloadable),
    own: (own) => (own === key ? named : type ? container.own(own).filter((each) => belongs(each, own)) : []),
    keys: () => [key],
  };
}

export function applyUseClause(clause: UseClause, names: Names): void {
  for (const name of clause.names) {
    const container = name.kind === 'selected' ? containerOf(name.prefix, names) : undefined;
    if (!container || name.kind !== 'selected')
      throw error(wrongKind(excerpt(name), 'a name in a library or package'), name.span);
    const { key } = name.suffix;
    const library = denoteLibrary(name.prefix, names);
    if (key === 'all') names.use(container);
    else if (library?.hasDesignEntity(key)) names.use(library);
    else names.use(oneNameOf(container, key, denote(name, names) ?? []));
  }
}

function applyReference(name: Expression, names: Names, open: readonly Expression[]): void {
  const library = name.kind === 'selected' ? denoteLibrary(name.prefix, names) : undefined;
  if (!library || name.kind !== 'selected') throw error(wrongKind(excerpt(name), 'a context in a library'), name.span);
  if (open.includes(name)) throw error(circular(excerpt(name)), name.span);
  const packages = library.builtInContext(name.suffix.key);
  if (packages) return packages.forEach((each) => names.use(each));
  const context = library.find('context', name.suffix.key);
  if (!context) throw library.missing('context', name.suffix);
  applyContext(context.unit.items, names, [...open, name]);
}

/** The errors of all its items are reported together. */
export function applyContext(items: readonly ContextItem[], names: Names, open: readonly Expression[] = []): void {
  const errors: InputError[] = [];
  for (const item of items) {
    try {
      if (item.kind === 'use') applyUseClause(item, names);
      else if (item.kind === 'context-reference') for (const name of item.names) applyReference(name, names, open);
      else {
        for (const name of item.names.filter((each) => each.key !== 'work' && names.own(each.key).length === 0)) {
          names.declare(name, names.library.libraries.named(name.key).denotation);
        }
      }
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      errors.push(thrown);
    }
  }
  if (errors.length > 0) throw new InputError(errors.flatMap(({ diagnostics }) => diagnostics));
}
