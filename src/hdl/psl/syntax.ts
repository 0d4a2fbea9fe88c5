// The syntax tree of PSL (IEEE 1850), for any flavour. `E` is an expression of the host language.
//
// Booleans, SEREs, properties and CTL formulas share one union, as only name resolution can tell them apart.
// The largest subtree that the host language can spell is one `boolean` leaf. So an instance of a named sequence,
// and a call of a built-in such as `prev`, are host names and calls; a host expression in turn has a node that
// holds a `Psl` tree, for arguments such as that of `ended({a; b})`.
import type { Span } from '../../diagnostics/source.js';

export interface Identifier {
  /** What names are compared by: lower case in VHDL, but for extended identifiers. */
  readonly key: string;
  /** As the source spells it. */
  readonly text: string;
  readonly span: Span;
}

/** `n`, `n to m` or `n to inf`. A single number has no `high`. */
export interface Count<E> {
  readonly low: E;
  readonly high?: E | 'inf';
}

export type ValueSet<E> = 'boolean' | readonly Count<E>[];

/** `i in {0 to 3, 7}`, or with `indices`, `v(0 to 1) in boolean`. */
export interface Parameter<E> {
  readonly name: Identifier;
  readonly indices?: Count<E>;
  readonly values: ValueSet<E>;
}

export type PrefixOperator = 'not' | 'always' | 'never' | 'eventually!' | 'AX' | 'AG' | 'AF' | 'EX' | 'EG' | 'EF';

export type LogicalOperator = 'and' | 'or' | '->' | '<->';
export type SereOperator = ';' | ':' | '|' | '&' | '&&' | 'within';
export type AbortOperator = 'abort' | 'async_abort' | 'sync_abort';
/** `AU` and `EU` stand for `A[p U q]` and `E[p U q]`. */
export type InfixOperator = LogicalOperator | SereOperator | AbortOperator | '|->' | '|=>' | 'union' | 'AU' | 'EU';

/** LTL's letters have no nodes of their own: `G`, `F`, `X`, `U`, `W` are `always`, `eventually!`, `next`, `until!`, `until`. */
export type Psl<E> = { readonly span: Span } & (
  | { readonly kind: 'boolean'; readonly expression: E }
  | { readonly kind: 'prefix'; readonly operator: PrefixOperator; readonly operand: Psl<E> }
  /** `{r}(p)` is `{r} |-> p`. In the Verilog flavour, `&&` outside braces is `and`, and `||` is `or`. */
  | { readonly kind: 'infix'; readonly operator: InfixOperator; readonly left: Psl<E>; readonly right: Psl<E> }
  /** `{r}`. */
  | { readonly kind: 'braces'; readonly operand: Psl<E> }
  /** `{r}!`. */
  | { readonly kind: 'strong'; readonly operand: Psl<E> }
  /** `[*n]`, `[+]`, `[=n]`, `[->n]`. A bare `[*]` has no operand. */
  | {
      readonly kind: 'repeat';
      readonly operator: '*' | '+' | '=' | '->';
      readonly operand?: Psl<E>;
      readonly count?: Count<E>;
    }
  /** `next`, `next_a`, `next_e`, and with `event` the `next_event` family. `all` is false only for the `_e` forms. */
  | {
      readonly kind: 'next';
      readonly strong: boolean;
      readonly all: boolean;
      readonly event?: Psl<E>;
      readonly count?: Count<E>;
      readonly operand: Psl<E>;
    }
  /** `strong` is the `!` of the operator, and `inclusive` its `_`. */
  | {
      readonly kind: 'until' | 'before';
      readonly strong: boolean;
      readonly inclusive: boolean;
      readonly left: Psl<E>;
      readonly right: Psl<E>;
    }
  /** `p @ clock`. */
  | { readonly kind: 'clocked'; readonly operand: Psl<E>; readonly clock: E }
  /** `for i in {0 to 3} : and (p)`. `forall i in {0 to 3} : p` is the same, with `and`. */
  | {
      readonly kind: 'replicate';
      readonly operator: 'and' | 'or' | '|' | '&' | '&&';
      readonly parameters: readonly Parameter<E>[];
      readonly operand: Psl<E>;
    }
  /** `{0 to 3, 7}`, the argument of `nondet`. A set of one value is `braces`. */
  | { readonly kind: 'values'; readonly values: readonly Count<E>[] }
  /** `mu Z . p` and `nu Z . p`, which go beyond the standard. */
  | {
      readonly kind: 'fixpoint';
      readonly operator: 'mu' | 'nu';
      readonly variable: Identifier;
      readonly operand: Psl<E>;
    }
);

/** `hdl` covers `bit`, `bitvector`, `numeric`, `string` and `hdltype T`. */
export interface Formal {
  readonly name: Identifier;
  readonly class: 'const' | 'boolean' | 'hdl' | 'sequence' | 'property';
}

export interface NamedDeclaration<E> {
  readonly kind: 'psl-declaration';
  readonly class: 'sequence' | 'property' | 'endpoint';
  readonly name: Identifier;
  readonly formals: readonly Formal[];
  readonly body: Psl<E>;
  readonly span: Span;
}

export interface DefaultClock<E> {
  readonly kind: 'psl-default-clock';
  readonly clock: E;
  readonly span: Span;
}

export type PslDeclaration<E> = NamedDeclaration<E> | DefaultClock<E>;

export type Verb = 'assert' | 'assume' | 'assume_guarantee' | 'cover' | 'restrict' | 'restrict_guarantee' | 'fairness';

export interface Directive<E> {
  readonly kind: 'psl-directive';
  readonly verb: Verb;
  readonly label?: Identifier;
  readonly property: Psl<E>;
  /** The `q` of `strong fairness p, q`. */
  readonly response?: Psl<E>;
  readonly report?: E;
  readonly severity?: E;
  readonly span: Span;
}

/** `Item` is what the host language allows in the body: its declarations and statements, PSL's among them. */
export interface VerificationUnit<Item> {
  readonly kind: 'vunit';
  readonly class: 'vunit' | 'vprop' | 'vmode' | 'vpkg';
  readonly name: Identifier;
  /** `(unit)`, `(entity(architecture))` or `(unit.instance.instance)`; absent if the unit is unbound. */
  readonly binding?: {
    readonly unit: Identifier;
    readonly architecture?: Identifier;
    readonly path: readonly Identifier[];
  };
  readonly inherits: readonly Identifier[];
  readonly items: readonly Item[];
  readonly span: Span;
}
