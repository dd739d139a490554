/* Paragraphs and tables, written once for plain text, LaTeX and HTML. The words that go in are
 * belay's own, and need no escaping. A user's text must be escaped by whoever adds it. */
#ifndef BELAY_EXPLAIN_PROSE_H
#define BELAY_EXPLAIN_PROSE_H

#include "explain/argument.h"

typedef enum { PROSE_TEXT, PROSE_TEX, PROSE_HTML } ProseFormat;

/* A series of so many points or pitches is given by its first two and its last. */
enum { LEAST_SERIES = 12 };

/* Set the first three. */
typedef struct {
    Text *out;
    ProseFormat format;
    const Spots *spots;
    Text open;     /* the paragraph or the line in hand */
    size_t origin; /* if `is_relative`, the number of the named point that is written as a[i] */
    bool is_relative;
} Prose;

/* What stands between dollar signs is mathematics, in plain words such as "P" or "7/2". */
void prose_say(Prose *prose, const char *format, ...) PRINTF_LIKE(2);
/* "1 row", "2 rows" */
void prose_count(Prose *prose, size_t count, const char *noun);
/* Before item `index` of `count`: nothing, a comma, or the word. */
void prose_join(Prose *prose, size_t index, size_t count, const char *word);
void prose_eps(Prose *prose);
void prose_number(Prose *prose, Real number);
void prose_point(Prose *prose, Point point);
void prose_spot(Prose *prose, size_t number);
/* "a = (0, 1)" */
void prose_definition(Prose *prose, size_t number);
/* "at a", "between a and b (with b)" */
void prose_span(Prose *prose, NamedSpan span);
/* Starts a paragraph with a heading of a word or two. */
void prose_heading(Prose *prose, const char *words);
void prose_end_paragraph(Prose *prose);

/* The table of rows. What was said since the last line is the next one's statement. */
void prose_begin_table(Prose *prose, bool has_weights);
void prose_end_line(Prose *prose, size_t number, const Line *line, bool has_weights);
void prose_end_table(Prose *prose);

static inline const char *colour_of_side(int side) {
    return side == SIDE_P ? "blue" : "red";
}

#endif
