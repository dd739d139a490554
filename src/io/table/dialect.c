#include "io/table/dialect.h"

#include <string.h>

#include "geometry/point.h"
#include "io/table/cells.h"

/* Whether a text field looks like numbers that were not cut apart, which speaks for another
 * delimiter. Blanks also stand in dates and names, so they count only where decimal commas may have
 * been cut, as in the "5 2" of "1,5 2,5". */
static bool hides_numbers(Place field, char delimiter) {
    Place piece = field;
    bool is_all_numbers = true;
    for (; piece.start < field.end; piece.start = piece.end + 1) {
        piece.end = piece.start;
        while (piece.end < field.end && !strchr(delimiter == ',' ? "\t;| " : TABLE_DELIMITERS,
                                                field.source->text[piece.end]))
            piece.end++;
        bool is_number = cell_kind(piece) == CELL_NUMBER;
        bool follows_mark = piece.start > field.start && field_text(piece)[-1] != ' ';
        bool precedes_mark = piece.end < field.end && field.source->text[piece.end] != ' ';
        if (is_number && (follows_mark || precedes_mark))
            return true;
        is_all_numbers = is_all_numbers && (is_number || piece.start == piece.end);
    }
    return is_all_numbers && delimiter == ',';
}

typedef struct {
    size_t points; /* two for each row that has a vertex, or one if it also hides numbers */
    size_t rows;
    size_t width;   /* of the line above the rows, or 0 */
    bool is_ragged; /* some row has another width, or hides numbers */
} Score;

static void score_row(Score *score, const Fields *f) {
    size_t numeric = 0;
    bool has_geometry = false, hides = false;
    for (size_t i = 0; i < f->at.len; i++) {
        Place field = f->at.at[i];
        CellKind kind = cell_kind(field);
        if (cell_is_numeric(kind))
            numeric++;
        else if (cell_is_geometry(kind))
            has_geometry = true;
        else if (kind != CELL_EMPTY && !field_is_quoted(field))
            hides = hides || hides_numbers(field, f->delimiter);
    }
    hides = hides || f->unclosed;
    if (numeric >= 2 || has_geometry)
        score->points += hides ? 1 : 2;
    score->is_ragged = score->is_ragged || hides || !fields_fit(f, score->width);
    score->rows++;
}

static Score score_delimiter(Fields *f, Place start, char delimiter) {
    Score score = {0};
    f->delimiter = delimiter;
    fields_seek(f, start);
    /* More rows than this are refused anyway. */
    for (size_t line = 0; line <= MAX_VERTICES && fields_next(f); line++) {
        if (score.rows > 0 || cells_are_data(f) || cells_count(f).numeric >= 2)
            score_row(&score, f);
        else if (line < MAX_TITLE_LINES)
            score.width = f->at.len;
        else
            break;
    }
    return score;
}

/* A delimiter that cuts a header and every row alike is no accident, whatever the fields hold. */
static bool is_fixed_by_header(Score score, char delimiter) {
    return delimiter != ' ' && score.width >= 2 && score.rows > 0 && !score.is_ragged;
}

static char find_delimiter(Fields *f, Place start) {
    const char *text = field_text(start);
    if (!strpbrk(text, "\t;|,"))
        return ' ';
    char best = ' ', first_fit = '\0';
    size_t most = 0;
    for (const char *d = TABLE_DELIMITERS; *d != '\0'; d++) {
        if (*d != ' ' && !strchr(text, *d))
            continue;
        Score score = score_delimiter(f, start, *d);
        if (is_fixed_by_header(score, *d))
            return *d;
        if (score.points > most) {
            most = score.points;
            best = *d;
        }
        if (first_fit == '\0' && (score.rows > 0 || score.width >= 2))
            first_fit = *d;
    }
    /* With no vertex in sight, this at least gives the most telling error. */
    if (most == 0 && first_fit != '\0')
        return first_fit;
    return best;
}

/* The delimiter that a first line such as sep=; declares, or NUL. */
static char declared_delimiter(const char *text) {
    if (*text == '"')
        text++;
    if (!string_starts_in_any_case(text, "sep="))
        return '\0';
    const char *mark = text + strlen("sep=");
    if (*mark == '\0' || *mark == '\n' || (unsigned char)*mark > 0x7F)
        return '\0';
    const char *rest = mark + strspn(mark, (char[]){*mark, '"', ' ', '\0'});
    if (*rest != '\n' && *rest != '\0')
        return '\0';
    return *mark;
}

Place dialect_settle(Fields *f, const Source *source, char given) {
    Place start = {.source = source, .line = 1};
    char delimiter = declared_delimiter(source->text);
    if (delimiter != '\0')
        start.start = start.end = strcspn(source->text, "\n");
    if (given != '\0')
        delimiter = given;
    if (delimiter == '\0')
        delimiter = find_delimiter(f, start);
    f->delimiter = delimiter;
    fields_seek(f, start);
    return start;
}

const char *dialect_name(char delimiter) {
    switch (delimiter) {
    case '\t':
        return "tabs";
    case ';':
        return "semicolons";
    case '|':
        return "bars";
    case ',':
        return "commas";
    case ' ':
        return "blanks";
    default:
        return "the given delimiter";
    }
}
