// An elaborated entity, as the rest of cofactor sees it.
import { parseVhdlExpression } from '../../hdl/vhdl/parse.js';
import type { Instance } from '../frontend.js';
import type { Block } from './concurrent/block.js';
import type { AnalysedEntity } from './concurrent/entities.js';
import type { Signal } from './execution/objects.js';
import { runProcess } from './execution/process-run.js';
import { analyseCondition } from './expressions/expression.js';
import { toForeign } from './mixed/values.js';
import { addFlagDirective } from './psl/directives.js';

export function instanceOf(unit: AnalysedEntity, { scope, names, frame }: Block, signals: readonly Signal[]): Instance {
  const { machine } = frame;
  return {
    language: 'vhdl',
    scope,
    ports: unit.ports.map(({ mode }, at) => ({
      direction: mode === 'in' || mode === 'inout' ? mode : 'out',
      wire: signals[at].wire,
    })),
    lookUp(text) {
      const found = names.lookUp({ key: text.toLowerCase(), text, span: unit.entity.span }).at(0);
      const place = found?.kind === 'object' ? found.slot.get(frame) : undefined;
      if (place?.kind === 'signal') return { wire: place.wire };
      const { value, type } =
        found?.kind === 'literal'
          ? found
          : place?.kind === 'constant'
            ? { value: place.value, type: place.subtype.type }
            : {};
      const constant = value !== undefined && type && toForeign(machine, value, type);
      return constant ? { constant } : undefined;
    },
    addDirective: (flag) => machine.within(scope, () => addFlagDirective(flag, names, frame)),
    condition(source) {
      const expression = parseVhdlExpression(source);
      const condition = analyseCondition(expression, names);
      return machine.within(scope, () => runProcess(machine, expression.span, () => condition(frame)));
    },
  };
}
