/* Random tables, written in random combinations of the forms that fd-table(5) accepts, must read
 * back as they were. */
#include "config.h"

#include <ctype.h>
#include <strings.h>

#include "support.h"
#include "table/reader.h"

#ifdef HAVE_ZLIB
#include <zlib.h>
#endif

enum { MOST_COLUMNS = 5, MOST_ROWS = 6, CELL_SIZE = 40 };

/* kT is both a name and a unit. The last two are labels. */
static const struct {
    const char *name, *unit, *other_unit;
    double factor;
} kinds[] = {
    {"epsilon", "kT", "kBT", 1},   {"kT", "pN nm", "zJ", 1}, {"k_off", "1/s", "1/min", 1.0 / 60},
    {"overlap", "nm", "µm", 1000}, {"t", "s", "ms", 1e-3},   {"sites", "", "", 1},
    {"protein", NULL, NULL, 1},    {"dish", NULL, NULL, 1},
};

static bool look_up(const char *name, fd_term *term)
{
    for (size_t i = 0; kinds[i].unit; i++)
        if (strcasecmp(name, kinds[i].name) == 0) {
            *term = (fd_term){.unit = kinds[i].unit, .setting = true};
            snprintf(term->name, sizeof term->name, "%s", kinds[i].name);
            return true;
        }
    return false;
}

static int warnings;

static void count_warning(const fd_fault *fault)
{
    warnings += fault->cause[0] != '\0';
}

static const fd_vocabulary vocabulary = {.lookup = look_up, .warn = count_warning};

typedef enum { TABS, COMMAS, SEMICOLONS, MARKDOWN, ALIGNED, SPACES, SEPARATORS } separator;
typedef enum { NO_UNITS, IN_BRACKETS, IN_A_ROW, UNDER_LONG_NAMES, RUN_IN, UNIT_FORMS } unit_form;
typedef enum { NO_NAMES, NUMBERS, WORDS, NAME_FORMS } name_form;

typedef struct {
    separator separator;
    unit_form units;
    name_form row_names;
    bool short_header; /* it has no cell for the row names */
    bool quoted, decimal_comma, capitals, titled, spread, crlf, utf16, gzip;
} form;

typedef struct {
    size_t columns, rows, kind[MOST_COLUMNS];
    double values[MOST_ROWS][MOST_COLUMNS]; /* as written, or the number of a label */
} table;

static const char *const labels[] = {"actinin", "m", "α-actinin", "left well", "a, \"b\"; c"};
static const char *const row_labels[MOST_ROWS] = {"s", "wt", "Δ12", "mutant", "b", "x7"};

static size_t below(size_t count)
{
    return gsl_rng_uniform_int(test_rng(), count);
}

static form random_form(void)
{
    form chosen = {.separator = (separator)below(SEPARATORS),
                   .units = (unit_form)below(UNIT_FORMS),
                   .row_names = (name_form)below(NAME_FORMS)};
    bool *const switches[] = {&chosen.short_header, &chosen.quoted, &chosen.decimal_comma,
                              &chosen.capitals,     &chosen.titled, &chosen.spread,
                              &chosen.crlf,         &chosen.utf16,  &chosen.gzip};
    for (size_t i = 0; i < FD_COUNT(switches); i++)
        *switches[i] = below(3) == 0;
    /* Between spaces an empty cell cannot be seen. With commas, only R leaves it out, and only
     * for numbers can that be told from a row that a comma has split. */
    chosen.short_header = chosen.row_names != NO_NAMES &&
                          (chosen.separator >= ALIGNED ||
                           (chosen.short_header && chosen.separator != MARKDOWN &&
                            (chosen.separator != COMMAS || chosen.row_names == NUMBERS)));
    /* Bare words between single spaces may be a title, or parts of one label. */
    chosen.quoted |= chosen.separator == SPACES &&
                     (chosen.units == UNDER_LONG_NAMES || chosen.row_names != NO_NAMES);
    chosen.decimal_comma &= chosen.separator != COMMAS;
    return chosen;
}

