#include "sat/drat.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "base/file.h"
#include "base/source.h"

enum { MAX_PROOF_WORDS = 50000000 }; /* the literals of its lemmas, and their closing zeros */

static bool add_literal(Drat *drat, int literal, size_t place, Text *error) {
    Cnf *lemmas = &drat->lemmas;
    if (lemmas->literals.len + lemmas->ends.len == MAX_PROOF_WORDS)
        return text_fail(error, "%s: the lemmas have more than %d literals and zeros", drat->name,
                         MAX_PROOF_WORDS);
    if (drat->places.len == lemmas->ends.len)
        VEC_PUSH(drat->places, place);
    cnf_add(lemmas, literal);
    return true;
}

/* ---- Binary: a step is an 'a' or a 'd', its literals, and a zero ---- */

/* Text has no NUL, and UTF-16 has one straight after its first letter. A binary proof that begins
 * with the empty lemma has no more. An 'o' starts binary FRAT, which is then refused by name. */
static bool is_binary(const Text *bytes) {
    if (bytes->len < 2 || bytes->at[0] == '\0' || !strchr("ado", bytes->at[0]))
        return false;
    return bytes->at[0] == 'a' || (bytes->at[1] != '\0' && memchr(bytes->at, '\0', bytes->len));
}

/* A literal is twice its variable, and 1 more if it is negative. It takes seven bits to a byte, the
 * lowest first, and the eighth bit says that more follow. */
static bool decode_literal(int *literal, const Text *bytes, size_t *at) {
    uint64_t code = 0;
    for (unsigned shift = 0; shift < 35 && *at < bytes->len; shift += 7) {
        unsigned char byte = (unsigned char)bytes->at[(*at)++];
        code |= (uint64_t)(byte & 0x7F) << shift;
        if ((byte & 0x80) != 0)
            continue;
        if (code == 1 || code / 2 > INT_MAX)
            return false;
        *literal = code % 2 == 0 ? (int)(code / 2) : -(int)(code / 2);
        return true;
    }
    return false;
}

static bool read_binary(Drat *drat, const Text *bytes, Text *error) {
    for (size_t at = 0; at < bytes->len;) {
        size_t start = at + 1; /* as messages count */
        char kind = bytes->at[at++];
        if (kind != 'a' && kind != 'd')
            return text_fail(
                error, "%s: byte %zu starts no step of binary DRAT; LRAT and FRAT are not read",
                drat->name, start);
        int literal = 0;
        do {
            if (!decode_literal(&literal, bytes, &at))
                return text_fail(error, "%s: the binary step at byte %zu is damaged or cut short",
                                 drat->name, start);
            if (kind == 'a' && !add_literal(drat, literal, start, error))
                return false;
        } while (literal != 0);
    }
    return true;
}

/* ---- Text ---- */

typedef struct {
    Drat *drat;
    Text *error;
    Place word;
    bool in_step, deletes;
} Reader;

/* What a line that starts so shows the file to be, or NULL. */
static const char *other_format(const char *line) {
    if (string_starts_with(line, "s SATISFIABLE"))
        return "the solver found the formula satisfiable, so there is no refutation";
    if (string_starts_with(line, "pseudo-Boolean"))
        return "this is a VeriPB proof, and only DRAT is read";
    if (string_starts_with(line, "p cnf"))
        return "this is a formula, and not its refutation";
    if (string_starts_with(line, "o ") && isdigit((unsigned char)line[2]))
        return "this is a FRAT proof, and only DRAT is read";
    return NULL;
}

/* Comments, headers such as "%RUPD32", "p drat" and "o proof DRUP", and the solver's verdict. */
static bool is_remark(const char *line) {
    return strchr("c%#", *line) || (strchr("pos", *line) && line[1] == ' ');
}

static bool read_word(Reader *r) {
    const char *word = r->word.source->text + r->word.start;
    if (*word == 'd' && r->in_step)
        return place_fail(
            r->error, r->word,
            "a 'd' must start its step; after a number it is LRAT, which is not read");
    if (*word == 'd') {
        r->in_step = r->deletes = true;
        r->word.end = r->word.start + 1;
        return true;
    }
    char *end = NULL;
    long literal = strtol(word, &end, 10);
    if (end != r->word.source->text + r->word.end || literal < -INT_MAX || literal > INT_MAX)
        return place_fail(r->error, r->word, "expected a literal of a DRAT proof, or 0");
    if (!r->deletes && !add_literal(r->drat, (int)literal, r->word.line, r->error))
        return false;
    r->in_step = literal != 0;
    r->deletes = r->deletes && r->in_step;
    return true;
}

