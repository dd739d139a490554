#include "certificate/segments.h"

enum { INDICES_PER_LINE = 16 };

static void write_indices(Text *out, const char *name, const Indices *list) {
    text_printf(out, "%s %zu\n", name, list->len);
    for (size_t i = 0; i < list->len; i++) {
        bool ends_line = i + 1 == list->len || (i + 1) % INDICES_PER_LINE == 0;
        text_printf(out, "%zu%c", list->at[i], ends_line ? '\n' : ' ');
    }
}

static void begin_with_segments(CertificateWriter *w, const Segments *segments) {
    for (size_t i = 0; i < segments->given.len; i++) {
        Segment given = segments->given.at[i];
        certificate_add_chain(w, (Chain){(Point[]){given.from, given.to}, 2});
    }
    certificate_open(w, 1);
    text_printf(w->out, "segments %zu\n", segments->given.len);
    for (size_t i = 0; i < segments->given.len; i++) {
        Segment given = segments->given.at[i];
        certificate_number(w, given.from.x, " ");
        certificate_number(w, given.from.y, " ");
        certificate_number(w, given.to.x, " ");
        certificate_number(w, given.to.y, "\n");
    }
}

static void write_lower_bound(Text *out, const SegmentCover *cover) {
    text_printf(out, "claim at-least %zu\n", cover->lower);
    write_indices(out, "order", &cover->order);
    text_printf(out, "gaps %zu scale %llu\n", cover->gaps.len, (unsigned long long)cover->scale);
    for (size_t i = 0; i < cover->gaps.len; i++) {
        Gap gap = cover->gaps.at[i];
        text_printf(out, "%c %zu %zu %llu\n", axis_name(gap.axis), gap.from, gap.to,
                    (unsigned long long)gap.weight);
    }
}

void statement_of_segments(Statement *statement, const SegmentCover *cover,
                           const Segments *segments) {
    CertificateWriter w = {.statement = statement};
    begin_with_segments(&w, segments);
    if (cover->impossible) {
        Gap bare = cover->gaps.at[0];
        text_printf(w.out, "claim no-cover %c %zu\n", axis_name(bare.axis), bare.from);
    } else {
        text_put(w.out, "claim cover\n");
        write_indices(w.out, "x", &cover->breaks[AXIS_X]);
        write_indices(w.out, "y", &cover->breaks[AXIS_Y]);
    }
    if (cover->scale > 0)
        write_lower_bound(w.out, cover);
    certificate_end(&w);
}
