import { groupedOtherwise } from '../diagnostics/catalogue/logic.js';
import { Diagnostics } from '../diagnostics/diagnostic.js';
import { SourceFile } from '../diagnostics/source.js';
import { freeDesign } from '../elaborate/formula/free-design.js';
import { assertPlain } from '../elaborate/formula/psl.js';
import { groupsAlike, parsePlainPsl, type PlainFormula } from '../hdl/formula/psl.js';
import { bitType } from '../types-to-bdd/type.js';
import { ask, unlessTooLarge, type Answer, type QuestionOptions } from './answer.js';
import { countdown, type DesignOptions } from './options.js';

export type LtlOptions = QuestionOptions & Pick<DesignOptions, 'onWarning'>;

export interface LtlEquivalence extends Answer {
  /** The formula that the trace meets. It breaks the other. */
  readonly meets?: 'first' | 'second';
}

function read(name: string, text: string, diagnostics: Diagnostics): PlainFormula {
  const source = new SourceFile(name, text);
  const formula = parsePlainPsl(source, 'textbook');
  if (!groupsAlike(formula, parsePlainPsl(source, 'psl'))) {
    diagnostics.warn(groupedOtherwise(), formula.property.span, {
      help: 'parentheses, as in `(G a) -> (F b)`, mean the same in both',
    });
  }
  return formula;
}

function decide(
  { property, signals }: PlainFormula,
  options: LtlOptions,
  diagnostics: Diagnostics,
  timeLeft: () => number,
): Promise<Answer> {
  const types = new Map(signals.map(({ text }) => [text, bitType()]));
  return unlessTooLarge(diagnostics, () => {
    const design = freeDesign('ltl', types, diagnostics, (free) =>
      assertPlain(free, 'counterexample', property, diagnostics),
    );
    const claim = { ...design.properties[0], trigger: undefined, reads: design.signals };
    return ask(design, claim, { ...options, shortest: true }, diagnostics, timeLeft);
  });
}

/** Whether a formula holds on every endless run of its signals. */
export async function ltlValid(formula: string, options: LtlOptions = {}): Promise<Answer> {
  const diagnostics = new Diagnostics(options.onWarning);
  return decide(read('formula', formula, diagnostics), options, diagnostics, countdown(options));
}

/** Whether two formulas hold on the same runs. */
export async function ltlEquivalent(first: string, second: string, options: LtlOptions = {}): Promise<LtlEquivalence> {
  const [diagnostics, timeLeft] = [new Diagnostics(options.onWarning), countdown(options)];
  const [a, b] = [read('first', first, diagnostics), read('second', second, diagnostics)];
  const signals = [...a.signals, ...b.signals];
  const implies = ({ property: left }: PlainFormula, { property: right }: PlainFormula): Promise<Answer> => {
    const property = { kind: 'infix', operator: '->', left, right, span: left.span } as const;
    return decide({ property, signals }, options, diagnostics, timeLeft);
  };
  const forward = await implies(a, b);
  if (forward.status === 'failed') return { ...forward, meets: 'first' };
  const backward = await implies(b, a);
  if (backward.status === 'failed') return { ...backward, meets: 'second' };
  return forward.status === 'unknown' ? forward : backward;
}