/* It has two columns of numbers or more. Labels with spaces or separators need quotes. */
static table random_table(const form *shape)
{
    table made = {.columns = 4 + below(2), .rows = 2 + below(MOST_ROWS - 1)};
    size_t order[FD_COUNT(kinds)] = {0, 1, 2, 3, 4, 5, 6, 7};
    const size_t usable = FD_COUNT(labels) - (shape->quoted                ? 0
                                              : shape->separator < ALIGNED ? 1
                                                                           : 2);
    for (size_t j = 0; j < made.columns; j++) {
        const size_t drawn = j + below(FD_COUNT(kinds) - j);
        made.kind[j] = order[drawn];
        order[drawn] = order[j];
        for (size_t i = 0; i < made.rows; i++)
            made.values[i][j] = !kinds[made.kind[j]].unit ? (double)below(usable)
                                : below(2)                ? (double)below(4)
                                                          : ((double)below(20000) - 5000) / 100;
    }
    return made;
}

typedef struct {
    char cells[MOST_COLUMNS + 1][CELL_SIZE]; /* the first is the row name */
} line;

static void put_cell(fd_text *text, const char *cell, const form *shape)
{
    const bool quoted = shape->quoted && *cell != '\0' && !fd_is_number(cell);
    size_t letters = quoted ? 2 : 0;
    for (const char *at = cell; *at != '\0'; at++)
        letters += (*at & 0xc0) != 0x80;
    for (; shape->separator == ALIGNED && letters < 18; letters++)
        fd_text_put(text, ' ');
    fd_text_add(text, quoted ? "\"" : "");
    for (; *cell != '\0'; cell++)
        fd_text_append(text, *cell == '"' ? "\"\"" : cell, *cell == '"' ? 2 : 1);
    fd_text_add(text, quoted ? "\"" : "");
}

static void put_line(fd_text *text, const line *row, size_t columns, bool heads, const form *shape)
{
    static const char *const between[] = {"\t", ",", ";", " | ", " ", " "};
    const bool named = shape->row_names != NO_NAMES &&
                       !(heads && shape->short_header && shape->separator != ALIGNED);
    fd_text_add(text, shape->separator == MARKDOWN ? "| " : "");
    for (size_t j = named ? 0 : 1; j <= columns; j++) {
        put_cell(text, row->cells[j], shape);
        fd_text_add(text, j < columns ? between[shape->separator] : "");
    }
    fd_text_add(text, shape->separator == MARKDOWN ? " |" : "");
    fd_text_add(text, shape->crlf ? "\r\n" : "\n");
    fd_text_add(text, !shape->spread ? "" : below(2) ? "\n" : "# a note, \"open\n");
}

static void put_header(fd_text *text, const table *made, const form *shape)
{
    line names = {0}, long_names = {0}, units = {0};
    for (size_t j = 0; j < made->columns; j++) {
        const char *unit = kinds[made->kind[j]].other_unit;
        const bool has_unit = unit && *unit != '\0';
        char *name = names.cells[j + 1];
        const int size = snprintf(name, CELL_SIZE, "%s", kinds[made->kind[j]].name);
        if (unit && shape->capitals)
            *name = (char)toupper(*name);
        if (has_unit && (shape->units == IN_BRACKETS || shape->units == RUN_IN))
            snprintf(name + size, CELL_SIZE - (size_t)size,
                     shape->units == RUN_IN ? "_%s" : " [%s]", unit);
        snprintf(long_names.cells[j + 1], CELL_SIZE, "Channel%zu", j);
        snprintf(units.cells[j + 1], CELL_SIZE, "%s",
                 made->kind[j] == 0           ? "kT"
                 : has_unit                   ? unit
                 : shape->separator < ALIGNED ? ""
                                              : "-");
    }
    put_line(text, &names, made->columns, true, shape);
    fd_text_add(text, shape->separator == MARKDOWN ? "|:--|--:|\n" : "");
    if (shape->units == UNDER_LONG_NAMES)
        put_line(text, &long_names, made->columns, true, shape);
    if (shape->units == IN_A_ROW || shape->units == UNDER_LONG_NAMES)
        put_line(text, &units, made->columns, true, shape);
}

