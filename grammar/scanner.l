/* The words of the language. */
%option reentrant bison-bridge bison-locations
%option prefix="belay_yy" extra-type="Parse *"
%option noyywrap nounput noinput nodefault never-interactive warn 8bit
%option noyyalloc noyyrealloc noyyfree

%top{
#include "lang/syntax.h"
#include "grammar/parser.h"

#define YYSTYPE BELAY_YYSTYPE
#define YYLTYPE BELAY_YYLTYPE
}

%{
/* The error token ends the parse with no further message. */
#define REFUSE(...) place_fail(yyextra->error, *yylloc, __VA_ARGS__); return TOKEN_BELAY_YYerror
/* Flex runs this before the action of every rule. */
#define YY_USER_ACTION                                                                  \
    *yylloc = syntax_advance(yyextra, (size_t)yyleng);                                  \
    if (yyextra->arena->bytes > MAX_ARENA_BYTES) {                                      \
        REFUSE("the file's syntax needs more than %d MiB of memory", MAX_ARENA_MIB);    \
    }
#define LEAF(kind, token)                                                               \
    if (yyleng > MAX_TOKEN_BYTES) {                                                     \
        REFUSE("this word has more than %d characters", MAX_TOKEN_BYTES);               \
    }                                                                                   \
    yylval->node = syntax_leaf(yyextra, kind, *yylloc);                                 \
    return token
%}

/* The scanner reads bytes, so other characters are spelt in UTF-8. A name may have Greek letters
 * and the script l. The rules also know the no-break space, the minus sign, and the signs for
 * unequal, at most and at least, so that text can be pasted from a paper. */
digits    [0-9]+
greek     \xCE[\x91-\xBF]|\xCF[\x80-\xB5]
letter    [A-Za-z_]|{greek}|"\xE2\x84\x93"
number    ({digits}(\.{digits})?|\.{digits})([eE][+-]?{digits})?
quoted    [^"\\\x00-\x1F\x7F]|\\["\\]

%%

[ \t\f]+|"\xC2\xA0"  {}
#[^\n]*              {}
\n                   { yyextra->line++; }

"and"     { return TOKEN_AND; }
"claim"   { return TOKEN_CLAIM; }
"def"     { return TOKEN_GADGET; }
"else"    { return TOKEN_ELSE; }
"find"    { return TOKEN_FIND; }
"for"     { return TOKEN_FOR; }
"gadget"  { return TOKEN_GADGET; }
"if"      { return TOKEN_IF; }
"import"  { return TOKEN_IMPORT; }
"in"      { return TOKEN_IN; }
"let"     { return TOKEN_LET; }
"not"     { return TOKEN_NOT; }
"or"      { return TOKEN_OR; }
"print"   { return TOKEN_PRINT; }
"return"  { return TOKEN_RETURN; }
"then"    { return TOKEN_THEN; }
"where"   { return TOKEN_WHERE; }

"--"                       { return TOKEN_JOIN; }
"++"|"--"[ \t]*"++"        { return TOKEN_STEP; }
".."                       { return TOKEN_RANGE; }
"=="                       { return TOKEN_EQ; }
"!="|"\xE2\x89\xA0"        { return TOKEN_NE; }
"<="|"\xE2\x89\xA4"        { return TOKEN_LE; }
">="|"\xE2\x89\xA5"        { return TOKEN_GE; }
"\xE2\x88\x92"             { return '-'; }
[-+*/%^<>=(){}\[\],;:.@]   { return yytext[0]; }

{number}                    { LEAF(SYNTAX_NUMBER, TOKEN_NUMBER); }
{letter}({letter}|[0-9'])*  { LEAF(SYNTAX_NAME, TOKEN_NAME); }
\"{quoted}*\"               { LEAF(SYNTAX_STRING, TOKEN_STRING); }
\"{quoted}*                 { REFUSE("this string does not end on its line, or has a \\ before something other than \" or \\"); }

"//"                        { REFUSE("a comment starts with #"); }
[\xC0-\xFF][\x80-\xBF]*|[!-~]  { REFUSE("the character '%s' has no meaning here%s", yytext, slip_of_character(yytext)); }
.                           { REFUSE("the control character %d has no meaning here", yytext[0]); }
<<EOF>>                     { *yylloc = syntax_end(yyextra); return TOKEN_END; }

%%

/* The scanner's memory comes from where all the rest does. */
void *yyalloc(yy_size_t size, yyscan_t scanner) {
    (void)scanner;
    return mem_alloc(size, 1);
}

void *yyrealloc(void *block, yy_size_t size, yyscan_t scanner) {
    (void)scanner;
    return mem_resize(block, size, 1);
}

void yyfree(void *block, yyscan_t scanner) {
    (void)scanner;
    mem_free(block);
}

bool syntax_run(Parse *parse) {
    yyscan_t scanner = NULL;
    yylex_init_extra(parse, &scanner);
    yy_scan_string(parse->source->text, scanner);
    int status = belay_yyparse(scanner, parse);
    yylex_destroy(scanner);
    return status == 0;
}
