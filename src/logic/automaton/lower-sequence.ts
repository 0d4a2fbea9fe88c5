// The derived sequence operators, by their definitions [1800 F.3.4.2, 1850 B.4].
import { assignmentOnEmptyMatch } from '../../diagnostics/catalogue/logic.js';
import { error } from '../../diagnostics/diagnostic.js';
import type { NodeId } from '../../netlist/node.js';
import { atLeast, type Range, type Sequence } from '../sequence.js';
import type { Pattern } from './pattern.js';
import type { Workspace } from './workspace.js';

/** What an operator on the clock `tick` waits for. If that is the monitor's own clock, it need not wait. */
export function awaited({ site, words }: Workspace, tick: NodeId): NodeId {
  return tick === site.tick ? words.bool(true) : tick;
}

export function lowerSequence(space: Workspace, sequence: Sequence, tick: NodeId): Pattern {
  const { patterns, words } = space;
  const lower = (operand: Sequence): Pattern => lowerSequence(space, operand, tick);
  const letter = (condition: NodeId): Pattern => patterns.letter(awaited(space, tick), condition);
  const star = (condition: NodeId): Pattern => patterns.repeat(letter(condition), atLeast(0));
  const anything = (): Pattern => star(words.bool(true));

  switch (sequence.kind) {
    case 'boolean':
      return letter(sequence.condition);
    case 'delay':
      return lowerDelays(space, sequence, tick);
    case 'or':
      return patterns.or([lower(sequence.left), lower(sequence.right)]);
    case 'intersect':
      return patterns.intersect(lower(sequence.left), lower(sequence.right));
    case 'and': {
      const [left, right] = [lower(sequence.left), lower(sequence.right)];
      return patterns.or([
        patterns.intersect(patterns.concat(left, anything()), right),
        patterns.intersect(left, patterns.concat(right, anything())),
      ]);
    }
    case 'within': {
      const inner = patterns.concat(anything(), patterns.concat(lower(sequence.left), anything()));
      return patterns.intersect(inner, lower(sequence.right));
    }
    case 'repeat':
      return patterns.repeat(lower(sequence.operand), sequence.range);
    case 'goto':
    case 'non-consecutive': {
      const gap = star(words.not(sequence.condition));
      const hits = patterns.repeat(patterns.concat(gap, letter(sequence.condition)), sequence.range);
      return sequence.kind === 'goto' ? hits : patterns.concat(hits, gap);
    }
    case 'first-match':
      return patterns.first(lower(sequence.operand));
    case 'assign': {
      const operand = lower(sequence.operand);
      if (sequence.assignments.length === 0) return operand;
      if (operand.exits.length > 0) throw error(assignmentOnEmptyMatch(), space.site.span);
      return patterns.fuse(operand, patterns.letter(words.bool(true), words.bool(true), sequence.assignments));
    }
    case 'initialize': {
      const operand = lower(sequence.operand);
      if (sequence.assignments.length === 0) return operand;
      const start = patterns.letter(words.bool(true), words.bool(true), sequence.assignments);
      const atTick = patterns.fuse(letter(words.bool(true)), start);
      return patterns.or([patterns.fuse(atTick, operand), patterns.intersect(operand, patterns.empty)]);
    }
    case 'clocked':
      return lowerSequence(space, sequence.operand, sequence.tick);
  }
}

/** A run of plain concatenations is built from its end, which keeps a long one linear. */
function lowerDelays(space: Workspace, sequence: Sequence, tick: NodeId): Pattern {
  const { patterns, words } = space;
  const lower = (operand: Sequence): Pattern => lowerSequence(space, operand, tick);
  const pause = (range: Range): Pattern =>
    patterns.repeat(patterns.letter(awaited(space, tick), words.bool(true)), range);
  const gap = ({ min, max }: Range): Pattern => pause({ min: Math.max(min - 1, 0), max: max - 1 });

  let tail = patterns.empty;
  let head = sequence;
  while (head.kind === 'delay' && head.left && head.range.min > 0) {
    tail = patterns.concat(gap(head.range), patterns.concat(lower(head.right), tail));
    head = head.left;
  }
  if (head.kind !== 'delay') return patterns.concat(lower(head), tail);

  const { range } = head;
  const right = lower(head.right);
  if (!head.left) return patterns.concat(pause(range), patterns.concat(right, tail));
  const left = lower(head.left);
  if (range.max === 0) return patterns.concat(patterns.fuse(left, right), tail);
  // One copy of `left` serves for both `##0` and the longer delays, but where it can be empty or is on another clock.
  const overlapping =
    left.exits.length === 0 && tick === space.site.tick
      ? patterns.fuse(left, patterns.concat(pause(range), right))
      : patterns.or([patterns.fuse(left, right), patterns.concat(left, patterns.concat(gap(range), right))]);
  return patterns.concat(overlapping, tail);
}
