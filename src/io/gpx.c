/* GPX. Each track segment and each route is a curve, with the longitude as x. */
#include <expat.h>
#include <limits.h>
#include <string.h>

#include "io/reading.h"

typedef struct {
    Reading *r;
    XML_Parser parser;
    bool begun, failed;
} Gpx;

static bool is_named(const char *name, const char *local) {
    const char *colon = strchr(name, ':');
    return strcmp(colon ? colon + 1 : name, local) == 0;
}

static void stop(Gpx *g, const char *cause) {
    if (!g->failed)
        text_printf(g->r->error, "%s:%lu:%lu: error: %s", g->r->source->name,
                    XML_GetCurrentLineNumber(g->parser), XML_GetCurrentColumnNumber(g->parser) + 1,
                    cause);
    g->failed = true;
    XML_StopParser(g->parser, XML_FALSE);
}

static Real attribute(const Gpx *g, const char **pairs, const char *name) {
    while (*pairs && strcmp(*pairs, name) != 0)
        pairs += 2;
    if (!*pairs)
        return NULL;
    const char *value = pairs[1] + strspn(pairs[1], " ");
    size_t length = strlen(value);
    while (length > 0 && value[length - 1] == ' ')
        length--;
    return reading_decimal(g->r, value, length);
}

static void on_start(void *context, const char *name, const char **pairs) {
    Gpx *g = context;
    if (!g->begun && !is_named(name, "gpx"))
        stop(g, "this XML is not GPX; curves are read from tables, WKT, GeoJSON and GPX");
    g->begun = true;
    if (!is_named(name, "trkpt") && !is_named(name, "rtept"))
        return;
    Point vertex = {attribute(g, pairs, "lon"), attribute(g, pairs, "lat")};
    if (vertex.x && vertex.y)
        VEC_PUSH(g->r->vertices, vertex);
    else
        stop(g, "this point needs a decimal number for each of lon and lat");
}

static void on_end(void *context, const char *name) {
    if (is_named(name, "trkseg") || is_named(name, "trk") || is_named(name, "rte"))
        reading_end_curve(((Gpx *)context)->r);
}

/* The text is UTF-8 by now, whatever its declaration says. Expat fetches no external entity. */
bool gpx_read(Reading *r) {
    Gpx g = {.r = r, .parser = XML_ParserCreate("UTF-8")};
    if (!g.parser)
        return text_fail(r->error, "%s: out of memory", r->source->name);
    const char *text = r->source->text + strspn(r->source->text, " \t\n");
    XML_SetUserData(g.parser, &g);
    XML_SetElementHandler(g.parser, on_start, on_end);
    if (XML_Parse(g.parser, text, (int)MIN_OF(strlen(text), INT_MAX), XML_TRUE) != XML_STATUS_OK)
        stop(&g, XML_ErrorString(XML_GetErrorCode(g.parser)));
    XML_ParserFree(g.parser);
    r->geographic = true;
    return !g.failed &&
           (r->vertices.len > 0 ||
            text_fail(r->error,
                      "%s: the curve has no vertices: the file has no track or route with points",
                      r->source->name));
}
