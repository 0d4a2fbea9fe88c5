import { Parser, type ParserRuleContext, type ParseTree, type Token } from 'antlr4ng';

/**
 * A `superClass` for a grammar whose tree builder reads tokens only through `start`, `stop` and labels. Its parse tree
 * has no terminal nodes, and arrays of children that are no longer than they must be, which takes a third of the memory.
 * The grammar must have no left recursion and no labelled alternatives.
 */
export abstract class RuleTreeParser extends Parser {
  /** The finished children of every rule that is open, and for each of those rules where its own begin. */
  private readonly finished: ParseTree[] = [];
  private readonly firstChild: number[] = [];

  override enterRule(rule: ParserRuleContext, state: number, _ruleIndex: number): void {
    this.state = state;
    this.context = rule;
    rule.start = this.tokenStream.LT(1);
    this.firstChild.push(this.finished.length);
  }

  override enterOuterAlt(_rule: ParserRuleContext, _alternative: number): void {}

  override exitRule(): void {
    // `enterRule` has set both.
    const rule = this.context!;
    const first = this.firstChild.pop()!;
    const { finished } = this;
    rule.stop = this.tokenStream.LT(-1);
    // The runtime declares `children` read-only, and fills it by `push`, which leaves room for seventeen.
    const writable: { children: ParseTree[] } = rule;
    if (finished.length === first + 1) writable.children = [finished.pop()!];
    else if (finished.length > first) writable.children = finished.splice(first);
    if (rule.parent) finished.push(rule);
    this.state = rule.invokingState;
    this.context = rule.parent;
  }

  override consume(): Token {
    const token = this.getCurrentToken();
    this.tokenStream.consume();
    return token;
  }
}
