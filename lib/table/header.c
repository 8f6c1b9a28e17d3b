#include "table/header.h"

#include "table/numeral.h"

bool fd_may_look_ahead(const fd_lines *lines, fd_place start)
{
    return lines->place.line - start.line < FD_LOOKAHEAD &&
           lines->place.offset - start.offset < (size_t)2 * FD_MAX_LINE;
}

bool fd_is_comment(fd_span line)
{
    while (line.at < line.end && *line.at == ' ')
        line.at++;
    return line.at < line.end && *line.at == '#' &&
           !(line.end - line.at >= 4 && memcmp(line.at, "#N/A", 4) == 0);
}

/* A line, as a possible header. */
typedef struct {
    fd_place place; /* before it */
    fd_separator separator;
    bool commented;
    size_t width, known, numbers;
} candidate;

typedef struct {
    fd_lines *lines;
    const fd_vocabulary *vocabulary;
    fd_record *record;
    fd_fault *fault;
} search;

/* Reads the line at the candidate's place, with its separator, and counts what the cells hold. */
static bool examine(const search *search, candidate *line)
{
    fd_span span;
    search->lines->place = line->place;
    if (fd_lines_next(search->lines, &span, search->fault) != FD_READ_ONE)
        return false;
    if (line->commented) {
        span.at = (const char *)memchr(span.at, '#', (size_t)(span.end - span.at)) + 1;
        while (span.at < span.end && (*span.at == '#' || *span.at == ' ' || *span.at == '\t'))
            span.at++;
    }
    if (!fd_record_split(search->record, span, line->separator, search->lines, search->fault))
        return false;
    if (line->separator >= FD_SPACES)
        fd_record_join(search->record, fd_continues_heading);

    line->width = search->record->filled;
    line->known = line->numbers = 0;
    for (size_t i = 0; i < line->width; i++) {
        const char *cell = fd_record_cell(search->record, i);
        fd_numeral numeral;
        if (fd_numeral_read(cell, &numeral))
            line->numbers++;
        else
            line->known += fd_heading_read(cell, search->vocabulary).known;
    }
    return true;
}

/* Names may hold single spaces, if that loses no known one. */
static bool examine_spaced(const search *search, candidate *line)
{
    candidate wide = *line;
    wide.separator = FD_WIDE_SPACES;
    const bool usable = line->separator == FD_SPACES && examine(search, &wide) && wide.width > 1;
    if (!examine(search, line))
        return false;
    if (usable && wide.known == line->known && wide.numbers == line->numbers)
        *line = wide;
    return true;
}

/* Whether a line holds numbers, and as many cells as a header. */
static bool is_row_of(const search *search, const candidate *header, candidate line)
{
    const fd_place next = search->lines->place;
    line.separator = header->separator;
    bool fits = examine(search, &line) && line.width == header->width;
    if (!fits && header->separator >= FD_SPACES) {
        line.separator = header->separator == FD_SPACES ? FD_WIDE_SPACES : FD_SPACES;
        fits = examine(search, &line) && line.width == header->width;
    }
    search->lines->place = next;
    return fits && line.numbers > 0;
}

static bool is_named(const candidate *line)
{
    return line->known > line->numbers;
}

static bool is_better(const candidate *line, const candidate *best)
{
    return is_named(line) &&
           (line->known > best->known || (line->known == best->known && line->width < best->width));
}

/* The header is the first line that names a known column and has a row under it; else the line
 * that names the most; else the first line of words with a row under it; else the first line.
 * A comment counts only right above the first line, as gnuplot and NumPy users write it. */
static bool choose(const search *search, candidate *chosen)
{
    fd_lines *lines = search->lines;
    candidate best = {0}, plain = {0}, first = {0}, previous = {0};
    fd_place start = lines->place;
    while (fd_may_look_ahead(lines, start)) {
        candidate line = {.place = lines->place};
        fd_span span;
        const fd_read read = fd_lines_next(lines, &span, search->fault);
        if (read == FD_READ_FAULT && best.width == 0)
            return false;
        if (read != FD_READ_ONE)
            break;
        line.separator = fd_separator_in(span);
        line.commented = fd_is_comment(span);
        const fd_place next = lines->place;
        if (!examine_spaced(search, &line)) {
            line.width = line.commented ? 0 : 1; /* if it is chosen, the fault shows again */
            lines->place = next;
        }
        if (line.commented)
            lines->place = next;
        if (first.width == 0)
            start = line.place; /* any number of comments may come first */
        if (line.width == 0 || (line.commented && first.width > 0))
            continue;

        if (!line.commented && previous.width > 0 && is_row_of(search, &previous, line)) {
            if (previous.known > 0 && previous.numbers == 0) {
                *chosen = previous;
                return true;
            }
            if (plain.width == 0 && previous.numbers == 0 && !previous.commented)
                plain = previous;
        }
        if (!line.commented && is_better(&line, &best))
            best = line;
        if (!line.commented && first.width == 0)
            first = line;
        previous = line;
    }
    /* A title that mentions a known name loses to a line with rows under it. */
    const bool title = plain.width > 0 && best.separator >= FD_SPACES && best.known < best.width;
    *chosen = best.width > 0 && !title ? best : plain.width > 0 ? plain : first;
    return chosen->width > 0 || fd_fault_set(search->fault, 0, NULL, "the input is empty");
}

/* Titles go in silence. A line that may have held a setting or a row does not. */
static void report_skipped(const search *search, fd_place start, const candidate *header)
{
    fd_span span;
    for (fd_place place = start; place.line < header->place.line;) {
        candidate line = {.place = place};
        search->lines->place = place;
        if (fd_lines_next(search->lines, &span, search->fault) != FD_READ_ONE)
            return;
        place = search->lines->place;
        line.separator = fd_separator_in(span);
        if (!fd_is_comment(span) && examine(search, &line) && line.numbers > 0 &&
            (line.known > 0 ||
             (line.separator == header->separator && line.width == header->width))) {
            fd_fault_set(search->fault, place.line, NULL, "skipped, since it is above the header");
            search->vocabulary->warn(search->fault);
        }
    }
}

bool fd_header_find(fd_lines *lines, const fd_vocabulary *vocabulary, fd_record *header,
                    fd_separator *separator, fd_fault *fault)
{
    const search search = {lines, vocabulary, header, fault};
    const fd_place start = lines->place;
    candidate chosen;
    if (!choose(&search, &chosen))
        return false;
    report_skipped(&search, start, &chosen);
    if (!examine(&search, &chosen))
        return false;
    *separator = chosen.separator;
    return chosen.numbers == 0 || chosen.known > 0 || chosen.width > 2 * chosen.numbers ||
           fd_fault_set(fault, header->line, NULL,
                        "no header: the first row must name the columns");
}
