import type { InferredOptionTypes } from 'yargs';
import type { Answer, QuestionOptions, Trace } from '../api/answer.js';
import { DEFAULT_OUT } from '../api/options.js';
import { printable } from '../diagnostics/terminal.js';
import { traceTable } from '../report/trace-table.js';
import { Exit, outputPalette, outputWidth, print } from './console.js';
import { ENGINE_FLAGS, engineOptions, REPORT_FLAGS } from './flags.js';

export const QUESTION_FLAGS = {
  engine: ENGINE_FLAGS.engine,
  depth: ENGINE_FLAGS.depth,
  jobs: ENGINE_FLAGS.jobs,
  ...REPORT_FLAGS,
};

export function questionOptions(flags: InferredOptionTypes<typeof QUESTION_FLAGS>): QuestionOptions {
  return engineOptions({ ...flags, shortest: undefined, out: flags.out ?? DEFAULT_OUT });
}

export function printWithoutWaveforms(result: object): void {
  // A signal of that name has an array.
  const keep = (key: string, value: unknown): unknown =>
    key === 'waveform' && !Array.isArray(value) ? undefined : value;
  print([JSON.stringify(result, keep, 2)]);
}

export function traceLines(trace: Trace | undefined): string[] {
  if (!trace) return [];
  const { waveform, cycles, loopStart, vcd } = trace;
  const lines = traceTable(waveform, outputWidth() - 2, outputPalette());
  if (loopStart !== undefined) lines.push(`after cycle ${cycles - 1} it goes on from cycle ${loopStart}, for ever`);
  if (vcd) lines.push(`waveform: ${printable(vcd)}`);
  return ['', ...lines.map((line) => `  ${line}`)];
}

/** Gives the exit code. */
export function printAnswer(answer: Answer, json: boolean | undefined, yes: string, no: string): number {
  const { good, bad, unsure } = outputPalette();
  const { status, vacuous, reason, trace } = answer;
  const verdicts = {
    proved: good(vacuous ? `${yes}, vacuously` : yes),
    failed: bad(no),
    unknown: unsure(`unknown: ${reason}`),
  };
  if (json) printWithoutWaveforms(answer);
  else print([verdicts[status], ...traceLines(trace)]);
  return { proved: Exit.holds, failed: Exit.fails, unknown: Exit.undecided }[status];
}
