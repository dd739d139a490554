#include "cli/arguments.h"

#include <string.h>

static bool takes(const Command *command, Option option) {
    return option == OPTION_HELP || (command->options & OPTION_BIT(option)) != 0;
}

/* As option_recognise, and sets `values` to where the option belongs. */
static Option recognise(const char **value, const char ***values, Cli *cli, const char *word) {
    static const char *const prefixes[2] = {"--p-", "--q-"};
    *values = cli->options;
    for (size_t side = 0; side < COUNT_OF(prefixes); side++) {
        if (strncmp(word, prefixes[side], strlen(prefixes[side])) != 0)
            continue;
        Text plain = {0};
        text_printf(&plain, "--%s", word + strlen(prefixes[side]));
        Option option = option_recognise(value, plain.at);
        text_clear(&plain);
        *value = strchr(word, '=') ? strchr(word, '=') + 1 : NULL;
        *values = cli->side_options[side];
        return option != OPTION_COUNT && (FILE_OPTIONS & OPTION_BIT(option)) != 0 ? option
                                                                                  : OPTION_COUNT;
    }
    return option_recognise(value, word);
}

/* Moves `next` past the option, and past its value if that is a word of its own. */
static bool parse_option(Cli *cli, const Command *command, char **words, size_t *next) {
    const char *word = words[(*next)++], *value = NULL, **values = NULL;
    Option option = recognise(&value, &values, cli, word);
    if (option == OPTION_COUNT || !takes(command, option))
        return text_fail(&cli->error, "belay %s has no option %s", command->name, word);
    const char *name = option_name(option);
    if (values[option])
        return text_fail(&cli->error, "%s is given twice", name);
    if (!option_has_value(option)) {
        if (value)
            return text_fail(&cli->error, "%s takes no value", name);
        values[option] = "";
        return true;
    }
    if (!value && words[*next])
        value = words[(*next)++];
    if (!value || *value == '\0')
        return text_fail(&cli->error, "%s needs a value", name);
    values[option] = value;
    return true;
}

static bool check_operands(Cli *cli, const Command *command) {
    if (cli->operands.len < command->least_operands)
        return text_fail(&cli->error, "belay %s needs more arguments", command->name);
    if (cli->operands.len > command->most_operands)
        return text_fail(&cli->error, "belay %s has one argument too many: %s", command->name,
                         cli->operands.at[command->most_operands]);
    return true;
}

bool arguments_parse(Cli *cli, const Command *command, char **words) {
    bool only_operands = false;
    size_t next = 0;
    while (words[next]) {
        const char *word = words[next];
        bool is_option = !only_operands && word[0] == '-' && strcmp(word, "-") != 0;
        if (!is_option) {
            VEC_PUSH(cli->operands, word);
            next++;
        } else if (strcmp(word, "--") == 0) {
            only_operands = true;
            next++;
        } else if (!parse_option(cli, command, words, &next)) {
            return false;
        }
    }
    return cli->options[OPTION_HELP] || check_operands(cli, command);
}
