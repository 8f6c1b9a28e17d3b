#include "table/batch.h"

#include "table/census.h"

/* Enough to repay the waking of a thread, and little enough to stay in its cache. */
enum { BATCH_SIZE = 2 * FD_BLOCK_SIZE, MOST_ROWS = 4096 };

void fd_batch_begin(fd_batch *batch, fd_reader *reader)
{
    fd_lines *lines = &reader->scanner.lines;
    lines->held = lines->place.offset;
    batch->text = fd_lines_ahead(lines, BATCH_SIZE);
    batch->layout = reader->scanner.layout;
    batch->place = lines->place;
    batch->count = 0;
    batch->stopped = !lines->ascii || reader->columns.gaps || batch->layout.separator >= FD_BARS;
}

static bool add_row(fd_batch *batch, fd_span line)
{
    if (*line.at == '#' || !FD_RESERVE(batch->rows, batch->capacity, batch->count + 1))
        return false;
    fd_record *row = &batch->rows[batch->count];
    if (!fd_record_split_clean(row, line, batch->layout.separator) ||
        row->count != batch->layout.width || !fd_has_digits(row))
        return false;
    row->line = ++batch->place.line;
    batch->count++;
    return true;
}

void fd_batch_split(fd_batch *batch)
{
    fd_span *text = &batch->text;
    while (!batch->stopped && batch->count < MOST_ROWS) {
        const char *newline = memchr(text->at, '\n', (size_t)(text->end - text->at));
        if (!newline)
            return;
        const bool crlf = newline > text->at && newline[-1] == '\r';
        batch->stopped = !add_row(batch, (fd_span){text->at, newline - crlf});
        if (!batch->stopped) {
            batch->place.offset += (size_t)(newline + 1 - text->at);
            text->at = newline + 1;
        }
    }
}

void fd_batch_end(const fd_batch *batch, fd_reader *reader)
{
    reader->scanner.lines.place = batch->place;
}

void fd_batch_use(fd_batch *batch, size_t row, fd_reader *reader)
{
    const fd_record spare = reader->scanner.record;
    reader->scanner.record = batch->rows[row];
    batch->rows[row] = spare;
    reader->parsed = reader->marks.point ? reader->scanner.record.parsed : 0;
}

void fd_batch_free(fd_batch *batch)
{
    for (size_t i = 0; i < batch->capacity; i++)
        fd_record_free(&batch->rows[i]);
    free(batch->rows);
}
