/* The syntax tree, and what the scanner and parser in grammar/ share. */
#ifndef BELAY_LANG_SYNTAX_H
#define BELAY_LANG_SYNTAX_H

#include "lang/brackets.h"

enum {
    MAX_ARENA_MIB = 512, /* a program's syntax and values share one arena */
    MAX_TOKEN_BYTES = 1000000,
};

#define MAX_ARENA_BYTES (MAX_ARENA_MIB * MIB)

/* The comments list a node's parts a, b and c; "items" is its list. */
typedef enum {
    SYNTAX_NUMBER,
    SYNTAX_NAME,
    SYNTAX_STRING,
    SYNTAX_LIST,  /* items */
    SYNTAX_POINT, /* x, y */
    SYNTAX_RANGE, /* from, to */
    SYNTAX_CALL,  /* function, list of arguments */
    SYNTAX_INDEX, /* whole, index */
    SYNTAX_FIELD, /* whole, name */
    SYNTAX_MINUS,
    SYNTAX_PLUS,
    SYNTAX_NOT,
    SYNTAX_AND,
    SYNTAX_OR,
    SYNTAX_EQ,
    SYNTAX_NE,
    SYNTAX_LT,
    SYNTAX_LE,
    SYNTAX_GT,
    SYNTAX_GE,
    /* A first operand, with operations applied to it in turn as its items. A path of any length is
     * one such node, so nothing recurses on it. */
    SYNTAX_FOLD,
    SYNTAX_ADD, /* this and the next eight: the right operand */
    SYNTAX_SUB,
    SYNTAX_MUL,
    SYNTAX_DIV,
    SYNTAX_MOD,
    SYNTAX_POW,
    SYNTAX_JOIN,
    SYNTAX_STEP,
    SYNTAX_MARK,
    SYNTAX_IF,     /* condition, then, else; a statement or an expression */
    SYNTAX_FOR,    /* name, list, body; a statement, or a list that may have a filter as its item */
    SYNTAX_FIND,   /* name, list, condition */
    SYNTAX_BLOCK,  /* items */
    SYNTAX_LET,    /* name, value, type or NULL */
    SYNTAX_ASSIGN, /* name, value */
    SYNTAX_GADGET, /* name, list of names, block or expression */
    SYNTAX_RETURN,
    SYNTAX_IMPORT,
    SYNTAX_CLAIM, /* statement, label or NULL */
    SYNTAX_PRINT, /* list */
} SyntaxKind;

typedef struct Syntax {
    SyntaxKind kind;
    Place place;
    const char *text; /* of a number, name or string */
    struct Syntax *a, *b, *c;
    struct Syntax *items, *last_item; /* of its own list */
    struct Syntax *next;              /* in the list that it is an item of */
} Syntax;

/* The tree of a file, or of one expression, in the arena. NULL after an error. */
const Syntax *syntax_parse(Arena *arena, const Source *source, bool expression_only, Text *error);
/* How many items it has. */
size_t syntax_count(const Syntax *list);

/* The state of one parse. The rest of this file is for the scanner and the parser. */
typedef struct {
    Arena *arena;
    const Source *source;
    Text *error;
    bool expression_only;
    bool started;        /* the parser has had its made-up first token */
    size_t line, offset; /* that the scanner has reached */
    Place previous;      /* of the token before the last one read */
    Syntax *result;
    /* For messages: */
    Brackets brackets;
    Place statement; /* the first token of the latest one */
    bool starts_with_name;
    const Syntax *last_leaf;
} Parse;

/* Defined in grammar/scanner.l, which alone can set a scanner up. */
bool syntax_run(Parse *parse);
/* Moves over the next bytes, and gives their place. */
Place syntax_advance(Parse *parse, size_t length);
/* Takes note of a token that fitted, before the next is read. */
void syntax_accept(Parse *parse, Place token);
/* Whether the last token read is a number, name or string. */
bool syntax_is_leaf(const Parse *parse, Place token, SyntaxKind kind);
/* The empty place just after the last token, which says more than the blank lines after it. */
Place syntax_end(const Parse *parse);
/* A number, name or string, with the text of its place. */
Syntax *syntax_leaf(Parse *parse, SyntaxKind kind, Place place);
Syntax *syntax_node(Parse *parse, SyntaxKind kind, Place place, Syntax *a, Syntax *b, Syntax *c);
/* These two return the node that they extend. */
Syntax *syntax_append(Syntax *list, Syntax *item);
Syntax *syntax_fold(Parse *parse, Place place, Syntax *left, Syntax *operation);

#endif
