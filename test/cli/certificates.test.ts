import { expect, test } from 'vitest';
import { check, verifyCertificate, type DesignOptions } from '../../src/index.js';
import { workspace } from './run-cli.js';

const counter = (last: number): string => `
  module top(input clk, input go);
    reg [2:0] count = 0;
    always @(posedge clk) if (go) count <= count == ${last} ? 0 : count + 1;
    low: assert property (@(posedge clk) count != 7);
    six: cover property (@(posedge clk) count == 6);
    two: cover property (@(posedge clk) count == 2);
  endmodule`;

test('a proof and an unreachable cover get certificates, which bring the properties of flags with them', () => {
  const { cofactor } = workspace({ 'top.sv': counter(5), 'other.sv': counter(4) });
  const { properties } = JSON.parse(
    cofactor('check', 'top.sv', '--certify', '--json', '--assert', 'home: AG EF count == 0').stdout,
  );
  expect(properties.map(({ certificate }: { certificate?: string }) => certificate)).toEqual([
    'cofactor-out/top.low.cert',
    'cofactor-out/top.six.cert',
    undefined,
    'cofactor-out/top.home.cert',
  ]);
  const accepted = cofactor('verify-certificate', 'cofactor-out/top.home.cert', 'top.sv');
  expect(accepted.stdout).toMatch(/^accepted {2}top.home .*\n {2}stated by the certificate: home: AG EF count == 0/);
  expect(accepted.code).toBe(0);
  const rejected = cofactor('verify-certificate', 'cofactor-out/top.low.cert', 'other.sv');
  expect(rejected.stdout).toContain('rejected  top.low  design: it was made for another design');
  expect(rejected.code).toBe(1);
});

test('a certificate that is cut off, changed or misplaced is rejected, with the obligation that fails', async () => {
  const { folder, read, write } = workspace();
  const texts = { 'top.sv': counter(5) };
  await check({ texts, certify: true, out: folder, engine: 'pdr' });
  const good = read('top.low.cert');
  const verdict = async (text: string, design: DesignOptions = { texts }): Promise<string> => {
    write('tried.cert', text);
    const { status, obligation } = await verifyCertificate({ ...design, certificate: `${folder}/tried.cert` });
    return obligation ?? status;
  };
  expect(await verdict(good)).toBe('accepted');
  expect(await verdict(good.slice(0, -40))).toBe('format');
  expect(await verdict(good.replace('"version": 1', '"version": 2'))).toBe('format');
  expect(await verdict(good.replace(/"root":\d+/, '"root":99999'))).toBe('format');
  expect(await verdict(good.replace(/"root":\d+/, '"root":0'))).toBe('initiation');
  expect(await verdict(good.replace(/"root":\d+/, '"root":1'))).toBe('safety');
  expect(await verdict(good.replace('"length":1', '"length":2'))).toBe('checksum');
  expect(await verdict(good.replace('top.low', 'top.two'))).toBe('property');
  expect(await verdict(good, { texts, assume: ['always go'] })).toBe('design');
  expect(await verdict(good, { texts: { 'top.sv': 'module top(input a); endmodule' } })).toBe('design');
});
