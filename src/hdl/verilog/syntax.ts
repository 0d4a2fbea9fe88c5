// The syntax tree of Verilog-2005 and SystemVerilog (IEEE 1800-2017). Every node has a span.
// The tree records what was written; what a name means, and whether a construct is legal where it stands, is left
// to elaboration. Test-bench constructs are kept as `opaque` nodes, which say what they are and no more.
export type * from './syntax/assertions.js';
export type * from './syntax/declarations.js';
export type * from './syntax/expressions.js';
export type * from './syntax/items.js';
export type * from './syntax/statements.js';
export type * from './syntax/types.js';
