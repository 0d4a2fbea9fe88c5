// Settles, while generating a parser, each decision that ANTLR leaves to run-time prediction. It is for a grammar that
// says `// prediction: first match`: the first alternative that can start with the next token wins, else the one that
// can be empty. ANTLR resolves a conflict the same way, but to be sure of a dangling `else` it reads the whole branch.
import { ATNDeserializer, Token } from 'antlr4ng';

export const FIRST_MATCH = '// prediction: first match';

/** A letter for each token type, from the end of input up: `a` for the first alternative, and a space for none. */
function choices(atn, decision) {
  const starts = atn.decisionToState[decision].transitions.map(({ target }) => atn.nextTokens(target));
  const first = (type) => starts.findIndex((tokens) => tokens.contains(type));
  return Array.from({ length: atn.maxTokenType + 2 }, (_, index) => {
    const alternative = first(index - 1) >= 0 ? first(index - 1) : first(Token.EPSILON);
    return alternative < 0 ? ' ' : String.fromCharCode(97 + alternative);
  }).join('');
}

export function withFirstMatch(generated) {
  const atn = new ATNDeserializer().deserialize(
    JSON.parse(/_serializedATN: number\[\] = (\[[^\]]*\])/.exec(generated)[1]),
  );
  const calls = generated.replace(
    /this\.interpreter\.adaptivePredict\(this\.tokenStream, (\d+), this\.context\)/g,
    (_, decision) => `firstMatch(this, '${choices(atn, Number(decision))}')`,
  );
  return `${calls}
function firstMatch(parser: antlr.Parser, choices: string): number {
    const alternative = choices.charCodeAt(parser.tokenStream.LA(1) + 1) - 96;
    if (alternative < 0) throw new antlr.NoViableAltException(parser);
    return alternative;
}
`;
}