static bool read_text(Drat *drat, const char *text, Text *error) {
    Source source = {drat->name, text};
    Reader r = {.drat = drat, .error = error, .word = {.source = &source, .line = 1}};
    for (size_t at = 0; text[at] != '\0'; at = r.word.end) {
        r.word.start = at;
        r.word.end = at + MAX_OF(strcspn(text + at, " \t\f\v\n"), 1);
        if (text[at] == '\n')
            r.word.line++;
        if (isspace((unsigned char)text[at]))
            continue;
        const char *other = isalpha((unsigned char)text[at]) ? other_format(text + at) : NULL;
        if (other)
            return place_fail(error, r.word, "%s", other);
        if (is_remark(text + at))
            r.word.end = at + strcspn(text + at, "\n");
        else if (!read_word(&r))
            return false;
    }
    return true;
}

bool drat_read(Drat *drat, const char *path, Text *error) {
    *drat = (Drat){.name = file_name_of(path)};
    Text contents = {0};
    bool read = file_read_bytes(&contents, path, error);
    drat->is_binary = read && is_binary(&contents);
    if (drat->is_binary)
        read = read_binary(drat, &contents, error);
    else if (read)
        read = encoding_decode(&contents, drat->name, error) && read_text(drat, contents.at, error);
    text_clear(&contents);
    return read;
}

bool drat_read_text(Drat *drat, const char *name, const char *text, Text *error) {
    *drat = (Drat){.name = name};
    Text contents = {0};
    text_put(&contents, text);
    bool read = encoding_decode(&contents, name, error) && read_text(drat, contents.at, error);
    text_clear(&contents);
    return read;
}

void drat_clear(Drat *drat) {
    cnf_clear(&drat->lemmas);
    VEC_CLEAR(drat->places);
}

/* ---- Why it cannot be used ---- */

static void name_lemma(Text *out, const Drat *drat, size_t lemma) {
    text_printf(out, "lemma %zu, at %s %zu,", lemma + 1, drat->is_binary ? "byte" : "line",
                drat->places.at[lemma]);
}

/* In LRAT a step starts with its own number, which is past those of the formula's clauses, and has
 * a second list on its line. */
static bool looks_like_lrat(const Drat *drat, const Replay *replay) {
    return !drat->is_binary && replay->first_foreign == 0 && drat->lemmas.ends.len > 1 &&
           drat->places.at[0] == drat->places.at[1];
}

static void explain_new_variables(Text *out, const Drat *drat, const Replay *replay) {
    name_lemma(out, drat, replay->first_foreign);
    text_printf(out,
                " has a variable beyond the formula's %d. If the solver added it, turn that off, "
                "as --factor=false does in CaDiCaL 3 and Kissat 4. Or else the proof is of another "
                "formula",
                replay->variables);
}

void drat_explain(Text *out, const Drat *drat, const Replay *replay) {
    text_printf(out, "%s: this does not refute the formula by unit propagation: ", drat->name);
    size_t count = drat->lemmas.ends.len;
    if (looks_like_lrat(drat, replay)) {
        text_put(out, "it looks like LRAT, and only DRAT is read");
    } else if (replay->first_foreign != NONE) {
        explain_new_variables(out, drat, replay);
    } else if (replay->failed != NONE) {
        name_lemma(out, drat, replay->failed);
        text_put(out, " does not follow that way. It may be a RAT step, which cadical --plain "
                      "avoids; or the proof is of another formula");
    } else if (count == 0) {
        text_put(out, "it has no lemmas");
    } else {
        text_printf(out, "its %zu lemmas follow, but it ends before any contradiction", count);
    }
}

/* CaDiCaL takes options from such comments, and versions that lack this one pass over it. */
void drat_write_formula(Text *out, const Cnf *cnf) {
    text_put(out, "c --factor=0\n");
    cnf_write(out, cnf);
}
