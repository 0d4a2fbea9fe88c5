// Each function of the built-in packages gives what GHDL's simulation of the package's own body gives.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { outputs } from '../../harness.js';
import { designOf, INPUT_BITS, randomCases, RESULT_LENGTH, seededRandom } from './cases.js';
import { PACKAGES } from './signatures.js';

const SEED = Number(process.env.SEED ?? 1);
/** How often each row is drawn; a short table is drawn until it has this many cases. */
const [DRAWS, FEWEST_CASES] = [Number(process.env.DRAWS ?? 2), 200];
const CYCLES = 12;

function simulateWithGhdl({ dut, bench }) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'cofactor-packages-'));
  try {
    fs.writeFileSync(path.join(cwd, 'all.vhd'), `${dut}\n${bench}`);
    const analysis = ['--std=08', '-fsynopsys', '-fexplicit', '-frelaxed'];
    const args = ['-c', ...analysis, 'all.vhd', '-r', 'bench', '--ieee-asserts=disable', '--assert-level=none'];
    const text = execFileSync('ghdl', args, { cwd, encoding: 'latin1', stdio: 'pipe', maxBuffer: 2 ** 28 });
    return text.split('\n').filter((line) => line.length > 2000);
  } catch (thrown) {
    throw new Error(`GHDL failed: ${thrown.stdout?.slice(-500)}${thrown.stderr?.slice(0, 1500)}`, { cause: thrown });
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

const charactersIn = (bits) => bits.replace(/.{8}/g, (byte) => String.fromCharCode(parseInt(byte, 2)));

/** The reference computes `math_real` by series, to about six digits. */
const isClose = (ours, theirs) => Math.abs(ours - theirs) <= 1e-6 * Math.max(1, Math.abs(theirs));

async function differences(entry, isHardware) {
  const random = seededRandom(SEED);
  const draws = Math.max(isHardware ? DRAWS / 2 : DRAWS, FEWEST_CASES / entry.rows.length);
  const cases = randomCases(entry, isHardware, Math.ceil(draws), random);
  const inputs = Array.from({ length: isHardware ? CYCLES : 1 }, () =>
    random.digits(INPUT_BITS, random.pick(['01', '01', '0001', '0111'])),
  );
  const design = designOf(entry, cases, isHardware, inputs);
  const expected = simulateWithGhdl(design);
  const { o } = await outputs({ 'dut.vhd': design.dut }, { i: inputs }, { top: 'dut' });
  expect(expected).toHaveLength(inputs.length);
  const actual = isHardware ? o : o.map(charactersIn);
  const length = isHardware ? RESULT_LENGTH.hardware : RESULT_LENGTH.constant;
  return cases.flatMap(({ result, text }, at) => {
    const pairs = inputs.map((input, cycle) => [
      input,
      ...[actual, expected].map((lines) => lines[cycle].slice(at * length, (at + 1) * length).trim()),
    ]);
    const wrong = pairs.find(([, ours, theirs]) =>
      result === 'real' ? !isClose(Number(ours), Number(theirs)) : ours !== theirs,
    );
    return wrong ? `${text} is ${wrong[1]}, not ${wrong[2]}${isHardware ? `, for i = ${wrong[0]}` : ''}` : [];
  });
}

describe.each(Object.entries(PACKAGES))('%s', (name, entry) => {
  it('agrees with GHDL on constants', async () => expect(await differences(entry, false)).toEqual([]));
  if (name !== 'math_real')
    it('agrees with GHDL as hardware', async () => expect(await differences(entry, true)).toEqual([]));
});
