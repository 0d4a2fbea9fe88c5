// Verilog-2005 and SystemVerilog, with SVA and with PSL's Verilog flavour. This file has units and their items.
//
// One token of lookahead decides everything. Where two alternatives start alike the first one wins, and an optional
// part is taken whenever it can be (scripts/first-match.js). The grammar takes more than the language does; the tree
// builder and elaboration refuse the rest with better words than a parser has.
//
// The tokens come from src/hdl/verilog/lexer.ts, which finds its keywords and operators among the literals here.
// The few choices that need more lookahead are made beforehand, by the passes in src/hdl/verilog/classify/.
//
// prediction: first match
grammar Verilog;

import Declarations, Statements, Expressions, Properties, Psl;

tokens {
    NAME,
    SYSTEM_NAME,
    INTEGER,
    BASED_NUMBER,
    FILL,
    REAL,
    TIME,
    STRING,
    INVALID,
    TYPE_NAME,  // a name that starts the type of a declaration, or the unit of an instantiation
    CAST,       // a keyword before the apostrophe of a cast
    TYPE_OF,    // `type` before a parenthesis
    FORWARD,    // the `typedef` of a forward declaration
    STRENGTH,   // the parenthesis that opens a strength
    EVENT,      // the `@` of an event that is a whole argument
    PSL_UNIT,
    PSL_INHERIT,
    PSL_VERB,
    PSL_DECLARE,
    PSL_DEFAULT,
    PSL_REPORT,
    PSL_PREFIX,
    PSL_INFIX,
    PSL_NEXT,
    PSL_NEXT_EVENT,
    PSL_FIXPOINT,
    PSL_FOR,
    PSL_STRONG,
    PSL_OPEN,   // a bracket around something temporal
    PSL_SET,    // the brace of the values that `nondet` chooses from
    PSL_CALL    // the parenthesis of a call with a temporal argument
}

// A file is read an item at a time, so that no parse tree outlives its unit.
topItem: item | verificationUnit;
loneExpression: expression EOF;
lonePslProperty: pslProperty EOF;

item
    : attributes* (
        unit
        | declaration
        | netDeclaration
        | portDeclaration
        | subroutine
        | namedItem
        | assertion
        | continuousAssignment
        | process
        | gates
        | generateRegion
        | generateBlock
        | generateIf
        | generateCase
        | generateFor
        | genvars
        | defparam
        | alias
        | modports
        | bind
        | defaultItem
        | clocking
        | exportDeclaration
        | elaborationTask
        | timeUnits
        | coarseItem
        | pslDirective
        | pslDeclaration
        | pslDefaultClock
        | ';'
    )
    ;

unit
    : keyword = ('module' | 'macromodule' | 'interface' | 'program' | 'checker' | 'package' | 'primitive')
        lifetime = ('static' | 'automatic')? NAME importDeclaration* parameterPorts? ports? ';'
        item*
        closer = ('endmodule' | 'endinterface' | 'endprogram' | 'endchecker' | 'endpackage' | 'endprimitive') blockName?
    ;

blockName: ':' (NAME | TYPE_NAME);

// A labelled item, or an instance of a primitive that has no name of its own.
namedItem: NAME (':' (assertion | generateBlock | pslDirective) | strength? delay? instance (',' instance)* ';');

gates
    : gate = (
        'and' | 'nand' | 'or' | 'nor' | 'xor' | 'xnor' | 'buf' | 'not' | 'bufif0' | 'bufif1' | 'notif0' | 'notif1'
        | 'nmos' | 'pmos' | 'rnmos' | 'rpmos' | 'cmos' | 'rcmos' | 'pullup' | 'pulldown'
        | 'tran' | 'rtran' | 'tranif0' | 'tranif1' | 'rtranif0' | 'rtranif1'
    ) strength? delay? instance (',' instance)* ';'
    ;

instance: (NAME dimension*)? argumentList;

continuousAssignment: 'assign' strength? delay? assignment (',' assignment)* ';';
defparam: 'defparam' assignment (',' assignment)* ';';
alias: 'alias' operand ('=' operand)+ ';';
process: keyword = ('initial' | 'final' | 'always' | 'always_comb' | 'always_ff' | 'always_latch') statement;

genvars: 'genvar' NAME (',' NAME)* ';';
generateRegion: 'generate' item* 'endgenerate';
generateBlock: 'begin' opening = blockName? item* 'end' closing = blockName?;
generateIf: 'if' condition item ('else' item)?;
generateCase: 'case' condition generateArm* 'endcase';
generateArm: choices item;
generateFor: 'for' '(' genvar = 'genvar'? NAME '=' expression ';' expression ';' assignment ')' item;

modports: 'modport' modport (',' modport)* ';';
modport: NAME '(' modportMember (',' modportMember)* ')';
modportMember
    : attributes* role = ('input' | 'output' | 'inout' | 'ref' | 'import' | 'export' | 'clocking')?
        (NAME | '.' NAME '(' expression? ')' | subroutineHeader)
    ;

bind: 'bind' path (':' path (',' path)*)? dataDeclaration;
path: (NAME | TYPE_NAME | SYSTEM_NAME) (member | select)*;

defaultItem: 'default' (clocking | 'disable' 'iff' expression ';');
clocking
    : global = 'global'? 'clocking' NAME?
        (';' | eventControl ';' (assertionDeclaration | clockingSignals)* 'endclocking' blockName?)
    ;
clockingSignals: ('default' | 'input' | 'output' | 'inout') ~';'* ';';

elaborationTask: SYSTEM_NAME argumentList? ';';
timeUnits: keyword = ('timeunit' | 'timeprecision') TIME ('/' TIME)? ';';

coarseItem
    : 'specify' ~'endspecify'* 'endspecify'
    | 'table' ~'endtable'* 'endtable'
    | 'config' ~'endconfig'* 'endconfig' blockName?
    | 'extern' ~';'* ';'
    ;
