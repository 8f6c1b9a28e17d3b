#include "table/writer.h"

void fd_write_label(fd_text *row, const char *label)
{
    /* Bare, these would be read back as a quoted cell, or as a comment. */
    const bool leads = row->length == 0 || row->bytes[row->length - 1] == '\n';
    const bool quoted = *label == '"' || (*label == '#' && leads);
    if (quoted)
        fd_text_put(row, '"');
    for (;;) {
        const size_t plain = strcspn(label, quoted ? "\t\n\r\"" : "\t\n\r");
        fd_text_append(row, label, plain);
        label += plain;
        if (*label == '\0')
            break;
        fd_text_add(row, *label == '"' ? "\"\"" : *label == '\t' ? "\\t" : "\\n");
        label++;
    }
    fd_text_add(row, quoted ? "\"\t" : "\t");
}

static void end_cell(fd_text *row, size_t length)
{
    row->length += length;
    row->bytes[row->length++] = '\t';
}

void fd_write_number(fd_text *row, double value, int digits)
{
    char *room = fd_text_room(row, FD_NUMBER_SIZE);
    if (room)
        end_cell(row, fd_print_number(room, value, digits));
}

void fd_write_shortest(fd_text *row, double value)
{
    char *room = fd_text_room(row, FD_NUMBER_SIZE);
    if (room)
        end_cell(row, fd_print_shortest(room, value));
}

void fd_write_whole(fd_text *row, uint64_t value)
{
    char *room = fd_text_room(row, FD_NUMBER_SIZE);
    if (room)
        end_cell(row, fd_print_whole(room, value));
}

void fd_write_end(fd_text *row)
{
    if (row->length > 0)
        row->bytes[row->length - 1] = '\n';
}
