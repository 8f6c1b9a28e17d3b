/* The cells of the current row, from the input or from the grid. */
#include "io/rows.h"
#include "table/writer.h"

static const char *axis_text(axis *values)
{
    return fd_sweep_value(values->sweep, values->at, values->buffer);
}

fd_cell axis_cell(axis *values)
{
    return plain_cell(axis_text(values));
}

setting rows_setting(rows *table, size_t index)
{
    const column *about = &table->columns[index];
    return setting_from(about->quantity, rows_cell(table, index),
                        about->axis ? NOWHERE : rows_place(table));
}

static double checked(const rows *table, size_t index, const fd_range *range, fd_cell cell)
{
    const fd_quantity quantity = {.name = table->columns[index].name, .range = range};
    return setting_from(&quantity, cell, rows_place(table)).real;
}

double rows_within(rows *table, size_t index, const fd_range *range)
{
    return checked(table, index, range, rows_cell(table, index));
}

bool rows_measured(rows *table, size_t index, const fd_range *range, double *value)
{
    const fd_cell cell = rows_cell(table, index);
    if (cell.kind != FD_CELL_MISSING)
        *value = checked(table, index, range, cell);
    return cell.kind != FD_CELL_MISSING;
}

const char *rows_label(rows *table, size_t index)
{
    const column *about = &table->columns[index];
    return about->axis ? axis_text(about->axis)
                       : fd_reader_label(table->input.reader, about->source);
}

void rows_write(rows *table, size_t index, fd_text *row)
{
    const column *about = &table->columns[index];
    if (about->quantity) {
        setting_write(row, about->quantity, rows_setting(table, index));
    } else if (about->unit) {
        const fd_cell cell = rows_number(table, index);
        if (cell.kind == FD_CELL_MISSING)
            fd_write_label(row, "nan");
        else if (about->role == ROLE_COORDINATE || strcmp(about->name, "run") == 0)
            fd_write_shortest(row, cell.value);
        else
            fd_write_label(row, cell.text);
    } else {
        fd_write_label(row, rows_label(table, index));
    }
}

void rows_model(rows *table, fd_model *model)
{
    fd_model_init(model);
    for (size_t i = 0; i < table->width; i++) {
        const fd_parameter *parameter = table->columns[i].parameter;
        if (parameter && parameter->quantity.range->kind == FD_SEED)
            model->seed = rows_setting(table, i).whole;
        else if (parameter)
            fd_model_store(model, parameter, rows_setting(table, i).real);
    }
    check_status(fd_model_derive(model), rows_place(table));
}
