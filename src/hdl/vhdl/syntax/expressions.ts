import type { Span } from '../../../diagnostics/source.js';
import type { Identifier, Psl } from '../../psl/syntax.js';

export type LogicalOperator = 'and' | 'or' | 'nand' | 'nor' | 'xor' | 'xnor';
export type RelationalOperator = '=' | '/=' | '<' | '<=' | '>' | '>=' | '?=' | '?/=' | '?<' | '?<=' | '?>' | '?>=';
export type ShiftOperator = 'sll' | 'srl' | 'sla' | 'sra' | 'rol' | 'ror';
export type ArithmeticOperator = '+' | '-' | '&' | '*' | '/' | 'mod' | 'rem' | '**';
export type BinaryOperator = LogicalOperator | RelationalOperator | ShiftOperator | ArithmeticOperator;
export type UnaryOperator = LogicalOperator | '+' | '-' | 'abs' | 'not' | '??';

/** An operator symbol keeps its quotes in its key (`"and"`), as does a character literal that is a designator (`'a'`). */
export interface SimpleName extends Identifier {
  readonly kind: 'name';
}

/** `prefix.suffix`; the key of the suffix is `all` in `prefix.all`. */
export interface SelectedName {
  readonly kind: 'selected';
  readonly prefix: Expression;
  readonly suffix: Identifier;
  readonly span: Span;
}

/** `prefix(…)`: a call, index, slice, conversion or index constraint. Analysis tells them apart. */
export interface Call {
  readonly kind: 'call';
  readonly prefix: Expression;
  readonly args: readonly Association[];
  readonly span: Span;
}

/** `prefix'attribute`. With an argument, as in `t'image(x)`, it is the prefix of a `Call`. */
export interface AttributeName {
  readonly kind: 'attribute';
  readonly prefix: Expression;
  readonly signature?: Signature;
  readonly attribute: Identifier;
  readonly span: Span;
}

/** `<< signal .top.u0.x : t >>`. The path starts with `.` if absolute, `@` for a package, or `up` times `^.`. */
export interface ExternalName {
  readonly kind: 'external';
  readonly class: 'constant' | 'signal' | 'variable';
  readonly root: 'absolute' | 'package' | 'relative';
  readonly up: number;
  readonly path: readonly { readonly name: Identifier; readonly index?: Expression }[];
  readonly subtype: SubtypeIndication;
  readonly span: Span;
}

export type Name = SimpleName | SelectedName | Call | AttributeName | ExternalName;

export type NumericLiteral =
  | { readonly kind: 'integer'; readonly value: bigint; readonly span: Span }
  | { readonly kind: 'real'; readonly value: number; readonly span: Span };

export type Literal =
  | NumericLiteral
  | { readonly kind: 'physical'; readonly amount: NumericLiteral; readonly unit: Identifier; readonly span: Span }
  /** `value` is the one character, without quotes. */
  | { readonly kind: 'character'; readonly value: string; readonly span: Span }
  /** A bit string literal is the string that it expands to [15.8]: `6x"Z"` is `"00ZZZZ"`. */
  | { readonly kind: 'string'; readonly value: string; readonly span: Span }
  | { readonly kind: 'null'; readonly span: Span };

export interface Aggregate {
  readonly kind: 'aggregate';
  /** A positional element has no choices. */
  readonly elements: readonly { readonly choices: readonly Choice[]; readonly value: Expression }[];
  readonly span: Span;
}

export type Expression =
  | Name
  | Literal
  | Aggregate
  /** A chain such as `a & b & c` leans left, and may be many thousands deep. */
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
      readonly span: Span;
    }
  | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Expression; readonly span: Span }
  | { readonly kind: 'parenthesized'; readonly operand: Expression; readonly span: Span }
  /** `mark'(…)`; the operand is an aggregate, or what the parentheses hold. */
  | { readonly kind: 'qualified'; readonly mark: Expression; readonly operand: Expression; readonly span: Span }
  /** `new t` or `new t'(…)`. */
  | { readonly kind: 'allocator'; readonly operand: Expression; readonly span: Span }
  /** Only within PSL: an operand or argument that VHDL cannot spell, as in `ended({a; b})`. */
  | { readonly kind: 'psl'; readonly property: Psl<Expression>; readonly span: Span };

export interface ExplicitRange {
  readonly kind: 'range';
  readonly left: Expression;
  readonly direction: 'to' | 'downto';
  readonly right: Expression;
  readonly span: Span;
}

/** As an expression, it is `x'range` or `x'reverse_range`, perhaps called with a dimension. */
export type Range = ExplicitRange | Expression;

/** As an expression, it may also be a type mark. It is a `subtype` only when written `t range …`. */
export type DiscreteRange = Range | SubtypeIndication;

export type Choice = DiscreteRange | { readonly kind: 'others'; readonly span: Span };

/** `box` is the `<>` of a generic map. */
export type Actual = DiscreteRange | { readonly kind: 'open' | 'box'; readonly span: Span };

export interface Association {
  readonly formal?: Expression;
  readonly actual: Actual;
  readonly span: Span;
}

/** One pair of parentheses: `(7 downto 0)`, `(open)`, or a record's `(data(7 downto 0), tag(1 to 2))`. */
export type ConstraintList = readonly Actual[];

export interface SubtypeIndication {
  readonly kind: 'subtype';
  /** A function's name; in parentheses, or an aggregate by field, it resolves the elements. */
  readonly resolution?: Expression;
  /** A simple or selected name, or an attribute such as `x'subtype`; never a `Call`. */
  readonly mark: Expression;
  readonly range?: Range;
  /** Outermost first: `t(0 to 3)(7 downto 0)` has two. A record's element constraints are `Call`s. */
  readonly constraints: readonly ConstraintList[];
  readonly span: Span;
}

export interface Signature {
  readonly parameters: readonly Expression[];
  readonly result?: Expression;
}
