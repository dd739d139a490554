#include "certificate/segments.h"

static void write_indices(Text *out, const char *name, const Indices *list) {
    text_printf(out, "%s %zu\n", name, list->len);
    for (size_t i = 0; i < list->len; i++)
        text_printf(out, "%zu%c", list->at[i], i + 1 == list->len || i % 16 == 15 ? '\n' : ' ');
}

void statement_of_segments(Statement *statement, const SegmentCover *cover,
                           const Segments *segments) {
    CertificateWriter w = {.statement = statement};
    for (size_t i = 0; i < segments->given.len; i++) {
        Segment given = segments->given.at[i];
        certificate_add_chain(&w, (Chain){(Point[]){given.from, given.to}, 2});
    }
    certificate_open(&w, 1);
    Text *out = w.out;
    text_printf(out, "segments %zu\n", segments->given.len);
    for (size_t i = 0; i < segments->given.len; i++) {
        Segment given = segments->given.at[i];
        certificate_number(&w, given.from.x, " ");
        certificate_number(&w, given.from.y, " ");
        certificate_number(&w, given.to.x, " ");
        certificate_number(&w, given.to.y, "\n");
    }
    if (cover->impossible) {
        Gap bare = cover->gaps.at[0];
        text_printf(out, "claim no-cover %c %zu\n", axis_name(bare.axis), bare.from);
    } else {
        text_put(out, "claim cover\n");
        write_indices(out, "x", &cover->breaks[AXIS_X]);
        write_indices(out, "y", &cover->breaks[AXIS_Y]);
    }
    if (cover->scale) {
        text_printf(out, "claim at-least %zu\n", cover->lower);
        write_indices(out, "order", &cover->order);
        text_printf(out, "gaps %zu scale %llu\n", cover->gaps.len,
                    (unsigned long long)cover->scale);
        for (size_t i = 0; i < cover->gaps.len; i++) {
            Gap gap = cover->gaps.at[i];
            text_printf(out, "%c %zu %zu %llu\n", axis_name(gap.axis), gap.from, gap.to,
                        (unsigned long long)gap.weight);
        }
    }
    certificate_end(&w);
}
