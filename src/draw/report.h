/* One HTML page for the claims of a file, which needs no other file. */
#ifndef BELAY_DRAW_REPORT_H
#define BELAY_DRAW_REPORT_H

#include "lang/program.h"

/* What the page shows of one claim. */
typedef struct {
    const char *file;
    size_t line;
    const char *statement;
    const char *label; /* or NULL */
    const char *loop;  /* the values of the loops around it, or NULL */
    Verdict verdict;
    const char *reason;      /* some lines, or "" */
    const char *uncertified; /* the names of what it needs and has no certificate for, or NULL */
    bool is_vacuous;
    const char *drawing; /* from report_drawing, or NULL */
} ReportEntry;

/* {0} has no claims yet. */
typedef struct {
    Text list, entries;
    size_t count;
} Report;

/* Appends what a claim's entry shows: the arguments for its premises, each with a drawing, or else
 * its scene. There may be nothing. */
void report_drawing(Text *out, const Claim *claim, const Deadline *deadline);
void report_entry(Report *report, const ReportEntry *claim);
void report_page(Text *out, const char *title, const char *summary, const Report *report);
void report_clear(Report *report);

#endif
