// A module with no input but its clock, whose signals run through fixed waves:
//
//   n  0 1 2 3 4 5 6 7 7 …
//   a  1 0 0 0 0 0 0 0 0 …
//   b  0 1 1 0 1 0 0 0 0 …
//   c  0 0 0 1 0 1 0 0 0 …
import { verdicts } from '../../../harness.js';

export function withWaves(body: string): Record<string, string> {
  return {
    'top.sv': `module top (input clk);
      logic [2:0] n = 0;
      always @(posedge clk) if (n < 7) n <= n + 1;
      wire a = n == 0, b = n inside {1, 2, 4}, c = n inside {3, 5};
      ${body}
    endmodule`,
  };
}

/** The verdict of the one statement, which is labelled for it, after any declarations. */
export async function verdictOf(statement: string, declarations = ''): Promise<string> {
  return (await verdicts(withWaves(`${declarations}\np: ${statement};`))).p;
}

export const asserted = (property: string, declarations = ''): Promise<string> =>
  verdictOf(`assert property (@(posedge clk) ${property})`, declarations);
