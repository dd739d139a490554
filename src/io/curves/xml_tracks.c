#include "io/curves/xml_tracks.h"

#include <string.h>

#include "io/xml.h"

typedef enum { FORMAT_GPX, FORMAT_KML } Format;

typedef struct {
    XmlReader xml;
    Reading *r;
    Format format;
    Text own_namespace; /* that of the outermost element */
    size_t skipped;     /* the depth of the element that is being passed over, or 0 */
    size_t lone_points; /* waypoints, or KML's points */
    bool has_link;      /* to another KML file */
    bool has_overlay;   /* a picture or a model */
    bool in_curve;      /* within a KML element that is one */
    bool in_numbers;    /* within one that has its vertices */
    Text numbers;
} Tracks;

static const char spaces[] = " \t\n";

static bool is(const char *name, const char *word) {
    return strcmp(name, word) == 0;
}

static void add(Tracks *t, Point vertex) {
    if (!reading_add(t->r, vertex))
        xml_stop(&t->xml);
}

/* ---- GPX ---- */

static Real read_attribute(const Tracks *t, const char **pairs, const char *name) {
    const char *value = xml_attribute(pairs, name);
    if (!value)
        return NULL;
    value += strspn(value, " ");
    size_t length = strlen(value);
    while (length > 0 && value[length - 1] == ' ')
        length--;
    return reading_decimal(t->r, value, length);
}

static void start_gpx(Tracks *t, const char *name, const char **pairs) {
    if (is(name, "wpt"))
        t->lone_points++;
    if (is(name, "wpt") || is(name, "extensions") || is(name, "metadata"))
        t->skipped = t->xml.depth;
    if (is(name, "ele"))
        t->r->has_z = true;
    if (!is(name, "trkpt") && !is(name, "rtept"))
        return;
    Point vertex = {read_attribute(t, pairs, "lon"), read_attribute(t, pairs, "lat")};
    if (vertex.x && vertex.y)
        add(t, vertex);
    else
        xml_fail(&t->xml, "this point needs a decimal number for each of lon and lat");
}

static void end_gpx(Tracks *t, const char *name) {
    if (is(name, "trkseg") || is(name, "trk") || is(name, "rte"))
        reading_end_curve(t->r);
}

/* ---- KML ---- */

static bool is_kml_curve(const char *name) {
    return is(name, "LineString") || is(name, "LinearRing") || is(name, "Track");
}

static void start_kml(Tracks *t, const char *name) {
    if (is(name, "Point"))
        t->lone_points++;
    t->has_link = t->has_link || is(name, "NetworkLink");
    t->has_overlay = t->has_overlay || is(name, "GroundOverlay") || is(name, "ScreenOverlay") ||
                     is(name, "PhotoOverlay") || is(name, "Model");
    if (is(name, "ExtendedData"))
        t->skipped = t->xml.depth;
    t->in_curve = t->in_curve || is_kml_curve(name);
    t->in_numbers = t->in_curve && (is(name, "coordinates") || is(name, "coord"));
    text_truncate(&t->numbers, 0);
}

/* A vertex is "lon,lat" or "lon,lat,alt", perhaps with blanks at its commas. In a track it has
 * blanks in their place. Returns what follows it. */
static const char *read_kml_vertex(Tracks *t, const char *text, bool has_commas) {
    Real numbers[3] = {0};
    size_t count = 0;
    bool goes_on = true, are_numbers = true;
    while (goes_on && count < COUNT_OF(numbers)) {
        size_t length = strcspn(text, " \t\n,");
        numbers[count] = reading_decimal(t->r, text, length);
        are_numbers = numbers[count++] && are_numbers;
        text += length + strspn(text + length, spaces);
        goes_on = has_commas ? *text == ',' : *text != '\0';
        if (goes_on && has_commas)
            text += 1 + strspn(text + 1, spaces);
    }
    t->r->has_z = t->r->has_z || count == 3;
    if (!are_numbers || count < 2 || goes_on)
        xml_fail(&t->xml,
                 "vertex %zu of the curve that goes on to here is not two or three numbers",
                 t->r->vertices.len - reading_curve_start(t->r, t->r->ends.len) + 1);
    else
        add(t, (Point){numbers[0], numbers[1]});
    return text;
}

