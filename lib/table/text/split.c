#include "table/text/split.h"

#include "table/number/number.h"

static const char separator_bytes[] = {
    [FD_TABS] = '\t', [FD_SEMICOLONS] = ';', [FD_COMMAS] = ',',
    [FD_BARS] = '|',  [FD_SPACES] = ' ',     [FD_WIDE_SPACES] = ' '};

static fd_text_span without_end_spaces(fd_text_span line)
{
    while (line.at < line.end && *line.at == ' ')
        line.at++;
    while (line.at < line.end && line.end[-1] == ' ')
        line.end--;
    return line;
}

/* A line without the bars at both its ends, if it has them. */
static fd_text_span inside_bars(fd_text_span line)
{
    const fd_text_span text = without_end_spaces(line);
    const bool barred = text.end - text.at >= 2 && *text.at == '|' && text.end[-1] == '|';
    return barred ? (fd_text_span){text.at + 1, text.end - 1} : line;
}

fd_separator fd_separator_in(fd_text_span line)
{
    fd_separator best = FD_SPACES;
    bool quoted = false;
    for (const char *at = line.at; at < line.end; at++) {
        if (*at == '"')
            quoted = !quoted && memchr(at + 1, '"', (size_t)(line.end - at - 1));
        if (*at == '|' && !(at > line.at && at[-1] == ' ' && at[1] == ' '))
            continue;
        for (fd_separator other = FD_TABS; !quoted && other < best; other++)
            if (*at == separator_bytes[other])
                best = other;
    }
    return best != FD_TABS && inside_bars(line).at != line.at ? FD_BARS : best;
}

/* A tab is padding wherever it is not the separator. */
static bool is_blank(char byte, fd_separator separator)
{
    return byte == ' ' || (byte == '\t' && separator != FD_TABS);
}

static const char *skip_blanks(fd_text_span rest, fd_separator separator)
{
    while (rest.at < rest.end && is_blank(*rest.at, separator))
        rest.at++;
    return rest.at;
}

static const char *cell_end(fd_text_span rest, fd_separator separator)
{
    const char *at = rest.at;
    if (separator < FD_SPACES) {
        while (at < rest.end && *at != separator_bytes[separator])
            at++;
        return at;
    }
    for (; at < rest.end && *at != '\t'; at++)
        if (*at == ' ' &&
            (separator == FD_SPACES || at + 1 == rest.end || is_blank(at[1], separator)))
            break;
    return at;
}

static void append_escaped(fd_text *text, const char *from, const char *to)
{
    for (; from < to; from++) {
        if (*from == '\t')
            fd_text_add(text, "\\t");
        else
            fd_text_put(text, *from);
    }
}

/* Appends the text up to the closing quote, and returns that quote, or NULL if the line ends. */
static const char *append_quoted(fd_text *text, fd_text_span rest)
{
    for (;;) {
        const char *quote = memchr(rest.at, '"', (size_t)(rest.end - rest.at));
        append_escaped(text, rest.at, quote ? quote : rest.end);
        if (!quote || quote + 1 == rest.end || quote[1] != '"')
            return quote;
        fd_text_put(text, '"');
        rest.at = quote + 2;
    }
}

static void trim(fd_text *text, size_t start)
{
    size_t lead = start;
    while (lead < text->length && text->bytes[lead] == ' ')
        lead++;
    while (text->length > lead && text->bytes[text->length - 1] == ' ')
        text->length--;
    if (lead > start)
        memmove(text->bytes + start, text->bytes + lead, text->length - lead);
    text->length -= lead - start;
}

static void take_plain(fd_text *text, fd_text_span *rest, fd_separator separator)
{
    const char *start = rest->at, *end = cell_end(*rest, separator);
    rest->at = end;
    while (end > start && is_blank(end[-1], separator))
        end--;
    if (separator == FD_TABS)
        fd_text_append(text, start, (size_t)(end - start));
    else
        append_escaped(text, start, end);
}

