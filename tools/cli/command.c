#include "cli/command.h"

#include <getopt.h>
#include <gsl/gsl_errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "cli/help.h"
#include "cli/spelling.h"
#include "table/number.h"

enum { DIGITS = 256, BLOCKS, HELP, VERSION, PARAMETERS, OWN };

static const struct option shared_options[] = {
    {"output", required_argument, NULL, 'o'},    {"no-stdin", no_argument, NULL, 'n'},
    {"quiet", no_argument, NULL, 'q'},           {"digits", required_argument, NULL, DIGITS},
    {"blocks", required_argument, NULL, BLOCKS}, {"help", no_argument, NULL, HELP},
    {"version", no_argument, NULL, VERSION},     {"parameters", no_argument, NULL, PARAMETERS},
};

static struct option *all_options(const tool *tool)
{
    size_t count = 0;
    while (tool->options[count].name)
        count++;
    struct option *all = allocate(count + FD_COUNT(shared_options) + 1, sizeof *all);
    for (size_t i = 0; i < count; i++)
        all[i] = (struct option){tool->options[i].name,
                                 tool->options[i].argument ? required_argument : no_argument, NULL,
                                 OWN + (int)i};
    memcpy(all + count, shared_options, sizeof shared_options);
    return all;
}

static _Noreturn void refuse_option(const struct option *all, int code, const char *word)
{
    if (code == ':')
        fail(BAD_USAGE, "the option %s needs a value", word);
    if (strncmp(word, "--", 2) != 0 || (optopt > 0 && optopt < DIGITS && !strchr("nq", optopt)))
        fail(BAD_USAGE, "unknown option -%c; try --help", optopt);
    if (optopt != 0)
        fail(BAD_USAGE, "the option %s takes no value", word);
    const argument_pair typed = argument_split(word + 2, '=');
    suggestion nearest = suggestion_for(typed.first);
    for (; all->name; all++)
        suggestion_weigh(&nearest, all->name);
    fail(BAD_USAGE, "unknown option %s; the nearest is --%s; try --help", word, nearest.name);
}

/* A slash before the = makes it a path, so any file can be named. */
static void add_operand(command *command, char *word)
{
    const size_t size = strcspn(word, "=/");
    if (word[size] != '=') {
        command->files[command->file_count++] = word;
        return;
    }
    word[size] = '\0';
    command->assignments[command->assignment_count++] = (assignment){word, word + size + 1};
}

command command_parse(const tool *tool, int argc, char **argv)
{
    message_setup(tool->name, false);
    gsl_set_error_handler_off();
    command parsed = {.tool = tool,
                      .digits = 10,
                      .assignments = allocate((size_t)argc, sizeof *parsed.assignments),
                      .files = allocate((size_t)argc, sizeof *parsed.files)};
    struct option *all = all_options(tool);
    void (*answer)(const command *) = NULL;

    /* The leading - keeps operands in order, whatever POSIXLY_CORRECT says. */
    for (int code; (code = getopt_long(argc, argv, "-:o:nq", all, NULL)) != -1;) {
        const char *argument = optarg ? optarg : "";
        if (code == 1)
            add_operand(&parsed, argv[optind - 1]);
        else if (code == 'o')
            parsed.output = argument;
        else if (code == 'n')
            parsed.no_stdin = true;
        else if (code == 'q')
            parsed.quiet = true;
        else if (code == DIGITS)
            parsed.digits = (int)whole_argument("--digits", argument, 1, FD_MAX_DIGITS);
        else if (code == BLOCKS)
            parsed.blocks = *argument ? argument : NULL;
        else if (code == HELP || code == VERSION || code == PARAMETERS)
            answer = code == HELP ? show_help : code == VERSION ? show_version : show_parameters;
        else if (code >= OWN)
            *tool->options[code - OWN].given = argument;
        else
            refuse_option(all, code, argv[optind - 1]);
    }
    while (optind < argc)
        add_operand(&parsed, argv[optind++]);
    free(all);

    message_setup(tool->name, parsed.quiet);
    if (answer) {
        answer(&parsed);
        command_free(&parsed);
        exit(EXIT_SUCCESS);
    }
    return parsed;
}

void command_free(command *command)
{
    free(command->assignments);
    free(command->files);
}
