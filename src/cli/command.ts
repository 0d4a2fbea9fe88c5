import type { Argv, InferredOptionTypes, Options } from 'yargs';

interface Command<Flags extends Record<string, Options>> {
  readonly name: string;
  readonly summary: string;
  readonly flags: Flags;
  readonly examples: readonly [command: string, meaning: string][];
  /** Gives the exit code. It loads what it needs by `import()`, so that no command pays for another. */
  run(flags: InferredOptionTypes<Flags> & { files?: string[] }): Promise<number>;
}

/** Adds a command to the parser. */
export type Registration = (parser: Argv) => Argv;

/** A command that reads a design from `FILES…`. */
export function command<Flags extends Record<string, Options>>({
  name,
  summary,
  flags,
  examples,
  run,
}: Command<Flags>): Registration {
  return (parser) =>
    parser.command(
      `${name} [files..]`,
      summary,
      (own) =>
        own
          .positional('files', {
            type: 'string',
            array: true,
            describe: 'Files, folders or quoted globs, in any order; or one AIGER file',
          })
          .options(flags)
          .example(examples),
      async (parsed) => {
        // yargs cannot work out its own inferred type while `Flags` is still a parameter.
        process.exitCode = await run(parsed as Parameters<typeof run>[0]);
      },
    );
}
