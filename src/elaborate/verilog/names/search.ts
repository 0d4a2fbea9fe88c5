// Questions about a piece of syntax that need no scope.
import type { Expression, Item, Statement } from '../../../hdl/verilog/syntax.js';

export type SyntaxNode = Item | Statement | Expression;

/** Visits each node in a tree, in source order. Where `visit` gives false, the nodes within that one are left out. */
export function visitSyntax(tree: object, visit: (node: SyntaxNode) => boolean | void): void {
  const stack = [tree];
  for (let node = stack.pop(); node; node = stack.pop()) {
    // Types and properties have a `kind` too; visitors pass over the kinds that they do not ask for.
    if ('kind' in node && visit(node as SyntaxNode) === false) continue;
    const children: unknown[] = Object.values(node);
    for (let at = children.length - 1; at >= 0; at--) {
      const child = children[at];
      if (typeof child === 'object' && child !== null && !('file' in child)) stack.push(child);
    }
  }
}

/** Asks each tree the question once, however many instances share it. */
export function remembered<Tree extends object, Answer>(ask: (tree: Tree) => Answer): (tree: Tree) => Answer {
  const answers = new WeakMap<Tree, Answer>();
  return (tree) => {
    let answer = answers.get(tree);
    if (answer === undefined) answers.set(tree, (answer = ask(tree)));
    return answer;
  };
}

/** The name at the root of a select, as `a` in `a[3].b`. */
export function rootName(expression: Expression): string | undefined {
  if (expression.kind === 'name') return expression.name;
  return 'base' in expression ? rootName(expression.base) : undefined;
}
