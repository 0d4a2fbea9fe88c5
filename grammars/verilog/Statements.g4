parser grammar Statements;

statement
    : attributes* (
        declaration
        | simpleStatement
        | block
        | ifStatement
        | caseStatement
        | uniqueStatement
        | forLoop
        | foreachLoop
        | conditionLoop
        | doLoop
        | jump
        | timedStatement
        | assertion
        | testbenchStatement
        | ';'
    )
    ;

// An assignment, a call, or a label before a statement.
simpleStatement: operand (':' statement | (assignmentOperator | '<=') timingControl? expression ';' | ';');

assignment: operand (assignmentOperator expression)?;
assignmentOperator: '=' | '+=' | '-=' | '*=' | '/=' | '%=' | '&=' | '|=' | '^=' | '<<=' | '>>=' | '<<<=' | '>>>=';

block: 'begin' opening = blockName? statement* 'end' closing = blockName?;

condition: '(' expression ')';
ifStatement: 'if' condition statement ('else' statement)?;
caseStatement: keyword = ('case' | 'casez' | 'casex') condition inside = 'inside'? caseArm* 'endcase';
caseArm: choices statement;
choices: 'default' ':'? | valueRange (',' valueRange)* ':';
uniqueStatement: keyword = ('unique' | 'unique0' | 'priority') (ifStatement | caseStatement);

forLoop
    : 'for' '(' (forStart (',' forStart)*)? ';' expression? ';' (assignment (',' assignment)*)? ')' statement
    ;
forStart: qualifier* dataType? operand '=' expression;
foreachLoop: 'foreach' '(' NAME (scoped | member | loopVariables)+ ')' statement;
loopVariables: '[' expression? (',' expression?)* ']';
conditionLoop: (('while' | 'repeat') condition | 'forever') statement;
doLoop: 'do' statement 'while' condition ';';
jump: ('break' | 'continue' | 'return' expression? | 'disable' ('fork' | path)) ';';

timedStatement: (delay | eventControl | '##' cycles) statement;
timingControl: delay | eventControl | '##' cycles | 'repeat' condition eventControl;
delay: '#' (delayValue | '(' minTypMax (',' minTypMax)* ')');
delayValue: INTEGER | BASED_NUMBER | REAL | TIME | (NAME | TYPE_NAME) scoped?;
minTypMax: expression (':' expression ':' expression)?;

eventControl: '@' ('*' | eventList | path);
eventList: '(' ('*' | eventTerm (('or' | ',') eventTerm)*) ')';
eventTerm: edge? expression ('iff' expression)?;
edge: 'posedge' | 'negedge' | 'edge';

testbenchStatement
    : 'fork' blockName? statement* ('join' | 'join_any' | 'join_none') blockName?
    | 'wait' ('fork' ';' | condition statement)
    | 'wait_order' argumentList actionBlock
    | 'expect' '(' property ')' actionBlock
    | 'randcase' caseArm* 'endcase'
    | 'randsequence' ~'endsequence'* 'endsequence'
    | ('assign' | 'deassign' | 'force' | 'release' | '->' | '->>') ~';'* ';'
    ;
