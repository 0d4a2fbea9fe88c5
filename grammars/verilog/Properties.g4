// SystemVerilog assertions. Sequences, properties and event arguments share one flat list of operators.
parser grammar Properties;

assertion
    : verb = ('assert' | 'assume' | 'cover' | 'restrict')
        (keyword = ('property' | 'sequence') '(' property ')' | (deferred = '#' INTEGER | deferred = 'final')? condition)
        actionBlock
    ;

// After a bare semicolon an `else` belongs to an enclosing `if` [16.3].
actionBlock: ';' | 'else' fail = statement | pass = statement ('else' fail = statement)?;

assertionDeclaration
    : keyword = ('sequence' | 'property') NAME ports? ';' dataDeclaration* property ';'?
        closer = ('endsequence' | 'endproperty') blockName?
    ;

property: propertyTerm ((temporalOperator | '##' cycles) propertyTerm)*;

temporalOperator
    : 'throughout' | 'within' | 'intersect' | 'and' | 'or' | 'iff' | 'implies' | 'else'
    | 'until' | 's_until' | 'until_with' | 's_until_with' | '|->' | '|=>' | '#-#' | '#=#'
    ;

propertyTerm: propertyPrefix* (expression | sequenceFunction | propertyCase) repetition*;

propertyPrefix
    : 'not'
    | '##' cycles
    | ('nexttime' | 's_nexttime' | 'always' | 's_always' | 'eventually' | 's_eventually') ('[' cycleRange ']')?
    | ('accept_on' | 'reject_on' | 'sync_accept_on' | 'sync_reject_on' | 'if' | 'disable' 'iff') condition
    | edge
    | eventControl
    ;

sequenceFunction: keyword = ('first_match' | 'strong' | 'weak') group;
propertyCase: 'case' condition (choices property ';'?)* 'endcase';

cycles: delayValue | condition | '[' cycleRange ']' | '[*' ']' | '[+]';
cycleRange: expression (':' expression)?;
repetition: ('[*' | '[=' | '[->') cycleRange? ']' | '[+]';
