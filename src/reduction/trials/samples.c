#include "reduction/trials/samples.h"

static const char *pick(Random *random, const char *const *choices, size_t count) {
    return choices[random_int(random, 0, (int)count - 1)];
}

#define PICK(random, ...)                                                                          \
    pick(random, (const char *const[]){__VA_ARGS__},                                               \
         sizeof((const char *[]){__VA_ARGS__}) / sizeof(char *))

void sample_walks(Text *out, Random *random) {
    Text copy = {0};
    int count = random_int(random, 4, 20), x = 0, y = 0;
    text_put(out, "curve P =");
    for (int v = 0; v < count; v++) {
        const char *joint = v > 0 ? "\n    --" : "";
        int dx = random_int(random, -50, 50), dy = random_int(random, -50, 50);
        text_printf(out, "%s (%d, %d)/100", joint, x, y);
        text_printf(&copy, "%s (%d, %d)/100", joint, x + dx, y + dy);
        x += random_int(random, -100, 200);
        y += random_int(random, -150, 150);
    }
    text_printf(out, ";\ncurve Q =%s;\nlet eps = 1;\n", copy.at);
    text_clear(&copy);
}

void sample_degenerate(Text *out, Random *random) {
    int steps = random_int(random, 0, 5);
    text_put(out, "curve P = (0, 0)");
    for (int step = 0; step < steps; step++)
        text_printf(
            out, " ++ %s",
            PICK(random, "(0, 0)", "E", "2*E", "2*W", "N", "2*N", "S", "(1, 1)", "(2, -1)"));
    text_printf(out, ";\ncurve Q = %s;\n",
                PICK(random, "P", "reverse(P)", "P + N", "P + (1, 1)", "P -- reverse(P)", "P.end",
                     "P.start -- P.end"));
    text_printf(out, "let eps = %s;\n", PICK(random, "1", "1", "sqrt(2)", "3/2", "2"));
}

static void write_parallels(Text *out, Random *random, int k, const char *angle) {
    text_printf(out, "let l = %s;\n", PICK(random, "1", "3", "10", "sqrt(2)"));
    text_printf(out, "let d = %s;\n", PICK(random, "0", "0.1", "1", "sqrt(3)/2"));
    text_printf(out, "curve P = rotate((0, 0) -- (l, 0), %s);\n", angle);
    text_printf(out, "curve Q = rotate((0, d) -- (l, d), %s);\n", angle);
    text_printf(out, "let threshold = sqrt(d^2 + (l/%d)^2);\n", k - 1);
}

static void write_staircase(Text *out, Random *random, int k, const char *angle) {
    text_put(out, "curve P = rotate(walk(\"");
    for (int step = 1; step < k; step++)
        text_put(out, PICK(random, "E", "N"));
    text_printf(out, "\"), %s);\ncurve Q = P;\nlet threshold = 1;\n", angle);
}

size_t sample_threshold(Text *out, Random *random, EpsChoice choice) {
    int k = random_int(random, 3, 16);
    const char *angle = PICK(random, "0", "30", "45", "(3, 4)");
    if (random_int(random, 0, 1) == 1)
        write_parallels(out, random, k, angle);
    else
        write_staircase(out, random, k, angle);
    const char *margin = PICK(random, "10^-6", "10^-12", "10^-20", "10^-40");
    text_put(out, "let eps = threshold");
    if (choice != EPS_AT)
        text_printf(out, " %s %s", choice == EPS_BELOW ? "-" : "+", margin);
    text_put(out, ";\n");
    return (size_t)k;
}
