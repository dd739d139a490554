/* CURVES: one .belay file, or two curve files with the options that settle how to read them. */
#ifndef BELAY_CLI_CURVES_H
#define BELAY_CLI_CURVES_H

#include "cli/cli.h"
#include "io/curves/curve_file.h"
#include "lang/program.h"

/* What every command that reads curve files takes. */
#define CURVE_OPTIONS                                                                              \
    (TAKES(CURVE) | TAKES(JOIN) | TAKES(COLUMNS) | TAKES(ROWS) | TAKES(DECIMAL) | TAKES(PROJECT))
#define CURVE_HELP                                                                                 \
    "A curve file is a table, WKT, GeoJSON or GPX, and - is standard input.\n"                     \
    "  --curve N[,M]      which curve to take, from files with several\n"                          \
    "  --join             chain all the curves of a file\n"                                        \
    "  --columns X,Y      a table's columns, by name or by number from 1\n"                        \
    "  --rows             one line has every x, and the next every y\n"                            \
    "  --decimal MARK     point or comma; the other may separate thousands\n"                      \
    "  --project          turn longitudes and latitudes into metres\n"

typedef struct {
    Program *program; /* that ran the .belay file; with curve files it is empty */
    Chain chains[2];
    CurveFile files[2]; /* what the chains view, unless they are the program's */
} Curves;

/* Reads one path or two. Clear the curves in any case. */
bool curves_read(Curves *curves, Cli *cli, const char *const *paths, size_t count);
void curves_clear(Curves *curves);

#endif
