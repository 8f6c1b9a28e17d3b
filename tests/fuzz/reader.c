/* Any bytes are read or refused, and what is read can be written and read again unchanged. */
#include <assert.h>

#include "io/vocabulary.h"
#include "table/reader.h"
#include "table/writer.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static bool is_ours(const char *name, fd_term *term)
{
    return vocabulary_find(name, term) != ROLE_LABEL;
}

static void check_message(const fd_fault *fault)
{
    assert(fault->cause[0] != '\0');
}

static const fd_vocabulary vocabulary = {.lookup = is_ours, .warn = check_message};

/* Writes the cells, one to a row, under a header that cannot be mistaken. */
static void list_cells(const char *bytes, size_t size, size_t first_column, fd_text *list)
{
    FILE *stream = fmemopen((void *)bytes, size, "r");
    fd_reader *reader = fd_reader_alloc(&vocabulary);
    fd_read read = fd_reader_start(reader, stream) ? FD_READ_ONE : FD_READ_FAULT;
    fd_text_add(list, "epsilon\tcell\n");
    while (read == FD_READ_ONE && (read = fd_reader_next(reader)) == FD_READ_ONE) {
        for (size_t i = first_column; i < reader->columns.count; i++) {
            const fd_cell cell = fd_reader_number(reader, i);
            assert((cell.kind == FD_CELL_NUMBER) == !isnan(cell.value));
            assert(!strpbrk(fd_reader_label(reader, i), "\t\r\n"));
            fd_write_whole(list, 1);
            fd_write_label(list, fd_reader_cell(reader, i));
            fd_write_end(list);
        }
    }
    if (read == FD_READ_FAULT)
        check_message(&reader->scanner.fault);
    fd_reader_free(reader);
    fclose(stream);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fd_text once = {0}, twice = {0};
    if (size == 0)
        return 0;
    list_cells((const char *)data, size, 0, &once);
    list_cells(once.bytes, once.length, 1, &twice);
    assert(once.length == twice.length && memcmp(once.bytes, twice.bytes, once.length) == 0);
    fd_text_free(&once);
    fd_text_free(&twice);
    return 0;
}
