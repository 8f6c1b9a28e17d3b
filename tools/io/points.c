#include "io/points.h"

#include <math.h>

static bool is_along(const column *about)
{
    return about->coordinate && about->coordinate->along;
}

/* Words like force or count could be anybody's. The other results show a table of ours, which
 * may well have been made at the defaults. */
static bool is_known(const column *about)
{
    return about->quantity || (about->role == ROLE_RESULT &&
                               (strchr(about->name, '_') || strcmp(about->name, "run") == 0));
}

/* fd-average --by turns the parameters that it does not name into means. */
static void warn_of_lost_parameters(const rows *table)
{
    for (size_t i = 0; i < fd_parameter_count; i++) {
        const char *name = fd_parameters[i].quantity.name;
        char mean[64];
        snprintf(mean, sizeof mean, "%s_mean", name);
        if (rows_find(table, mean) != NO_COLUMN && rows_find(table, name) == NO_COLUMN)
            warn_at(rows_place(table), mean,
                    "%s was averaged away, so its default is used; keep it with fd-average --by",
                    name);
    }
}

points *points_open(const command *command, const coordinate *coordinates)
{
    points *source = allocate(1, sizeof *source);
    output_open(command);
    source->coordinates = coordinates;
    source->table = rows_open(command, (rows_wanted){.coordinates = coordinates});

    const rows *table = source->table;
    bool known = table->read_width == 0;
    for (size_t i = 0; i < table->read_width; i++)
        known |= is_known(&table->columns[i]);
    if (!known)
        fail_at(rows_place(table), NULL,
                "the table has no column that this tool knows: its first is '%.60s'; see "
                "--parameters",
                table->columns[0].name);
    warn_of_lost_parameters(table);

    for (size_t i = 0; i < table->width; i++)
        if (!is_along(&table->columns[i])) {
            output_column(table->columns[i].name);
            source->width++;
        }
    return source;
}

void points_end_header(const points *source)
{
    output_end_header(rows_place(source->table));
}

static bool read_point(points *source, point *next)
{
    rows *table = source->table;
    source->exhausted = source->exhausted || !rows_next(table);
    if (source->exhausted)
        return false;

    next->place = rows_place(table);
    next->cells.length = 0;
    for (size_t i = 0; i < MAX_COORDINATES; i++)
        next->at[i] = NAN;
    for (size_t i = 0; i < table->width; i++) {
        const column *about = &table->columns[i];
        if (about->coordinate)
            next->at[about->coordinate - source->coordinates] = rows_setting(table, i).real;
        if (!is_along(about))
            rows_write(table, i, &next->cells);
    }
    need_memory(fd_text_string(&next->cells) != NULL);
    rows_model(table, &next->model);
    return true;
}

void points_read_ahead(points *source)
{
    for (size_t bytes = 0; bytes < (size_t)6 << 20; source->queued++) {
        need_memory(FD_RESERVE(source->queue, source->capacity, source->queued + 1));
        if (!read_point(source, &source->queue[source->queued]))
            return;
        bytes += sizeof(point) + source->queue[source->queued].cells.capacity;
    }
}

const point *points_next(points *source)
{
    if (source->served == source->queued)
        return read_point(source, &source->current) ? &source->current : NULL;
    fd_text_free(&source->current.cells);
    source->current = source->queue[source->served++];
    return &source->current;
}

phrase points_describe(const points *source, const point *one)
{
    return output_describe(one->cells.bytes, source->width);
}

void points_write(points *source, const double *results, size_t count)
{
    fd_text_append(&source->row, source->current.cells.bytes, source->current.cells.length);
    output_results(&source->row, results, count);
    output_row(&source->row);
}

void points_close(points *source)
{
    output_close();
    rows_close(source->table);
    fd_text_free(&source->current.cells);
    fd_text_free(&source->row);
    free(source->queue);
    free(source);
}
