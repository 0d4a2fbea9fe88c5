import { createRequire } from 'node:module';
import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads';
import { workerFlags } from './host.js';
import { COMMAND, Command, CONTROL_WORDS, MEGABYTES, type Assignment, type Message } from './protocol.js';
import type { Report, Task } from './task.js';

/** BDD operations recurse once for each variable. */
const STACK_MEGABYTES = 256;

export interface LaneEvents {
  onReport(report: Report, task: Task): void;
  /** `failure` says why, if the task did not run to its end. */
  onEnd(lane: Lane, failure?: string): void;
}

interface Running {
  readonly control: Int32Array;
  readonly port: MessagePort;
}

/** A worker thread that runs one task at a time and can be paused. The thread starts with the lane's first turn. */
export class Lane {
  task: Task | undefined;
  hasTurn = false;
  private worker: Worker | undefined;
  private running: Running | undefined;
  private ended = false;

  constructor(private readonly events: LaneEvents) {}

  get megabytes(): number {
    return this.running?.control[MEGABYTES] ?? 0;
  }

  setTurn(hasTurn: boolean): void {
    this.hasTurn = hasTurn;
    if (hasTurn && this.task) this.running ??= this.assign(this.task);
    this.command(hasTurn ? Command.run : Command.pause);
  }

  /** Drops the present task for another, on the same thread and so with its code already compiled. */
  setTask(task: Task): void {
    this.dropTask();
    this.task = task;
    this.setTurn(this.hasTurn);
  }

  /** Resolves once the thread is gone, and its memory with it. */
  async close(): Promise<void> {
    this.ended = true;
    this.dropTask();
    await this.worker?.terminate();
  }

  private command(command: number): void {
    if (!this.running) return;
    Atomics.store(this.running.control, COMMAND, command);
    Atomics.notify(this.running.control, COMMAND);
  }

  private dropTask(): void {
    this.command(Command.stop);
    this.running?.port.close();
    this.running = undefined;
  }

  private assign(task: Task): Running {
    const control = new Int32Array(new SharedArrayBuffer(4 * CONTROL_WORDS));
    const { port1: port, port2: workerPort } = new MessageChannel();
    port.on('message', (message: Message) => {
      if (this.running?.port !== port) return;
      if (message.kind === 'done') this.end();
      else this.events.onReport(message, task);
    });
    this.worker ??= this.startWorker();
    this.worker.postMessage({ task, control, port: workerPort } satisfies Assignment, [workerPort]);
    return { control, port };
  }

  private startWorker(): Worker {
    const entry = createRequire(import.meta.url).resolve('#engine-worker');
    // The host's own flags, such as a loader or `--input-type`, are not meant for this thread.
    return new Worker(entry, {
      execArgv: [],
      workerData: workerFlags(),
      resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    })
      .on('error', (thrown) => this.end(thrown.message))
      .on('exit', () => this.end('its thread ended'));
  }

  private end(failure?: string): void {
    if (!this.ended) this.events.onEnd(this, failure);
  }
}
