#include "cli/command.h"

#include <getopt.h>
#include <gsl/gsl_errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "cli/help.h"
#include "cli/spelling.h"
#include "table/number/number.h"

enum {
    OPERAND = 1,
    DIGITS = 256,
    BLOCKS,
    INDEX,
    THREADS,
    SHARD,
    RENAME,
    NAMES,
    HELP,
    VERSION,
    PARAMETERS,
    OWN
};

static const struct option shared_options[] = {
    {"output", required_argument, NULL, 'o'},
    {"no-stdin", no_argument, NULL, 'n'},
    {"quiet", no_argument, NULL, 'q'},
    {"digits", required_argument, NULL, DIGITS},
    {"blocks", required_argument, NULL, BLOCKS},
    {"help", no_argument, NULL, HELP},
    {"version", no_argument, NULL, VERSION},
    {"parameters", no_argument, NULL, PARAMETERS},
    {"threads", required_argument, NULL, THREADS},
    {"shard", required_argument, NULL, SHARD},
    {"index", required_argument, NULL, INDEX},
    {"rename", required_argument, NULL, RENAME},
    {"names", required_argument, NULL, NAMES},
};

static bool takes(const tool *tool, int code)
{
    if (code == DIGITS || code == BLOCKS || code == INDEX)
        return !tool->writes_no_table;
    return code == THREADS ? tool->threaded : code == SHARD ? tool->sharded : true;
}

static bool is_short(const option *own)
{
    return own->name[1] == '\0';
}

/* The code of a short option is its letter. */
static int code_of(const tool *tool, const option *own)
{
    return is_short(own) ? *own->name : OWN + (int)(own - tool->options);
}

/* The options in the two forms that getopt_long takes. */
typedef struct {
    struct option *words;
    fd_text letters;
} option_lists;

static option_lists list_options(const tool *tool)
{
    size_t count = 0;
    while (tool->options[count].name)
        count++;
    option_lists all = {.words = allocate(count + FD_COUNT(shared_options) + 1, sizeof *all.words)};
    struct option *next = all.words;

    /* The leading - keeps operands in order, whatever POSIXLY_CORRECT says. */
    fd_text_add(&all.letters, "-:o:nq");
    for (const option *own = tool->options; own->name; own++) {
        if (is_short(own)) {
            fd_text_add(&all.letters, own->name);
            fd_text_add(&all.letters, own->argument ? ":" : "");
        } else {
            *next++ = (struct option){own->name, own->argument ? required_argument : no_argument,
                                      NULL, code_of(tool, own)};
        }
    }
    for (size_t i = 0; i < FD_COUNT(shared_options); i++)
        if (takes(tool, shared_options[i].val))
            *next++ = shared_options[i];
    need_memory(fd_text_string(&all.letters) != NULL);
    return all;
}

/* musl's getopt_long ends at a lone -, where that of glibc gives it as an operand. */
static int next_argument(int argc, char **argv, const option_lists *all)
{
    if (optind < argc && strcmp(argv[optind], "-") == 0) {
        optind++;
        return OPERAND;
    }
    return getopt_long(argc, argv, all->letters.bytes, all->words, NULL);
}

static bool set_own_option(const tool *tool, int code, const char *argument)
{
    const option *own = tool->options;
    while (own->name && code_of(tool, own) != code)
        own++;
    if (own->name)
        *own->given = argument;
    return own->name != NULL;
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

static void set_blocks(command *command, const char *columns, bool header_per_block)
{
    command->blocks = *columns ? columns : NULL;
    command->header_per_block = header_per_block;
}

static fd_shard parse_shard(const char *text)
{
    const argument_pair pair = argument_split(text, '/');
    if (!pair.rest)
        fail(BAD_USAGE, "--shard: '%s' is not K/N", text);
    const uint64_t count = whole_argument("--shard", pair.rest, 1, UINT32_MAX);
    return (fd_shard){whole_argument("--shard", pair.first, 1, count) - 1, count};
}

command command_parse(const tool *tool, int argc, char **argv)
{
    message_setup(tool->name, false);
    gsl_set_error_handler_off();
    command parsed = {.tool = tool,
                      .digits = 10,
                      .shard = {0, 1},
                      .naming = allocate(1, sizeof *parsed.naming),
                      .assignments = allocate((size_t)argc, sizeof *parsed.assignments),
                      .files = allocate((size_t)argc, sizeof *parsed.files)};
    option_lists all = list_options(tool);
    void (*answer)(const command *) = NULL;

    for (int code; (code = next_argument(argc, argv, &all)) != -1;) {
        const char *argument = optarg ? optarg : "";
        if (code == OPERAND)
            add_operand(&parsed, argv[optind - 1]);
        else if (code == 'o')
            parsed.output = argument;
        else if (code == 'n')
            parsed.no_stdin = true;
        else if (code == 'q')
            parsed.quiet = true;
        else if (code == DIGITS)
            parsed.digits = (int)whole_argument("--digits", argument, 1, FD_MAX_DIGITS);
        else if (code == BLOCKS || code == INDEX)
            set_blocks(&parsed, argument, code == INDEX);
        else if (code == THREADS)
            parsed.threads = (int)whole_argument("--threads", argument, 1, MAX_THREADS);
        else if (code == SHARD)
            parsed.shard = parse_shard(argument);
        else if (code == RENAME)
            naming_add_renames(parsed.naming, optarg);
        else if (code == NAMES)
            naming_set_names(parsed.naming, optarg);
        else if (code == HELP || code == VERSION || code == PARAMETERS)
            answer = code == HELP ? show_help : code == VERSION ? show_version : show_parameters;
        else if (!set_own_option(tool, code, argument))
            refuse_option(all.words, code, argv[optind - 1]);
    }
    while (optind < argc)
        add_operand(&parsed, argv[optind++]);
    parsed.naming->files_left = parsed.file_count > 0 ? parsed.file_count : 1;
    free(all.words);
    fd_text_free(&all.letters);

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
    naming_free(command->naming);
    free(command->naming);
    free(command->assignments);
    free(command->files);
}
