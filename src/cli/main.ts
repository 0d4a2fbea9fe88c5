import { claimProcess } from '../checker/portfolio/host.js';
import { InputError } from '../diagnostics/diagnostic.js';
import { explainOverflow, wantsDeeperStack } from '../diagnostics/stack.js';
import { Exit, printDiagnostic } from './console.js';
import { parseCommandLine } from './parser.js';

const DEEP_STACK_MEGABYTES = 512;

/** The main thread's stack cannot grow, so a design that overflows it starts again in a thread with a deep one. */
async function run(args: readonly string[]): Promise<void> {
  try {
    process.exitCode = await parseCommandLine(args)?.();
  } catch (thrown) {
    if (!wantsDeeperStack(thrown)) throw thrown;
    const { isMainThread, Worker } = await import('node:worker_threads');
    if (!isMainThread) throw thrown;
    const worker = new Worker(process.argv[1], {
      argv: [...args],
      resourceLimits: { stackSizeMb: DEEP_STACK_MEGABYTES },
    });
    process.exitCode = await new Promise<number>((resolve, reject) => worker.on('exit', resolve).on('error', reject));
  }
}

function reportFailure(thrown: unknown): void {
  const cause = explainOverflow(thrown);
  const details = cause instanceof Error ? cause.stack : String(cause);
  if (cause instanceof InputError) cause.diagnostics.forEach(printDiagnostic);
  else process.stderr.write(`error[internal]: a fault in cofactor itself; please report it\n${details}\n`);
  process.exitCode = cause instanceof InputError ? Exit.badInput : Exit.fault;
}

/** Runs a command line, and sets the exit code. */
export function main(args: readonly string[]): Promise<void> {
  claimProcess();
  // A reader that has seen enough, such as `head`, closes the pipe. The run goes on to its exit code all the same.
  process.stdout.on('error', (thrown: NodeJS.ErrnoException) => {
    if (thrown.code !== 'EPIPE') process.exit(Exit.badInput);
  });
  return run(args).catch(reportFailure);
}
