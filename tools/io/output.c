#include "io/output.h"

#include <unistd.h>

#include "base/index.h"
#include "cli/arguments.h"
#include "cli/clock.h"
#include "cli/destination.h"
#include "columns/description.h"
#include "columns/statistic.h"

enum { FULL = 1 << 16 };

/* Slow rows do not wait longer than this for a full buffer. */
static const double patience = 0.05;

static struct {
    const assignment *assignments;
    size_t assignment_count;
    int digits;
    const char *blocks;
    bool header_per_block;
    fd_index names;
    const char *repeated_name;
    fd_text pending;
    bool has_rows, terminal;
    double written_at;

    bool *starts_block; /* for each column */
    fd_text between_blocks, block, next_block;
} table;

static void flush(void)
{
    need_memory(!table.pending.failed);
    if (table.terminal)
        show_status(NULL);
    destination_write(table.pending.bytes, table.pending.length);
    table.pending.length = 0;
    table.written_at = seconds_now();
}

/* Finished rows are kept, but a header alone would pass for an empty result. */
static void give_up(void)
{
    if (table.has_rows)
        destination_write(table.pending.bytes, table.pending.length);
    destination_abandon();
}

void output_open(const command *command)
{
    table.assignments = command->assignments;
    table.assignment_count = command->assignment_count;
    table.digits = command->digits;
    table.blocks = command->blocks;
    table.header_per_block = command->header_per_block;
    table.terminal = isatty(STDOUT_FILENO);
    message_on_failure(give_up);
    destination_open(command->output);
}

void output_column(const char *name)
{
    const size_t before = table.names.count;
    need_memory(fd_index_add(&table.names, name, strlen(name)) != FD_INDEX_NONE);
    if (table.names.count == before && !table.repeated_name)
        table.repeated_name = strdup(name);
    fd_write_label(&table.pending, name);
}

size_t output_width(void)
{
    return table.names.count;
}

void output_columns(const fd_output *columns, size_t count)
{
    for (size_t i = 0; i < count; i++)
        output_column(columns[i].name);
}

static bool is_swept(const char *name, size_t size)
{
    const assignment *given = table.assignments;
    for (size_t i = 0; i < table.assignment_count; i++)
        if (strncmp(given[i].name, name, size) == 0 && given[i].name[size] == '\0')
            return strpbrk(given[i].values, ",:") != NULL;
    return false;
}

/* Results that an earlier tool added say nothing of where a row stands. */
static bool is_result(const char *start, size_t size)
{
    char name[FD_NAME_SIZE];
    snprintf(name, sizeof name, "%.*s", (int)size, start);
    const column_description about = column_describe(name);
    return statistic_suffix(name) ||
           (is_output(about.role) && about.role != ROLE_REPEAT && about.unit);
}

/* Adds the cells that are swept, or the others. It returns how many of them find no room. */
static size_t describe_cells(phrase *words, const char *cells, size_t count, bool swept)
{
    const size_t room = sizeof words->text - sizeof " and 4096 more";
    size_t left_out = 0;
    for (size_t i = 0; i < count; i++) {
        const fd_index_entry *entry = &table.names.entries[i];
        const char *name = table.names.keys.bytes + entry->start, *cell = cells;
        const size_t size = strcspn(cell, "\t"), used = strlen(words->text);
        cells += size + 1;
        if (is_swept(name, entry->size) != swept || (!swept && is_result(name, entry->size)))
            continue;
        if (used + entry->size + size + sizeof " =" > room)
            left_out++;
        else
            snprintf(words->text + used, room - used, "%s%.*s=%.*s", used > 0 ? " " : "",
                     (int)entry->size, name, (int)size, cell);
    }
    return left_out;
}

phrase output_describe(const char *cells, size_t count)
{
    phrase words = {""};
    size_t left_out = describe_cells(&words, cells, count, true);
    left_out += describe_cells(&words, cells, count, false);
    const size_t used = strlen(words.text);
    if (left_out > 0)
        snprintf(words.text + used, sizeof words.text - used, " and %zu more", left_out);
    return words.text[0] != '\0' ? words : (phrase){"the defaults"};
}

/* gnuplot looks for column names at the top of the block that `index` selects. */
static void prepare_blocks(void)
{
    const char *option_name = table.header_per_block ? "--index" : "--blocks";
    fd_text_add(&table.between_blocks, "\n\n");
    if (table.header_per_block)
        fd_text_append(&table.between_blocks, table.pending.bytes, table.pending.length);
    need_memory(!table.between_blocks.failed);

    table.starts_block = allocate(table.names.count, sizeof *table.starts_block);
    name_list blocks = name_list_split(option_name, table.blocks);
    for (size_t i = 0; i < blocks.count; i++) {
        const size_t column = fd_index_find(&table.names, blocks.at[i], strlen(blocks.at[i]));
        if (column == FD_INDEX_NONE)
            fail(BAD_USAGE, "%s: the output has no column %s", option_name, blocks.at[i]);
        table.starts_block[column] = true;
    }
    name_list_free(&blocks);
}

void output_end_header(place input)
{
    if (table.repeated_name)
        fail_at(input, table.repeated_name,
                "it exists already, and this tool writes it; rename it or leave it out");
    if (table.names.count > FD_MAX_COLUMNS)
        fail(BAD_DATA,
             "the output would have %zu columns, and no tool reads more than %d; keep fewer, with "
             "cut or fd-average --columns",
             table.names.count, FD_MAX_COLUMNS);
    fd_write_end(&table.pending);
    if (table.blocks)
        prepare_blocks();
}

/* Takes one row, after the gap if it starts a block, and returns the next. */
static const char *take_in_blocks(const char *row)
{
    const char *cell = row;
    table.next_block.length = 0;
    for (size_t i = 0; i < table.names.count; i++) {
        const size_t size = strcspn(cell, "\t\n") + 1;
        if (table.starts_block[i])
            fd_text_append(&table.next_block, cell, size);
        cell += size;
    }
    need_memory(!table.next_block.failed);

    const fd_text last = table.block, next = table.next_block;
    if (last.length > 0 &&
        (last.length != next.length || memcmp(last.bytes, next.bytes, last.length) != 0))
        fd_text_append(&table.pending, table.between_blocks.bytes, table.between_blocks.length);
    table.block = next;
    table.next_block = last;
    fd_text_append(&table.pending, row, (size_t)(cell - row));
    return cell;
}

void output_rows(fd_text *rows)
{
    const char *row = fd_text_string(rows);
    need_memory(row != NULL);
    table.has_rows |= rows->length > 0;
    if (table.blocks) {
        while (*row != '\0')
            row = take_in_blocks(row);
    } else if (rows->length >= FULL) {
        flush();
        destination_write(row, rows->length);
    } else {
        fd_text_append(&table.pending, row, rows->length);
    }
    rows->length = 0;
    if (table.pending.length >= FULL ||
        (table.has_rows && seconds_now() > table.written_at + patience))
        flush();
}

void output_results(fd_text *row, const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        fd_write_number(row, values[i], table.digits);
}

void output_row(fd_text *row)
{
    fd_write_end(row);
    output_rows(row);
}

void output_close(void)
{
    flush();
    destination_commit();
    fd_index_free(&table.names);
    fd_text_free(&table.pending);
    fd_text_free(&table.between_blocks);
    fd_text_free(&table.block);
    fd_text_free(&table.next_block);
    free(table.starts_block);
}
