/* CURVES: one .belay file, or two curve files with the options that settle how to read them. */
#ifndef BELAY_CLI_CURVES_H
#define BELAY_CLI_CURVES_H

#include "cli/cli.h"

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

/* Reads one path or two into the command's Belay. It gives EXIT_YES if that worked. */
ExitCode curves_load(Cli *cli, const char *const *paths, size_t count);

typedef enum {
    VIEW_PAIR,  /* a lone curve file gives P */
    VIEW_EVERY, /* it keeps all its curves */
} View;

/* The same for the operands of a command that only shows curves, and so takes one curve file too.
 * `file_count` gets how many curve files they were, which is 0 for a program. */
ExitCode curves_load_to_show(size_t *file_count, Cli *cli, View view);

#endif
