// Specifications for symbolic trajectory evaluation. docs/ste.md describes them.
//
// The tokens come from src/hdl/ste/scan.ts, which makes one token of each Verilog expression and leaves its inside to
// the Verilog grammar. No word here is reserved within an expression.
//
// prediction: first match
grammar Ste;

tokens {
    NAME,
    EXPRESSION
}

specification: ('version' EXPRESSION ';')? assertion* EOF;
assertion: 'ste' NAME '{' (statement ';')* '}';
statement: variables | definition | order | precondition | claim | weakening | limit;

variables: 'var' signed = 'signed'? EXPRESSION (',' EXPRESSION)*;
definition: 'let' EXPRESSION '=' EXPRESSION;
order: 'order' EXPRESSION (',' EXPRESSION)*;
precondition: 'assume' EXPRESSION;
claim: verb = ('given' | 'expect') EXPRESSION 'is' EXPRESSION (cycles guard? | guard cycles);
weakening: 'weaken' EXPRESSION (cycles guard? | guard cycles?)?;
limit: 'limit' EXPRESSION;

cycles: 'at' EXPRESSION | 'from' EXPRESSION 'to' EXPRESSION;
guard: 'when' EXPRESSION;
