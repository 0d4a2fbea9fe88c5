import { expect, test } from 'vitest';
import { example, workspace } from './run-cli.js';

const DELAY = 'module top(input clk, input [3:0] d, output reg [3:0] q); always @(posedge clk) q <= d; endmodule';

test.each([
  ['correlator.vhd', 'BUG=true', { equal_streams: 'proved', one_difference: 'unknown', oldest_counts: 'failed' }],
  ['ram.sv', 'BUG=1', { read_after_write: 'proved', others_keep: 'failed', idle_keeps: 'proved' }],
  ['alu.sv', 'BUG=1', { executes: 'proved', forwards: 'failed' }],
])('the example %s is proved, and its bug is found', (file, bug, expected) => {
  const { cofactor } = workspace();
  const run = (...flags) => {
    const { code, stdout } = cofactor(
      'ste',
      example(`ste/${file}`),
      '--spec',
      example(`ste/${file.replace(/\w+$/, 'ste')}`),
      '--json',
      ...flags,
    );
    return { code, properties: JSON.parse(stdout).properties };
  };
  const sound = run();
  expect([sound.code, ...new Set(sound.properties.map(({ ste }) => ste.outcome))]).toEqual([0, 'pass']);
  const { code, properties } = run('-G', bug);
  expect(code).toBe(1);
  expect(Object.fromEntries(properties.map(({ name, status }) => [name.split('.')[1], status]))).toEqual(expected);
});

test('a failure is shown with its valuation, and drawn with X', () => {
  const { cofactor, read } = workspace({
    'top.sv': DELAY,
    'top.ste': 'ste copies { var v[`WIDTH]; given d is v at 0; expect q is v & 7 at 1; }',
  });
  const { code, stdout } = cofactor('ste', 'top.sv', '--spec', 'top.ste', '-DWIDTH=4', '--html', 'page.html');
  expect(code).toBe(1);
  expect(stdout).toContain('q is 1000, and should be 0000, for v = 8');
  expect(read('cofactor-out/top.copies.vcd')).toMatch(/^bxxxx /m);
  expect(read('page.html')).toContain('in cycle 1 for v = 8');
});

test('an X is undecided, a vacuous proof is a failure, and a bad specification is bad input', () => {
  const { cofactor, read } = workspace({
    'top.sv': DELAY,
    'top.ste': `ste open { expect q is 0 at 1; }
      ste empty { given d is 0 at 0; given q is 1 at 1; expect q is 0 at 1; }`,
  });
  const run = (...flags) => cofactor('ste', 'top.sv', '--spec', 'top.ste', ...flags);
  expect(run('--only', 'open')).toMatchObject({ code: 3, stdout: expect.stringContaining('X from d at 0 → q at 1') });
  const vacuous = run('--only', 'empty', '--json', '--junit', 'results.xml');
  expect([vacuous.code, JSON.parse(vacuous.stdout).properties[0].vacuous]).toEqual([1, true]);
  expect(read('results.xml')).toContain('failures="1"');
  expect(run('--spec', 'missing.ste')).toMatchObject({ code: 2, stderr: expect.stringContaining('cannot read') });
});
