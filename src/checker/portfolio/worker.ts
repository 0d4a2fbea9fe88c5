// The entry point of a worker thread, which runs one task after another.
import v8 from 'node:v8';
import { parentPort } from 'node:worker_threads';
import { Interrupted } from '../engine.js';
import { runApart } from './apart.js';
import { COMMAND, Command, MEGABYTES, type Assignment, type Message } from './protocol.js';
import { prepareEngine } from './task.js';

const POLLS_PER_WEIGHING = 32;

function poller(control: Int32Array): () => void {
  let polls = 0;
  return () => {
    if (polls++ % POLLS_PER_WEIGHING === 0) {
      const heap = v8.getHeapStatistics();
      control[MEGABYTES] = (heap.total_heap_size + heap.external_memory) / 2 ** 20;
    }
    while (Atomics.load(control, COMMAND) === Command.pause) Atomics.wait(control, COMMAND, Command.pause);
    if (Atomics.load(control, COMMAND) === Command.stop) throw new Interrupted();
  };
}

async function carryOut({ task, control, port }: Assignment): Promise<void> {
  const send = (message: Message): void => port.postMessage(message);
  const poll = poller(control);
  try {
    poll();
    if (task.name === 'simplify') (await import('./simplifier.js')).runSimplifier(task, send, poll);
    else if (task.apart) await runApart(task, send, poll);
    else (await prepareEngine(task, send))(poll);
  } catch (thrown) {
    // Anything else ends the worker, and the main thread hears why.
    if (!(thrown instanceof Interrupted)) throw thrown;
  }
  send({ kind: 'done' });
}

// By default V8 11 spends more time optimising a solver than a typical proof spends in it. Inlining less, and later,
// cuts that to a third. The flags are the whole process's, and other versions of V8 name them otherwise.
if (process.versions.v8.startsWith('11.3.')) {
  v8.setFlagsFromString('--max-inlined-bytecode-size-cumulative=200 --interrupt-budget=400000');
}

let previous = Promise.resolve();
parentPort?.on('message', (assignment: Assignment) => {
  previous = previous.then(() => carryOut(assignment));
});
