import { isMainThread, workerData } from 'node:worker_threads';
import { nestedTooDeeply } from '../diagnostics/catalogue/run.js';
import { error, InputError } from '../diagnostics/diagnostic.js';
import { Exit, printDiagnostic } from './console.js';
import { commandLine } from './parser.js';

const DEEP_STACK_MEGABYTES = 512;

const isStackOverflow = (thrown: unknown): boolean =>
  thrown instanceof RangeError && thrown.message.includes('call stack');

/** The main thread's stack cannot grow, so a design that overflows it starts again in a thread with a deep one. */
async function runWithDeepStack(args: readonly string[]): Promise<void> {
  const { Worker } = await import('node:worker_threads');
  const worker = new Worker(process.argv[1], {
    workerData: args,
    resourceLimits: { stackSizeMb: DEEP_STACK_MEGABYTES },
  });
  process.exitCode = await new Promise<number>((resolve, reject) => worker.on('exit', resolve).on('error', reject));
}

function reportFailure(thrown: unknown): void {
  const cause = isStackOverflow(thrown) ? error(nestedTooDeeply()) : thrown;
  if (cause instanceof InputError) cause.diagnostics.forEach(printDiagnostic);
  else
    process.stderr.write(
      `error[internal]: a fault in cofactor itself; please report it\n${cause instanceof Error ? cause.stack : String(cause)}\n`,
    );
  process.exitCode = cause instanceof InputError ? Exit.badInput : Exit.fault;
}

async function main(args: readonly string[]): Promise<void> {
  try {
    await commandLine(args).parseAsync();
  } catch (thrown) {
    if (!isMainThread || !isStackOverflow(thrown)) throw thrown;
    await runWithDeepStack(args);
  }
}

// A reader that has seen enough, such as `head`, closes the pipe. The run goes on to its exit code all the same.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (thrown: NodeJS.ErrnoException) => {
    if (thrown.code !== 'EPIPE') process.exit(Exit.badInput);
  });
}
main(isMainThread ? process.argv.slice(2) : workerData).catch(reportFailure);
