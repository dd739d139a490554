/* The options that say how a picture looks, whatever is in it. */
#ifndef BELAY_CLI_PICTURE_H
#define BELAY_CLI_PICTURE_H

#include "cli/cli.h"
#include "draw/panels.h"
#include "draw/scene.h"

#define PICTURE_OPTIONS                                                                            \
    (TAKES(DISKS) | TAKES(ZONE) | TAKES(APART) | TAKES(MARKS) | TAKES(TEX) | TAKES(CROP) |         \
     TAKES(WIDTH) | TAKES(LEGEND))

typedef struct {
    Cli *cli;
    SceneStyle style;
    MarkChoices marks;
    Box window;   /* of --crop */
    double width; /* in points, or 0 */
    Arena strings;
} Picture;

/* The picture must then stay where it is. Clear it in any case. */
bool picture_read(Picture *picture, Cli *cli);
/* Looks each name of --marks up as a mark of the scenes, or else as a point of the program. */
bool picture_find_marks(Picture *picture, Program *program, const Scene *const *scenes,
                        size_t count);
/* Crops the panels, writes them to the file of -o, and clears them. `group` is that of
 * panels_arrange. */
bool picture_save(const Picture *picture, Panel *panels, size_t count, size_t group);
void picture_clear(Picture *picture);

#endif
