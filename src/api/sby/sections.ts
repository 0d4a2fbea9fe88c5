// The outer layer of a SymbiYosys file: its tasks, and the lines of each section that count for one of them.
import { sbySyntax, sbyUnsupported } from '../../diagnostics/catalogue/project.js';
import { error } from '../../diagnostics/diagnostic.js';
import type { SourceFile, Span } from '../../diagnostics/source.js';

export interface Line {
  readonly text: string;
  readonly span: Span;
}

export interface Section {
  readonly heading: Line;
  readonly name: string;
  readonly argument: string;
  readonly lines: Line[];
}

/** `a b: c d` gives both tasks both tags, and `a c d` gives the first word the others. */
interface TaskRule {
  readonly tasks: readonly string[];
  readonly tags: readonly string[];
  readonly span: Span;
}

export const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);
export const isBlank = ({ text }: Line): boolean => /^\s*(#|$)/.test(text);
const isPattern = (word: string): boolean => /[(?*.[\]|)]/.test(word);

function matches(word: string, name: string, span: Span): boolean {
  try {
    return isPattern(word) ? new RegExp(`^(?:${word})$`).test(name) : word === name;
  } catch {
    throw error(sbySyntax(`\`${word}\` is no regular expression`), span);
  }
}

export class SbyText {
  readonly tasks: readonly string[];
  readonly defaults: readonly string[];
  private readonly rules: TaskRule[] = [];
  private readonly body: Line[] = [];
  private readonly allTags: readonly string[];

  constructor(file: SourceFile) {
    let inTasks = false;
    for (const [at, text] of file.text.split('\n').entries()) {
      const line = { text, span: file.lineSpan(at + 1) };
      if (text.trim() === '--pycode-begin--') throw error(sbyUnsupported('Python code'), line.span);
      if (text.startsWith('[')) inTasks = text.trim() === '[tasks]';
      if (!inTasks) this.body.push(line);
      else if (!text.startsWith('[') && !isBlank(line)) this.addRule(line);
    }
    const plainNames = (lists: readonly (readonly string[])[]): string[] =>
      [...new Set(lists.flat())].filter((word) => !isPattern(word));
    this.tasks = plainNames(this.rules.map(({ tasks }) => tasks));
    const marked = plainNames(this.rules.filter(({ tags }) => tags.includes('default')).map(({ tasks }) => tasks));
    this.defaults = marked.length > 0 ? marked : this.tasks;
    this.allTags = plainNames(this.rules.flatMap(({ tasks, tags }) => [tasks, tags]));
  }

  sections(task: string | undefined): Section[] {
    const sections: Section[] = [];
    for (const line of this.linesOf(task)) {
      const [, name, argument] = /^\[(\w+)\s*(.*?)\s*\]\s*$/.exec(line.text) ?? [];
      const open = sections.at(-1);
      if (name) sections.push({ heading: line, name, argument, lines: [] });
      else if (open) open.lines.push(line);
      else if (!isBlank(line)) throw error(sbySyntax('this line is in no section'), line.span);
    }
    return sections;
  }

  private addRule({ text, span }: Line): void {
    const [left, right, extra] = text.split(':').map(wordsOf);
    if (extra) throw error(sbySyntax('a line of [tasks] has one colon at most'), span);
    this.rules.push(
      right ? { tasks: left, tags: right, span } : { tasks: left.slice(0, 1), tags: left.slice(1), span },
    );
  }

  /** `tag: line` and `~tag: line` guard one line; with nothing after the colon, they guard all lines up to `--`. */
  private linesOf(task: string | undefined): Line[] {
    const own = this.rules.filter(
      ({ tasks, span }) => task !== undefined && tasks.some((word) => matches(word, task, span)),
    );
    const isActive = (tag: string): boolean =>
      tag === task || own.some(({ tags, span }) => tags.some((word) => matches(word, tag, span)));
    let block: 'kept' | 'skipped' | undefined;
    return this.body.flatMap((line) => {
      if (block && line.text.trim() === '--') {
        block = undefined;
        return [];
      }
      const [prefix, negated, tag] = /^(~?)([^\s:]+):(?:\s+|$|(?=\w))/.exec(line.text) ?? [];
      if (!prefix || !this.allTags.includes(tag)) return block === 'skipped' ? [] : [line];
      const [text, applies] = [line.text.slice(prefix.length), isActive(tag) !== (negated === '~')];
      if (text === '') block = applies ? 'kept' : 'skipped';
      return text !== '' && applies && block !== 'skipped'
        ? [{ text, span: { ...line.span, start: line.span.start + prefix.length } }]
        : [];
    });
  }
}
