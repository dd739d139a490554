/* What the statements about distances share. */
#ifndef BELAY_CERTIFICATE_CLAIMED_H
#define BELAY_CERTIFICATE_CLAIMED_H

#include "certificate/writer.h"
#include "measure/hausdorff.h"

/* What a statement claims of a distance and its eps. */
typedef enum { AT_MOST, EXACTLY, AT_LEAST, ABOVE } Claimed;

static inline bool has_upper(Claimed claimed) {
    return claimed == AT_MOST || claimed == EXACTLY;
}

static inline const char *lower_word(Claimed claimed) {
    return claimed == ABOVE ? "above" : "at-least";
}

static inline void certificate_add_pieces(CertificateWriter *w, const Pieces *pieces) {
    for (size_t i = 0; i < pieces->len; i++)
        real_table_add(&w->numbers, pieces->at[i].end.fraction);
}

static inline void certificate_pieces(CertificateWriter *w, const Pieces *pieces, int side) {
    text_printf(w->out, "pieces %s %zu\n", side_name(side), pieces->len);
    for (size_t i = 0; i < pieces->len; i++) {
        certificate_position(w, pieces->at[i].end, " ");
        text_printf(w->out, "%zu\n", pieces->at[i].edge);
    }
}

#endif
