/* Gathers certificates of version 2 into one, in which no statement stands twice. */
#ifndef BELAY_CERTIFICATE_DOSSIER_H
#define BELAY_CERTIFICATE_DOSSIER_H

#include "base/text.h"

/* {0} is the empty one. */
typedef struct {
    Text statements, conclusions;
    VEC(struct DossierEntry) entries; /* by statement */
    Indices table;                    /* by hash: a statement's number, or 0 */
} Dossier;

/* Takes a statement, from its definitions through "end", and adds it unless it is there already.
 * Returns its number, counted from 1. */
size_t dossier_add_statement(Dossier *dossier, const char *text, size_t length);
/* Takes a certificate that dossier_write made. False if it is not laid out as one. */
bool dossier_add_certificate(Dossier *dossier, const char *certificate);
void dossier_write(Text *out, const Dossier *dossier);
void dossier_clear(Dossier *dossier);

/* A user's text in quotes. A control character becomes a space. */
void dossier_quote(Text *out, const char *text);

#endif
