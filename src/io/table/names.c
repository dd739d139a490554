#include "io/table/names.h"

#include <ctype.h>
#include <string.h>

/* With more columns named for one axis, belay does not look for the best pair, and asks. */
enum { MAX_CANDIDATES = 100 };

static bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/* In camel case: the L of startLat, and of GPSLatitude. The name goes on to `end`. */
static bool starts_word(const char *at, const char *end) {
    if (!isupper((unsigned char)*at))
        return false;
    return islower((unsigned char)at[-1]) || (at + 1 < end && islower((unsigned char)at[1]));
}

/* `word` starts as {0}. A unit in brackets ends the name. */
static bool next_word(Place *word, Place name) {
    const char *text = name.source->text;
    size_t at = MAX_OF(word->end, name.start);
    for (; at < name.end && !is_letter(text[at]); at++)
        if (text[at] == '(' || text[at] == '[')
            return false;
    if (at == name.end)
        return false;
    *word = name;
    word->start = at;
    word->end = at + 1;
    while (word->end < name.end && is_letter(text[word->end]) &&
           !starts_word(text + word->end, text + name.end))
        word->end++;
    return true;
}

/* The word, or the whole name if that is one of them. Without a source if there is none. */
static Place find_word(Place name, const char *words) {
    if (field_is_among(name, words))
        return name;
    for (Place word = {0}; next_word(&word, name);)
        if (field_is_among(word, words))
            return word;
    return (Place){0};
}

bool name_has_word(Place name, const char *words) {
    return find_word(name, words).source != NULL;
}

/* The most usual come first, and only they can make a name exact. */
static const struct {
    const char *words[2];
    bool geographic;
} families[] = {
    {{"lon long lng longitude", "lat latitude"}, true},
    {{"x", "y"}, false},
    {{"east easting", "north northing"}, false},
    {{"lons longitudes longitud longitudine gpslon gpslongitude lambda Längengrad Länge 经度 経度 "
      "долгота Долгота",
      "lats latitudes latitud latitudine gpslat gpslatitude phi Breitengrad Breite 纬度 緯度 "
      "широта Широта"},
     true},
    {{"xs px tx posx xpos xcoord coordx rechtswert", "ys py ty posy ypos ycoord coordy hochwert"},
     false},
};
enum { USUAL_FAMILIES = 3 };

/* With one of these, an x is that of something other than a position. */
static const char derived[] =
    "v vel velocity speed a acc accel acceleration d delta diff err error std sd sigma var "
    "accuracy min max gyro mag force offset scale size dir direction q quat orientation rot "
    "rotation angular normal";

typedef struct {
    size_t column;
    Place name, word;
    size_t family;
    bool is_exact, is_weak;
} Candidate;

/* Its word has no source if the name is not one of that axis. */
static Candidate candidate_of(Place name, Axis axis) {
    for (size_t family = 0; family < COUNT_OF(families); family++) {
        Place word = find_word(name, families[family].words[axis]);
        if (word.source)
            return (Candidate){.name = name,
                               .word = word,
                               .family = family,
                               .is_exact = family < USUAL_FAMILIES &&
                                           field_length(word) == field_length(name),
                               .is_weak = name_has_word(name, derived)};
    }
    /* A surveyor's N and E, but n is also a count and e an error. */
    if (field_is(name, axis == AXIS_X ? "e" : "n", 1))
        return (Candidate){.name = name, .word = name, .family = 1, .is_weak = true};
    return (Candidate){0};
}

static bool same_bytes(Place a, Place b) {
    return field_is(a, field_text(b), field_length(b));
}

/* As start_lon and start_lat are. */
static bool differ_only_in_axis(const Candidate *x, const Candidate *y) {
    const Source *s = x->name.source;
    return same_bytes((Place){s, 0, x->name.start, x->word.start},
                      (Place){s, 0, y->name.start, y->word.start}) &&
           same_bytes((Place){s, 0, x->word.end, x->name.end},
                      (Place){s, 0, y->word.end, y->name.end});
}

/* Each test outweighs all those after it. */
static unsigned rank_pair(const Candidate *x, const Candidate *y) {
    unsigned rank = 1;
    if (!x->is_weak && !y->is_weak)
        rank += 16;
    if (families[x->family].geographic == families[y->family].geographic)
        rank += 8;
    if (x->is_exact)
        rank += 2;
    if (y->is_exact)
        rank += 2;
    if (differ_only_in_axis(x, y))
        rank += 1;
    return rank;
}

static size_t list_candidates(Candidate *found, const Places *names, Axis axis) {
    size_t count = 0;
    for (size_t i = 0; i < names->len && count < MAX_CANDIDATES; i++) {
        found[count] = candidate_of(names->at[i], axis);
        found[count].column = i;
        if (found[count].word.source)
            count++;
    }
    return count;
}

