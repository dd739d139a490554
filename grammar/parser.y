/* The grammar of the language; docs/language.md says what it means. Nodes live in the parse's arena,
 * so a failed parse has nothing to free. */
%require "3.6"
%define api.pure full
%define api.prefix {belay_yy}
%define api.token.prefix {TOKEN_}
%define api.location.type {Place}
%define api.header.include {"grammar/parser.h"}
%define parse.error custom
%define parse.lac full
%locations
%expect 0
%param {void *scanner}
%parse-param {Parse *parse}

%code requires {
#include "lang/slips.h"
}

%code {
/* A rule's place runs from its first part to its last. An empty rule takes that of what is before
 * it, which Bison numbers 0. */
#define YYLLOC_DEFAULT(whole, parts, count)                                                        \
    ((whole) = YYRHSLOC(parts, (count) > 0 ? 1 : 0), (whole).end = YYRHSLOC(parts, count).end)
#define NODE(kind, place, a, b, c) syntax_node(parse, SYNTAX_##kind, place, a, b, c)
#define CHAINED(...) slip_chained(parse, __VA_ARGS__); YYABORT

int belay_yylex(BELAY_YYSTYPE *value, Place *place, void *scanner);
static int first_or_next(BELAY_YYSTYPE *value, Place *place, void *scanner, Parse *parse);
static void belay_yyerror(const Place *place, void *scanner, Parse *parse, const char *message);
#undef yylex
#define yylex(value, place, scanner) first_or_next(value, place, scanner, parse)
}

%union {
    Syntax *node;
    SyntaxKind kind;
}

%token END 0 "the end of the file"
%token AS_FILE AS_EXPRESSION
%token <node> NUMBER "a number" NAME "a name" STRING "a string"
%token AND "'and'" CLAIM "'claim'" ELSE "'else'" FOR "'for'" GADGET "'gadget'" IF "'if'"
%token IMPORT "'import'" IN "'in'" LET "'let'" NOT "'not'" OR "'or'" PRINT "'print'"
%token RETURN "'return'" THEN "'then'" FIND "'find'" WHERE "'where'"
%token JOIN "'--'" STEP "'++'" RANGE "'..'" EQ "'=='" NE "'!='" LE "'<='" GE "'>='"

%type <node> statements statement block choice names some_names expression expressions
%type <node> some_expressions condition comparison range path sum product unary postfix primary
%type <kind> relation

%left OR
%left AND
%precedence NOT

%%

input
    : AS_FILE statements        { parse->result = $2; }
    | AS_EXPRESSION expression  { parse->result = $2; }
    ;

statements
    : %empty                { $$ = NODE(BLOCK, @$, NULL, NULL, NULL); }
    | statements statement  { $$ = syntax_append($1, $2); }
    ;

statement
    : LET NAME '=' expression ';'                   { $$ = NODE(LET, @$, $2, $4, NULL); }
    | NAME NAME '=' expression ';'                  { $$ = NODE(LET, @$, $2, $4, $1); }
    | NAME '=' expression ';'                       { $$ = NODE(ASSIGN, @$, $1, $3, NULL); }
    | GADGET NAME '(' names ')' '=' expression ';'  { $$ = NODE(GADGET, @$, $2, $4, $7); }
    | GADGET NAME '(' names ')' block               { $$ = NODE(GADGET, @$, $2, $4, $6); }
    | NAME '(' expressions ')' ';'                  { $$ = NODE(CALL, @$, $1, $3, NULL); }
    | RETURN expression ';'                         { $$ = NODE(RETURN, @$, $2, NULL, NULL); }
    | FOR NAME IN expression block                  { $$ = NODE(FOR, @$, $2, $4, $5); }
    | FIND NAME IN expression WHERE expression ';'  { $$ = NODE(FIND, @$, $2, $4, $6); }
    | choice
    | IMPORT STRING ';'                             { $$ = NODE(IMPORT, @$, $2, NULL, NULL); }
    | CLAIM expression ';'                          { $$ = NODE(CLAIM, @$, $2, NULL, NULL); }
    | CLAIM expression ':' expression ';'           { $$ = NODE(CLAIM, @$, $4, $2, NULL); }
    | PRINT some_expressions ';'                    { $$ = NODE(PRINT, @$, $2, NULL, NULL); }
    ;

block
    : '{' statements '}'  { $$ = $2; }
    ;

choice
    : IF expression block              { $$ = NODE(IF, @$, $2, $3, NULL); }
    | IF expression block ELSE block   { $$ = NODE(IF, @$, $2, $3, $5); }
    | IF expression block ELSE choice  { $$ = NODE(IF, @$, $2, $3, $5); }
    ;

names
    : %empty  { $$ = NODE(LIST, @$, NULL, NULL, NULL); }
    | some_names
    ;

some_names
    : NAME                 { $$ = syntax_append(NODE(LIST, @$, NULL, NULL, NULL), $1); }
    | some_names ',' NAME  { $$ = syntax_append($1, $3); }
    ;

expressions
    : %empty  { $$ = NODE(LIST, @$, NULL, NULL, NULL); }
    | some_expressions
    | some_expressions ','
    ;

