/* Prints the Frechet distance of two curve files, and proves a claim about them.
 *
 *     cc library.c $(pkg-config --cflags --libs belay) -o library */
#include <stdio.h>

#include <belay.h>

static bool show(void *context, const BelayClaim *claim) {
    fprintf(context, "%s: %s\n", claim->verdict == BELAY_YES ? "proved" : "not proved",
            claim->statement);
    return true;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("Usage: library CURVE CURVE\n", stderr);
        return BELAY_ERROR;
    }
    Belay *belay = belay_new(&(BelayOptions){.timeout = 60, .on_claim = show, .context = stdout});
    BelayVerdict verdict = BELAY_ERROR;
    double nearest = 0;
    bool read = belay_read_curve(belay, "P", argv[1]) && belay_read_curve(belay, "Q", argv[2]);
    const char *exact = read ? belay_number(belay, "frechet(P, Q)", &nearest) : NULL;
    if (exact) {
        printf("the Frechet distance is %s, about %g\n", exact, nearest);
        verdict = belay_check_text(belay, "example", "claim hausdorff(P, Q) <= frechet(P, Q);");
    }
    if (*belay_error(belay))
        fprintf(stderr, "%s\n", belay_error(belay));
    belay_free(belay);
    return (int)verdict;
}