NamedPair names_find_pair(const Places *names) {
    Candidate xs[MAX_CANDIDATES], ys[MAX_CANDIDATES];
    size_t x_count = list_candidates(xs, names, AXIS_X),
           y_count = list_candidates(ys, names, AXIS_Y);
    NamedPair best = {0};
    unsigned highest = 0;
    for (const Candidate *x = xs; x < xs + x_count; x++)
        for (const Candidate *y = ys; y < ys + y_count; y++) {
            unsigned rank = rank_pair(x, y);
            if (x->column == y->column || rank < highest)
                continue;
            best = (NamedPair){.ways = rank > highest ? 1 : best.ways + 1,
                               .at = {x->column, y->column},
                               .is_exact = x->is_exact && y->is_exact,
                               .is_weak = x->is_weak || y->is_weak,
                               .geographic = families[x->family].geographic &&
                                             families[y->family].geographic};
            highest = rank;
        }
    if (best.ways > 0 && MAX_OF(x_count, y_count) == MAX_CANDIDATES)
        best.ways++;
    return best;
}

Axis name_axis(Place name) {
    for (Axis axis = AXIS_X; axis < AXIS_NONE; axis++) {
        Candidate own = candidate_of(name, axis);
        if (own.word.source && !own.is_weak)
            return axis;
    }
    return AXIS_NONE;
}

bool name_is_geographic(Place name) {
    Axis axis = name_axis(name);
    return axis != AXIS_NONE && families[candidate_of(name, axis).family].geographic;
}

int name_exponent(Place name) {
    Place ending = name;
    ending.start = name.end - MIN_OF(field_length(name), 2);
    if (!field_is_among(ending, "e5 e6 e7") || !name_is_geographic(name))
        return 0;
    char before = field_text(ending)[-1];
    bool is_word = !is_letter(before) || *field_text(ending) == 'E';
    return is_word ? field_text(ending)[1] - '0' : 0;
}

bool names_seem_swapped(Place first, Place second) {
    if (bytes_contain_in_any_case(field_text(first), field_length(first), "lat") &&
        (bytes_contain_in_any_case(field_text(second), field_length(second), "lon") ||
         bytes_contain_in_any_case(field_text(second), field_length(second), "lng")))
        return true;
    if (field_length(first) != field_length(second))
        return false;
    size_t swaps = 0;
    for (size_t i = 0; i < field_length(first); i++) {
        int a = tolower((unsigned char)field_text(first)[i]),
            b = tolower((unsigned char)field_text(second)[i]);
        if ((a == 'y' && b == 'x') || (a == 'n' && b == 'e'))
            swaps++;
        else if (a != b)
            return false;
    }
    return swaps == 1;
}

bool name_has_latitude_first(Place name) {
    bool has_latitude = false;
    for (size_t at = name.start; at + 3 <= name.end; at++) {
        const char *text = name.source->text + at;
        bool may_start = at == name.start || !is_letter(text[-1]) || isupper((unsigned char)*text);
        if (may_start && string_starts_in_any_case(text, "lat"))
            has_latitude = true;
        else if ((may_start || has_latitude) &&
                 (string_starts_in_any_case(text, "lon") || string_starts_in_any_case(text, "lng")))
            return has_latitude;
    }
    return false;
}

static const char heights[] = "z tz pz alt altitude ele elev elevation height depth";

bool name_is_height(Place name) {
    return name_has_word(name, heights) && !name_has_word(name, derived);
}

bool name_is_geometry(Place name) {
    return name_has_word(name, "geometry geom wkt wkb polyline coordinates coords position "
                               "location latlng latlon lonlat geohash");
}

bool name_is_key(Place name) {
    return name_has_word(name, "id fid uid uuid identifier index idx mmsi");
}

bool name_is_order(Place name) {
    return name_has_word(name, "sequence seq order");
}

/* Of several, the later one counts. */
static const char *const separators[] = {"tid",   "track",    "track_id",   "trip_id",
                                         "curve", "curve_id", "trajectory", "trajectory_id"};

size_t names_find_separator(const Places *names) {
    size_t column = NONE;
    for (size_t n = 0; n < COUNT_OF(separators); n++)
        for (size_t i = 0; i < names->len; i++)
            if (field_is(names->at[i], separators[n], strlen(separators[n])))
                column = i;
    return column;
}

Separation name_separation(Place name) {
    static const char measures[] =
        "t time timestamp date datetime year month day hour minute second seconds speed velocity "
        "heading course bearing angle accuracy hdop vdop pdop fix sat sats satellites temp "
        "temperature hr heart cadence power battery distance dist length duration weight value "
        "count";
    static const char curves[] = "track trackid trk trip tripid trajectory traj trj curve shape "
                                 "route linestring segment seg";
    static const char owners[] =
        "line path part ring polygon contour stroke group run lap flight callsign icao imo user "
        "userid vehicle vessel ship taxi bus animal bird individual subject person tag device "
        "agent "
        "particle object storm sid oid pid objectid vehicleid deviceid";
    if (names_find_separator(&(Places){.at = &name, .len = 1}) != NONE)
        return SEPARATES_ALWAYS;
    bool is_key = name_is_key(name);
    if (!is_key && name_has_word(name, "day date"))
        return SEPARATES_AT_JUMPS;
    if (!is_key && (name_has_word(name, measures) || name_has_word(name, heights)))
        return SEPARATES_NEVER;
    if (name_has_word(name, curves) && !name_has_word(name, "point pt vertex type"))
        return SEPARATES_IF_REPEATED;
    return is_key || name_has_word(name, owners) ? SEPARATES_LIKELY : SEPARATES_MAYBE;
}
