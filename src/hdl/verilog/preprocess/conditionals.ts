import { strayDirective, unclosedConditional } from '../../../diagnostics/catalogue/verilog-syntax.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Lexeme } from '../tokens.js';

interface Conditional {
  readonly opener: Lexeme;
  /** No later branch may be taken: one has been, or the whole lies in a branch that is skipped. */
  settled: boolean;
  readonly enclosingActive: boolean;
  sawElse: boolean;
}

/** The `ifdef family [22.6]. */
export class Conditionals {
  /** Whether the text here counts. */
  active = true;
  private readonly open: Conditional[] = [];

  /** Follows `directive` if it is of the family. `readName` takes the name after it, and says if that is defined. */
  follow(directive: Lexeme, readName: () => boolean): boolean {
    const { text, span } = directive;
    if (text === '`ifdef' || text === '`ifndef') {
      const conditional = { opener: directive, settled: !this.active, enclosingActive: this.active, sawElse: false };
      this.open.push(conditional);
      this.enter(conditional, readName() === (text === '`ifdef'));
      return true;
    }
    if (text !== '`elsif' && text !== '`else' && text !== '`endif') return false;
    const innermost = this.open.at(-1);
    if (!innermost || (innermost.sawElse && text !== '`endif')) throw error(strayDirective(text), span);
    if (text === '`endif') {
      this.active = innermost.enclosingActive;
      this.open.pop();
    } else {
      innermost.sawElse = text === '`else';
      this.enter(innermost, innermost.sawElse || readName());
    }
    return true;
  }

  finish(): void {
    const innermost = this.open.at(-1);
    if (innermost) throw error(unclosedConditional(innermost.opener.text), innermost.opener.span);
  }

  private enter(conditional: Conditional, holds: boolean): void {
    this.active = holds && !conditional.settled;
    conditional.settled ||= holds;
  }
}
