import { expect, test } from 'vitest';
import type { Verdict } from '../../../src/checker/engine.js';
import { Ledger } from '../../../src/checker/portfolio/ledger.js';
import { AigBuilder } from '../../../src/netlist/aig/builder.js';
import { negate } from '../../../src/netlist/aig/system.js';
import { counter, safetyProblem } from '../circuits.js';

/** A counter that must not reach 2. Each row of a trace is `enable`, then an input that a constraint keeps at 0. */
function setUp(shortest = false) {
  const aig = new AigBuilder();
  const [enable, forbidden] = [aig.input(), aig.input()];
  const { system, goals } = safetyProblem(aig, [counter(aig, 2, enable).equals(2)], [negate(forbidden)]);
  const ledger = new Ledger(system, goals, { engine: 'auto', shortest, wantInvariants: false });
  const batch = { ...ledger.cones.of(goals), ids: [0] };
  ledger.open([0]);
  const claim = (verdict: Verdict): void => ledger.judge({ kind: 'claim', id: 0, verdict, solver: 'pdr' }, batch);
  return { ledger, claim };
}

const bits = (text: string): Uint8Array => Uint8Array.from(text, Number);

function failure(start: string, rows: string): Verdict {
  return { status: 'fails', shortest: false, trace: { start: bits(start), inputs: rows.split(' ').map(bits) } };
}

test.each([
  ['00', '10 00 00', 'does not show the failure'],
  ['00', '10 11 00', 'breaks a constraint in cycle 1'],
  ['01', '00', 'does not begin in a start state'],
  ['00', '30 10 00', 'malformed'],
])('a false trace from %s by %s is a fault', (start, rows, message) => {
  expect(() => setUp().claim(failure(start, rows))).toThrow(message);
});

test('a proof of a goal that has a trace is a fault', () => {
  const { claim } = setUp();
  claim(failure('00', '10 10 00'));
  expect(() => claim({ status: 'holds' })).toThrow('fails by pdr, but holds');
});

test('a trace loses its idle cycles, and those after the failure', () => {
  const { ledger, claim } = setUp();
  claim(failure('00', '00 10 00 00 10 10 10'));
  expect(ledger.results()).toMatchObject([{ trace: { inputs: ['10', '10', '10'].map(bits) } }]);
});

test('a trace is called shortest only once the cycles before its last are known to be clean', () => {
  const resultWith = (cleanCycles: number) => {
    const { ledger, claim } = setUp(true);
    claim(failure('00', '10 10 00'));
    ledger.board.cleanCycles[0] = cleanCycles;
    ledger.review();
    const waited = ledger.hasUnsettled;
    ledger.close('the time limit was reached');
    return { waited, ...ledger.results()[0] };
  };
  expect(resultWith(1)).toMatchObject({ waited: true, status: 'fails', shortest: false });
  expect(resultWith(2)).toMatchObject({ waited: false, status: 'fails', shortest: true });
});
