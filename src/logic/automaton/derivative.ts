// Partial derivatives, after Antimirov: each way in which a pattern can take one tick, and what is then left of it.
// They are the transitions of a nondeterministic automaton whose states are patterns.
import { ALWAYS, negated, NEVER, type Guard } from './guards.js';
import { overridden, type Bindings } from './locals.js';
import type { Pattern } from './pattern.js';
import type { Tables } from './workspace.js';

export interface Derivative {
  readonly guard: Guard;
  /** Bound to what the pattern itself has assigned, and not to the bindings around it. */
  readonly rest: Pattern;
}

export function derivatives(space: Tables, pattern: Pattern, bindings: Bindings): Derivative[] {
  const byRest = new Map<Pattern, Guard>();
  for (const { guard, rest } of unmerged(space, pattern, bindings)) {
    space.budget.spend(1);
    if (guard === NEVER || rest === space.patterns.nothing) continue;
    byRest.set(rest, space.guards.or(byRest.get(rest) ?? NEVER, guard));
  }
  return Array.from(byRest, ([rest, guard]) => ({ guard, rest }));
}

function unmerged(space: Tables, pattern: Pattern, bindings: Bindings): Derivative[] {
  const { guards, locals, patterns } = space;
  const of = (operand: Pattern): Derivative[] => derivatives(space, operand, bindings);
  const after = (assigned: Bindings, operand: Pattern, when = ALWAYS): Derivative[] =>
    derivatives(space, operand, overridden(bindings, assigned)).map(({ guard, rest }) => ({
      guard: guards.and(when, guard),
      rest: patterns.bound(assigned, rest),
    }));

  switch (pattern.kind) {
    case 'empty':
      return [];
    case 'letter': {
      const clock = guards.of(pattern.clock);
      const guard = guards.and(clock, guards.of(locals.evaluate(pattern.condition, bindings)));
      return [
        { guard, rest: patterns.bound(locals.assign(pattern.assignments, bindings), patterns.empty) },
        { guard: negated(clock), rest: pattern },
      ];
    }
    case 'concat':
      return [
        ...of(pattern.left).map(({ guard, rest }) => ({ guard, rest: patterns.concat(rest, pattern.right) })),
        ...pattern.left.exits.flatMap((exit) => after(exit, pattern.right)),
      ];
    case 'fuse':
      return of(pattern.left).flatMap(({ guard, rest }) => [
        { guard, rest: patterns.fuse(rest, pattern.right) },
        ...rest.exits.flatMap((exit) => after(exit, pattern.right, guard)),
      ]);
    case 'intersect': {
      const rights = of(pattern.right);
      return of(pattern.left).flatMap((left) =>
        rights.map((right) => ({
          guard: guards.and(left.guard, right.guard),
          rest: patterns.intersect(left.rest, right.rest),
        })),
      );
    }
    case 'or':
      return pattern.operands.flatMap(of);
    case 'repeat': {
      const { min, max } = pattern.range;
      const others = patterns.repeat(pattern.operand, { min: Math.max(min - 1, 0), max: max - 1 });
      return of(pattern.operand).map(({ guard, rest }) => ({ guard, rest: patterns.concat(rest, others) }));
    }
    case 'first':
      return determinized(space, of(pattern.operand)).map(({ guard, rest }) => ({ guard, rest: patterns.first(rest) }));
    case 'bound':
      return after(pattern.bindings, pattern.operand);
  }
}

/** Derivatives whose guards exclude each other, so that each knows all the threads that are alive. */
function determinized({ budget, guards, patterns }: Tables, overlapping: readonly Derivative[]): Derivative[] {
  let cells: Derivative[] = [{ guard: ALWAYS, rest: patterns.nothing }];
  for (const { guard, rest } of overlapping) {
    budget.spend(cells.length);
    cells = cells
      .flatMap((cell) => [
        { guard: guards.and(cell.guard, guard), rest: patterns.or([cell.rest, rest]) },
        { guard: guards.and(cell.guard, negated(guard)), rest: cell.rest },
      ])
      .filter((cell) => cell.guard !== NEVER);
  }
  return cells;
}