static bool take_quoted(fd_record *record, fd_text_span *rest, fd_separator separator,
                        fd_lines *lines, fd_fault *fault)
{
    fd_text *text = &record->text;
    const size_t start = text->length;
    const uint64_t opened = lines ? lines->place.line : record->line;
    fd_text_span line = {rest->at + 1, rest->end};
    const char *quote;
    while (!(quote = append_quoted(text, line))) {
        fd_text_add(text, "\\n");
        const fd_read read =
            !lines || text->length > FD_MAX_LINE ? FD_READ_END : fd_lines_next(lines, &line, fault);
        if (read == FD_READ_END)
            fd_fault_set(fault, opened, NULL, "a quote is not closed");
        if (read != FD_READ_ONE)
            return false;
    }

    line.at = quote + 1;
    const char *end = cell_end(line, separator);
    if (skip_blanks((fd_text_span){line.at, end}, separator) == end) {
        trim(text, start);
        *rest = (fd_text_span){end, line.end};
    } else if (!lines || lines->place.line == opened) {
        text->length = start; /* as in: "big" chamber. The quotes are part of the label. */
        take_plain(text, rest, separator);
    } else {
        return fd_fault_set(fault, opened, NULL, "a quote is not closed");
    }
    return true;
}

static void clear(fd_record *record)
{
    record->text.length = record->count = record->filled = record->parsed = 0;
    record->quoted = record->joined = false;
}

bool fd_record_split_clean(fd_record *record, fd_text_span line, fd_separator separator)
{
    clear(record);
    const char parting = separator_bytes[separator];
    const size_t size = (size_t)(line.end - line.at);
    char *copy = fd_text_room(&record->text, size);
    if (!copy)
        return false;
    memcpy(copy, line.at, size);

    /* In locals, since any byte written to the copy might change the record. */
    fd_field *const fields = record->fields;
    const size_t room = record->capacity < FD_MAX_COLUMNS ? record->capacity : FD_MAX_COLUMNS;
    const char *at = line.at;
    for (size_t count = 0; count < room; at++) {
        fd_field *field = &fields[count++];
        field->start = (size_t)(at - line.at);
        for (at = fd_scan_decimal(at, &field->value); *at != parting; at++) {
            if (at == line.end && field->start < size) {
                copy[size] = '\0';
                record->count = record->filled = record->parsed = count;
                return true;
            }
            if ((unsigned char)*at <= '"') /* a blank, a tab, a quote or the end of the line */
                return false;
            field->value = NAN;
        }
        copy[at - line.at] = '\0';
    }
    return false;
}

bool fd_record_split(fd_record *record, fd_text_span line, fd_separator separator, fd_lines *lines,
                     fd_fault *fault)
{
    if (separator < FD_BARS && fd_record_split_clean(record, line, separator))
        return true;
    clear(record);

    if (separator == FD_BARS)
        line = inside_bars(line);
    record->indent = (size_t)(skip_blanks(line, separator) - line.at);
    record->extent = (size_t)(without_end_spaces(line).end - line.at);
    record->quoted = line.at + record->indent < line.end && line.at[record->indent] == '"';
    for (;; line.at++) {
        const size_t start = record->text.length;
        line.at = skip_blanks(line, separator);
        if (line.at == line.end || *line.at != '"')
            take_plain(&record->text, &line, separator);
        else if (!take_quoted(record, &line, separator, lines, fault))
            return false;

        const bool empty = record->text.length == start;
        if (record->count < FD_MAX_COLUMNS) {
            fd_text_put(&record->text, '\0');
            if (!FD_RESERVE(record->fields, record->capacity, record->count + 1))
                return fd_fault_memory(fault);
            record->fields[record->count++].start = start;
            record->filled = empty ? record->filled : record->count;
        } else if (!empty) {
            return fd_fault_set(fault, record->line, NULL, "more columns than the limit of 4096");
        }
        if (line.at == line.end ||
            (separator >= FD_SPACES && skip_blanks(line, separator) == line.end))
            return !record->text.failed || fd_fault_memory(fault);
    }
}

void fd_record_join(fd_record *record, bool (*continues)(const char *before, const char *cell))
{
    size_t kept = 0;
    for (size_t i = 0; i < record->filled; i++) {
        if (kept > 0 && continues(fd_record_cell(record, kept - 1), fd_record_cell(record, i)))
            record->text.bytes[record->fields[i].start - 1] = ' ';
        else
            record->fields[kept++].start = record->fields[i].start;
    }
    record->joined = kept < record->filled;
    record->count = record->filled = kept;
}

void fd_record_add(fd_record *record, const char *cell)
{
    const size_t start = record->text.length;
    fd_text_append(&record->text, cell, strlen(cell) + 1);
    record->text.failed |= !FD_RESERVE(record->fields, record->capacity, record->count + 1);
    if (record->text.failed)
        return;
    record->fields[record->count++].start = start;
    record->filled = *cell == '\0' ? record->filled : record->count;
}

void fd_record_free(fd_record *record)
{
    fd_text_free(&record->text);
    free(record->fields);
    *record = (fd_record){0};
}
