// One grammar for dynamic group rules, Intune filters and Conditional Access device filters.
// It accepts more than any one service does: the dialect tables narrow it, with better messages
// than a parser could give.
grammar Rule;

options { caseInsensitive = true; }

ruleText    : disjunction EOF;
disjunction : conjunction (OR conjunction)*;
conjunction : term (AND term)*;

term
    : NOT term                         # negation
    | LPAREN disjunction RPAREN        # parenthesised
    | DIRECT REPORTS FOR scalar        # directReports
    | name (ANY | ALL) itemDisjunction # quantified
    | name operator value              # comparison
    ;

// -any and -all bind loosest, so their body runs on for as long as its clauses are about the item.
itemDisjunction : itemConjunction (OR itemConjunction)*;
itemConjunction : itemTerm (AND itemTerm)*;

itemTerm
    : NOT itemTerm                  # itemNegation
    | LPAREN itemDisjunction RPAREN # itemParenthesised
    | ITEM operator value           # itemComparison
    ;

name     : PATH | WORD;
operator : DASHED | WORD | SYMBOL | NOT;

value
    : LBRACKET (scalar (COMMA scalar)* COMMA?)? RBRACKET # listValue
    | (moment | LPAREN moment RPAREN)                    # momentValue
    | scalar                                             # scalarValue
    ;

moment : NOW shift*;
shift  : (PLUS | MINUS) WORD;
scalar : DOUBLE_QUOTED | SINGLE_QUOTED | CURLY_QUOTED | TICK_QUOTED | NUMERIC | WORD;

OR      : DASH? 'or';
AND     : DASH? 'and';
NOT     : DASH? 'not';
ANY     : DASH? 'any';
ALL     : DASH? 'all';
PLUS    : DASH? 'plus';
MINUS   : DASH? 'minus';
DIRECT  : 'direct';
REPORTS : 'reports';
FOR     : 'for';
NOW     : 'system.now';

LPAREN   : '(';
RPAREN   : ')';
LBRACKET : '[';
RBRACKET : ']';
COMMA    : ',';

ITEM    : '_' | ('assignedplan' | 'group') '.' LETTER*;
WORD    : [a-z_$] LETTER*;
PATH    : WORD ('.' LETTER*)+;
DASHED  : DASH [a-z]*;
SYMBOL  : [=!<>&|]+;
// Numbers, versions and dates.
NUMERIC : '-'? [0-9] [0-9a-z.:+\-]*;

DOUBLE_QUOTED : '"' ('`"' | ~'"')* '"';
SINGLE_QUOTED : '\'' ('\'\'' | ~'\'')* '\'';
CURLY_QUOTED  : ["\u201C-\u201E] ~["\u201C-\u201E]* ["\u201C-\u201E] | [\u2018\u2019] ~['\u2018\u2019]* ['\u2018\u2019];
TICK_QUOTED   : '`"' ~'"'* '"';
UNCLOSED      : ["\u201C-\u201E] ~["\u201C-\u201E]* | '\'' ~'\''*;

SPACE     : [ \t\r\n]+ -> skip;
INVISIBLE : [\u00A0\u2000-\u200D\u202F\u2060\uFEFF]+ -> channel(HIDDEN);
STRAY     : .;

fragment DASH   : [\-\u2010-\u2015\u2212];
fragment LETTER : [a-z0-9_];
