import type { PageData, PageTrace, PageWave } from '../html/data.js';
import { element, fill } from './dom.js';
import { rowOf, valueAt, type Radix, type Row } from './rows.js';

const CONTEXT_LINES = 300;
const LONGEST_VALUE = 28;

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly endLine?: number;
}

/** The source around a place, in which the name of each signal is followed by its value at the cursor. */
export class SourcePane {
  readonly root = element('section', { className: 'source' });
  private badges: { readonly row: Row; readonly badge: HTMLElement }[] = [];
  private cursor = { cycle: 0, radix: 'auto' as Radix };

  constructor(
    private readonly data: PageData,
    private readonly trace: PageTrace | undefined,
  ) {}

  /** `near` is a signal of the instance whose values are to be shown. */
  show({ file, line, endLine = line }: Place, near: PageWave | undefined): void {
    const isVhdl = /\.vhdl?$/i.test(file);
    const fold = (name: string): string => (isVhdl ? name.toLowerCase() : name);
    const visible = new Map(this.wavesOf(file, near).map((wave) => [fold(wave.path[wave.path.length - 1]), wave]));
    const first = Math.max(1, line - CONTEXT_LINES);
    this.badges = [];
    const lines = (this.data.sources.get(file) ?? '')
      .split('\n')
      .slice(first - 1, endLine + CONTEXT_LINES)
      .map((text, at) => {
        const number = first + at;
        const comment = text.search(isVhdl ? /--(?!\s*psl\b)/ : /\/\/(?!\s*psl\b)/);
        const code = this.annotate(comment < 0 ? text : text.slice(0, comment), (name) => visible.get(fold(name)));
        const className = line <= number && number <= endLine ? 'line marked' : 'line';
        return element(
          'div',
          { className },
          element('span', { className: 'number' }, String(number)),
          ...code,
          element('span', { className: 'comment' }, comment < 0 ? '' : text.slice(comment)),
        );
      });
    const listing = element('div', { className: 'listing' });
    fill(listing, lines);
    fill(this.root, [element('div', { className: 'toolbar' }, `${file}:${line}`), listing]);
    this.setCursor(this.cursor.cycle, this.cursor.radix);
    requestAnimationFrame(
      () => (listing.scrollTop = (lines[line - first]?.offsetTop ?? 0) - listing.clientHeight * 0.7),
    );
  }

  setCursor(cycle: number, radix: Radix): void {
    this.cursor = { cycle, radix };
    for (const { row, badge } of this.badges) {
      const value = valueAt(row, cycle, radix);
      badge.textContent = value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE - 1)}…` : value;
    }
  }

  /** The signals that the file declares in or around the instance, innermost last; then those of the property. */
  private wavesOf(file: string, near: PageWave | undefined): PageWave[] {
    if (!this.trace || !near) return [];
    const scope = near.path.slice(0, -1);
    const encloses = ({ path }: PageWave): boolean => path.slice(0, -1).every((name, at) => name === scope[at]);
    const relevant = this.trace.waves
      .slice(0, this.trace.relevantCount)
      .filter((wave) => encloses(wave) && wave.path.length === near.path.length);
    const declared = this.trace.waves.filter((wave) => wave.source?.file === file && encloses(wave));
    return [...declared.sort((a, b) => a.path.length - b.path.length), ...relevant].filter(({ isClock }) => !isClock);
  }

  /** A name with fields after it gets the value of the last field. A formal port's name gets none. */
  private annotate(code: string, find: (name: string) => PageWave | undefined): (Node | string)[] {
    return code.split(/((?<![\w.'"$`])[A-Za-z_]\w*(?:\.\w+)*(?!\w|\s*=>))/).flatMap((piece, at) => {
      const [name, ...fields] = piece.split('.');
      const wave = at % 2 === 1 ? find(name) : undefined;
      if (!wave) return [piece];
      let row = rowOf(wave, this.data.types[wave.type]);
      for (const wanted of fields) {
        const field =
          row.type.kind === 'record'
            ? row.type.fields.find((each) => each.name.toLowerCase() === wanted.toLowerCase())
            : undefined;
        if (!field) return [piece];
        row = { ...row, type: field.type, offset: row.offset + field.offset };
      }
      const badge = element('span', { className: 'badge' });
      this.badges.push({ row, badge });
      return [piece, badge];
    });
  }
}
