#include "cli/drawing.h"

#include <assert.h>
#include <string.h>
#include <strings.h>

#include "cli/input.h"

/* NULL if the path ends in no known suffix. */
static const BelayFormat *format_of(const char *path) {
    static const struct {
        const char *suffix;
        BelayFormat format;
    } known[] = {
        {".svg", BELAY_SVG}, {".tex", BELAY_TIKZ}, {".tikz", BELAY_TIKZ}, {".ipe", BELAY_IPE}};
    const char *suffix = strrchr(path, '.');
    for (size_t i = 0; suffix && i < COUNT_OF(known); i++)
        if (strcasecmp(suffix, known[i].suffix) == 0)
            return &known[i].format;
    return NULL;
}

bool drawing_check_path(Cli *cli, const char *path) {
    if (!input_is_spared(cli, path))
        return false;
    if (!format_of(path))
        return text_fail(&cli->error, "%s: the name must end in .svg, .tex, .tikz or .ipe", path);
    return true;
}

BelayFormat drawing_format(const char *path) {
    if (!path)
        return BELAY_SVG;
    const BelayFormat *format = format_of(path);
    assert(format);
    return *format;
}
