// What passes between the main thread and a worker.
import type { MessagePort } from 'node:worker_threads';
import type { Report, Task } from './task.js';

export const Command = { run: 0, pause: 1, stop: 2 } as const;

/** The words of `Assignment.control`. The main thread writes the command; the worker, the memory that it holds. */
export const COMMAND = 0;
export const MEGABYTES = 1;
export const CONTROL_WORDS = 2;

/** Each task has a control block and a port of its own, so nothing late from one is taken for the next. */
export interface Assignment {
  readonly task: Task;
  readonly control: Int32Array;
  readonly port: MessagePort;
}

export type Message = Report | { readonly kind: 'done' };
