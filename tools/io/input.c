#include "io/input.h"

#include <errno.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "columns/description.h"
#include "columns/statistic.h"

/* The reader's warnings come with no context. A tool has one input. */
static const char *file_name;
static bool keeps_names, uses_units_below;

static void pass_on_warning(const fd_fault *fault)
{
    warn_at((place){file_name, fault->line}, fault->column, "%s", fault->cause);
}

static bool look_up(const char *name, fd_term *term)
{
    const statistic_type *statistic = statistic_of(name);
    term->is_error = statistic && statistic->role == ROLE_ERROR;
    return column_look_up(name, term);
}

void input_keep_names(void)
{
    keeps_names = true;
}

void input_use_units_below(void)
{
    uses_units_below = true;
}

bool input_counts_rows(const input *source, size_t column)
{
    return source->reader->columns.items[column].counts_rows;
}

place input_place(const input *source)
{
    return source->reader ? (place){file_name, source->reader->scanner.record.line} : NOWHERE;
}

void input_fail(const input *source)
{
    const fd_fault *fault = &source->reader->scanner.fault;
    fail_at((place){file_name, fault->line}, fault->column, "%s", fault->cause);
}

static void close_stream(input *source)
{
    if (source->stream && source->stream != stdin)
        fclose(source->stream);
    source->stream = NULL;
}

static void open_next_file(input *source)
{
    const char *path = source->files[source->opened++];
    const bool standard = strcmp(path, "-") == 0;
    close_stream(source);
    file_name = standard ? "stdin" : path;
    source->stream = standard ? stdin : fopen(path, "rb");
    if (!source->stream)
        fail(BAD_DATA, "%s: cannot open: %s", path, strerror(errno));
    if (!fd_reader_start(source->reader, source->stream))
        input_fail(source);
    naming_end_file(source->naming);
}

static bool stdin_holds_data(void)
{
    struct stat about;
    return fstat(STDIN_FILENO, &about) == 0 &&
           (S_ISFIFO(about.st_mode) || S_ISREG(about.st_mode) || S_ISSOCK(about.st_mode));
}

void input_open(input *source, const command *command, const char *optional_suffix)
{
    static const char *const standard_input[] = {"-"};
    *source = (input){.vocabulary = {look_up, pass_on_warning, optional_suffix, keeps_names,
                                     &command->naming->wanted, uses_units_below},
                      .naming = command->naming,
                      .files = command->files,
                      .file_count = command->file_count};
    columns_claim_renamed(source->vocabulary.naming);

    if (source->file_count == 0 && !command->no_stdin && stdin_holds_data()) {
        if (command->assignment_count > 0) {
            warn_at(NOWHERE, NULL,
                    "standard input is not read: add - to read it, or -n to ignore it");
        } else {
            source->files = standard_input;
            source->file_count = 1;
        }
    }
    /* A mistyped name should not wait until the files before it have been worked through. */
    for (size_t i = 1; i < source->file_count; i++)
        if (strcmp(source->files[i], "-") != 0 && access(source->files[i], R_OK) != 0)
            fail(BAD_DATA, "%s: cannot open: %s", source->files[i], strerror(errno));
    if (source->file_count > 0) {
        source->reader = fd_reader_alloc(&source->vocabulary);
        need_memory(source->reader != NULL);
        open_next_file(source);
    } else {
        naming_end_file(source->naming);
    }
}

/* A spreadsheet's last row, or the summary of ImageJ or pandas, would pass for data. */
static void warn_of_total(input *source)
{
    static const char *const words[] = {"total", "totals", "sum", "average", "mean", "all"};
    const fd_scanner *scanner = &source->reader->scanner;
    const size_t first = scanner->layout.row_names == FD_ROW_NUMBERS;
    if (source->warned_of_total || !isnan(fd_record_value(&scanner->record, first)))
        return;
    const char *cell = fd_record_cell(&scanner->record, first);
    if ((*cell < 'A' || *cell > 'Z') && scanner->layout.row_names != FD_ROW_LABELS)
        return;
    for (size_t i = 0; i < FD_COUNT(words); i++)
        source->warned_of_total |= strcasecmp(cell, words[i]) == 0;
    if (source->warned_of_total)
        warn_at(input_place(source), NULL,
                "the row '%s' is read as data; if it sums up the others, put # before it", cell);
}

bool input_next(input *source)
{
    for (;;) {
        const fd_read read = fd_reader_next(source->reader);
        if (read == FD_READ_FAULT)
            input_fail(source);
        if (read == FD_READ_ONE)
            warn_of_total(source);
        if (read == FD_READ_ONE || source->opened == source->file_count)
            return read == FD_READ_ONE;
        open_next_file(source);
    }
}

void input_close(input *source)
{
    close_stream(source);
    fd_reader_free(source->reader);
}
