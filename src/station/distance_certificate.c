#include "station/certificate.h"
#include "station/distance.h"

bool distance_has_certificates(DistanceKind kind, size_t k) {
    return kind == DISTANCE_STATION || (k == NONE && kind != DISTANCE_DISCRETE);
}

static void write_hausdorff(CertificateWriter *w, const Distance *d, Radius eps, bool within,
                            bool exact) {
    Pieces pieces[2] = {{0}, {0}};
    int sides = d->kind == DISTANCE_DIRECTED ? 1 : 2;
    for (int side = 0; within && side < sides; side++) {
        hausdorff_pieces(&pieces[side], &d->sketches[side], &d->sketches[!side], eps);
        for (size_t i = 0; i < pieces[side].len; i++)
            real_table_add(&w->numbers, pieces[side].at[i].end.fraction);
    }
    real_table_add(&w->numbers, d->place.on[d->far_side].fraction);
    certificate_begin(w, d->instance.chains, eps.length);
    const char *measure = sides == 1 ? "directed" : "hausdorff";
    if (within)
        text_printf(w->out, "claim %s at-most\n", measure);
    for (int side = 0; within && side < sides; side++) {
        text_printf(w->out, "pieces %s %zu\n", side ? "Q" : "P", pieces[side].len);
        for (size_t i = 0; i < pieces[side].len; i++) {
            certificate_position(w, pieces[side].at[i].end, " ");
            text_printf(w->out, "%zu\n", pieces[side].at[i].edge);
        }
        VEC_CLEAR(pieces[side]);
    }
    if (!within || exact) {
        text_printf(w->out, "claim %s %s\npoint %s ", measure, exact ? "at-least" : "above",
                    d->far_side ? "Q" : "P");
        certificate_position(w, d->place.on[d->far_side], "\n");
    }
}

static bool write_frechet(CertificateWriter *w, const Distance *d, Radius eps, bool within,
                          bool exact) {
    Matching matching = {0};
    if (within && frechet_decide(&(Frechet){d->sketches, false, &d->options->deadline}, eps.squared,
                                 false, &(FrechetNotes){.matching = &matching}) != VERDICT_YES)
        return false;
    for (size_t i = 0; i < 2 * matching.len; i++)
        real_table_add(&w->numbers, matching.at[i / 2].on[i % 2].fraction);
    certificate_begin(w, d->instance.chains, eps.length);
    if (within)
        text_printf(w->out, "claim frechet at-most\nsteps %zu\n", matching.len - 1);
    for (size_t i = 2; i < 2 * matching.len; i++)
        certificate_position(w, matching.at[i / 2].on[i % 2], i % 2 ? "\n" : " ");
    if (!within || exact)
        text_printf(w->out, "claim frechet %s\n", exact ? "at-least" : "above");
    VEC_CLEAR(matching);
    return true;
}

/* The verdict may have come from the bounds, with no search at this eps. */
static bool write_station(Text *out, const Distance *d, Real eps, Verdict verdict) {
    Instance instance;
    Solution fresh = {0};
    Goal goal = {d->k, d->k};
    bool known = d->searches[verdict].eps && real_cmp(d->searches[verdict].eps, eps) == 0;
    const Solution *solution = known ? &d->searches[verdict].solution : &fresh;
    instance_init(&instance, d->given[0], d->given[1], eps);
    if (!known)
        solve(&fresh, &instance, goal, d->options);
    bool met = solution_meets(solution, goal);
    if (met)
        certificate_write(out, &instance, solution);
    solution_clear(&fresh);
    instance_clear(&instance);
    return met;
}

bool distance_certify(Text *out, Distance *d, Real eps) {
    eps = eps ? eps : d->upper;
    Verdict verdict = eps ? distance_decide(d, eps, false, NULL) : VERDICT_UNKNOWN;
    if (verdict == VERDICT_UNKNOWN)
        return false;
    if (d->kind == DISTANCE_STATION)
        return write_station(out, d, eps, verdict);
    CertificateWriter w = {.out = out};
    bool written = true, exact = verdict == VERDICT_YES && real_cmp(d->lower, eps) == 0;
    if (d->kind == DISTANCE_HAUSDORFF || d->kind == DISTANCE_DIRECTED)
        write_hausdorff(&w, d, radius_of(eps), verdict == VERDICT_YES, exact);
    else
        written = write_frechet(&w, d, radius_of(eps), verdict == VERDICT_YES, exact);
    certificate_end(&w);
    if (!written)
        text_clear(out);
    return written;
}
