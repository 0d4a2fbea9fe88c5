// Structural hashing across cycles: a register that holds its value makes the logic behind it the same in each cycle,
// and a solver is slow to find that out for itself.
import { isContradictory, lowestBit, MAX_LEAVES, minimize, substitute } from '../../netlist/cnf/cubes.js';
import { addImplication } from '../../netlist/cnf/encoder.js';
import { IntStack } from '../../sat/grow.js';
import type { Solver } from '../../sat/solver.js';

const BYTES_PER_MAP_ENTRY = 40;

/** Gives each function of a solver's literals one literal. */
export class SharedGates {
  /** The function to define: the caller fills these. */
  readonly on = new IntStack();
  readonly off = new IntStack();
  /** The positive literals that it reads, each once, in rising order. */
  private readonly support = new IntStack();
  private readonly masks = new Int32Array(MAX_LEAVES);
  private readonly key = new IntStack();
  /** Each function's key, then its literal. */
  private readonly known = new IntStack();
  /** Of two keys with one hash, the older is forgotten. */
  private readonly byHash = new Map<number, number>();

  constructor(private readonly solver: Solver) {}

  get bytes(): number {
    return this.known.items.byteLength + BYTES_PER_MAP_ENTRY * this.byHash.size;
  }

  /** The literal of the function in `on` and `off`. A leaf given as 0 is left out of the cubes. */
  define(leaves: Int32Array, leafCount: number): number {
    const { on, off, support } = this;
    this.renumber(leaves, leafCount);
    if (support.size < leafCount) minimize(on, off);
    if (on.size === 0 || off.size === 0) return Number(off.size === 0);
    if (on.size === 1 && off.size === 1) {
      const bit = lowestBit(on.items[0]);
      return support.items[bit >> 1] ^ (bit & 1);
    }
    on.sort();
    off.sort();
    // A function and its negation share a key.
    const negated = off.items[0] < on.items[0];
    return (negated ? this.lookUp(off, on) : this.lookUp(on, off)) ^ Number(negated);
  }

  private renumber(leaves: Int32Array, leafCount: number): void {
    const { support, masks } = this;
    support.size = 0;
    for (let i = 0; i < leafCount; i++) {
      if (leaves[i] !== 0 && support.indexOf(leaves[i] & ~1) < 0) support.push(leaves[i] & ~1);
    }
    support.sort();
    for (let i = 0; i < leafCount; i++) {
      masks[i] = leaves[i] === 0 ? 0 : 1 << (2 * support.indexOf(leaves[i] & ~1) + (leaves[i] & 1));
    }
    this.substituteIn(this.on);
    this.substituteIn(this.off);
  }

  private substituteIn(cover: IntStack): void {
    let size = 0;
    for (let i = 0; i < cover.size; i++) {
      const cube = substitute(cover.items[i], this.masks);
      if (!isContradictory(cube)) cover.items[size++] = cube;
    }
    cover.size = size;
  }

  private lookUp(on: IntStack, off: IntStack): number {
    const { key, known, solver, support } = this;
    key.size = 0;
    key.push(support.size + (MAX_LEAVES + 1) * on.size);
    key.append(support);
    key.append(on);
    let hash = 0;
    for (let i = 0; i < key.size; i++) hash = Math.imul(hash ^ key.items[i] ^ (hash >>> 15), 0x9e3779b1);
    const start = this.byHash.get(hash >> 2);
    if (start !== undefined) {
      let same = 0;
      while (same < key.size && known.items[start + same] === key.items[same]) same++;
      if (same === key.size) return known.items[start + same];
    }

    const output = solver.newLiteral();
    for (let i = 0; i < on.size; i++) addImplication(solver, on.items[i], support.items, output);
    for (let i = 0; i < off.size; i++) addImplication(solver, off.items[i], support.items, output ^ 1);
    this.byHash.set(hash >> 2, known.size);
    known.append(key);
    known.push(output);
    return output;
  }
}
