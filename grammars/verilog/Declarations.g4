// Types, ports, and what may be declared both in a unit and among statements.
parser grammar Declarations;

declaration
    : dataDeclaration
    | parameterDeclaration
    | typedef
    | importDeclaration
    | letDeclaration
    | assertionDeclaration
    | coarseDeclaration
    ;

// Variables, or instances: `name name` starts both, and only the parentheses of a declarator tell them apart.
dataDeclaration: (qualifier+ (dataType | implicitType) | dataType) declarators ';';
qualifier: 'const' | 'var' | 'rand' | 'static' | 'automatic';

declarators: declarator (',' declarator)*;
declarator: NAME dimension* ('=' expression | argumentList)?;

netDeclaration: netType strength? ('vectored' | 'scalared')? (dataType | implicitType) delay? declarators ';';
netType
    : 'wire' | 'uwire' | 'tri' | 'wand' | 'triand' | 'wor' | 'trior' | 'tri0' | 'tri1' | 'trireg'
    | 'supply0' | 'supply1' | 'interconnect'
    ;
strength: STRENGTH strengthWord (',' strengthWord)? ')';
strengthWord
    : 'supply0' | 'supply1' | 'strong0' | 'strong1' | 'pull0' | 'pull1' | 'weak0' | 'weak1' | 'highz0' | 'highz1'
    | 'small' | 'medium' | 'large'
    ;

parameterDeclaration
    : keyword = ('parameter' | 'localparam' | 'specparam') ('type' | dataType | implicitType) declarators ';'
    ;
parameterPorts: '#' '(' (parameterPort (',' parameterPort)*)? ')';
parameterPort: attributes* keyword = ('parameter' | 'localparam')? ('type' | dataType | implicitType) declarator;

portDeclaration: direction (netType | 'var')? (dataType | implicitType) declarators ';';
direction: 'input' | 'output' | 'inout' | 'ref';

// The ports of a unit in either style, and all formal arguments.
ports: '(' port (',' port)* ')';
port
    : attributes* (local = 'local' | 'const')? direction? (netType | variable = 'var')?
        (dataType | formalType | implicitType)
        (NAME dimension* ('=' property)? | '.' NAME '(' expression? ')' | braces)?
    ;
formalType: 'interface' member? | 'untyped' | 'sequence' | 'property';

typedef
    : 'typedef' (dataType | interfaceElementType) NAME dimension* ';'
    | FORWARD ('enum' | 'struct' | 'union' | 'class')? NAME ';'
    ;
interfaceElementType: NAME select+ member;

importDeclaration: 'import' (importedName (',' importedName)* | STRING ~';'*) ';';
exportDeclaration: 'export' (importedName (',' importedName)* | STRING ~';'*) ';';
importedName: scope = (NAME | '*') '::' name = (NAME | '*');

letDeclaration: 'let' NAME ports? '=' expression ';';

subroutine
    : subroutineHeader ';' (attributes* (portDeclaration | statement))* closer = ('endfunction' | 'endtask') blockName?
    ;
subroutineHeader
    : keyword = ('function' | 'task') lifetime = ('static' | 'automatic')? (dataType | implicitType)
        NAME (scoped | member)? ports?
    ;

coarseDeclaration
    : classDeclaration
    | 'covergroup' ~'endgroup'* 'endgroup' blockName?
    | 'nettype' ~';'* ';'
    ;
classDeclaration: 'class' (FORWARD . | classDeclaration | ~('class' | 'endclass' | FORWARD))* 'endclass' blockName?;

dataType: keywordType | namedType | virtualInterface;
keywordType: vectorType | atomType | simpleType | enumType | structType | typeOf;
implicitType: signing? dimension*;
vectorType: keyword = ('bit' | 'logic' | 'reg') ('vectored' | 'scalared')? signing? dimension*;
atomType: keyword = ('byte' | 'shortint' | 'int' | 'longint' | 'integer' | 'time') signing?;
simpleType: 'real' | 'shortreal' | 'realtime' | 'string' | 'void' | 'event' | 'chandle';
namedType: TYPE_NAME (scoped | member | parameterValues)* dimension*;
virtualInterface: 'virtual' 'interface'? (NAME | TYPE_NAME) parameterValues? member?;
typeOf: TYPE_OF condition;
signing: 'signed' | 'unsigned';

parameterValues: '#' (argumentList | delayValue);

enumType: 'enum' (vectorType | atomType | (NAME scoped?)? dimension*) '{' declarators '}' packed += dimension*;
structType
    : keyword = ('struct' | 'union') tagged = 'tagged'? (packed = 'packed' signing?)?
        '{' (attributes* dataDeclaration)+ '}' dimension*
    ;

dimension: '[' (expression (':' expression)?)? ']' | '[*' ']';
