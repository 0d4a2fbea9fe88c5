import { expect, it } from 'vitest';
import { remarkOf } from '../../src/report/terminal.js';

it('says when --shortest ran out of time', () => {
  const failure = { name: 'top.p', kind: 'assert', status: 'failed', cycle: 24 };
  expect([true, false].map((shortest) => remarkOf({ ...failure, shortest }))).toEqual([
    'in cycle 24',
    'in cycle 24, or earlier',
  ]);
});
