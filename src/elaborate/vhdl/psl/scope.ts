// PSL's declarations are VHDL's too [1076 6.11], so VHDL's own rules say which is visible where.
import { declaredTwice, lateEndpoint } from '../../../diagnostics/catalogue/psl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { PslDeclaration } from '../../../hdl/psl/syntax.js';
import type { ConcurrentStatement, Expression } from '../../../hdl/vhdl/syntax.js';
import type { Host } from '../../psl/host.js';
import { PslScope, type Entry } from '../../psl/scope.js';
import type { Frame } from '../execution/frame.js';
import type { Names } from '../scopes/names.js';
import { VhdlHost } from './host.js';
import type { Typed } from './values.js';

const DEFAULT_CLOCK = 'default clock';

export interface PslName {
  readonly kind: 'psl';
  readonly syntax: PslDeclaration<Expression>;
  readonly names: Names;
}

export function declarePsl(syntax: PslDeclaration<Expression>, names: Names): void {
  const name =
    syntax.kind === 'psl-declaration' ? syntax.name : { key: DEFAULT_CLOCK, text: DEFAULT_CLOCK, span: syntax.span };
  const [earlier] = names.own(name.key);
  if (earlier?.kind === 'psl') {
    throw error(declaredTwice(`\`${name.text}\``), name.span, {
      notes: [{ text: 'the first is here', span: earlier.syntax.span }],
    });
  }
  if (syntax.kind === 'psl-declaration' && syntax.class === 'endpoint') {
    const help = '`ended(…)` of a sequence is true in the last cycle of the match itself';
    names.library.libraries.machine.diagnostics.warn(lateEndpoint(name.text), name.span, { help });
  }
  names.declare(name, { kind: 'psl', syntax, names });
}

export class VhdlPslScope extends PslScope<Expression, Typed> {
  declare readonly host: VhdlHost;

  constructor(names: Names, frame: Frame) {
    super(new VhdlHost(names, frame));
  }

  override find(key: string, asker: Host<Expression, Typed> = this.host): Entry<Expression, Typed> | undefined {
    const found = this.host.declaration(key);
    if (found?.kind !== 'psl' || found.syntax.kind !== 'psl-declaration' || asker.declaration(key) !== found)
      return undefined;
    return {
      kind: 'declaration',
      isSignal: true,
      declaration: found.syntax,
      scope: new VhdlPslScope(found.names, this.host.frame),
    };
  }

  override defaultClock(): { readonly clock: Expression; readonly scope: VhdlPslScope } | undefined {
    const found = this.host.declaration(DEFAULT_CLOCK);
    if (found?.kind !== 'psl' || found.syntax.kind !== 'psl-default-clock') return undefined;
    return { clock: found.syntax.clock, scope: new VhdlPslScope(found.names, this.host.frame) };
  }
}

/** One may stand among the statements, and holds in all its region. */
export function isPslDeclaration(statement: ConcurrentStatement): statement is PslDeclaration<Expression> {
  return statement.kind === 'psl-declaration' || statement.kind === 'psl-default-clock';
}
