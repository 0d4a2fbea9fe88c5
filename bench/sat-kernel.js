// The SAT solver beside MiniSat, on generated problems. MiniSat runs without preprocessing, as an incremental solver must.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { build } from 'esbuild';
import { isInstalled, measure, printRatios } from './measure.js';

/** Reads the DIMACS that this script writes, and exits as MiniSat does. */
const DRIVER = `
  import fs from 'node:fs';
  import { Solver } from '../src/sat/solver.ts';
  const [header, ...lines] = fs.readFileSync(process.argv[2], 'latin1').split('\\n');
  const solver = new Solver();
  for (let count = Number(header.split(' ')[2]); count > 0; count--) solver.newLiteral();
  for (const line of lines) solver.addClause(line.split(' ').slice(0, -1).map((n) => (n < 0 ? 1 - 2 * n : 2 * n)));
  process.exit(solver.solve() === 'sat' ? 10 : 20);
`;

class Formula {
  variables = 0;
  clauses = [];

  fresh(count) {
    return Array.from({ length: count }, () => ++this.variables);
  }

  choose(condition, whenTrue, whenFalse) {
    const out = ++this.variables;
    this.clauses.push([-condition, -whenTrue, out], [-condition, whenTrue, -out]);
    this.clauses.push([condition, -whenFalse, out], [condition, whenFalse, -out]);
    return out;
  }

  and(a, b) {
    const out = ++this.variables;
    this.clauses.push([-out, a], [-out, b], [out, -a, -b]);
    return out;
  }

  xor(a, b) {
    return this.choose(a, -b, b);
  }

  /** Modulo the width of the operands. */
  add(left, right) {
    let carry = this.and(left[0], -left[0]);
    return left.map((a, bit) => {
      const differ = this.xor(a, right[bit]);
      const sum = this.xor(differ, carry);
      carry = this.choose(differ, carry, a);
      return sum;
    });
  }

  multiply(left, right) {
    const row = (shift) => left.slice(0, left.length - shift).map((a) => this.and(a, right[shift]));
    let sum = row(0);
    for (let shift = 1; shift < left.length; shift++)
      sum = [...sum.slice(0, shift), ...this.add(sum.slice(shift), row(shift))];
    return sum;
  }

  requireDifferent(left, right) {
    this.clauses.push(left.map((a, bit) => this.xor(a, right[bit])));
  }

  toDimacs() {
    return [`p cnf ${this.variables} ${this.clauses.length}`, ...this.clauses.map((c) => `${c.join(' ')} 0`)].join(
      '\n',
    );
  }
}

function commutedProduct(formula, width) {
  const [a, b] = [formula.fresh(width), formula.fresh(width)];
  formula.requireDifferent(formula.multiply(a, b), formula.multiply(b, a));
}

function reorderedSum(formula, width) {
  const terms = Array.from({ length: 4 }, () => formula.fresh(width));
  const total = (words) => words.reduce((sum, word) => formula.add(sum, word));
  formula.requireDifferent(total(terms), total(terms.toReversed()));
}

function composedRotation(formula, stages) {
  const rotate = (word, amount) =>
    amount.reduce(
      (bits, select, stage) =>
        bits.map((bit, at) => formula.choose(select, bits[(at + (1 << stage)) % bits.length], bit)),
      word,
    );
  const [word, first, second] = [formula.fresh(1 << stages), formula.fresh(stages), formula.fresh(stages)];
  formula.requireDifferent(rotate(rotate(word, first), second), rotate(word, formula.add(first, second)));
}

function pigeonholes(formula, holes) {
  const seats = Array.from({ length: holes + 1 }, () => formula.fresh(holes));
  seats.forEach((row, pigeon) => {
    formula.clauses.push(row);
    for (const other of seats.slice(0, pigeon))
      row.forEach((seat, hole) => formula.clauses.push([-seat, -other[hole]]));
  });
}

function randomClauses(formula, count) {
  const variables = formula.fresh(count);
  let state = 1;
  const random = (below) => (state = (state * 48271) % 2147483647) % below;
  const literal = () => variables[random(count)] * (random(2) ? 1 : -1);
  while (formula.clauses.length < 4.4 * count) formula.clauses.push([literal(), literal(), literal()]);
}

const PROBLEMS = [
  ['a × b = b × a, 8 bits', commutedProduct, 8],
  ['four terms in either order, 24 bits', reorderedSum, 24],
  ['two rotations as one, 32 bits', composedRotation, 5],
  ['10 pigeons in 9 holes', pigeonholes, 9],
  ['random 3-SAT, 230 variables', randomClauses, 230],
];

if (!isInstalled('minisat')) {
  console.log('minisat is not installed\n');
  process.exit(0);
}
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'cofactor-bench-'));
try {
  const [driver, file] = ['driver.mjs', 'problem.cnf'].map((name) => path.join(folder, name));
  await build({
    stdin: { contents: DRIVER, resolveDir: import.meta.dirname },
    outfile: driver,
    bundle: true,
    format: 'esm',
    platform: 'node',
  });
  const rows = [];
  for (const [name, generate, size] of PROBLEMS) {
    const formula = new Formula();
    generate(formula, size);
    fs.writeFileSync(file, formula.toDimacs());
    const ours = await measure([process.execPath, driver, file]);
    const theirs = await measure(['minisat', '-no-pre', '-verb=0', file]);
    if (ours.exitCode !== theirs.exitCode) throw new Error(`the solvers disagree on ${name}\n${ours.stderr}`);
    rows.push({ name, ours, theirs });
  }
  printRatios('MiniSat', rows);
} finally {
  fs.rmSync(folder, { recursive: true });
}
