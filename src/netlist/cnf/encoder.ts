import { IntStack } from '../../sat/grow.js';
import type { Solver } from '../../sat/solver.js';
import { firstGate } from '../aig/system.js';
import { LEAF_COUNT, LEAVES, OFF_COUNT, ON_COUNT, type Covers } from './covers.js';
import { lowestBit, MAX_LEAVES } from './cubes.js';

/** Why a variable is in the domain. */
const FOCUSED = 1;
const PINNED = 2;

const UNFOCUSED = 2 ** 29;
const SLACK = 1.25;

const clause = new Int32Array(MAX_LEAVES + 1);

/** Adds the clause that the cube, over the solver's literals `leaves`, implies `output`. */
export function addImplication(solver: Solver, cube: number, leaves: Int32Array, output: number): void {
  let size = 0;
  clause[size++] = output;
  for (let rest = cube; rest !== 0; rest &= rest - 1) {
    const bit = lowestBit(rest);
    clause[size++] = leaves[bit >> 1] ^ (~bit & 1);
  }
  solver.addClause(clause, size);
}

/** One cycle of a system in a solver, with free inputs and latches. A cone is encoded when it is first asked for. */
export class ConeEncoder {
  /** By variable of the system: its literal in the solver, or 0 if it has none yet. */
  private readonly literals: Int32Array;
  /** By variable of the solver: where `fanins` has its number of leaves, and then the leaves. */
  private readonly faninStarts = new IntStack();
  private readonly fanins = new IntStack();
  /** By variable of the solver: that of the system. */
  private readonly origins = new IntStack();
  private readonly model = new IntStack();
  private readonly inDomain = new IntStack();
  private readonly domain = new IntStack();
  /** The first so many of `domain` are in every domain. */
  private pinned = 0;
  /** The number of literals for which the domain was made. */
  private focusedOn = UNFOCUSED;
  private readonly undefinedGates = new IntStack();
  private readonly leaves = new Int32Array(MAX_LEAVES);

  /** The solver must be new, and get its variables from here alone. */
  constructor(
    private readonly solver: Solver,
    private readonly covers: Covers,
  ) {
    this.literals = new Int32Array(covers.starts.length);
    this.fanins.push(0);
    this.faninStarts.push(0);
    this.origins.push(0);
    this.inDomain.push(PINNED);
  }

  get bytes(): number {
    return this.literals.byteLength + this.fanins.items.byteLength + 4 * this.faninStarts.items.byteLength;
  }

  /** The number of variables that the solver is restricted to. */
  get domainSize(): number {
    return this.domain.size;
  }

  /** The solver's literal for one of the system. */
  encode(literal: number): number {
    const encoded = this.name(literal >> 1);
    while (this.undefinedGates.size > 0) this.define(this.undefinedGates.pop());
    return encoded ^ (literal & 1);
  }

  /** After `sat`: whether the model makes a literal of the system true. Outside the domain, none is. */
  isTrue(literal: number): boolean {
    const encoded = this.literals[literal >> 1];
    return (encoded !== 0 || literal < 2) && this.solver.isTrue(encoded ^ (literal & 1));
  }

  /** After `sat`: for each input and latch of the domain, the system's literal that is true. The stack is reused. */
  modelLeaves(): IntStack {
    const { domain, model, solver } = this;
    const origins = this.origins.items;
    const gateBase = firstGate(this.covers.system);
    model.size = 0;
    for (let i = 0; i < domain.size; i++) {
      const variable = domain.items[i];
      if (origins[variable] < gateBase) model.push(2 * origins[variable] + Number(!solver.isTrue(2 * variable)));
    }
    return model;
  }

  /** Keeps the cone of a solver's literal in every later domain, as any clause other than a definition needs. */
  pin(literal: number): void {
    const { domain, inDomain } = this;
    if (inDomain.items[literal >> 1] === PINNED) return;
    this.unfocus();
    this.include(literal >> 1);
    this.closeDomain();
    for (; this.pinned < domain.size; this.pinned++) inDomain.items[domain.items[this.pinned]] = PINNED;
  }

  /**
   * Restricts the solver to what is pinned, and the cones of these literals of its own. A domain that was made for
   * just a few more is kept.
   */
  focus(literals: readonly number[]): void {
    let reusable = SLACK * literals.length + 2 >= this.focusedOn;
    for (let i = 0; reusable && i < literals.length; i++) reusable = this.inDomain.items[literals[i] >> 1] !== 0;
    if (reusable) return;
    this.unfocus();
    for (let i = 0; i < literals.length; i++) this.include(literals[i] >> 1);
    this.closeDomain();
    this.focusedOn = literals.length;
    this.solver.restrict(this.domain.items, this.domain.size);
  }

  private unfocus(): void {
    const { domain, inDomain, pinned } = this;
    for (let i = pinned; i < domain.size; i++) inDomain.items[domain.items[i]] = 0;
    domain.size = pinned;
    this.focusedOn = UNFOCUSED;
  }

  private include(variable: number): void {
    if (this.inDomain.items[variable] !== 0) return;
    this.inDomain.items[variable] = FOCUSED;
    this.domain.push(variable);
  }

  private closeDomain(): void {
    const { domain } = this;
    const fanins = this.fanins.items;
    const starts = this.faninStarts.items;
    for (let i = this.pinned; i < domain.size; i++) {
      const start = starts[domain.items[i]];
      for (let at = start + fanins[start]; at > start; at--) this.include(fanins[at]);
    }
  }

  private name(variable: number): number {
    if (variable === 0 || this.literals[variable] !== 0) return this.literals[variable];
    this.faninStarts.push(0);
    this.origins.push(variable);
    this.inDomain.push(0);
    if (variable >= firstGate(this.covers.system)) this.undefinedGates.push(variable);
    return (this.literals[variable] = this.solver.newLiteral());
  }

  private define(gate: number): void {
    const { solver, leaves, fanins } = this;
    const { data, starts } = this.covers;
    const start = starts[gate];
    const output = this.literals[gate];
    this.faninStarts.items[output >> 1] = fanins.size;
    fanins.push(data[start + LEAF_COUNT]);
    let at = start + LEAVES;
    for (let i = 0; i < data[start + LEAF_COUNT]; i++) {
      leaves[i] = this.name(data[at++]);
      fanins.push(leaves[i] >> 1);
    }
    for (let i = 0; i < data[start + ON_COUNT]; i++) addImplication(solver, data[at++], leaves, output);
    for (let i = 0; i < data[start + OFF_COUNT]; i++) addImplication(solver, data[at++], leaves, output ^ 1);
  }
}
