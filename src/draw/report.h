/* One HTML page for the claims of a file, which needs no other file. */
#ifndef BELAY_DRAW_REPORT_H
#define BELAY_DRAW_REPORT_H

#include "lang/scene.h"

/* What the page shows of one claim. */
typedef struct {
    const char *file;
    size_t line;
    const char *statement;
    const char *label; /* or NULL */
    Verdict verdict;
    const char *reason;      /* some lines, or "" */
    const char *uncertified; /* the names of what it needs and has no certificate for, or NULL */
    bool is_vacuous;
    const char *drawing; /* from report_drawing, or NULL */
} ReportEntry;

/* Appends what a claim's entry shows of its scene: a drawing, and how to read it. */
void report_drawing(Text *out, const Scene *scene);
/* Claims are numbered from 1. */
void report_entry(Text *entries, const ReportEntry *claim, size_t number);
/* The whole page, around what report_entry has appended. */
void report_page(Text *out, const char *title, const char *summary, const Text *entries);

#endif
