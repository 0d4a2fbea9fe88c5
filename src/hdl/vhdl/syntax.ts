// The syntax tree of VHDL (IEEE 1076-2008). Every node has a `span`, and every union is told apart by `kind`.
export type { Identifier } from '../psl/syntax.js';
export type * from './syntax/declarations.js';
export type * from './syntax/expressions.js';
export type * from './syntax/statements.js';
export type * from './syntax/units.js';
