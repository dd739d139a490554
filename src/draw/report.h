/* One HTML page for the claims of a file, which needs no other file. */
#ifndef BELAY_DRAW_REPORT_H
#define BELAY_DRAW_REPORT_H

#include "belay.h"
#include "lang/program.h"

/* Appends what a claim's entry shows of its scene: a drawing, and how to read it. */
void report_drawing(Text *out, const Scene *scene);
void report_entry(Text *entries, const BelayClaim *claim, size_t number);
void report_page(Text *out, const char *title, const char *summary, const Text *entries);

#endif
