import { givenTwice, tooMany, unknownFormal } from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import { didYouMean } from '../../../diagnostics/suggest.js';

export interface Formals {
  readonly owner: string;
  readonly noun: 'argument' | 'parameter' | 'port';
  readonly names: readonly (string | undefined)[];
  /** Across languages, a name matches in any letter case if none is spelled exactly so. */
  readonly anyCase?: boolean;
}

interface Actual {
  readonly name?: string | { readonly text: string };
  readonly span?: Span;
}

export function indexOfName(names: readonly (string | undefined)[], name: string, anyCase = false): number {
  const exact = names.indexOf(name);
  return exact >= 0 || !anyCase ? exact : names.findIndex((each) => each?.toLowerCase() === name.toLowerCase());
}

/** For each formal, the actual that is given to it, by name or by place. */
export function associate<A extends Actual>(formals: Formals, actuals: readonly A[]): (A | undefined)[] {
  const { owner, noun, names, anyCase } = formals;
  const given = new Array<A | undefined>(names.length).fill(undefined);
  actuals.forEach((actual, place) => {
    const name = typeof actual.name === 'object' ? actual.name.text : actual.name;
    const at = name === undefined ? place : indexOfName(names, name, anyCase);
    if (name !== undefined && at < 0) {
      const named = names.filter((each) => each !== undefined);
      throw error(unknownFormal(owner, noun, name), actual.span, { help: didYouMean(name, named) });
    }
    if (at >= names.length) throw error(tooMany(owner, noun, names.length), actual.span);
    if (given[at]) throw error(givenTwice(noun, names[at] ?? String(at + 1)), actual.span);
    given[at] = actual;
  });
  return given;
}
