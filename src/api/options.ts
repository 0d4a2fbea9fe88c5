import type { Diagnostic } from '../diagnostics/diagnostic.js';

/** Names a design. Every function that reads one takes these. */
export interface DesignOptions {
  /** Files, folders or globs of VHDL, Verilog and PSL, in any order; or one AIGER file. */
  readonly files?: readonly string[];
  /** Source text by file name, for sources that are on no disk. */
  readonly texts?: Readonly<Record<string, string>>;
  /** File lists, which may have `+incdir+` and `+define+`. */
  readonly fileLists?: readonly string[];
  /** Needed only if more than one unit is never instantiated. */
  readonly top?: string;
  /** Generics or parameters of the top. */
  readonly generics?: Readonly<Record<string, string | number | boolean>>;
  /** Verilog macros. `FORMAL` is always defined. */
  readonly defines?: Readonly<Record<string, string>>;
  readonly includeFolders?: readonly string[];
  /** The name of the VHDL work library. */
  readonly work?: string;
  /** The files, folders or globs of other VHDL libraries. */
  readonly libraries?: Readonly<Record<string, readonly string[]>>;
  /** An expression that is assumed in cycle 0; checking starts in cycle 1. */
  readonly reset?: string;
  /** `PERIOD` or `PERIOD:PHASE`, by the name of a clock input. */
  readonly clocks?: Readonly<Record<string, string | number>>;
  /** Units to cut out; their outputs are free. */
  readonly blackboxes?: readonly string[];
  /** PSL properties, each with an optional `NAME:` before it. */
  readonly assert?: readonly string[];
  readonly assume?: readonly string[];
  readonly cover?: readonly string[];
  /** Boolean expressions that hold again and again. */
  readonly fair?: readonly string[];
  onWarning?(warning: Diagnostic): void;
}

/** Bounds the work of the engines. */
export interface BudgetOptions {
  /** In seconds, for the whole call. */
  readonly timeout?: number;
  /** In megabytes, for the whole process. */
  readonly memory?: number;
  /** On abort, the call ends with what is known. */
  readonly signal?: AbortSignal;
}

/** The milliseconds that are left of a timeout that starts now. */
export function countdown({ timeout = Infinity }: BudgetOptions): () => number {
  const end = performance.now() + 1000 * timeout;
  return () => Math.max(0, end - performance.now());
}
