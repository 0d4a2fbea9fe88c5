// Which edition of the language reserves which word [22.14].
// A reserved word that the grammar has no use for is a name in every edition.
import type { SourceToken } from '../antlr/tokens.js';
import { isKeyword } from './tokens.js';

/** Oldest first. */
export const EDITIONS = [
  '1364-1995',
  '1364-2001-noconfig',
  '1364-2001',
  '1364-2005',
  '1800-2005',
  '1800-2009',
  '1800-2012',
  '1800-2017',
  '1800-2023',
];

/** Any other keyword of the grammar came with 1800-2005. */
const INTRODUCED: Readonly<Record<string, string>> = {
  '1364-1995': `always and assign begin buf bufif0 bufif1 case casex casez cmos deassign default defparam disable edge
    else end endcase endfunction endmodule endprimitive endspecify endtable endtask event for force forever fork
    function highz0 highz1 if initial inout input integer join large macromodule medium module nand negedge nmos nor
    not notif0 notif1 or output parameter pmos posedge primitive pull0 pull1 pulldown pullup rcmos real realtime reg
    release repeat rnmos rpmos rtran rtranif0 rtranif1 scalared small specify specparam strong0 strong1 supply0
    supply1 table task time tran tranif0 tranif1 tri tri0 tri1 triand trior trireg vectored wait wand weak0 weak1
    while wire wor xnor xor`,
  '1364-2001-noconfig': 'automatic endgenerate generate genvar localparam signed unsigned',
  '1364-2001': 'config endconfig',
  '1364-2005': 'uwire',
  '1800-2009': `accept_on checker endchecker eventually global implies let nexttime reject_on restrict s_always
    s_eventually s_nexttime s_until s_until_with strong sync_accept_on sync_reject_on unique0 until until_with untyped
    weak`,
  '1800-2012': 'interconnect nettype',
};

const EDITION_OF = new Map(
  Object.entries(INTRODUCED).flatMap(([edition, words]) => words.split(/\s+/).map((word) => [word, edition])),
);

/** Whether `token` is a keyword that came after `edition`, an index into `EDITIONS`. */
export function reservedAfter(edition: number, token: SourceToken): boolean {
  return isKeyword(token) && EDITIONS.indexOf(EDITION_OF.get(token.text) ?? '1800-2005') > edition;
}
