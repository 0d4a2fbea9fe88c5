import type { Itl } from '../../hdl/formula/itl.js';
import { holdsSoFar } from '../../logic/interval/monitor.js';
import { atomsOfInterval, Intervals } from '../../logic/interval/terms.js';
import type { Design } from '../../netlist/design.js';
import type { NodeId } from '../../netlist/node.js';
import { Overlay } from '../../netlist/overlay.js';
import { simulate, type Run } from '../../netlist/simulate.js';
import { ItlLowering } from './itl.js';
import { Values } from './itl-values.js';

/**
 * A formula holds on every prefix of every run if each of its rules does. An outermost `all` or `always` then only lets
 * the interval start anywhere, which a choice does at no cost.
 */
function rulesOf(node: Itl, anywhere: boolean): { rule: Itl; anywhere: boolean }[] {
  if (node.kind === 'infix' && node.operator === 'and')
    return [node.left, node.right].flatMap((each) => rulesOf(each, anywhere));
  if (node.kind !== 'prefix' || !['all', 'always', 'init'].includes(node.operator)) return [{ rule: node, anywhere }];
  return rulesOf(node.operand, anywhere || node.operator !== 'init');
}

/** The design with one property: the formula holds on every prefix of every run. */
export function withIntervalProperty(design: Design, formula: Itl, hasReset: boolean): Design {
  const [overlay, terms, values] = [new Overlay(design), new Intervals(), new Values(design)];
  const lowering = new ItlLowering(overlay, terms, values);
  const { words } = overlay;
  const checking = overlay.checking(hasReset);
  const monitors = rulesOf(formula, false).map(({ rule, anywhere }) => {
    const due = anywhere ? words.and(checking, overlay.choice()) : checking;
    const begun = overlay.register(1, (own) => words.or(own, due));
    const [start, active] = [words.and(due, words.not(begun)), words.or(due, begun)];
    const holds = (node: Itl): NodeId => holdsSoFar(overlay, terms, lowering.lower(node, { start }), active);
    const isConditional = rule.kind === 'infix' && (rule.operator === '->' || rule.operator === 'yields');
    return {
      bad: words.and(active, words.not(holds(rule))),
      fired: isConditional ? words.and(active, holds(rule.left)) : active,
    };
  });
  const property = {
    name: `${design.top.name}.itl`,
    kind: 'assert',
    span: formula.span,
    goals: [{ kind: 'safety', bad: words.any(monitors.map(({ bad }) => bad)) }],
    trigger: words.any(monitors.map(({ fired }) => fired)),
    reads: [...values.reads],
  } as const;
  return { ...overlay.design(), properties: [property] };
}

/** The cycle at which a formula is seen to fail on one whole run, if it does. It takes only the derivatives on the way. */
export function failureOnRun(design: Design, formula: Itl, run: Run): number | undefined {
  const [overlay, terms] = [new Overlay(design), new Intervals()];
  const { words } = overlay;
  const start = words.not(overlay.past(words.bool(true)));
  let owed = new ItlLowering(overlay, terms, new Values(design)).lower(formula, { start });
  let cycle = 0;
  for (const valueOf of simulate(overlay.design(), run, atomsOfInterval(owed))) {
    const { ends, rest } = terms.step(owed, (atom) => valueOf(atom).value === 1n);
    if (cycle === run.inputs.length - 1) return ends ? undefined : cycle;
    if (rest === terms.false) return ends ? cycle + 1 : cycle;
    owed = rest;
    cycle++;
  }
  throw new Error('an interval has at least one state');
}
