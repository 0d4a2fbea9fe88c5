// Operators stand in a flat list; the tree builder gives them their precedence.
parser grammar Expressions;

expression: operand (binaryOperator attributes* operand | conditionalArm operand | valueSet)*;

binaryOperator
    : '**' | '*' | '/' | '%' | '+' | '-' | '<<' | '>>' | '<<<' | '>>>' | '<' | '<=' | '>' | '>='
    | '==' | '!=' | '===' | '!==' | '==?' | '!=?' | '&' | '^' | '~^' | '^~' | '|' | '&&' | '||' | '->' | '<->'
    ;
conditionalArm: '?' attributes* expression ':';
valueSet: ('inside' | 'dist') '{' weightedRange (',' weightedRange)* '}';
weightedRange: valueRange ((':=' | ':/') expression)?;
valueRange: expression | '[' expression ':' expression ']';

// Calls, selects, fields and casts are all suffixes; only the meaning of the name can tell some of them apart.
operand
    : unaryOperator attributes* operand
    | (
        (NAME | TYPE_NAME | SYSTEM_NAME | CAST | '$' | INTEGER | BASED_NUMBER | FILL | REAL | TIME | STRING)
        | group | braces | pattern | keywordType | testbenchValue
    ) (select | member | scoped | attributes | argumentList | cast | pattern | withClause | pslArguments | '++' | '--')*
    ;

unaryOperator: '+' | '-' | '!' | '~' | '&' | '~&' | '|' | '~|' | '^' | '~^' | '^~' | '++' | '--';
testbenchValue: 'new' | 'null' | 'this' | 'super' | 'tagged' (NAME | TYPE_NAME) operand?;

select: '[' expression (separator = (':' | '+:' | '-:') expression)? ']';
member: '.' (NAME | TYPE_NAME);
scoped: '::' (NAME | TYPE_NAME);
cast: '\'' group;
withClause: 'with' (group | select | constraints);
constraints: '{' (constraints | ~('{' | '}'))* '}';

// Anything in parentheses may turn out to be a sequence or a property.
group: '(' property (assignmentOperator expression | ':' expression ':' expression)? (',' assignment)* ')';

argumentList: '(' argument (',' argument)* ')';
argument: attributes* ('.' NAME (open = '(' actual? ')')? | wildcard = '.*' | actual)?;
actual: property (':' expression ':' expression)? | EVENT (eventList | path);

// A concatenation, a replication or a stream. In `{<< {a}}`, the expression is the inner braces.
braces: '{' (stream = ('<<' | '>>')? expression (braces | (',' expression)*))? '}';

pattern: '\'{' (patternEntry (braces | (',' patternEntry)*))? '}';
patternEntry: expression (':' expression)? | 'default' ':' expression;

attributes: '(*' attribute (',' attribute)* '*)';
attribute: NAME ('=' expression)?;
