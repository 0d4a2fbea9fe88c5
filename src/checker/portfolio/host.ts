// V8's flags are the whole process's. A library leaves them alone; the command line, which owns its process, need not.

/** By default V8 11 spends more time optimising a solver than a typical proof spends in it. These cut that to a third. */
const V8_11_FLAGS = '--max-inlined-bytecode-size-cumulative=200 --interrupt-budget=400000';

let ownsProcess = false;

export function claimProcess(): void {
  ownsProcess = true;
}

/** What a worker should set once it has started. Other versions of V8 name the flags otherwise. */
export function workerFlags(): string | undefined {
  return ownsProcess && process.versions.v8.startsWith('11.3.') ? V8_11_FLAGS : undefined;
}
