/* Words of steps: walking one, and listing all of a length. */
#include <string.h>

#include "base/file.h"
#include "lang/builtins/builtin.h"
#include "lang/eval/convert.h"
#include "lang/eval/expression.h"
#include "lang/eval/join.h"
#include "lang/eval/limits.h"
#include "lang/eval/state.h"

enum { MAX_WORD_LENGTH = 1000, STEPS_TO_TRY_LETTER = 4 };

typedef struct {
    char name[5];
    Value step;
} Letter;

/* Reads the letters of the first argument, without its spaces. Each must name a step. */
static bool read_letters(Slice *letters, const Call *call) {
    Place place = call->args[0].place;
    *letters = (Slice){0};
    for (const char *text = call_string(call, 0); *text;) {
        Letter letter = {0};
        size_t length = MAX_OF(utf8_length(text), 1);
        memcpy(letter.name, text, length);
        text += length;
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
    for (size_t i = 0; i < letters.len; i++)
        if (!shape_join(&whole, call->program,
                        &(Operand){((Letter *)letters.at)[i].step, call->args[0].place},
                        JOIN_RELATIVE))
            return false;
    *result = whole.value;
    return true;
}

typedef struct {
    Call *call;
    Slice letters, words;
    Real longest; /* squared step, if the walks have a target; else NULL */
    Text word;
} Speller;

/* Extends the word by `left` letters that together make the vector `rest`, if there is a target. */
static bool spell(Speller *s, slong left, Point rest) {
    Program *program = s->call->program;
    if (s->longest && real_cmp(point_dot(rest, rest),
                               real_mul(s->longest, real_int(program->pool, left * left))) > 0)
        return true;
    if (left == 0) {
        Value word = {.kind = VALUE_STRING,
                      .string = arena_string(&program->arena, s->word.at, s->word.len)};
        list_append(&s->words, &program->arena, word);
        return true;
    }
    bool done = spend(program, s->call->place, STEPS_TO_TRY_LETTER * s->letters.len);
    for (size_t i = 0, length = s->word.len; done && i < s->letters.len; i++) {
        const Letter *letter = (const Letter *)s->letters.at + i;
        RealScope scope = real_scope_open(program->pool);
        text_put(&s->word, letter->name);
        done = spell(s, left - 1, s->longest ? point_sub(rest, letter->step.point) : rest);
        text_truncate(&s->word, length);
        real_scope_close(program->pool, scope);
    }
    return done;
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
        s.longest = real_int(call->program->pool, 0);
        for (size_t i = 0; i < s.letters.len; i++) {
            Operand step = {((Letter *)s.letters.at)[i].step, call->args[0].place};
            if (!convert(call->program, &step, VALUE_POINT))
                return false;
            s.longest = real_max(s.longest, point_dot(step.value.point, step.value.point));
        }
    }
    bool done = spell(&s, length, target);
    text_clear(&s.word);
    *result = value_list(s.words);
    return done;
}

static bool apply_count(Value *result, Call *call) {
    slong count = 0;
    for (const char *text = call_string(call, 0); *text;) {
        char letter[5] = {0};
        size_t length = MAX_OF(utf8_length(text), 1);
        count += strstr(call_string(call, 1), memcpy(letter, text, length)) != NULL;
        text += length;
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
