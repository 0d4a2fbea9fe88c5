// PSL's Verilog flavour (IEEE 1850). Its words are plain names elsewhere, and it shares `&&`, `!` and its brackets
// with Verilog, so classify/psl.ts gives each of them a PSL_ token where it has a temporal meaning.
parser grammar Psl;

verificationUnit: PSL_UNIT NAME ('(' NAME member* ')')? '{' (pslInherit | item)* '}';
pslInherit: PSL_INHERIT NAME (',' NAME)* ';';

pslDirective: PSL_VERB pslProperty (',' pslProperty)? (PSL_REPORT expression)* ';';
pslDefaultClock: PSL_DEFAULT NAME '=' property ';';
pslDeclaration: PSL_DECLARE NAME ('(' pslFormals (';' pslFormals)* ')')? '=' pslProperty ';';
pslFormals: ~(';' | ')')+;

pslProperty: pslTerm (PSL_INFIX pslTerm)*;
pslTerm: pslPrefix* (expression | pslGroup | repetition) (repetition | pslGroup | pslClock | PSL_STRONG)*;

pslPrefix
    : PSL_PREFIX
    | (PSL_NEXT | PSL_NEXT_EVENT pslGroup) ('[' cycleRange ']')?
    | PSL_FIXPOINT NAME '.'
    | PSL_FOR pslParameter (',' pslParameter)* ':' operator = PSL_INFIX?
    ;

// The second name is `in`, and a third is `boolean`.
pslParameter: NAME ('[' indices = cycleRange ']')? NAME (NAME | '{' values += cycleRange (',' values += cycleRange)* '}');

pslGroup: PSL_OPEN pslProperty (')' | '}' | ']') | PSL_SET cycleRange (',' cycleRange)* '}';
pslClock: '@' edge? operand;
pslArguments: PSL_CALL pslProperty (',' pslProperty)* ')';
