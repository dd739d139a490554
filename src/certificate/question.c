#include "certificate/question.h"

Subject subject_of_segments(Arena *arena, const Segments *segments) {
    Chain *chains = arena_alloc(arena, segments->given.len, sizeof(Chain));
    for (size_t i = 0; i < segments->given.len; i++) {
        const Point ends[2] = {segments->given.at[i].from, segments->given.at[i].to};
        chains[i] = (Chain){arena_copy(arena, ends, 2, sizeof(Point)), 2};
    }
    return (Subject){.chains = chains, .chain_count = segments->given.len};
}

bool topic_is_property(Topic topic) {
    return topic <= TOPIC_EQUIVALENT;
}

bool topic_is_count(Topic topic) {
    return topic == TOPIC_PITCHES || topic == TOPIC_MOVES || topic == TOPIC_SEGMENTS;
}

bool topic_has_k(Topic topic) {
    return topic == TOPIC_ROCK || topic == TOPIC_STATION || topic == TOPIC_CUT ||
           topic == TOPIC_COVERING;
}

void question_write(Text *out, const Question *question, const char *bound) {
    static const char *const topics[] = {[TOPIC_VALID] = "valid",
                                         [TOPIC_FREE] = "free",
                                         [TOPIC_STAIRCASE] = "staircase",
                                         [TOPIC_IN_DISK] = "in-disk",
                                         [TOPIC_KEEPS_OUT] = "keeps-out",
                                         [TOPIC_SIMPLE] = "simple",
                                         [TOPIC_WEAKLY_SIMPLE] = "weakly-simple",
                                         [TOPIC_TILED] = "tiled",
                                         [TOPIC_EQUIVALENT] = "equivalent",
                                         [TOPIC_PITCHES] = "pitches",
                                         [TOPIC_MOVES] = "moves",
                                         [TOPIC_SEGMENTS] = "segments",
                                         [TOPIC_HAUSDORFF] = "hausdorff",
                                         [TOPIC_DIRECTED] = "directed",
                                         [TOPIC_FRECHET] = "frechet",
                                         [TOPIC_DISCRETE] = "discrete",
                                         [TOPIC_WEAK] = "weak",
                                         [TOPIC_CUTTING] = "cutting",
                                         [TOPIC_ROCK] = "rock",
                                         [TOPIC_STATION] = "station",
                                         [TOPIC_CUT] = "cut",
                                         [TOPIC_COVERING] = "covering",
                                         [TOPIC_COVERABLE] = "coverable"};
    static const char *const relations[] = {
        [RELATION_LT] = "<",  [RELATION_LE] = "<=", [RELATION_EQ] = "==",
        [RELATION_NE] = "!=", [RELATION_GE] = ">=", [RELATION_GT] = ">"};
    Topic topic = question->topic;
    text_put(out, topics[topic]);
    if (topic_is_property(topic))
        return;
    if (topic_has_k(topic))
        text_printf(out, " %zu", question->k);
    if (topic != TOPIC_COVERABLE)
        text_printf(out, " %s", relations[question->relation]);
    text_printf(out, " %s", question->bound ? bound : "none");
}
