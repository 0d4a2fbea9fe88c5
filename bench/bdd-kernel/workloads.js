// `workloads NAME SIZE` prints a count of models. buddy.c makes the same calls in the same order.
import { BddManager, not, ONE, ZERO } from '../../src/bdd/manager.js';

const bdd = new BddManager();
const range = (count) => Array.from({ length: count }, (_, index) => index);

/** Keeps only the latest value alive, as a caller that counts references would. */
function fold(items, first, combine) {
  const mark = bdd.mark();
  return items.reduce((value, item) => bdd.release(mark, combine(value, item)), first);
}

/** The ways to place `n` queens. */
function queens(n) {
  const squares = range(n * n);
  bdd.addVariables(n * n);
  const attacks = (a, b) => {
    const [rows, columns] = [Math.floor(a / n) - Math.floor(b / n), (a % n) - (b % n)];
    return a !== b && (rows === 0 || columns === 0 || rows === columns || rows === -columns);
  };
  const rowIsTaken = (row) => fold(range(n), ZERO, (any, column) => bdd.or(any, bdd.variable(row * n + column)));
  const isSafe = (a) => {
    const alone = fold(squares, ONE, (all, b) => (attacks(a, b) ? bdd.and(all, not(bdd.variable(b))) : all));
    return bdd.or(not(bdd.variable(a)), alone);
  };
  const taken = fold(range(n), ONE, (all, row) => bdd.and(all, rowIsTaken(row)));
  const board = fold(squares, taken, (all, square) => bdd.and(all, isSafe(square)));
  return bdd.count(board, n * n);
}

/** All bits of the product of two words of `n` bits; counts the operands that set the middle one. */
function multiplier(n) {
  bdd.addVariables(2 * n);
  const sum = bdd.keep(range(2 * n).map(() => ZERO));
  for (const row of range(n)) {
    sum[row + n] = fold(range(n), ZERO, (carry, column) => {
      const addend = bdd.and(bdd.variable(column), bdd.variable(n + row));
      const differ = bdd.xor(sum[row + column], addend);
      sum[row + column] = bdd.xor(differ, carry);
      return bdd.ite(differ, carry, addend);
    });
    bdd.release(0);
  }
  return bdd.count(sum[n - 1], 2 * n);
}

/** The states of Milner's scheduler with `n` cyclers, over `n * 2 ** (n + 1)`, which is their known number. */
function milner(n) {
  const bits = range(3 * n);
  bdd.addVariables(6 * n);
  const literal = (variable, value) => (value ? bdd.variable(variable) : not(bdd.variable(variable)));
  // A move gives some bits a value before and after it, or `undefined` for either; the other bits keep theirs.
  const move = (changes) =>
    fold(bits.toReversed(), ONE, (all, bit) => {
      if (!(bit in changes)) return bdd.and(all, bdd.xor(bdd.variable(2 * bit), literal(2 * bit + 1, 0)));
      const [before, after] = changes[bit];
      return bdd.and(bdd.and(all, literal(2 * bit + 1, after)), before === undefined ? ONE : literal(2 * bit, before));
    });
  const relation = fold(range(n), ZERO, (any, cycler) => {
    const [token, task, holds, nextToken] = range(4).map((offset) => (3 * cycler + offset) % (3 * n));
    const start = move({ [token]: [1, 0], [task]: [0, 1], [holds]: [undefined, 1] });
    const pass = move({ [holds]: [1, 0], [nextToken]: [undefined, 1] });
    return bdd.or(bdd.or(bdd.or(any, start), pass), move({ [task]: [1, 0] }));
  });
  const current = bdd.cube(bits.map((bit) => 2 * bit));
  const toCurrent = bdd.renaming(bits.map((bit) => [2 * bit + 1, 2 * bit]));
  let reached = fold(bits.toReversed(), ONE, (all, bit) => bdd.and(all, literal(2 * bit, bit === 0)));
  const mark = bdd.mark();
  for (let before; reached !== before;) {
    before = reached;
    reached = bdd.release(mark, bdd.or(reached, bdd.substitute(bdd.andExists(reached, relation, current), toCurrent)));
  }
  return bdd.count(reached, 3 * n) / (BigInt(n) << BigInt(n + 1));
}

console.log(String({ queens, multiplier, milner }[process.argv[2]](Number(process.argv[3]))));
