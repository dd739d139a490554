/* Finds the least cover of two curves, has its certificate verified, and prints a picture of it.
 *
 *     cc stations.c $(pkg-config --cflags --libs belay) -o stations && ./stations >cover.svg */
#include <stdio.h>

#include <belay.h>

static bool define_curves(Belay *belay) {
    static const double p[] = {0, 0, 4, 0};
    static const char *const q[] = {"0", "1/2", "3/2", "sqrt(3)/2", "4", "1/2"};
    return belay_set_curve(belay, "P", p, 2) && belay_set_exact_curve(belay, "Q", q, 3);
}

static bool show_least_cover(Belay *belay) {
    BelayStationsQuery query = {.eps = "1", .cover = true, .certificate = true};
    const BelayStations *least = NULL;
    if (belay_stations(belay, &query, &least) != BELAY_YES)
        return false;
    for (size_t i = 0; i < least->station_counts[0]; i++)
        fprintf(stderr, "P has a station at x = %s\n", least->stations[0][i].point.x.exact);

    /* A result lasts until the next call on its Belay has returned, so another does the check. */
    Belay *referee = belay_new(NULL);
    const char *statement = NULL;
    BelayInput certificate = {.text = least->report.certificate};
    bool is_verified =
        belay_check_certificate(referee, &certificate, false, &statement) == BELAY_YES;
    fprintf(stderr, "%s\n", is_verified ? statement : belay_error(referee));
    belay_free(referee);

    const BelayDrawing *drawing = NULL;
    BelayDrawQuery picture = {.format = BELAY_SVG, .eps = "1", .stations = least->cover};
    return is_verified && belay_draw(belay, &picture, &drawing) == BELAY_YES &&
           fputs(drawing->document, stdout) >= 0;
}

int main(void) {
    Belay *belay = belay_new(&(BelayOptions){.timeout = 60});
    bool is_done = define_curves(belay) && show_least_cover(belay);
    if (!is_done)
        fprintf(stderr, "%s\n", belay_error(belay));
    belay_free(belay);
    return is_done ? 0 : 1;
}
