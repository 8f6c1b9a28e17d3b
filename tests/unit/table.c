#include "support.h"
#include "table/reader.h"
#include "table/writer.h"

static bool knows_x(const char *name, fd_term *term)
{
    *term = (fd_term){.name = "x", .unit = "nm"};
    return strcmp(name, "x") == 0;
}

static void must_not_warn(const fd_fault *fault)
{
    cr_expect_fail("line %d: %s", (int)fault->line, fault->cause);
}

static const fd_vocabulary vocabulary = {.lookup = knows_x, .warn = must_not_warn};

enum { ROWS = 3000, LABEL_SIZE = 64 };

static void random_label(char *label)
{
    static const char *const parts[] = {"a",  "Z", "\"", "#", ",", ";",  "'",
                                        "\\", "1", ".",  "é", "µ", "房", "a b"};
    *label = '\0';
    for (unsigned long n = gsl_rng_uniform_int(test_rng(), 6); n > 0; n--)
        label = stpcpy(label, parts[gsl_rng_uniform_int(test_rng(), FD_COUNT(parts))]);
}

/* Long enough for rows and characters to straddle the reader's blocks. */
Test(table, reading_undoes_writing)
{
    static char labels[ROWS][2][LABEL_SIZE];
    static double values[ROWS];
    for (int trial = 0; trial < 20; trial++) {
        fd_text text = {0};
        fd_text_add(&text, "name\tx\tnote\n");
        for (int i = 0; i < ROWS; i++) {
            random_label(labels[i][0]);
            random_label(labels[i][1]);
            values[i] = i % 2 ? log_uniform(1e-300, 1e300) : round(log_uniform(1, 1e6)) / -1000;
            fd_write_label(&text, labels[i][0]);
            fd_write_shortest(&text, values[i]);
            fd_write_label(&text, labels[i][1]);
            fd_write_end(&text);
        }

        FILE *stream = fmemopen(text.bytes, text.length, "r");
        fd_reader *reader = fd_reader_alloc(&vocabulary);
        cr_assert(fd_reader_start(reader, stream), "%s", reader->scanner.fault.cause);
        for (int i = 0; i < ROWS; i++)
            if (fd_reader_next(reader) != FD_READ_ONE ||
                fd_reader_number(reader, 1).value != values[i] ||
                strcmp(fd_reader_label(reader, 0), labels[i][0]) != 0 ||
                strcmp(fd_reader_label(reader, 2), labels[i][1]) != 0)
                cr_assert_fail("row %d: %s, %s", i, labels[i][0], labels[i][1]);
        cr_expect_eq(fd_reader_next(reader), FD_READ_END);
        fd_reader_free(reader);
        fclose(stream);
        fd_text_free(&text);
    }
}

Test(table, a_label_cannot_break_a_row)
{
    fd_text text = {0};
    fd_write_label(&text, "a\tb\nc");
    fd_write_whole(&text, 1);
    fd_write_end(&text);
    cr_expect_str_eq(fd_text_string(&text), "a\\tb\\nc\t1\n");
    fd_text_free(&text);
}

Test(table, a_line_end_that_straddles_two_blocks_counts_once)
{
    fd_text text = {0};
    fd_text_add(&text, "x\r\n#");
    while (text.length < FD_BLOCK_SIZE - 1)
        fd_text_put(&text, ' ');
    fd_text_add(&text, "\r\n7\r\n");
    FILE *stream = fmemopen(text.bytes, text.length, "r");
    fd_reader *reader = fd_reader_alloc(&vocabulary);
    cr_assert(fd_reader_start(reader, stream) && fd_reader_next(reader) == FD_READ_ONE);
    cr_expect_eq(reader->scanner.record.line, 3);
    fd_reader_free(reader);
    fclose(stream);
    fd_text_free(&text);
}
