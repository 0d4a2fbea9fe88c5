import { unsupported } from '../../../diagnostics/catalogue/common.js';
import { elaborationTask } from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error, InputError } from '../../../diagnostics/diagnostic.js';
import type { Argument, Item, OfKind } from '../../../hdl/verilog/syntax.js';
import { constantContext } from '../expressions/constant.js';
import { formatArguments } from '../expressions/format.js';
import type { Context } from '../expressions/operand.js';
import type { SystemCall } from '../expressions/system.js';
import type { Scope } from '../names/scope.js';
import { readMemory } from './memory-file.js';

/** These only print, dump or stop a simulation. Their arguments are not evaluated. */
const WITHOUT_EFFECT =
  /^\$(f?(display|write|strobe|monitor)[bho]?|monitoro(n|ff)|fflush|fclose|dump\w+|writemem[bh]|printtimescale|timeformat|info|warning|finish|stop|exit)$/;

/** False if the call is not one of a task. */
export function runSystemTask(call: SystemCall, context: Context): boolean {
  const { name, span } = call;
  if (name === '$readmemh' || name === '$readmemb') readMemory(call, context);
  else if (name === '$error' || name === '$fatal') reportIfCertain(call, context);
  else if (name.startsWith('$assert')) throw error(unsupported(`the assertion control \`${name}\``), span);
  else return WITHOUT_EFFECT.test(name);
  return true;
}

/** The message of a severity task. That of `$fatal` follows a number. */
function messageOf(name: string, args: readonly Argument[], context: Context): string {
  const rest = name === '$fatal' && args[0]?.value?.kind === 'number' ? args.slice(1) : args;
  try {
    return formatArguments(rest, context);
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    return rest[0]?.value?.kind === 'string' ? rest[0].value.value : '';
  }
}

/** `initial if (WIDTH < 1) $error(…)` is how Verilog-2005 code checks its parameters. */
function reportIfCertain({ name, args, span }: SystemCall, context: Context): void {
  const { process, scope, values } = context;
  const isAtStart = process.mode === 'initial' || process.mode === 'constant';
  if (!isAtStart || process.isInAssertion || process.delay || process.paths.guard !== values.words.bool(true)) return;
  scope.design.diagnostics.warn(elaborationTask(name, messageOf(name, args, context)), span);
}

/** [20.11] */
export function runElaborationTask({ name, args, span }: OfKind<Item, 'elaboration-task'>, scope: Scope): void {
  if (name === '$info') return;
  const what = elaborationTask(name, messageOf(name, args, constantContext(scope)));
  if (name !== '$warning') throw error(what, span);
  scope.design.diagnostics.warn(what, span);
}
