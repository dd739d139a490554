#include "draw/report.h"

#include "draw/argument.h"
#include "draw/escape.h"
#include "draw/formats.h"
#include "draw/rows.h"
#include "explain/telling.h"

/* A proved claim starts open only if it is among the first so many. More would make a long report
 * slow to load, and fewer would hide the drawings of a short one. */
enum { OPEN_ENTRIES = 8 };
/* A claim such as `alternates` has a count for each station, all much alike. */
enum { MAX_ARGUMENTS = 4 };

/* The build makes these lists of bytes from report.css and report.js. */
static const char style[] = {
#include "draw/report.css.inc"
    0};
static const char script[] = {
#include "draw/report.js.inc"
    0};

static const char key[] = "P is blue, Q is red and dashed, their overlaps are black, and what is "
                          "outside a core is pale. A blue "
                          "station is a dot, and a red one a square. An outline marks a forced "
                          "station, and a crossed one a "
                          "forbidden station. A green line is a row: its hollow ends are left out. "
                          "Faults and extreme points "
                          "are orange. Point at a pitch, a row or a line of a table. Drag to pan, "
                          "and zoom with the buttons, or "
                          "with the wheel after a click on the drawing.";

/* For a proof that is too long to be told. */
static void sum_up_bound(Text *out, const Scene *scene) {
    const Refutation *r = scene->refutation;
    text_printf(
        out,
        "<p>Each green line is a row, which needs a station: point at one to see where. The %zu "
        "rows take at least %zu stations%s. With the %zu that %s, that makes at least %zu. "
        "<samp>belay explain</samp> writes out the proof.</p>\n",
        r->rows.len, r->stations, r->method == BY_WEIGHTS ? "" : ", by a case analysis",
        scene->instance->fixed, scene->has_terms ? "are forced" : "start the chains",
        r->stations + scene->instance->fixed);
}

static void put_figure(Text *out, Figure *figure) {
    if (figure_fit(figure)) {
        text_put(out, "<figure>");
        svg_write(out, figure, true);
        text_put(out, "<figcaption aria-live=\"polite\"></figcaption></figure>\n");
    }
    figure_clear(figure);
}

static void put_scene(Text *out, const Scene *scene) {
    Figure figure = {0};
    scene_draw(&figure, scene, (SceneStyle){.interactive = true});
    put_figure(out, &figure);
    if (scene->refutation && scene->instance)
        sum_up_bound(out, scene);
}

static bool is_short(const Premise *premise) {
    if (!argument_is_possible(premise))
        return false;
    const Solution *s = premise->solution;
    size_t vertices = premise->instance->chains[SIDE_P].len + premise->instance->chains[SIDE_Q].len;
    size_t count = s->upper != NONE ? s->upper : s->lower;
    return vertices <= MAX_TABLED_ROWS && (s->impossible || count <= MAX_TABLED_ROWS);
}

/* False if it turns out too long. */
static bool put_argument(Text *out, const Premise *premise, const Deadline *deadline) {
    Argument a;
    bool is_told =
        argument_init(&a, premise, deadline) && a.shown.refutation.rows.len <= MAX_TABLED_ROWS;
    if (is_told) {
        Figure figure = {0};
        argument_draw(&figure, &a, true);
        text_put(out, "<section class=\"argument\">\n");
        tell_result(out, PROSE_HTML, &a);
        text_put(out, "<div class=\"picture\">");
        put_figure(out, &figure);
        text_put(out, "</div>\n<div class=\"words\">\n");
        tell_setting(out, PROSE_HTML, &a);
        tell_proof(out, PROSE_HTML, &a);
        text_put(out, "</div></section>\n");
    }
    argument_clear(&a);
    return is_told;
}

void report_drawing(Text *out, const Claim *claim, const Deadline *deadline) {
    const Premises *premises = claim->premises;
    size_t told = 0, counts = 0;
    for (size_t i = 0; i < premises->list.len; i++) {
        const Premise *premise = &premises->list.at[i];
        if (argument_is_possible(premise))
            counts++;
        if (told < MAX_ARGUMENTS && is_short(premise) && put_argument(out, premise, deadline))
            told++;
    }
    /* The claim's own scene is that of its last measure, unless something failed at a place. */
    const Scene *scene = claim->scene;
    if (scene && (told == 0 || (!scene->instance && scene->fault_count > 0)))
        put_scene(out, scene);
    if (told > 0 && told < counts)
        text_printf(out,
                    "<p>These are %zu of the %zu counts that decide the claim. <samp>belay "
                    "explain</samp> has them all.</p>\n",
                    told, counts);
}

static void put_element(Text *out, const char *tag, const char *text) {
    text_printf(out, "<%s>", tag);
    escape_xml(out, text);
    text_printf(out, "</%s>\n", tag);
}

static void put_title(Text *out, const ReportEntry *claim) {
    escape_xml(out, claim->label ? claim->label : claim->statement);
    if (!claim->loop)
        return;
    text_put(out, " [");
    escape_xml(out, claim->loop);
    text_put(out, "]");
}

void report_entry(Report *report, const ReportEntry *claim) {
    static const char *const words[] = {
        [VERDICT_NO] = "refuted", [VERDICT_YES] = "proved", [VERDICT_UNKNOWN] = "unknown"};
    const char *word = words[claim->verdict];
    report->count++;
    size_t number = report->count;
    text_printf(&report->list, "<li class=\"%s\"><b>%s</b> <a href=\"#claim-%zu\">", word, word,
                number);
    put_title(&report->list, claim);
    text_put(&report->list, claim->is_vacuous ? "</a> <em>[VACUOUS]</em>\n" : "</a>\n");
    Text *entries = &report->entries;
    bool starts_open = number <= OPEN_ENTRIES || claim->verdict != VERDICT_YES;
    text_printf(entries, "<details id=\"claim-%zu\" class=\"%s\"%s><summary>%zu. <b>%s</b> ",
                number, word, starts_open ? " open" : "", number, word);
    put_title(entries, claim);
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

void report_page(Text *out, const char *title, const char *summary, const Report *report) {
    text_put(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta "
                  "name=\"viewport\" content=\"width=device-width\">\n");
    put_element(out, "title", title);
    text_printf(out, "<style>\n%s</style>\n", style);
    put_element(out, "h1", title);
    put_element(out, "p", summary);
    text_printf(out, "<ol class=\"claims\">\n%s</ol>\n", text_string(&report->list));
    text_printf(out, "<p class=\"key\">%s</p>\n%s<script>\n%s</script>\n</html>\n", key,
                text_string(&report->entries), script);
}

void report_clear(Report *report) {
    text_clear(&report->list);
    text_clear(&report->entries);
    report->count = 0;
}
