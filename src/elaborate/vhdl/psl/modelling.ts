// What ordinary VHDL can read of PSL: end points anywhere, and in a vunit the built-in functions [1850 8].
import { wrongKind } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import { spanText, type Span } from '../../../diagnostics/source.js';
import type { Identifier } from '../../../hdl/vhdl/syntax.js';
import { value } from '../../psl/boolean-layer.js';
import { builtIn } from '../../psl/built-ins.js';
import { placeIn } from '../../psl/directives.js';
import { readingOf, resolveAlone, type Code, type Reading } from '../expressions/reading.js';
import type { Intrinsic } from '../scopes/denotation.js';
import { simpleName } from '../scopes/denote.js';
import type { Names } from '../scopes/names.js';
import { BOOLEAN, INTEGER } from '../values/predefined.js';
import type { Type } from '../values/types.js';
import { hiddenName, sampling } from './host.js';
import { VhdlPslScope, type PslName } from './scope.js';

export function endpointReading({ syntax, names }: PslName, span: Span): Reading {
  if (syntax.kind !== 'psl-declaration' || syntax.class !== 'endpoint')
    throw error(wrongKind(spanText(span), 'a value'), span);
  const name = simpleName({ ...syntax.name, span });
  return readingOf({
    type: BOOLEAN,
    span,
    evaluate: (frame) => value(placeIn(new VhdlPslScope(names, frame)), name).value,
  });
}

/** The type of each function's result; `prev` has that of its argument. */
const RESULTS: Readonly<Record<string, Type | undefined>> = {
  prev: undefined,
  stable: BOOLEAN,
  rose: BOOLEAN,
  fell: BOOLEAN,
  onehot: BOOLEAN,
  onehot0: BOOLEAN,
  isunknown: BOOLEAN,
  countones: INTEGER,
};

function callOf(name: Identifier, args: readonly Code[], names: Names): Code['evaluate'] {
  return (frame) => {
    const bindings = sampling(frame.machine, name, () =>
      args.map((arg, at) => [hiddenName(at, arg), { type: arg.type, value: arg.evaluate(frame) }] as const),
    );
    const place = placeIn(new VhdlPslScope(names, frame).bind(bindings, []));
    const result = builtIn(
      place,
      name,
      bindings.map(([hidden]) => simpleName(hidden)),
      name.span,
    );
    if (!result) throw new Error(`PSL has no function ${name.key}`);
    return result.value;
  };
}

/** Makes the built-in functions visible, behind whatever the design has of the same name. */
export function useBuiltIns(names: Names): void {
  const functions = new Map(
    Object.entries(RESULTS).map(([key, result]) => {
      const readings: Intrinsic['readings'] = (args, at, span) => {
        if (args.length === 0) return [];
        const codes = args.map((arg) => resolveAlone(arg.operand()));
        return [
          readingOf({ type: result ?? codes[0].type, span, evaluate: callOf({ key, text: key, span }, codes, at) }),
        ];
      };
      return [key, [{ kind: 'intrinsic', readings }] as const];
    }),
  );
  names.use({ yields: true, own: (key) => functions.get(key) ?? [], keys: () => functions.keys() });
}
