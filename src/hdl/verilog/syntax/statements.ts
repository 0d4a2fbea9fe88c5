import type { Span } from '../../../diagnostics/source.js';
import type { ConcurrentAssertion, ImmediateAssertion } from './assertions.js';
import type { Declaration, VariableDeclaration } from './declarations.js';
import type {
  Attribute,
  BinaryOperator,
  EventTerm,
  Expression,
  Identifier,
  Opaque,
  Spanned,
  ValueRange,
} from './expressions.js';
import type { Instantiation } from './items.js';

/** `#d` or `#(rise, fall, off)`; a value may be a `min-typ-max`. */
export interface Delay {
  readonly kind: 'delay';
  readonly values: readonly Expression[];
  readonly span: Span;
}

/** `@(a or posedge b)` or `@name`; `@*` and `@(*)` have no terms. */
export interface EventControl {
  readonly kind: 'event';
  readonly terms: readonly EventTerm[];
  readonly span: Span;
}

/** `##n` and `repeat (n) @(…)` are opaque. */
export type TimingControl = Delay | EventControl | Opaque;

export type Uniqueness = 'unique' | 'unique0' | 'priority';

/** `default` has no choices. A choice has a `high` only in `case … inside`. */
export interface CaseArm<Body> {
  readonly choices: readonly ValueRange[];
  readonly body: Body;
  readonly span: Span;
}

/** A label on a block names it; on an assertion it is its `label`; any other labelled statement is put in a block. */
export type Statement =
  | ImmediateAssertion
  | ConcurrentAssertion
  /** Of a checker [17.3]. */
  | Instantiation
  /** `fork`, `wait`, `force`, `->`, `randcase`, a procedural `assign`, `expect`… */
  | Opaque
  | Spanned<
      | { readonly kind: 'null' }
      | { readonly kind: 'declaration'; readonly declaration: Declaration }
      | { readonly kind: 'block'; readonly name?: Identifier; readonly body: readonly Statement[] }
      /** `target += value` has the `operator` `+`. `timing` stands between the `=` and the value. */
      | {
          readonly kind: 'assignment';
          readonly blocking: boolean;
          readonly target: Expression;
          readonly operator?: BinaryOperator;
          readonly timing?: TimingControl;
          readonly value: Expression;
        }
      /** A `call`, `system-call`, `increment` or `void'(…)` cast, or a `name` or `member` that calls a task. */
      | { readonly kind: 'expression'; readonly expression: Expression }
      | {
          readonly kind: 'if';
          readonly uniqueness?: Uniqueness;
          readonly condition: Expression;
          readonly then: Statement;
          readonly otherwise?: Statement;
        }
      /** The pragma comments `full_case` and `parallel_case` are not kept: they do not change what a case does. */
      | {
          readonly kind: 'case';
          readonly attributes: readonly Attribute[];
          readonly uniqueness?: Uniqueness;
          readonly keyword: 'case' | 'casez' | 'casex';
          readonly inside: boolean;
          readonly selector: Expression;
          readonly arms: readonly CaseArm<Statement>[];
        }
      /** It starts with `variables` or with `initial`, never both. */
      | {
          readonly kind: 'for';
          readonly variables: readonly VariableDeclaration[];
          readonly initial: readonly Statement[];
          readonly condition?: Expression;
          readonly steps: readonly Statement[];
          readonly body: Statement;
        }
      /** A dimension that is skipped has no variable. */
      | {
          readonly kind: 'foreach';
          readonly array: Expression;
          readonly variables: readonly (Identifier | undefined)[];
          readonly body: Statement;
        }
      | { readonly kind: 'while'; readonly condition: Expression; readonly body: Statement }
      | { readonly kind: 'do-while'; readonly condition: Expression; readonly body: Statement }
      | { readonly kind: 'repeat'; readonly count: Expression; readonly body: Statement }
      | { readonly kind: 'forever'; readonly body: Statement }
      | { readonly kind: 'break' }
      | { readonly kind: 'continue' }
      | { readonly kind: 'return'; readonly value?: Expression }
      | { readonly kind: 'disable'; readonly target: Expression }
      /** `always @(posedge clk) …` is a process whose body is one of these. */
      | { readonly kind: 'timed'; readonly timing: TimingControl; readonly body: Statement }
    >;
