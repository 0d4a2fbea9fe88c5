import type { Span } from '../../../diagnostics/source.js';
import type { Psl } from '../../psl/syntax.js';
import type { Property } from './assertions.js';
import type { DataType } from './types.js';

/** Gives each member of a union a span. */
export type Spanned<T> = T & { readonly span: Span };

/** An escaped identifier is kept without its backslash and closing space [5.6.1]. */
export interface Identifier {
  readonly text: string;
  readonly span: Span;
}

/** `(* name = value *)`. */
export interface Attribute {
  readonly name: Identifier;
  readonly value?: Expression;
}

/** A construct that is parsed but has no tree of its own. `construct` names it for a message: "a class". */
export interface Opaque {
  readonly kind: 'opaque';
  readonly construct: string;
  readonly span: Span;
}

export type UnaryOperator = '+' | '-' | '!' | '~' | '&' | '~&' | '|' | '~|' | '^' | '~^';

/** `^~` is spelled `~^` in the tree. */
// prettier-ignore
export type BinaryOperator =
  | '**' | '*' | '/' | '%' | '+' | '-' | '<<' | '>>' | '<<<' | '>>>' | '<' | '<=' | '>' | '>='
  | '==' | '!=' | '===' | '!==' | '==?' | '!=?' | '&' | '^' | '~^' | '|' | '&&' | '||' | '->' | '<->';

/**
 * An integer literal, already padded or cut to `width` [5.7.1]. A bit that is set in `x` or `z` is clear in `value`.
 * An unsized literal has 32 bits, or more if its digits need them. `?` is `z`.
 */
export interface NumberLiteral {
  readonly kind: 'number';
  readonly width: number;
  readonly sized: boolean;
  readonly signed: boolean;
  readonly value: bigint;
  readonly x: bigint;
  readonly z: bigint;
  readonly span: Span;
}

/** `name`, `package::name` or `$unit::name`. `$root.top.a` is `member` of the name `$root`. */
export interface Name {
  readonly kind: 'name';
  readonly name: string;
  readonly package?: Identifier;
  readonly span: Span;
}

/** An argument of a call, a port connection or a parameter override: `value`, `.name(value)`, `.name()` or nothing. */
export interface Argument {
  readonly name?: Identifier;
  readonly value?: Expression;
  readonly span: Span;
}

/** A member of the set of `inside`, `case inside` or `dist`: `low` alone, or `[low:high]`. A bound may be `unbounded`. */
export interface ValueRange {
  readonly low: Expression;
  readonly high?: Expression;
}

/** `key: value`. A key that is a simple name may be a member, a type or a constant. */
export interface KeyedValue {
  readonly key: Expression | 'default';
  readonly value: Expression;
}

/** One term of an event control: `posedge clk iff enable`. */
export interface EventTerm {
  readonly edge?: 'posedge' | 'negedge' | 'edge';
  readonly signal: Expression;
  readonly guard?: Expression;
  readonly span: Span;
}

/** Parentheses leave no node. */
export type Expression =
  | NumberLiteral
  | Name
  | Opaque
  | Spanned<
      /** `'0`, `'1`, `'x`, `'z`. */
      | { readonly kind: 'fill'; readonly bit: '0' | '1' | 'x' | 'z' }
      | { readonly kind: 'real'; readonly value: number }
      /** `10ns`; `1step` has the unit `step`. */
      | { readonly kind: 'time'; readonly value: number; readonly unit: string }
      /** Escapes are resolved; each character of `value` is one byte. */
      | { readonly kind: 'string'; readonly value: string }
      /** `$`. */
      | { readonly kind: 'unbounded' }
      /** A field, a method, an interface member or a step of a hierarchical name. */
      | { readonly kind: 'member'; readonly base: Expression; readonly member: Identifier }
      | { readonly kind: 'index'; readonly base: Expression; readonly index: Expression }
      /** `base[left:right]`; with `+:` and `-:`, `left` is the start and `right` the width. */
      | {
          readonly kind: 'slice';
          readonly base: Expression;
          readonly mode: ':' | '+:' | '-:';
          readonly left: Expression;
          readonly right: Expression;
        }
      /** A function, method, `let`, sequence or property. `f()` has no arguments; `with` is that of array methods. */
      | {
          readonly kind: 'call';
          readonly callee: Expression;
          readonly args: readonly Argument[];
          readonly with?: Expression;
        }
      /** `name` has its `$`. The parentheses are optional. */
      | { readonly kind: 'system-call'; readonly name: string; readonly args: readonly Argument[] }
      | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Expression }
      | {
          readonly kind: 'binary';
          readonly operator: BinaryOperator;
          readonly left: Expression;
          readonly right: Expression;
        }
      | {
          readonly kind: 'conditional';
          readonly condition: Expression;
          readonly then: Expression;
          readonly otherwise: Expression;
        }
      /** `value dist {…}` comes as `inside`, less its items of weight 0: that is its meaning in assertions [16.14.2]. */
      | { readonly kind: 'inside'; readonly value: Expression; readonly set: readonly ValueRange[] }
      | { readonly kind: 'concatenation'; readonly parts: readonly Expression[] }
      | { readonly kind: 'replication'; readonly count: Expression; readonly parts: readonly Expression[] }
      /** `{<< slice {parts}}`; `slice` is a number or a `type`. */
      | {
          readonly kind: 'stream';
          readonly direction: '<<' | '>>';
          readonly slice?: Expression;
          readonly parts: readonly Expression[];
        }
      /** `'{a, b}` or `'{count{a, b}}`. `T'{…}` is a `cast` of one of the two patterns. */
      | { readonly kind: 'pattern'; readonly count?: Expression; readonly parts: readonly Expression[] }
      | { readonly kind: 'keyed-pattern'; readonly entries: readonly KeyedValue[] }
      /** `target` is a `type`, the name of a type, or a constant that gives a width. */
      | { readonly kind: 'cast'; readonly target: Expression; readonly operand: Expression }
      | { readonly kind: 'sign-cast'; readonly signed: boolean; readonly operand: Expression }
      /**
       * A type that starts with a keyword, where an expression may stand: `$bits(logic [3:0])`, `int'(x)`, `type(x)`.
       * One that starts with a name, such as `word_t [3:0]`, comes as a `name`, `index` or `slice`.
       */
      | { readonly kind: 'type'; readonly type: DataType }
      /** `(target = value)` or `(target += value)`, whose `operator` is `+`. */
      | {
          readonly kind: 'assignment';
          readonly target: Expression;
          readonly operator?: BinaryOperator;
          readonly value: Expression;
        }
      | {
          readonly kind: 'increment';
          readonly target: Expression;
          readonly operator: '+' | '-';
          readonly prefix: boolean;
        }
      | { readonly kind: 'min-typ-max'; readonly min: Expression; readonly typ: Expression; readonly max: Expression }
      /** A sequence or property with a temporal operator, as an argument of an instance. */
      | { readonly kind: 'temporal'; readonly property: Property }
      /** Something temporal as an argument inside PSL: `ended({a; b})`. */
      | { readonly kind: 'psl'; readonly property: Psl<Expression> }
      /** `posedge clk` or `@(posedge clk)` as an argument. */
      | { readonly kind: 'event'; readonly terms: readonly EventTerm[] }
    >;

/** The member of a union of nodes that has this `kind`. */
export type OfKind<Node extends { readonly kind: string }, Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;
