// Words a syntax error: what stands at the place, and in a few words what could.
import type { Parser } from 'antlr4ng';
import { syntaxError } from '../../diagnostics/catalogue/common.js';
import { error, type InputError } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { END_OF_INPUT, type SourceToken } from './tokens.js';

export interface Wording {
  /**
   * By the name of a rule, the phrase that stands for all the tokens that can start it, such as `an expression`; the
   * widest rules come first. By the name of a token, such as `IDENTIFIER`, its phrase.
   * An empty phrase hides tokens that would only be noise, such as the operators that can go on any expression.
   */
  readonly phrases: Readonly<Record<string, string>>;
}

const MOST_CHOICES = 6;

function choices(parser: Parser, { phrases }: Wording, expected: readonly number[]): string[] {
  const left = new Set(expected);
  const groups: string[] = [];
  for (const [name, phrase] of Object.entries(phrases)) {
    const start = parser.atn.ruleToStartState[parser.ruleNames.indexOf(name)];
    const first = start ? parser.atn.nextTokens(start).toArray() : [];
    if (!first.some((type) => left.has(type)) || !first.every((type) => type < 0 || expected.includes(type))) continue;
    for (const type of first) left.delete(type);
    groups.push(phrase);
  }
  const singles = [...left].map((type) => {
    if (type === END_OF_INPUT) return 'the end of the text';
    const literal = parser.vocabulary.getLiteralName(type);
    return literal ? `\`${literal.slice(1, -1)}\`` : phrases[parser.vocabulary.getSymbolicName(type) ?? ''];
  });
  return [...new Set([...groups, ...singles])].filter(Boolean);
}

function listed(words: readonly string[]): string {
  return words.length === 1 ? words[0] : `${words.slice(0, -1).join(', ')} or ${words.at(-1)}`;
}

function onLaterLine({ span: before }: SourceToken, { span: after }: SourceToken): boolean {
  return before.file === after.file && before.file.text.slice(before.end, after.start).includes('\n');
}

export function wordSyntaxError(
  parser: Parser,
  wording: Wording,
  previous: SourceToken,
  found: SourceToken,
  expected: readonly number[],
): InputError {
  const words = choices(parser, wording, expected);
  if (words.includes('`;`') && !words.includes('`)`') && onLaterLine(previous, found)) {
    return error(syntaxError(`expected \`;\` after \`${previous.text}\``), previous.span);
  }
  const atEnd = found.type === END_OF_INPUT;
  const what = atEnd ? 'end of the text' : `\`${found.text}\``;
  const problem =
    words.length === 0 || words.length > MOST_CHOICES
      ? `unexpected ${what}`
      : `expected ${listed(words)}, but found ${atEnd ? 'the ' : ''}${what}`;
  const keywords = expected.flatMap(
    (type) => /^'(\w+)'$/.exec(parser.vocabulary.getLiteralName(type) ?? '')?.[1] ?? [],
  );
  return error(syntaxError(problem), atEnd ? previous.span : found.span, { help: didYouMean(found.text, keywords) });
}
