// PSL's directives among VHDL's concurrent statements, and on the command line.
import type { Directive } from '../../../hdl/psl/syntax.js';
import { parseVhdlProperty } from '../../../hdl/vhdl/parse.js';
import type { Assertion, Expression } from '../../../hdl/vhdl/syntax.js';
import type { FlagDirective } from '../../frontend.js';
import { isLetter } from '../../psl/boolean-layer.js';
import { isBuiltIn } from '../../psl/built-ins.js';
import { elaborateDirective, elaborateFlag } from '../../psl/directives.js';
import type { Action, Frame } from '../execution/frame.js';
import type { Names } from '../scopes/names.js';
import { VhdlPslScope } from './scope.js';
import { substitute } from './substitute.js';

export function analyseDirective(directive: Directive<Expression>, names: Names): Action {
  return (frame) => elaborateDirective(new VhdlPslScope(names, frame), directive);
}

/** The highest of PSL's layers that an expression reaches into, though VHDL's syntax can spell it. */
function layerOf(expression: Expression, names: Names): 'temporal' | 'Boolean' | undefined {
  const layers = new Set<'temporal' | 'Boolean'>();
  substitute(expression, (part) => {
    if (part.kind === 'psl') layers.add('Boolean');
    const name = part.kind === 'call' ? part.prefix : part;
    if (name.kind !== 'name') return undefined;
    const [found] = names.lookUp(name);
    if (found?.kind === 'psl')
      layers.add(found.syntax.kind === 'psl-declaration' && found.syntax.class !== 'endpoint' ? 'temporal' : 'Boolean');
    if (found || part === name) return undefined;
    if (isLetter(name.text)) layers.add('temporal');
    if (!isBuiltIn(name.key)) return undefined;
    layers.add('Boolean');
    return part;
  });
  return layers.has('temporal') ? 'temporal' : [...layers].at(0);
}

/**
 * A concurrent assertion that names a sequence or a property is PSL's [1076 11.5]. One that only borrows a Boolean,
 * such as `stable(x)`, still holds in every cycle. Any other is VHDL's own, and gives `undefined`.
 */
export function asDirective({ condition, label, span }: Assertion, names: Names): Directive<Expression> | undefined {
  const layer = layerOf(condition, names);
  if (!layer) return undefined;
  const operand = { kind: 'boolean', expression: condition, span: condition.span } as const;
  const property = layer === 'temporal' ? operand : ({ kind: 'prefix', operator: 'always', operand, span } as const);
  return { kind: 'psl-directive', verb: 'assert', label, property, span };
}

export function addFlagDirective(flag: FlagDirective, names: Names, frame: Frame): void {
  const scope = new VhdlPslScope(names, frame);
  elaborateFlag(
    scope,
    flag,
    parseVhdlProperty(flag.source, (key) => scope.declares(key)),
  );
}
