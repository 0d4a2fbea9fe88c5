// The file that `check --certify` writes. docs/certificates.md describes it.
import { createHash } from 'node:crypto';
import type { Goal, TransitionSystem } from '../../netlist/aig/system.js';

const FORMAT = 'cofactor-certificate';
const VERSION = 1;

/** A condition on a cycle that holds in the first `length` cycles, and after any `length` in a row in which it held. */
export interface Induction {
  readonly kind: 'induction';
  readonly length: number;
  /** Two literals a gate. The gates are numbered on from the system's own variables. */
  readonly gates: readonly number[];
  readonly root: number;
}

/** Sets of states, as one decision diagram. An edge is twice a node, plus one if negated; node 0 is the empty set. */
export interface Approximants {
  readonly kind: 'approximants';
  /** A hint: inputs and latches, root first. */
  readonly order: readonly number[];
  /** For each node from 1 on: a variable of the system, and the edges for its 0 and its 1. */
  readonly nodes: readonly number[];
  /** Holds the initial states, and no step leaves it. */
  readonly invariant: number;
  /** The sets for each fixpoint, in the order in which the checker meets them. */
  readonly chains: readonly (readonly number[])[];
}

export type Proof = Induction | Approximants;

/** The options of the run that chose its properties. Assumptions are never among them. */
export interface Selection {
  readonly only?: readonly string[];
  readonly assert?: readonly string[];
  readonly cover?: readonly string[];
  readonly lemma?: readonly string[];
}

export interface Certificate {
  readonly property: string;
  readonly selection: Selection;
  /** The digests of the transition system, and of the property's goals in it. */
  readonly design: string;
  readonly goals: string;
  /** One for each goal. */
  readonly proofs: readonly Proof[];
}

/** An obligation that a certificate does not meet. */
export class Rejection extends Error {
  constructor(
    readonly obligation: string,
    reason: string,
  ) {
    super(reason);
  }
}

export function demand(condition: boolean, obligation: string, reason: string): asserts condition {
  if (!condition) throw new Rejection(obligation, reason);
}

const digestOf = (value: unknown): string => createHash('sha256').update(JSON.stringify(value)).digest('hex');

export const goalsDigest = (goals: readonly Goal[]): string => digestOf(goals);

export function designDigest({ inputCount, gates, next, start, constraints, fairness }: TransitionSystem): string {
  return digestOf([inputCount, ...[gates, next, start, constraints, fairness].map((list) => list.join())]);
}

/** JSON, with a field on each line. */
export function writeCertificate(certificate: Certificate): string {
  const fields = { format: FORMAT, version: VERSION, ...certificate };
  const lines = Object.entries({ ...fields, checksum: digestOf(fields) }).map(
    ([name, value]) => `  "${name}": ${JSON.stringify(value)}`,
  );
  return `{\n${lines.join(',\n')}\n}\n`;
}

const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;
const isText = (value: unknown): value is string => typeof value === 'string';
const isWhole = (value: unknown): value is number => typeof value === 'number' && (value & 0x7fffffff) === value;
const isListOf = <Item>(value: unknown, isItem: (item: unknown) => item is Item): value is Item[] =>
  Array.isArray(value) && value.every(isItem);
const isWholes = (value: unknown): value is number[] => isListOf(value, isWhole);

function isProof(value: unknown): value is Proof {
  if (!isRecord(value)) return false;
  if (value.kind === 'induction') return isWhole(value.length) && isWholes(value.gates) && isWhole(value.root);
  const { kind, order, nodes, invariant, chains } = value;
  return (
    kind === 'approximants' && isWholes(order) && isWholes(nodes) && isWhole(invariant) && isListOf(chains, isWholes)
  );
}

const isSelection = (value: unknown): value is Selection =>
  isRecord(value) && Object.values(value).every((list) => isListOf(list, isText));

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Rejection('format', 'the file is cut off, or is not JSON');
  }
}

/** `isIntact` says whether the checksum is right. Nothing rests on that: the proofs are checked all the same. */
export function readCertificate(text: string): { certificate: Certificate; isIntact: boolean } {
  const file = parsed(text);
  demand(isRecord(file) && file.format === FORMAT, 'format', 'the file is not a certificate');
  demand(file.version === VERSION, 'format', `only version ${VERSION} of the format can be read`);
  const { checksum, ...fields } = file;
  const { property, selection, design, goals, proofs } = fields;
  demand(
    isText(property) && isSelection(selection) && isText(design) && isText(goals) && isListOf(proofs, isProof),
    'format',
    'a field is missing or malformed',
  );
  return { certificate: { property, selection, design, goals, proofs }, isIntact: checksum === digestOf(fields) };
}
