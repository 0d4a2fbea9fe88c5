// Writes a syntax tree with every operator in parentheses, so that a test can show how a text was grouped.
import { spanText } from '../../../src/diagnostics/source.js';
import type { Count, Psl } from '../../../src/hdl/psl/syntax.js';
import type { Expression } from '../../../src/hdl/vhdl/syntax.js';

export function grouped(node: Expression): string {
  switch (node.kind) {
    case 'binary':
      return `(${grouped(node.left)} ${node.operator} ${grouped(node.right)})`;
    case 'unary':
      return `(${node.operator} ${grouped(node.operand)})`;
    case 'parenthesized':
      return grouped(node.operand);
    case 'psl':
      return groupedProperty(node.property);
    default:
      return spanText(node.span);
  }
}

function count(given: Count<Expression> | undefined): string {
  if (!given) return '';
  return grouped(given.low) + (given.high ? `:${given.high === 'inf' ? 'inf' : grouped(given.high)}` : '');
}

export function groupedProperty(node: Psl<Expression>): string {
  const show = groupedProperty;
  switch (node.kind) {
    case 'boolean':
      return grouped(node.expression);
    case 'prefix':
      return `(${node.operator} ${show(node.operand)})`;
    case 'infix':
      return `<${show(node.left)} ${node.operator} ${show(node.right)}>`;
    case 'braces':
      return `{${show(node.operand)}}`;
    case 'strong':
      return `${show(node.operand)}!`;
    case 'repeat':
      return `${node.operand ? show(node.operand) : ''}[${node.operator}${count(node.count)}]`;
    case 'next':
      return `(next${node.all ? '' : '_e'}${node.strong ? '!' : ''}${node.event ? `@${show(node.event)}` : ''}[${count(node.count)}] ${show(node.operand)})`;
    case 'until':
    case 'before':
      return `<${show(node.left)} ${node.kind}${node.strong ? '!' : ''}${node.inclusive ? '_' : ''} ${show(node.right)}>`;
    case 'clocked':
      return `<${show(node.operand)} @ ${grouped(node.clock)}>`;
    case 'replicate':
      return `(for ${node.parameters.map(({ name }) => name.key).join()} ${node.operator} ${show(node.operand)})`;
    case 'values':
      return `{${node.values.map(count).join()}}`;
    case 'fixpoint':
      return `(${node.operator} ${node.variable.text} ${show(node.operand)})`;
  }
}
