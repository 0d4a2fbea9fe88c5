// What a name means: through enclosing scopes and imports [23.9, 26.3], and up the hierarchy [23.8].
import { unknownName } from '../../../diagnostics/catalogue/common.js';
import { ambiguousImport, unknownMember } from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { useSite, type Span } from '../../../diagnostics/source.js';
import { didYouMean } from '../../../diagnostics/suggest.js';
import type { Identifier, Name } from '../../../hdl/verilog/syntax.js';
import { foreignMember } from '../hierarchy/foreign.js';
import type { Entry, Scope } from './scope.js';
import type { ScopeSymbol, Symbol } from './symbol.js';

function isDeclaredLater({ visibleAfter }: Entry, use: Span): boolean {
  if (!visibleAfter || visibleAfter.expansion) return false;
  const { file, start } = useSite(use);
  return file === visibleAfter.file && start < visibleAfter.end;
}

/** What a package offers: its own names, and those that it exports [26.6]. */
function packageEntry(pkg: Scope, name: string): Entry | undefined {
  const own = pkg.entry(name);
  if (own) return own;
  const isExported = (from: Identifier): boolean =>
    pkg.exports.some((each) => [from.text, '*'].includes(each.package.text) && (each.name?.text ?? name) === name);
  for (const from of pkg.wildcards.filter(isExported)) {
    const source = pkg.design.package(from);
    const entry = source === pkg ? undefined : packageEntry(source, name);
    if (entry) return entry;
  }
  return undefined;
}

function importedEntry(scope: Scope, name: string, use?: Span): Entry | undefined {
  let found: { entry: Entry; from: string } | undefined;
  for (const from of scope.wildcards) {
    // A test bench may import into `$unit` a package that is not among the sources.
    if (scope === scope.design.unitScope && !scope.design.hasPackage(from.text)) continue;
    const entry = packageEntry(scope.design.package(from), name);
    if (entry && found && entry.symbol.get() !== found.entry.symbol.get()) {
      throw error(ambiguousImport(name, found.from, from.text), use);
    }
    if (entry) found = { entry, from: from.text };
  }
  return found?.entry;
}

/** The declaration that a simple name refers to. One that comes after the use counts only if no other does. */
export function findEntry(scope: Scope, name: string, use?: Span): Entry | undefined {
  let later: Entry | undefined;
  for (let at: Scope | undefined = scope; at; at = at.parent) {
    const own = at.entry(name) ?? (use && foreignMember(at, name, use));
    if (own && !(use && isDeclaredLater(own, use))) return own;
    later ??= own;
    const imported = at.wildcards.length > 0 ? importedEntry(at, name, use) : undefined;
    if (imported) return imported;
  }
  return later;
}

/** The first step of a hierarchical name may be an instance or module above this one, or a scope in such a one. */
function findUpwards(scope: Scope, name: string): Symbol | undefined {
  for (let at: Scope | undefined = scope; at; at = at.instance ? at.instance.container : at.parent) {
    const symbol = at === scope ? undefined : at.entry(name)?.symbol.get();
    if (symbol?.kind === 'scope' || symbol?.kind === 'scopes' || symbol?.kind === 'subroutine') return symbol;
    if (at.instance && (at.instance.unitName === name || at.path.name === name)) return { kind: 'scope', scope: at };
  }
  const root = scope.design.root.entry(name);
  return root?.symbol.get();
}

function visibleNames(scope: Scope): string[] {
  const imported = scope.wildcards.flatMap((from) => [...scope.design.package(from).entries.keys()]);
  return [...scope.entries.keys(), ...imported, ...(scope.parent ? visibleNames(scope.parent) : [])];
}

export function packageMember(from: Identifier, name: Identifier, scope: Scope): Symbol {
  const pkg = from.text === '$unit' ? scope.design.unitScope : scope.design.package(from);
  const symbol = (packageEntry(pkg, name.text) ?? importedEntry(pkg, name.text, name.span))?.symbol.get();
  if (symbol) return symbol;
  const help = didYouMean(name.text, pkg.entries.keys());
  throw error(unknownMember(`package \`${from.text}\``, name.text), name.span, { help });
}

export function lookUp({ name, package: from, span }: Name, scope: Scope): Symbol {
  if (from) return packageMember(from, { text: name, span }, scope);
  if (name === '$root') return { kind: 'scope', scope: scope.design.root };
  const symbol = findEntry(scope, name, span)?.symbol.get() ?? findUpwards(scope, name);
  if (symbol) return symbol;
  throw error(unknownName(name), span, { help: didYouMean(name, visibleNames(scope)) });
}

export function memberOf({ scope, modport }: ScopeSymbol, { text, span }: Identifier): Symbol {
  const listed = modport?.members.find((member) => member.name.text === text);
  if (listed?.value) return { kind: 'alias', expression: listed.value, scope };
  const symbol = (scope.entry(text) ?? foreignMember(scope, text, span))?.symbol.get();
  if (symbol) return symbol;
  throw error(unknownMember(`\`${scope.path.name}\``, text), span, { help: didYouMean(text, scope.entries.keys()) });
}
