#include "draw/report.h"

#include "draw/escape.h"
#include "draw/formats.h"
#include "draw/scene.h"

/* A proved claim starts open only if it is among the first so many. More would make a long report
 * slow to load, and fewer would hide the drawings of a short one. */
enum { OPEN_ENTRIES = 8 };

/* The build makes these lists of bytes from report.css and report.js. */
static const char style[] = {
#include "draw/report.css.inc"
    0};
static const char script[] = {
#include "draw/report.js.inc"
    0};

static void explain_bound(Text *out, const Scene *scene) {
    const Refutation *r = scene->refutation;
    uint64_t total = 0;
    for (size_t i = 0; i < r->rows.len; i++)
        total += r->rows.at[i].weight;
    text_put(out,
             "<p>Each green bracket is a row, which needs a station: point at one to see where. ");
    if (total > 0) {
        text_put(out, "Heavier rows are bolder. No station serves rows of total weight above 1, "
                      "and the rows weigh ");
        real_describe(out, real_ratio(real_pool(scene->eps), (slong)total, r->scale));
        text_put(out, " in all. ");
    }
    text_printf(out, "%s every cover has at least %zu stations besides %s.</p>\n",
                r->method == BY_WEIGHTS ? "So"
                                        : "A case analysis in the certificate then shows that",
                r->stations,
                scene->has_terms ? "those that the terms give"
                                 : "the four ends, and two more pitches than that");
}

void report_drawing(Text *out, const Scene *scene) {
    Figure figure = {0};
    scene_draw(&figure, scene, (SceneStyle){.interactive = true});
    if (figure_fit(&figure)) {
        text_put(out, "<figure>");
        svg_write(out, &figure, true);
        text_put(out, "<figcaption aria-live=\"polite\"></figcaption></figure>\n");
    }
    if (scene->refutation)
        explain_bound(out, scene);
    figure_clear(&figure);
}

static void put_element(Text *out, const char *tag, const char *text) {
    text_printf(out, "<%s>", tag);
    escape_xml(out, text);
    text_printf(out, "</%s>\n", tag);
}

void report_entry(Text *entries, const ReportEntry *claim, size_t number) {
    static const char *const words[] = {
        [VERDICT_NO] = "refuted", [VERDICT_YES] = "proved", [VERDICT_UNKNOWN] = "unknown"};
    const char *word = words[claim->verdict];
    bool starts_open = number <= OPEN_ENTRIES || claim->verdict != VERDICT_YES;
    text_printf(entries, "<details id=\"claim-%zu\" class=\"%s\"%s><summary><b>%s</b> ", number,
                word, starts_open ? " open" : "", word);
    escape_xml(entries, claim->label ? claim->label : claim->statement);
    if (claim->is_vacuous)
        text_put(entries, " <em>[VACUOUS]</em>");
    if (claim->uncertified) {
        text_put(entries, " <em>[no certificate for ");
        escape_xml(entries, claim->uncertified);
        text_put(entries, "]</em>");
    }
    text_put(entries, " <small>");
    escape_xml(entries, claim->file);
    text_printf(entries, ":%zu</small></summary>\n", claim->line);
    if (claim->label)
        put_element(entries, "code", claim->statement);
    if (*claim->reason != '\0')
        put_element(entries, "pre", claim->reason);
    text_printf(entries, "%s</details>\n", claim->drawing ? claim->drawing : "");
}

void report_page(Text *out, const char *title, const char *summary, const Text *entries) {
    text_put(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta "
                  "name=\"viewport\" content=\"width=device-width\">\n");
    put_element(out, "title", title);
    text_printf(out, "<style>\n%s</style>\n", style);
    put_element(out, "h1", title);
    put_element(out, "p", summary);
    text_printf(out,
                "<p class=\"key\">P is blue, Q is red, overlaps are black and faults and extreme "
                "points are orange. "
                "Drag to pan, and point at a "
                "pitch or a row. Zoom with the buttons, or with the wheel after a click on the "
                "drawing.</p>\n%s<script>\n%s</script>\n</html>\n",
                text_string(entries), script);
}
