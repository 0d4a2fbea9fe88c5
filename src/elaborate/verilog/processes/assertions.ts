// Immediate assertions [16.3, 16.4].
import { failedConstantAssertion, noEffect } from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { ConcurrentAssertion, ImmediateAssertion, Statement } from '../../../hdl/verilog/syntax.js';
import type { Design } from '../design.js';
import { condition } from '../expressions/bind.js';
import type { Context } from '../expressions/operand.js';
import { remembered, visitSyntax } from '../names/search.js';
import { run } from './statements.js';

export function runImmediateAssertion(assertion: ImmediateAssertion, context: Context): void {
  const { process, scope, values } = context;
  const { verb, label, span, pass, fail } = assertion;
  const wasInAssertion = process.isInAssertion;
  if (!process.delay?.onlySettles) process.refuseAfterDelay(span);
  process.assertions.add(assertion);
  process.isInAssertion = true;
  const holds = condition(assertion.condition, context);
  if (process.mode !== 'constant') {
    const where = { scope: scope.path, label: label?.text, span };
    values.circuit.immediate(verb === 'restrict' ? 'assume' : verb, where, process.reached, holds, {
      evenInReset: process.mode === 'initial',
    });
  } else if (verb !== 'cover' && holds !== values.words.bool(true)) throw error(failedConstantAssertion(), span);
  if (pass || fail)
    process.paths.branch(
      holds,
      () => pass && run(pass, context),
      () => fail && run(fail, context),
    );
  process.isInAssertion = wasInAssertion;
}

interface Written {
  readonly assertion: ImmediateAssertion | ConcurrentAssertion;
  /** The names of the blocks around it. */
  readonly blocks: readonly string[];
}

export const assertionsIn: (tree: Statement | readonly Statement[]) => Written[] = remembered((tree) => {
  const found: Written[] = [];
  visitSyntax(tree, (node) => {
    if (node.kind === 'immediate-assertion' || node.kind === 'concurrent-assertion')
      found.push({ assertion: node, blocks: [] });
    if (node.kind !== 'block' || !node.name) return node.kind !== 'assignment';
    const { text } = node.name;
    for (const { assertion, blocks } of assertionsIn(node.body)) found.push({ assertion, blocks: [text, ...blocks] });
    return false;
  });
  return found;
});

/** Ends a process. An assertion that constants keep it from is still reported: as vacuous, or as an unreachable cover. */
export function finishProcess({ process, values }: Context): void {
  const never = values.words.bool(false);
  for (const { syntax, scope } of process.bodies) {
    for (const { assertion, blocks } of assertionsIn(syntax)) {
      const { verb, label, span } = assertion;
      if (process.assertions.has(assertion) || (verb !== 'assert' && verb !== 'cover')) continue;
      const path = blocks.reduce((outer, name) => scope.design.pathIn(outer, name), scope.path);
      values.circuit.immediate(verb, { scope: path, label: label?.text, span }, never, never);
    }
  }
  process.commit();
}

/** A pass must not seem to cover an assertion that never ran. */
export function refuseUncalledAssertions({ subroutines }: Design): void {
  for (const [{ name, body }, use] of subroutines) {
    for (const { assertion } of use === 'called' ? [] : assertionsIn(body)) {
      throw error(noEffect('this assertion', `nothing calls \`${name.text}\``), assertion.span);
    }
  }
}
