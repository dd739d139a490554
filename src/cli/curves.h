/* CURVES: one .belay file, or two curve files with the options that settle how to read them. */
#ifndef BELAY_CLI_CURVES_H
#define BELAY_CLI_CURVES_H

#include "cli/cli.h"
#include "io/curves/curve_file.h"
#include "lang/program.h"

/* What every command that reads curve files takes. */
#define CURVE_OPTIONS (FILE_OPTIONS | TAKES(PROJECT))
#define CURVE_HELP                                                                                 \
    "A curve file is a table, WKT, JSON, GPX or KML, and - is standard input.\n"                   \
    "  --curve N[,M]      which curve to take, from files with several\n"                          \
    "  --join             chain all the curves of a file\n"                                        \
    "  --columns X,Y      a table's columns, by name or by number from 1; or one of WKT or JSON\n" \
    "  --split COLUMN     the column that tells its curves apart, or none\n"                       \
    "  --lines A-B,...    the lines that are its rows\n"                                           \
    "  --rows             one line has every x, and the next every y\n"                            \
    "  --delimiter MARK   comma, semicolon, tab, blank, or a mark such as |\n"                     \
    "  --decimal MARK     point or comma; the other may separate thousands\n"                      \
    "  --project          turn longitudes and latitudes into metres\n"                             \
    "All but the last can be for one file alone, as --p-columns for P and --q-columns for Q.\n"

typedef struct {
    Program *program; /* that ran the .belay file; with curve files it is empty */
    Chain chains[2];
    CurveFile files[2]; /* what the chains view, unless they are the program's */
    size_t file_count;  /* 0 for a program */
} Curves;

/* Reads one path or two. Clear the curves in any case. */
bool curves_read(Curves *curves, Cli *cli, const char *const *paths, size_t count);

typedef enum {
    VIEW_PAIR,  /* a program must define P and Q, and a lone curve file gives P */
    VIEW_EVERY, /* a program may define any curves, and a lone curve file keeps all of its own */
} View;

/* The same for the operands of a command that only shows curves, and so takes one curve file too.
 */
bool curves_read_to_show(Curves *curves, Cli *cli, View view);
void curves_clear(Curves *curves);

#endif