static fd_text write_table(const table *made, const form *shape)
{
    fd_text text = {0};
    fd_text_add(&text, shape->titled ? "# saved today\nA sweep of epsilon, by day\n\n" : "");
    put_header(&text, made, shape);
    for (size_t i = 0; i < made->rows; i++) {
        line row;
        if (shape->row_names == WORDS)
            snprintf(row.cells[0], CELL_SIZE, "%s", row_labels[i]);
        else
            snprintf(row.cells[0], CELL_SIZE, "%zu", i + 1);
        for (size_t j = 0; j < made->columns; j++) {
            char *cell = row.cells[j + 1];
            if (kinds[made->kind[j]].unit)
                snprintf(cell, CELL_SIZE, "%g", made->values[i][j]);
            else
                snprintf(cell, CELL_SIZE, "%s", labels[(size_t)made->values[i][j]]);
            if (shape->decimal_comma && strchr(cell, '.'))
                *strchr(cell, '.') = ',';
        }
        put_line(&text, &row, made->columns, false, shape);
    }
    return text;
}

static fd_text encode(const fd_text *text, const form *shape)
{
    fd_text bytes = {0};
    char *from = text->bytes, *to = fd_text_room(&bytes, 2 * text->length + 2);
    size_t left = text->length, room = 2 * left + 2;
    iconv_t converter = iconv_open(shape->utf16 ? "UTF-16" : "UTF-8", "UTF-8");
    iconv(converter, &from, &left, &to, &room);
    iconv_close(converter);
    bytes.length = (size_t)(to - bytes.bytes);
#ifdef HAVE_ZLIB
    if (shape->gzip) {
        fd_text packed = {0};
        const size_t most = bytes.length + 100;
        z_stream zlib = {.next_in = (Bytef *)bytes.bytes,
                         .avail_in = (uInt)bytes.length,
                         .next_out = (Bytef *)fd_text_room(&packed, most),
                         .avail_out = (uInt)most};
        deflateInit2(&zlib, 1, Z_DEFLATED, 16 + 9, 1, Z_DEFAULT_STRATEGY);
        deflate(&zlib, Z_FINISH);
        packed.length = zlib.total_out;
        deflateEnd(&zlib);
        fd_text_free(&bytes);
        return packed;
    }
#endif
    return bytes;
}

/* What differs from the table that was written, or NULL. */
static const char *compare(fd_reader *reader, const table *made, const form *shape)
{
    const size_t first = shape->row_names == WORDS;
    if (reader->columns.count != first + made->columns)
        return "the count of columns";
    for (size_t i = 0; i < made->rows; i++) {
        if (fd_reader_next(reader) != FD_READ_ONE)
            return reader->scanner.fault.cause;
        if (first && strcmp(fd_reader_label(reader, 0), row_labels[i]) != 0)
            return "a row name";
        for (size_t j = 0; j < made->columns; j++) {
            const size_t kind = made->kind[j];
            const double written = made->values[i][j];
            const double value = written * (shape->units == NO_UNITS ? 1 : kinds[kind].factor);
            if (strcmp(reader->columns.items[first + j].name, kinds[kind].name) != 0)
                return "a name";
            if (kinds[kind].unit
                    ? !(fabs(fd_reader_number(reader, first + j).value - value) <=
                        1e-14 * fabs(value))
                    : strcmp(fd_reader_label(reader, first + j), labels[(size_t)written]) != 0)
                return "a cell";
        }
    }
    return fd_reader_next(reader) == FD_READ_END ? NULL : "the count of rows";
}

Test(forms, any_table_in_any_form_reads_back)
{
    for (int trial = 0; trial < 3000; trial++) {
        const form shape = random_form();
        const table made = random_table(&shape);
        fd_text text = write_table(&made, &shape), bytes = encode(&text, &shape);
        FILE *stream = fmemopen(bytes.bytes, bytes.length, "r");
        fd_reader *reader = fd_reader_alloc(&vocabulary);
        warnings = 0;
        const char *wrong = fd_reader_start(reader, stream) ? compare(reader, &made, &shape)
                                                            : reader->scanner.fault.cause;

        /* A guess is said, and a form that leaves no doubt goes in silence. */
        const bool guessed = shape.units >= UNDER_LONG_NAMES ||
                             (shape.short_header && shape.separator != ALIGNED && !shape.quoted);
        if (!wrong && (warnings > 0 ? !guessed && !shape.short_header : guessed))
            wrong = "the warnings";
        if (wrong)
            cr_assert_fail("trial %d: %s, in\n%s", trial, wrong, fd_text_string(&text));
        fd_reader_free(reader);
        fclose(stream);
        fd_text_free(&bytes);
        fd_text_free(&text);
    }
}
