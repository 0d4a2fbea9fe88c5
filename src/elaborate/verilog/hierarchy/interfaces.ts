// Interface ports [25.3]: each is another name for an instance of the interface.
import {
  missingActual,
  unknownMember,
  unknownUnit,
  wrongKind,
} from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { unsupported } from '../../../diagnostics/catalogue/common.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { spanText, type Span } from '../../../diagnostics/source.js';
import type { Declarator, Expression, Identifier, PortDeclaration } from '../../../hdl/verilog/syntax.js';
import { constantContext } from '../expressions/constant.js';
import { denoteThroughAliases, type Meaning } from '../expressions/reference.js';
import { findEntry } from '../names/lookup.js';
import type { Scope } from '../names/scope.js';
import type { ScopeSymbol, Symbol } from '../names/symbol.js';
import { resolveRange } from '../types/resolve.js';
import { indicesOf, lengthOf, type Range } from '../types/type.js';
import { arrayOfScopes, createInstance, type Site } from './instance.js';
import { joinedPort, type Port } from './ports.js';

interface InterfaceType {
  /** None for the generic `interface`. */
  readonly name?: string;
  readonly modport?: Identifier;
  readonly span: Span;
}

/** Only the declarations tell the name of an interface from that of a data type. */
export function interfaceOf({ type }: PortDeclaration, scope: Scope): InterfaceType | undefined {
  const { span } = type;
  if (type.kind === 'interface') return { modport: type.modport, span };
  if (type.kind !== 'named') return undefined;
  const [head, modport] = type.name.kind === 'member' ? [type.name.base, type.name.member] : [type.name];
  if (head.kind !== 'name' || head.package) return undefined;
  const isInterface = scope.design.findUnit(head.name, scope)?.syntax.keyword === 'interface';
  if (!isInterface && modport && !findEntry(scope, head.name, span))
    throw error(unknownUnit('interface', head.name), head.span);
  return isInterface ? { name: head.name, modport, span } : undefined;
}

function throughModport(symbol: ScopeSymbol, name: Identifier | undefined): ScopeSymbol {
  if (!name) return symbol;
  const modport = symbol.scope.entry(name.text)?.symbol.get();
  if (modport?.kind === 'modport') return { ...symbol, modport: modport.syntax };
  throw error(unknownMember(`interface \`${symbol.scope.instance?.unitName}\``, name.text), name.span);
}

/** An array of interfaces binds left to left, whatever the two ranges are. */
function bindActual(meaning: Meaning, ranges: readonly Range[], wanted: InterfaceType, span: Span): Symbol {
  const [range, ...inner] = ranges;
  const what = wanted.name ? `an instance of the interface \`${wanted.name}\`` : 'an instance of an interface';
  if (range) {
    if (meaning.kind !== 'scopes' || meaning.elements.size !== lengthOf(range)) {
      throw error(wrongKind(spanText(span), `an array of ${lengthOf(range)} interfaces`), span);
    }
    const actuals = [...meaning.elements.values()];
    return {
      kind: 'scopes',
      elements: new Map(indicesOf(range).map((index, at) => [index, bindActual(actuals[at], inner, wanted, span)])),
    };
  }
  const symbol: Meaning =
    meaning.kind === 'modport' ? { kind: 'scope', scope: meaning.scope, modport: meaning.syntax } : meaning;
  const unit = symbol.kind === 'scope' ? symbol.scope.instance?.unit : undefined;
  if (symbol.kind !== 'scope' || unit?.keyword !== 'interface' || (wanted.name ?? unit.name.text) !== unit.name.text) {
    throw error(wrongKind(spanText(span), what), span);
  }
  return throughModport(symbol, wanted.modport);
}

function leavesOf(meaning: Meaning): Meaning[] {
  return meaning.kind === 'scopes' ? [...meaning.elements.values()].flatMap(leavesOf) : [meaning];
}

export function declareInterfacePort(
  wanted: InterfaceType,
  { name, dimensions }: Declarator,
  actual: Expression | undefined,
  scope: Scope,
  site: Site,
): void {
  scope.declare(name, () => {
    const ranges = dimensions.map((dimension) => resolveRange(dimension, scope));
    if (!site.parent) return arrayOfScopes(name, ranges, (element) => outsideInterface(wanted, element, scope));
    if (!actual || !site.container) throw error(missingActual('interface port', name.text), site.span);
    const meaning = denoteThroughAliases(actual, constantContext(site.container));
    const shared = ranges.length === 0 && site.element ? leavesOf(meaning) : [];
    const own = site.element && shared.length === site.element.count ? shared[site.element.place] : meaning;
    return bindActual(own, ranges, wanted, actual.span);
  });
}

/** Nothing is outside the top, so its interface is made here, with the default parameters. */
function outsideInterface({ name, modport, span }: InterfaceType, element: string, scope: Scope): ScopeSymbol {
  const unit = name === undefined ? undefined : scope.design.findUnit(name, scope);
  if (!unit) throw error(unsupported('a generic interface port on the top'), span);
  const made = createInstance(unit, { name: element, span, parent: scope.path, container: scope, overrides: () => [] });
  scope.design.addRoot(made);
  return throughModport({ kind: 'scope', scope: made.scope }, modport);
}

/** The signals of the top's interface port, as ports of the top: those of its modport, named `bus.valid`. */
export function exposedPorts(symbol: Symbol | undefined, top: Scope): Port[] {
  if (symbol?.kind === 'scopes') return [...symbol.elements.values()].flatMap((element) => exposedPorts(element, top));
  if (symbol?.kind !== 'scope') return [];
  const { scope, modport } = symbol;
  return (modport?.members ?? []).flatMap(({ direction, name, value }) => {
    if (direction !== 'input' && direction !== 'output' && direction !== 'inout') return [];
    const syntax = value ?? { kind: 'name', name: name.text, span: name.span };
    return joinedPort({ text: `${scope.path.name}.${name.text}`, span: name.span }, direction, { syntax, scope }, top);
  });
}
