import type {
  AssertionDeclaration,
  Clocking,
  Declaration,
  Expression,
  Item,
  OfKind,
  Subroutine,
  Unit,
} from '../../../hdl/verilog/syntax.js';
import type { Type } from '../types/type.js';
import type { Value } from '../values/value.js';
import type { Scope } from './scope.js';
import type { Variable } from './variable.js';

export type Modport = OfKind<Item, 'modport'>;

/** An instance, a generate block or a named block. An interface may be seen through a modport. */
export interface ScopeSymbol {
  readonly kind: 'scope';
  readonly scope: Scope;
  readonly modport?: Modport;
}

/** A formal argument of a `let`, checker, sequence or property: its actual, read in `scope` and cast to any `type`. */
export interface Alias {
  readonly kind: 'alias';
  readonly expression: Expression;
  readonly scope: Scope;
  readonly type?: Type;
}

/** A declaration that is elaborated anew at each use, and the scope in which it stands. */
interface Template<Kind, Syntax> {
  readonly kind: Kind;
  readonly syntax: Syntax;
  readonly scope: Scope;
}

/** What a name stands for. */
export type Symbol =
  | Variable
  /** A parameter, genvar or enumerator, or anything else that has a value and cannot be assigned. */
  | { readonly kind: 'value'; readonly type: Type; readonly value: Value }
  | { readonly kind: 'type'; readonly type: Type }
  | Alias
  | ScopeSymbol
  /** An array of instances or the blocks of a generate loop, by index, from left to right. */
  | { readonly kind: 'scopes'; readonly elements: ReadonlyMap<number, Symbol> }
  | { readonly kind: 'genvar' }
  | Template<'subroutine', Subroutine>
  | Template<'let', OfKind<Declaration, 'let'>>
  | Template<'assertion-declaration', AssertionDeclaration>
  | Template<'clocking', Clocking>
  | Template<'modport', Modport>
  | Template<'unit', Unit>;

export type SubroutineSymbol = OfKind<Symbol, 'subroutine'>;
export type UnitSymbol = OfKind<Symbol, 'unit'>;
