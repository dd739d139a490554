/* The fields of a query that say how a picture looks, whatever is in it. */
#ifndef BELAY_API_PICTURES_PICTURE_H
#define BELAY_API_PICTURES_PICTURE_H

#include "api/session.h"
#include "draw/panels.h"
#include "draw/scene.h"

typedef struct {
    Belay *b;
    const BelayDrawQuery *given;
    const char *input; /* what messages call the thing that is drawn */
    SceneStyle style;
    MarkChoices marks;
    Box window;   /* of --crop */
    double width; /* in points, or 0 */
    Arena strings;
    Text findings;        /* a line for each search */
    const char *document; /* once it is made */
} Picture;

/* The picture must then stay where it is. Clear it in any case. */
bool picture_read(Picture *picture, Belay *b, const BelayDrawQuery *given);
bool picture_wants_cover(const Picture *picture);
/* Looks each name of --marks up as a mark of the scenes, or else as a point of the program. */
bool picture_find_marks(Picture *picture, Program *program, const Scene *const *scenes,
                        size_t count);
/* Crops the panels, makes the document of them, and clears them. `group` is that of
 * panels_arrange. */
bool picture_finish(Picture *picture, Panel *panels, size_t count, size_t group);
void picture_clear(Picture *picture);

#endif
