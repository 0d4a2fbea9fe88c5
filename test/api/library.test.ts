import { expect, it } from 'vitest';
import { check, dump, elaborate, InputError } from '../../src/index.js';

const texts = {
  'm.sv': `module m(input clk, output reg [63:0] n = 1);
    always @(posedge clk) n <= n * 64'd6364136223846793005 + 64'd1442695040888963407;
    easy: assert property (n != 1);
    hard: assert property (n != 12345);
  endmodule`,
};

it('elaborates once for several calls', async () => {
  const design = await elaborate({ texts });
  expect(design).toMatchObject({
    top: 'm',
    ports: [{ name: 'clk' }, { name: 'n', direction: 'out', bits: 64 }],
    properties: [{ name: 'm.easy' }, { name: 'm.hard' }],
  });
  expect(await dump({ design, format: 'btor2' })).toEqual(await dump({ texts, format: 'btor2' }));
  expect((await check({ design, only: ['easy'] })).properties).toMatchObject([{ status: 'failed', cycle: 0 }]);
});

it('tells of verdicts and progress as they come, and ends with what is known when aborted', async () => {
  const [abort, seen] = [new AbortController(), []];
  const onProgress = ({ settled }) => settled === 1 && abort.abort();
  const { properties } = await check({
    texts,
    signal: abort.signal,
    onResult: ({ name }) => seen.push(name),
    onProgress,
  });
  expect(seen).toEqual(['m.easy', 'm.hard']);
  expect(properties).toMatchObject([{ status: 'failed' }, { status: 'unknown', reason: 'interrupted' }]);
});

it('rejects bad input with its diagnostics', async () => {
  const thrown = await check({ texts, top: 'n' }).catch((each) => each);
  expect([thrown instanceof InputError, thrown.diagnostics[0].code]).toEqual([true, 'unknown-unit']);
});