some_expressions
    : expression                       { $$ = syntax_append(NODE(LIST, @$, NULL, NULL, NULL), $1); }
    | some_expressions ',' expression  { $$ = syntax_append($1, $3); }
    ;

expression
    : IF expression THEN expression ELSE expression  { $$ = NODE(IF, @$, $2, $4, $6); }
    | condition
    ;

condition
    : condition OR condition   { $$ = NODE(OR, @$, $1, $3, NULL); }
    | condition AND condition  { $$ = NODE(AND, @$, $1, $3, NULL); }
    | NOT condition            { $$ = NODE(NOT, @$, $2, NULL, NULL); }
    | comparison
    ;

comparison
    : range relation range  { $$ = syntax_node(parse, $2, @$, $1, $3, NULL); }
    | range
    | range relation range relation range           { $$ = NULL; CHAINED(@1, @3, @4, @5); }
    | range relation range relation range relation  { $$ = NULL; CHAINED(@1, @3, @4, @5); }
    ;

relation
    : EQ { $$ = SYNTAX_EQ; } | NE { $$ = SYNTAX_NE; }
    | '<' { $$ = SYNTAX_LT; } | LE { $$ = SYNTAX_LE; }
    | '>' { $$ = SYNTAX_GT; } | GE { $$ = SYNTAX_GE; }
    ;

range
    : path RANGE path  { $$ = NODE(RANGE, @$, $1, $3, NULL); }
    | path
    ;

path
    : path JOIN sum  { $$ = syntax_fold(parse, @$, $1, NODE(JOIN, @2, $3, NULL, NULL)); }
    | path STEP sum  { $$ = syntax_fold(parse, @$, $1, NODE(STEP, @2, $3, NULL, NULL)); }
    | path '@' NAME  { $$ = syntax_fold(parse, @$, $1, NODE(MARK, @2, $3, NULL, NULL)); }
    | sum
    ;

sum
    : sum '+' product  { $$ = syntax_fold(parse, @$, $1, NODE(ADD, @2, $3, NULL, NULL)); }
    | sum '-' product  { $$ = syntax_fold(parse, @$, $1, NODE(SUB, @2, $3, NULL, NULL)); }
    | product
    ;

product
    : product '*' unary  { $$ = syntax_fold(parse, @$, $1, NODE(MUL, @2, $3, NULL, NULL)); }
    | product '/' unary  { $$ = syntax_fold(parse, @$, $1, NODE(DIV, @2, $3, NULL, NULL)); }
    | product '%' unary  { $$ = syntax_fold(parse, @$, $1, NODE(MOD, @2, $3, NULL, NULL)); }
    | unary
    ;

unary
    : '-' unary          { $$ = NODE(MINUS, @$, $2, NULL, NULL); }
    | '+' unary          { $$ = NODE(PLUS, @$, $2, NULL, NULL); }
    | postfix '^' unary  { $$ = syntax_fold(parse, @$, $1, NODE(POW, @2, $3, NULL, NULL)); }
    | postfix
    ;

postfix
    : postfix '(' expressions ')'  { $$ = NODE(CALL, @$, $1, $3, NULL); }
    | postfix '[' expression ']'   { $$ = NODE(INDEX, @$, $1, $3, NULL); }
    | postfix '.' NAME             { $$ = NODE(FIELD, @$, $1, $3, NULL); }
    | primary
    ;

primary
    : NUMBER
    | NAME
    | STRING
    | '(' expression ')'                         { $$ = $2; $$->place = @$; }
    | '(' expression ',' expression ')'          { $$ = NODE(POINT, @$, $2, $4, NULL); }
    | '[' expressions ']'                        { $$ = $2; $$->place = @$; }
    | '[' expression FOR NAME IN expression ']'  { $$ = NODE(FOR, @$, $4, $6, $2); }
    | '[' expression FOR NAME IN expression WHERE expression ']'
        { $$ = syntax_append(NODE(FOR, @$, $4, $6, $2), $8); }
    ;

%%

/* A made-up first token chooses between a file and a lone expression. */
static int first_or_next(BELAY_YYSTYPE *value, Place *place, void *scanner, Parse *parse) {
    if (parse->started) {
        syntax_accept(parse, *place);
        return belay_yylex(value, place, scanner);
    }
    parse->started = true;
    *place = syntax_advance(parse, 0);
    return parse->expression_only ? TOKEN_AS_EXPRESSION : TOKEN_AS_FILE;
}

/* Bison calls this only when its stack is full. */
static void belay_yyerror(const Place *place, void *scanner, Parse *parse, const char *message) {
    (void)scanner;
    (void)message;
    place_fail(parse->error, *place, "brackets or blocks nest too deeply here");
}

static int yyreport_syntax_error(const yypcontext_t *context, void *scanner, Parse *parse) {
    (void)scanner;
    yysymbol_kind_t expected[YYNTOKENS];
    const char *names[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, expected, YYNTOKENS);
    for (int i = 0; i < count; i++)
        names[i] = yysymbol_name(expected[i]);
    slip_unexpected(parse, *yypcontext_location(context), names, count > 0 ? (size_t)count : 0);
    return 0;
}
