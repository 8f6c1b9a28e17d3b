#include "cli/help.h"

#include <errno.h>

#include "cli/destination.h"
#include "cli/ranges.h"
#include "model/model.h"
#include "table/writer.h"

static void print_help(FILE *stream, const tool *tool)
{
    fprintf(stream, "Usage: %s [OPTION]... [NAME=VALUES]... [FILE]...\n%s\n", tool->name,
            tool->about);
    for (const option *own = tool->options; own->name; own++) {
        char usage[64];
        snprintf(usage, sizeof usage, "%s%s %s", own->name[1] ? "--" : "-", own->name,
                 own->argument ? own->argument : "");
        fprintf(stream, "  %-19s %s\n", usage, own->help);
    }
    if (tool->ignores_threads)
        fputs("  --threads N         accepted, but has no effect: this tool uses one\n", stream);
    else if (tool->threaded)
        fputs("  --threads N         the output is the same for any number (all CPUs)\n", stream);
    if (tool->sharded)
        fputs("  --shard K/N         do only the Kth of N parts of the work\n", stream);
    fputs("  --rename OLD=NEW    read a column under another name; commas separate several\n"
          "  --names A,B,...     name the columns of a file that has no header\n"
          "  -o FILE             write FILE, which appears only when it is complete\n",
          stream);
    if (!tool->writes_no_table)
        fputs("  --digits N          round results to N digits (10)\n"
              "  --blocks COLUMNS    two blank lines wherever one of these changes\n"
              "  --index COLUMNS     the same with a header above each block, for gnuplot\n",
              stream);
    fprintf(stream,
            "  -n, -q              ignore standard input; show no warnings or progress\n"
            "  --parameters        list each NAME with its default, unit and range\n"
            "  --help, --version   and see man %s\n\n"
            "VALUES: 1,5,7 or first:last[:step] or first:last:xFACTOR. FILE - is stdin.\n"
            "Example:\n  %s\n",
            tool->name, tool->example);
}

static void check_written(void)
{
    if (fflush(stdout) != 0 || ferror(stdout))
        fail(BAD_DATA, "standard output: cannot write: %s", strerror(errno));
}

void show_help(const command *command)
{
    print_help(stdout, command->tool);
    check_written();
}

void fail_with_usage(const command *command)
{
    print_help(stderr, command->tool);
    fail(BAD_USAGE, "no input: name a FILE, or - for standard input");
}

void show_version(const command *command)
{
    printf("%s (forcedipole) %s\n", command->tool->name, fd_version());
    check_written();
}

void show_parameters(const command *command)
{
    fd_text rows = {0};
    fd_text_add(&rows, "name\tdefault\tunit\trange\tmeaning\n");
    for (size_t i = 0; i < fd_parameter_count; i++) {
        const fd_quantity *quantity = &fd_parameters[i].quantity;
        const bool active = command->tool->active && strcmp(quantity->name, "motor") == 0;
        const double initial = active ? 1 : fd_parameters[i].initial;
        fd_write_label(&rows, quantity->name);
        const bool is_seed = quantity->range->kind == FD_SEED;
        setting_write(&rows, quantity, (setting){initial, is_seed ? (uint64_t)initial : 0});
        fd_write_label(&rows, *quantity->unit ? quantity->unit : "-");
        fd_write_label(&rows, range_in_words(quantity->range).text);
        fd_write_label(&rows, quantity->meaning);
        fd_write_end(&rows);
    }
    need_memory(!rows.failed);
    message_on_failure(destination_abandon);
    destination_open(command->output);
    destination_write(rows.bytes, rows.length);
    destination_commit();
    fd_text_free(&rows);
}
