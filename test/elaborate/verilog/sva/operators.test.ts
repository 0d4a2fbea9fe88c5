import { describe, expect, test } from 'vitest';
import { refusal } from '../../../harness.js';
import { asserted, verdictOf, withWaves } from './waves.js';

describe('sequences', () => {
  test.each([
    ['a |-> ##1 b[*2] ##1 c', 'proved'],
    ['a |=> b[*3]', 'failed@3'],
    ['a |-> ##[1:2] c', 'failed@2'],
    ['a |-> ##[1:3] c', 'proved'],
    ['a ##1 b ##0 n == 1 |-> 0', 'failed@1'],
    ['a ##[+] c |-> n == 3', 'failed@5'],
    ['a ##1 c[*] ##1 b |-> 0', 'failed@1'],
    ['a ##1 b[+] |-> n == 1', 'failed@2'],
    ['a |=> b[->3] ##1 c', 'proved'],
    ['a |=> b[->2] ##1 b', 'failed@3'],
    ['a |=> b[=2] ##1 b', 'proved'],
    ['(a ##1 b) and (a ##3 c) |-> n == 3', 'proved'],
    ['(a ##1 b) or (a ##3 c) |-> n == 1', 'failed@3'],
    ['(@(posedge clk iff !b) a ##1 c) or (@(posedge clk iff !b) 0) |-> n == 3', 'proved'],
    ['a |=> b[*1:$] intersect ##1 b', 'proved'],
    ['a |=> b[*1:$] intersect ##2 c', 'failed@3'],
    ['a |-> (b ##1 c) within 1[*4]', 'proved'],
    ['a |-> (b ##1 c) within 1[*3]', 'failed@2'],
    ['a |=> b throughout c[->1]', 'failed@3'],
    ['first_match(a ##[1:$] b) |-> n == 1', 'proved'],
    ['a |-> ##[1:$] 0', 'proved'],
    ['a |-> strong(##[1:$] a)', 'failed@loop'],
  ])('%s', async (property, verdict) => expect(await asserted(property)).toBe(verdict));
});

describe('properties', () => {
  test.each([
    ['not (b ##1 c)', 'failed@3'],
    ['a |-> (1 ##[1:2] b #-# n == 2)', 'proved'],
    ['a |-> (1 ##[1:2] b #=# a)', 'failed@3'],
    ['b implies nexttime c', 'failed@2'],
    ['(n == 2 || n == 4) iff (nexttime c)', 'proved'],
    ['a |-> (nexttime b) and (nexttime [2] c)', 'failed@2'],
    ['a |-> (nexttime c) or (s_nexttime [3] c)', 'proved'],
    ['if (b) n < 5 else n != 6', 'failed@6'],
    ['case (n) 1, 2: b; 3: c; endcase', 'proved'],
    ['case (n) default: !b; 1, 2: b; endcase', 'failed@4'],
    ['a |-> always [1:2] b', 'proved'],
    ['a |-> s_always [1:3] b', 'failed@3'],
    ['c |-> always !b', 'failed@4'],
    ['a |-> eventually [0:2] c', 'failed@2'],
    ['b |-> s_eventually c', 'proved'],
    ['c |-> s_eventually b', 'failed@loop'],
    ['a |=> b until c', 'proved'],
    ['a |=> b until_with c', 'failed@3'],
    ['a |=> 1 until a', 'proved'],
    ['a |=> 1 s_until a', 'failed@loop'],
    ['a |=> n < 4 s_until_with c', 'proved'],
    ['a |-> accept_on (c) always n < 3', 'proved'],
    ['a |-> sync_accept_on (c) always n < 2', 'failed@2'],
    ['a |-> reject_on (c) 1[*3]', 'proved'],
    ['a |-> sync_reject_on (c) 1[*4]', 'failed@3'],
    ['disable iff (n == 2) a |-> ##3 0', 'proved'],
    ['disable iff (n == 4) a |-> ##3 0', 'failed@3'],
    ['n dist {[0:5] :/ 1, 6 := 0, 7}', 'failed@6'],
  ])('%s', async (property, verdict) => expect(await asserted(property)).toBe(verdict));
});

describe('covers', () => {
  test.each([
    ['cover sequence (b ##1 c ##1 b)', 'covered@4'],
    ['cover sequence (disable iff (n == 2) b ##1 c)', 'covered@5'],
    ['cover property (b[*3])', 'unreachable'],
    ['cover property (c |=> b)', 'covered@4'],
  ])('%s', async (statement, verdict) => expect(await verdictOf(statement)).toBe(verdict));
});

test.each([
  ['(always a) |-> b', 'expected a sequence, but this is a property'],
  ['(a ##1 b)[->2]', 'expected a Boolean, but this is a sequence'],
  ['a ##[2:1] b', 'runs backwards'],
  ['##(-1) a', 'must be at least 0'],
  ['##n a', 'constant'],
  ['eventually a', 'write `s_eventually`'],
  ['s_always [1:$] a', 'takes a bounded range'],
  ['a |-> (disable iff (b) c)', 'must cover the whole property'],
  ['a |-> (n = 1)', 'an assignment in a concurrent assertion'],
  ['(@(posedge clk) a) and (@(negedge clk) b)', 'two different clocks'],
  ['@* a', 'cannot clock an assertion'],
])('%s is refused', async (property, problem) => {
  expect(await refusal(withWaves(`assert property (${property});`))).toContain(problem);
});
