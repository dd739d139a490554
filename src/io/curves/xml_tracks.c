#include "io/curves/gpx.h"

#include <string.h>

#include "io/xml.h"

typedef struct {
    XmlReader xml;
    Reading *r;
} Gpx;

static Real coordinate(const Gpx *g, const char *value) {
    if (!value)
        return NULL;
    value += strspn(value, " ");
    size_t length = strlen(value);
    while (length > 0 && value[length - 1] == ' ')
        length--;
    return reading_decimal(g->r, value, length);
}

static void on_start(void *context, const char *name, const char **pairs) {
    Gpx *g = context;
    if (strcmp(name, "trkpt") != 0 && strcmp(name, "rtept") != 0)
        return;
    Point vertex = {coordinate(g, xml_attribute(pairs, "lon")),
                    coordinate(g, xml_attribute(pairs, "lat"))};
    if (!vertex.x || !vertex.y)
        xml_fail(&g->xml, "this point needs a decimal number for each of lon and lat");
    else if (!reading_add(g->r, vertex))
        xml_stop(&g->xml);
}

static void on_end(void *context, const char *name) {
    if (strcmp(name, "trkseg") == 0 || strcmp(name, "trk") == 0 || strcmp(name, "rte") == 0)
        reading_end_curve(((Gpx *)context)->r);
}

bool gpx_read(Reading *r) {
    Gpx g = {.xml = {.name = r->source->name,
                     .error = r->error,
                     .root = "gpx",
                     .wrong_root = "this XML is not GPX; for an Ipe drawing, use belay import",
                     .on_start = on_start,
                     .on_end = on_end},
             .r = r};
    r->geographic = true;
    if (!xml_read(&g.xml, r->source->text))
        return false;
    if (r->vertices.len == 0)
        return text_fail(
            r->error, "%s: the curve has no vertices: the file has no track or route with points",
            r->source->name);
    return true;
}
