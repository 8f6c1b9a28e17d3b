#include "io/points.h"

#include <math.h>

void point_copy(point *copy, const point *original)
{
    fd_text cells = copy->cells;
    cells.length = 0;
    fd_text_append(&cells, original->cells.bytes, original->cells.length);
    need_memory(fd_text_string(&cells) != NULL);
    *copy = *original;
    copy->cells = cells;
}

void point_free(point *one)
{
    fd_text_free(&one->cells);
}

phrase point_describe(const point *one)
{
    return output_describe(one->cells.bytes, one->width);
}

void check_solved(fd_status status, const point *one)
{
    if (status == FD_ESIZE || status == FD_ESOLVER)
        fail(BAD_DATA, "at %s, %s", point_describe(one).text, fd_strerror(status));
    check_status(status, one->place);
}

bool point_same_model(const point *one, const point *other)
{
    return fd_model_same(&one->model, &other->model);
}

static bool is_along(const column *about)
{
    return about->coordinate && about->coordinate->along;
}

/* Words like force or count could be anybody's. The other results show a table of ours, which
 * may well have been made at the defaults. */
static bool is_known(const column *about)
{
    return about->quantity || (is_output(about->role) &&
                               (strchr(about->name, '_') || strcmp(about->name, "run") == 0));
}

points *points_open(const command *command, const coordinate *coordinates)
{
    points *source = allocate(1, sizeof *source);
    output_open(command);
    source->coordinates = coordinates;
    source->table = rows_open(command, (rows_wanted){.coordinates = coordinates});
    source->pitfalls = pitfalls_open(source->table, coordinates);

    const rows *table = source->table;
    bool known = table->read_width == 0;
    for (size_t i = 0; i < table->read_width; i++)
        known |= is_known(&table->columns[i]);
    if (!known)
        fail_at(rows_place(table), NULL,
                "the table has no column that this tool knows: its first is '%.60s'; see "
                "--parameters",
                table->columns[0].name);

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
    next->width = source->width;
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
    pitfalls_check(&source->pitfalls, &next->model);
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
    if (source->served < source->queued) {
        point_free(&source->current);
        source->current = source->queue[source->served++];
    } else if (!read_point(source, &source->current)) {
        return NULL;
    }
    source->taken++;
    return &source->current;
}

double points_total(const points *source)
{
    if (!source->table->input.reader)
        return (double)source->table->grid.size;
    return source->exhausted ? fmax((double)source->taken, (double)source->queued) : 0;
}

void points_close(points *source)
{
    output_close();
    rows_close(source->table);
    point_free(&source->current);
    free(source->queue);
    free(source);
}
