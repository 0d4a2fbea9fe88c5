// The expressions of one assertion. Verilog's own evaluator sizes and builds them, in a scope that has no signal.
import { unknownName } from '../../diagnostics/catalogue/common.js';
import { error, type Diagnostics } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { VerilogReader } from '../../hdl/verilog/parse.js';
import type { Expression, Identifier, Name } from '../../hdl/verilog/syntax.js';
import { Circuit } from '../../netlist/draft/circuit.js';
import type { Netlist } from '../../netlist/netlist.js';
import type { Term } from '../../netlist/trajectory.js';
import { Integers, type IntegerObject } from '../../types-to-bdd/integers.js';
import { bitsFor } from '../../types-to-bdd/type.js';
import { Design } from '../verilog/design.js';
import { bind } from '../verilog/expressions/bind.js';
import { constantInteger, contextIn } from '../verilog/expressions/constant.js';
import {
  convert,
  operand,
  requireIntegral,
  truthOf,
  type Context,
  type Operand,
} from '../verilog/expressions/operand.js';
import { vector } from '../verilog/types/type.js';
import { integerOf, isDefined, known } from '../verilog/values/known.js';
import { isKnown } from '../verilog/values/value.js';
import { findLiteral, type Literal } from './literals.js';

/** The operators that are as wide as the wider operand, and those that are as wide as the left one [11.6.1]. */
const OF_BOTH = new Set(['+', '-', '*', '/', '%', '&', '|', '^', '~^']);
const OF_LEFT = new Set(['**', '<<', '>>', '<<<', '>>>']);

const INTEGER_WIDTH = 32;

/** Where a method takes `preferred` literals, those hide the design's others. */
export class Expressions {
  readonly terms: Netlist;
  private readonly context: Context;
  private readonly definitions = new Map<string, Expression>();

  constructor(
    private readonly literals: readonly Literal[],
    diagnostics: Diagnostics,
  ) {
    const circuit = new Circuit();
    const nothing = (): undefined => undefined;
    const elaboration = { circuit, diagnostics, foreignUnit: nothing, announce: nothing, isBlackbox: () => false };
    this.context = contextIn(new Design([], new VerilogReader(), elaboration).unitScope.nested(), 'continuous');
    this.terms = circuit.words;
  }

  declare(name: Identifier, width: number, signed: boolean): Term {
    const value = this.terms.variable(width);
    this.context.scope.define(name, { kind: 'value', type: vector(width, signed), value });
    return value;
  }

  /** As with SystemVerilog's `let`, each use sizes the expression anew. */
  define(name: Identifier, expression: Expression): void {
    const { scope } = this.context;
    this.bind(expression);
    scope.define(name, { kind: 'alias', expression, scope });
    this.definitions.set(name.text, expression);
  }

  constant(expression: Expression): number {
    return constantInteger(expression, this.within([]));
  }

  condition(expression: Expression): Term {
    const { values } = this.context;
    return values.node(truthOf(this.bind(expression), values));
  }

  /** What an assignment to `width` bits gives them. */
  assigned(expression: Expression, width: number, preferred: readonly Literal[]): Term {
    const { values } = this.context;
    return values.node(convert(requireIntegral(this.bind(expression, preferred)), vector(width), values));
  }

  /** At its own width, as an index is. */
  selfDetermined(expression: Expression, preferred: readonly Literal[] = []): { term: Term; signed: boolean } {
    const source = requireIntegral(this.bind(expression, preferred));
    return { term: this.context.values.node(source.value()), signed: source.type.signed };
  }

  /** What an assignment to an integer gives it, if that is as wide as the expression needs. */
  integer(expression: Expression): IntegerObject<Term> {
    const { width, signed } = this.bind(expression).type;
    return this.numberOf({ term: this.assigned(expression, Math.max(INTEGER_WIDTH, width), []), signed });
  }

  numberOf({ term, signed }: { term: Term; signed: boolean }): IntegerObject<Term> {
    const integers = new Integers(this.terms);
    return signed ? integers.fromSigned(term) : integers.fromCode(term);
  }

  /** Its width, if each constant in it has only the bits that its value needs. So `a + 1` is as wide as `a`. */
  neededWidth(expression: Expression, preferred: readonly Literal[]): number {
    const widest = (...parts: Expression[]): number =>
      Math.max(...parts.map((part) => this.neededWidth(part, preferred)));
    if (expression.kind === 'unary' && expression.operator === '~') return widest(expression.operand);
    const source = requireIntegral(this.bind(expression, preferred));
    const value = source.value();
    if (isKnown(value) && isDefined(value)) {
      const number = integerOf(value, source.type.signed);
      return number < 0n ? 1 + bitsFor(-number - 1n) : bitsFor(number);
    }
    const definition = expression.kind === 'name' ? this.definitions.get(expression.name) : undefined;
    if (definition) return widest(definition);
    if (expression.kind === 'conditional') return widest(expression.then, expression.otherwise);
    if (expression.kind === 'unary' && /^[+-]$/.test(expression.operator)) return widest(expression.operand);
    if (expression.kind !== 'binary') return source.type.width;
    if (OF_BOTH.has(expression.operator)) return widest(expression.left, expression.right);
    return OF_LEFT.has(expression.operator) ? widest(expression.left) : source.type.width;
  }

  private bind(expression: Expression, preferred: readonly Literal[] = []): Operand {
    return bind(expression, this.within(preferred));
  }

  private within(preferred: readonly Literal[]): Context {
    const { scope } = this.context;
    return {
      ...this.context,
      intercept: (each) =>
        each.kind === 'name' && !each.package && !scope.entry(each.name) ? this.literal(each, preferred) : undefined,
    };
  }

  private literal({ name, span }: Name, preferred: readonly Literal[]): Operand {
    const literal = findLiteral(preferred, name, span) ?? findLiteral(this.literals, name, span);
    if (literal) return operand(vector(literal.width), span, () => known(literal.code, literal.width));
    const names = [...this.context.scope.entries.keys(), ...this.literals.map((each) => each.name)];
    throw error(unknownName(name), span, {
      help: didYouMean(name, names) ?? 'a value reads variables and literals, and no signal: declare one with `var`',
    });
  }
}
