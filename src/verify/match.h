/* Finds out whether the verified statements of a certificate are about a user's curves, and which
 * of the user's claims they settle. */
#ifndef BELAY_VERIFY_MATCH_H
#define BELAY_VERIFY_MATCH_H

#include "verify/instance.h"

/* What one statement was found to be about. */
typedef struct {
    Text found;      /* empty while it matches nothing */
    Text difference; /* from the user's P and Q */
} Likeness;

typedef struct {
    Evidence *evidence;
    Likeness *likenesses; /* by statement */
    size_t settled;       /* the claims that the statements prove or refute */
    size_t hits;          /* those of the evidence, as of the last claim */
    Text claims;          /* a line for each that the certificate bears on */
    /* If these are set before anything is compared, each statement must be an equivalence of the
     * user's instance and this formula. */
    const Cnf *formula;
    const char *formula_name;
    bool has_claims, has_budget_claim; /* the latter says that the statement's k pitches suffice */
    bool asked_budget;                 /* since the last claim */
} Match;

/* The evidence must outlive the match. */
void match_init(Match *match, Evidence *evidence);
void match_clear(Match *match);

/* Compares the statements with a pair of chains, which `description` names in what is found. */
void match_pair(Match *match, const Chain chains[2], const char *description);
/* Compares them with the questions of a .belay file, with its P and Q and with its segments F, and
 * tries its claims. Of the options, the mode and the callbacks for claims and questions are
 * replaced. False if the file has an error, or lacks the F that a lone statement needs. */
bool match_file(Match *match, RealPool *pool, const char *path, const char *text,
                const ProgramOptions *options, Text *error);

/* Whether there are statements, and each is about the user's curves. */
bool match_is_whole(const Match *match);
/* Each statement with what it is about, and then the claims. */
void match_describe(Text *out, const Match *match);

#endif