static void end_kml(Tracks *t, const char *name) {
    const char *text = text_string(&t->numbers);
    text += strspn(text, spaces);
    while (t->in_numbers && *text != '\0' && !t->xml.failed)
        text = read_kml_vertex(t, text, is(name, "coordinates"));
    t->in_numbers = false;
    text_truncate(&t->numbers, 0);
    if (is_kml_curve(name)) {
        reading_end_curve(t->r);
        t->in_curve = false;
    }
}

static void on_text(void *context, const char *text, int length) {
    Tracks *t = context;
    if (t->in_numbers && t->skipped == 0)
        text_append(&t->numbers, text, (size_t)length);
}

/* ---- Both ---- */

static void start_root(Tracks *t, const char *name) {
    static const char *const others[][2] = {
        {"ipe", "an Ipe drawing, for which there is belay import"},
        {"TrainingCenterDatabase", "TCX, which is not read; export it as GPX"},
        {"svg", "SVG, which is not read"},
        {"osm", "OpenStreetMap data, which is not read; export it as GeoJSON"},
        {"FeatureCollection", "GML, which is not read; export it as GeoJSON"},
        {"html", "a web page"}};
    text_put(&t->own_namespace, t->xml.namespace);
    t->format = is(name, "gpx") ? FORMAT_GPX : FORMAT_KML;
    if (is(name, "gpx") || is(name, "kml") || is(name, "Document") || is(name, "Placemark"))
        return;
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (is(name, others[i][0]))
            xml_fail(&t->xml, "this XML is not GPX or KML, but %s", others[i][1]);
    xml_fail(&t->xml, "this XML is not GPX or KML, as its outermost element is <%.40s>", name);
}

/* Some writers slip out of the namespace, or into that of another version. */
static bool is_own(const Tracks *t, const char *namespace) {
    if (*namespace == '\0' || is(namespace, t->own_namespace.at))
        return true;
    if (t->format == FORMAT_GPX)
        return strstr(namespace, "topografix.com/GPX/1/") != NULL;
    return is(namespace, "gx") || strstr(namespace, "google.com/kml/") ||
           strstr(namespace, "opengis.net/kml/");
}

static void on_start(void *context, const char *name, const char **pairs) {
    Tracks *t = context;
    if (t->xml.depth == 1)
        start_root(t, name);
    if (t->skipped > 0)
        return;
    if (!is_own(t, t->xml.namespace))
        t->skipped = t->xml.depth;
    else if (t->format == FORMAT_GPX)
        start_gpx(t, name, pairs);
    else
        start_kml(t, name);
}

static void on_end(void *context, const char *name) {
    Tracks *t = context;
    if (t->skipped == t->xml.depth)
        t->skipped = 0;
    else if (t->skipped == 0 && t->format == FORMAT_GPX)
        end_gpx(t, name);
    else if (t->skipped == 0)
        end_kml(t, name);
}

bool xml_tracks_read(Reading *r) {
    Tracks t = {.xml = {.name = r->source->name,
                        .error = r->error,
                        .on_start = on_start,
                        .on_end = on_end,
                        .on_text = on_text},
                .r = r};
    r->geographic = true;
    bool read = xml_read(&t.xml, r->source->text);
    text_clear(&t.own_namespace);
    text_clear(&t.numbers);
    if (read && r->vertices.len == 0 && t.has_link)
        return text_fail(r->error,
                         "%s: this KML only has a NetworkLink to another file, which is not "
                         "followed; export the data itself",
                         r->source->name);
    if (read && r->vertices.len == 0 && t.lone_points > 0)
        return text_fail(r->error, "%s: the file has %zu %s, and those form no curve",
                         r->source->name, t.lone_points,
                         t.format == FORMAT_GPX ? "waypoints but no track or route"
                                                : "points but no line or track");
    if (read && r->vertices.len == 0 && t.has_overlay)
        return text_fail(
            r->error,
            "%s: this KML has an overlay or a model, which is not read, and no line or track",
            r->source->name);
    return read;
}
