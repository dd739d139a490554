/* Words of steps: walking one, and listing all of a length. */
#include <assert.h>
#include <string.h>

#include "base/encoding.h"
#include "lang/builtins/builtin.h"
#include "lang/eval/convert.h"
#include "lang/eval/expression.h"
#include "lang/eval/join.h"
#include "lang/eval/limits.h"
#include "lang/eval/state.h"

enum {
    MAX_WORD_LENGTH = 1000,
    STEPS_TO_TRY_LETTER = 4,
    CHARACTER_SIZE = 5, /* four bytes of UTF-8 and a NUL */
};

typedef struct {
    char name[CHARACTER_SIZE];
    Value step;
} Letter;

static const Letter *letter_at(Slice letters, size_t index) {
    assert(index < letters.len);
    return (const Letter *)letters.at + index;
}

/* Copies the text's first character, and returns the rest. A stray byte counts as a character. */
static const char *take_character(char character[CHARACTER_SIZE], const char *text) {
    size_t length = MAX_OF(utf8_length(text), 1);
    memcpy(character, text, length);
    character[length] = '\0';
    return text + length;
}

/* Reads the letters of the first argument, without its spaces. Each must name a step. */
static bool read_letters(Slice *letters, const Call *call) {
    Place place = call->args[0].place;
    *letters = (Slice){0};
    const char *text = call_string(call, 0);
    while (*text != '\0') {
        Letter letter = {0};
        text = take_character(letter.name, text);
        if (letter.name[0] == ' ')
            continue;
        const Binding *step = scope_find(call->scope, letter.name);
        if (!step)
            return FAIL(call->program, place,
                        "unknown step '%s'; define it, as in: point %s = (1, 1);", letter.name,
                        letter.name);
        if (!eval_binding(&letter.step, call->program, step, place))
            return false;
        ValueKind kind = letter.step.kind;
        if (kind != VALUE_POINT && kind != VALUE_CURVE && kind != VALUE_RECORD)
            return FAIL(call->program, place, "'%s' is %s here, not a step", letter.name,
                        value_kind_name(kind));
        slice_append(letters, &call->program->arena, &letter, 1, sizeof letter);
    }
    return true;
}

static bool apply_walk(Value *result, Call *call) {
    Slice letters;
    Operand whole = call_origin(call);
    if (!read_letters(&letters, call))
        return false;
    for (size_t i = 0; i < letters.len; i++) {
        Operand step = {letter_at(letters, i)->step, call->args[0].place};
        if (!shape_join(&whole, call->program, &step, JOIN_RELATIVE))
            return false;
    }
    *result = whole.value;
    return true;
}

typedef struct {
    Call *call;
    Slice letters, words;
    Real longest; /* squared step, if the walks have a target; else NULL */
    Text word;
} Speller;

/* Whether so many of the longest steps would fall short of the vector. */
static bool is_out_of_reach(const Speller *s, slong steps, Point rest) {
    Real reach = real_mul(s->longest, real_int(s->call->program->pool, steps * steps));
    return real_cmp(point_dot(rest, rest), reach) > 0;
}

/* Extends the word by `left` letters that together make the vector `rest`, if there is a target. */
static bool spell(Speller *s, slong left, Point rest) {
    Program *program = s->call->program;
    if (s->longest && is_out_of_reach(s, left, rest))
        return true;
    if (left == 0) {
        Value word = value_string(arena_string(&program->arena, s->word.at, s->word.len));
        list_append(&s->words, &program->arena, word);
        return true;
    }
    bool done = spend(program, s->call->place, STEPS_TO_TRY_LETTER * s->letters.len);
    size_t length = s->word.len;
    for (size_t i = 0; done && i < s->letters.len; i++) {
        const Letter *letter = letter_at(s->letters, i);
        RealScope scope = real_scope_open(program->pool);
        text_put(&s->word, letter->name);
        done = spell(s, left - 1, s->longest ? point_sub(rest, letter->step.point) : rest);
        text_truncate(&s->word, length);
        real_scope_close(program->pool, scope);
    }
    return done;
}

/* With a target, every step must be a vector. */
static bool find_longest_step(Speller *s) {
    Program *program = s->call->program;
    s->longest = real_int(program->pool, 0);
    for (size_t i = 0; i < s->letters.len; i++) {
        Operand step = {letter_at(s->letters, i)->step, s->call->args[0].place};
        if (!convert(program, &step, VALUE_POINT))
            return false;
        s->longest = real_max(s->longest, point_dot(step.value.point, step.value.point));
    }
    return true;
}

static bool apply_words(Value *result, Call *call) {
    Speller s = {.call = call};
    slong length = 0;
    if (!read_letters(&s.letters, call) || !convert_integer(&length, call->program, &call->args[1]))
        return false;
    if (length < 0 || length > MAX_WORD_LENGTH)
        return FAIL(call->program, call->args[1].place, "a word has from 0 to %d letters",
                    MAX_WORD_LENGTH);
    Point target = {0};
    if (call->count == 3) {
        target = call_point(call, 2);
        if (!find_longest_step(&s))
            return false;
    }
    bool done = spell(&s, length, target);
    text_clear(&s.word);
    *result = value_list(s.words);
    return done;
}

static bool apply_count(Value *result, Call *call) {
    const char *text = call_string(call, 0), *wanted = call_string(call, 1);
    slong count = 0;
    while (*text != '\0') {
        char letter[CHARACTER_SIZE];
        text = take_character(letter, text);
        if (strstr(wanted, letter))
            count++;
    }
    *result = value_number(real_int(call->program->pool, count));
    return true;
}

const Builtin word_builtins[] = {
    {"walk", "s", "\"word\"", apply_walk},
    {"words", "sn|p", "\"letters\", length[, end]", apply_words},
    {"count", "ss", "\"word\", \"letters\"", apply_count},
    {NULL, NULL, NULL, NULL},
};
