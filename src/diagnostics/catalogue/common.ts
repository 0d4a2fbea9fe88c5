// Messages that several stages give.
import { message } from '../diagnostic.js';

export const syntaxError = message('syntax', (problem: string) => problem);
export const unsupported = message('unsupported', (construct: string) => `${construct} is not supported`);
export const unknownName = message('unknown-name', (name: string) => `\`${name}\` is not declared`);
export const unreadableFile = message(
  'unreadable-file',
  (path: string, cause: string) => `cannot read \`${path}\`: ${cause}`,
);
export const limitExceeded = message(
  'limit',
  (what: string, limit: number) => `${what} is past the limit of ${limit.toLocaleString('en-US')}`,
);
export const tooDeep = message('too-deep', () => 'statements, expressions or calls nest too deeply');
