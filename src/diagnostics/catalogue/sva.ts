// Messages about concurrent assertions.
import { message } from '../diagnostic.js';

export const wrongLayer = message(
  'wrong-layer',
  (wanted: string, found: string) => `expected ${wanted}, but this is ${found}`,
);
export const nestedDisable = message(
  'nested-disable',
  () => '`disable iff` must cover the whole property of an assertion',
);
export const countTooSmall = message(
  'bad-count',
  (count: number, least: number) => `this is ${count}, but must be at least ${least}`,
);
export const backwardRange = message(
  'bad-count',
  (min: number, max: number) => `the range ${min}:${max} runs backwards`,
);
export const wrongRange = message('bad-count', (operator: string, wanted: string) => `\`${operator}\` takes ${wanted}`);
export const notLocal = message(
  'not-local',
  (text: string) => `a sequence can assign only its local variables, and \`${text}\` is not the name of one`,
);
export const notAClock = message('not-a-clock', (text: string) => `\`${text}\` cannot clock an assertion`);
export const twoLeadingClocks = message(
  'two-leading-clocks',
  () => 'this assertion would start on two different clocks',
);
export const secondDefault = message('second-default', (what: string) => `this scope has a \`${what}\` already`);
