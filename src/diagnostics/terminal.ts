type Paint = (text: string) => string;

export type Palette = Readonly<Record<'good' | 'bad' | 'unsure' | 'dim' | 'bold', Paint>>;

const plain: Paint = (text) => text;
const ansi =
  (code: number): Paint =>
  (text) =>
    `\x1b[${code}m${text}\x1b[0m`;

export const PLAIN: Palette = { good: plain, bad: plain, unsure: plain, dim: plain, bold: plain };
const COLOURED: Palette = { good: ansi(32), bad: ansi(31), unsure: ansi(33), dim: ansi(2), bold: ansi(1) };

/** Colours for a terminal; none for a pipe, or under `NO_COLOR`. */
export function paletteFor(stream: { readonly isTTY?: boolean }, env: NodeJS.ProcessEnv = process.env): Palette {
  if (env.NO_COLOR) return PLAIN;
  if (env.FORCE_COLOR) return env.FORCE_COLOR === '0' ? PLAIN : COLOURED;
  return stream.isTTY && env.TERM !== 'dumb' ? COLOURED : PLAIN;
}

/** Users' text with its control characters made visible, so that it cannot steer a terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '\ufffd');
}
