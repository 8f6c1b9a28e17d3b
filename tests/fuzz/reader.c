/* Any bytes are read or refused, the same with and without the quick way for plain rows, and what
 * is read can be written and read again unchanged. Half the inputs are read as with --rename and
 * --names. */
#include <assert.h>

#include "columns/description.h"
#include "table/reader.h"
#include "table/writer.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_message(const fd_fault *fault)
{
    assert(fault->cause[0] != '\0');
}

static fd_rename renames[] = {{.from = "protein", .to = "name"},
                              {.from = "a", .to = "t"},
                              {.from = "k_off", .to = "load (nN)"}};
static const char *names[] = {"name", "t (ms)"};
static fd_naming naming = {renames, names, FD_COUNT(renames), FD_COUNT(names), false};

static const fd_vocabulary plain = {.lookup = column_look_up, .warn = check_message};
static const fd_vocabulary named = {
    .lookup = column_look_up, .warn = check_message, .naming = &naming};

static void list_row(fd_reader *reader, size_t first_column, fd_text *list)
{
    for (size_t i = first_column; i < reader->columns.count; i++) {
        const fd_cell cell = fd_reader_number(reader, i);
        assert((cell.kind == FD_CELL_NUMBER) == !isnan(cell.value));
        assert(!strpbrk(fd_reader_label(reader, i), "\t\r\n"));
        fd_write_whole(list, 1);
        fd_write_label(list, fd_reader_cell(reader, i));
        fd_write_end(list);
    }
}

/* The cells, one to a row, under a header that cannot be mistaken. */
static fd_text list_cells(const fd_vocabulary *vocabulary, const char *bytes, size_t size,
                          size_t first_column, bool carefully)
{
    fd_text list = {0};
    FILE *stream = fmemopen((void *)bytes, size, "r");
    fd_reader *reader = fd_reader_alloc(vocabulary);
    fd_read read = fd_reader_start(reader, stream) ? FD_READ_ONE : FD_READ_FAULT;
    fd_text_add(&list, "epsilon\tcell\n");
    while (read == FD_READ_ONE && (read = fd_reader_next(reader)) == FD_READ_ONE) {
        list_row(reader, first_column, &list);
        if (carefully) /* The quick way is only taken after a row that it has parsed. */
            reader->scanner.record.parsed = 0;
    }
    if (read == FD_READ_FAULT)
        check_message(&reader->scanner.fault);
    fd_reader_free(reader);
    fclose(stream);
    return list;
}

static void check_same(const fd_text *list, fd_text other)
{
    assert(list->length == other.length && memcmp(list->bytes, other.bytes, other.length) == 0);
    fd_text_free(&other);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    const fd_vocabulary *vocabulary = size % 2 ? &named : &plain;
    fd_text once = list_cells(vocabulary, (const char *)data, size, 0, false);
    check_same(&once, list_cells(vocabulary, (const char *)data, size, 0, true));
    check_same(&once, list_cells(&plain, once.bytes, once.length, 1, false));
    fd_text_free(&once);
    return 0;
}
