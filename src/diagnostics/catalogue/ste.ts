// Symbolic trajectory evaluation.
import { message } from '../diagnostic.js';

export const unknownVersion = message(
  'ste-version',
  (version: string, known: number) =>
    `this file has version ${version} of the format, and cofactor reads version ${known}`,
);
export const noAssertions = message('ste-expects-nothing', (path: string) => `\`${path}\` has no \`ste\` block`);
export const expectsNothing = message('ste-expects-nothing', (name: string) => `\`${name}\` expects nothing`);
export const repeated = message('ste-repeated', (what: string) => `${what} is there twice`);
export const unknownNode = message('ste-unknown-node', (name: string) => `the design has no signal \`${name}\``);
export const unknownField = message(
  'ste-unknown-node',
  (owner: string, field: string) => `\`${owner}\` has no field \`${field}\``,
);
export const notANode = message('ste-unknown-node', (text: string) => `\`${text}\` is not a signal or a part of one`);
export const clockAsNode = message('ste-clock', (name: string) => `\`${name}\` is the clock, which ticks once a cycle`);
export const notIndexable = message('ste-select', (name: string) => `\`${name}\` is neither an array nor a vector`);
export const outsideRange = message(
  'ste-select',
  (name: string, left: number, right: number) =>
    `this select does not fit \`${name}\`, which runs from ${left} to ${right}`,
);
export const tooWide = message(
  'ste-width',
  (name: string, width: number, needed: number) =>
    `\`${name}\` has ${width} ${width === 1 ? 'bit' : 'bits'}, but this value needs ${needed}`,
);
export const outsideType = message(
  'ste-width',
  (name: string, type: string) => `this value is outside the type of \`${name}\`, which is \`${type}\``,
);
export const badPattern = message(
  'ste-pattern',
  (name: string, problem: string) => `this pattern for \`${name}\` ${problem}`,
);
export const ambiguousLiteral = message(
  'ste-literal',
  (name: string) => `\`${name}\` is a literal of several types, with different codes`,
);
export const tooSmall = message('ste-number', (what: string, least: number) => `${what} must be at least ${least}`);
export const backwardCycles = message(
  'ste-cycles',
  (first: number, last: number) => `the cycles run backwards, from ${first} to ${last}`,
);
export const notOrderable = message('ste-order', (text: string) => `\`${text}\` is not a variable or a part of one`);
export const unmetPrecondition = message(
  'ste-precondition',
  (name: string) => `no valuation meets what \`${name}\` assumes`,
);
export const undefinedTerm = message('ste-undefined', (where: string) => `an expression here is x${where}`);
export const impossibleExpectation = message(
  'ste-undefined',
  (where: string) => `an index or a value here is outside its type${where}`,
);
export const antecedentFailure = message(
  'ste-antecedent-failure',
  (name: string, share: string) => `the antecedent of \`${name}\` cannot hold for ${share}`,
);
export const assumptionsUnused = message('ste-assumptions', () => "`ste` does not use the design's assumptions");
