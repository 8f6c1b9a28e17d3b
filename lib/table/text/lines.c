#include "table/text/lines.h"

void fd_lines_open(fd_lines *lines, FILE *stream)
{
    *lines = (fd_lines){0};
    fd_decoder_open(&lines->decoder, stream);
}

void fd_lines_close(fd_lines *lines)
{
    fd_decoder_close(&lines->decoder);
    fd_text_free(&lines->buffer);
    fd_text_free(&lines->converted);
}

static bool is_ascii(const char *bytes, size_t size)
{
    uint64_t seen = 0, word;
    for (; size >= sizeof word; bytes += sizeof word, size -= sizeof word) {
        memcpy(&word, bytes, sizeof word);
        seen |= word;
    }
    while (size-- > 0)
        seen |= (unsigned char)*bytes++;
    return (seen & 0x8080808080808080) == 0;
}

static bool refill(fd_lines *lines, fd_fault *fault)
{
    fd_text *buffer = &lines->buffer;
    const size_t spent = (size_t)(lines->held - lines->discarded);
    if (spent > 0) {
        buffer->length -= spent;
        memmove(buffer->bytes, buffer->bytes + spent, buffer->length);
        lines->discarded = lines->held;
    }
    const size_t checked = spent > 0 ? 0 : buffer->length;
    if (!fd_decoder_fill(&lines->decoder, buffer, fault))
        return false;
    lines->ascii = (checked == 0 || lines->ascii) &&
                   is_ascii(buffer->bytes + checked, buffer->length - checked);
    return true;
}

/* Reads until the buffer holds the next line and its whole ending, and finds its size. */
static bool find_line(fd_lines *lines, size_t *size, fd_fault *fault)
{
    if (!lines->decoder.started && !refill(lines, fault))
        return false;
    for (*size = 0;;) {
        const char *start = fd_lines_unread(lines).at;
        const size_t left = (size_t)(fd_lines_unread(lines).end - start);
        *size += strcspn(start + *size, "\r\n");
        if (*size > FD_MAX_LINE)
            return fd_fault_set(fault, 0, NULL, "the line is longer than the limit of 1 MiB");
        if (*size < left && start[*size] == '\0')
            return fd_fault_set(fault, 0, NULL,
                                "a NUL byte: this is not plain text; save it as TSV or CSV");
        if (*size + (start[*size] == '\r') < left || lines->decoder.ended)
            return true;
        if (!refill(lines, fault))
            return false;
    }
}

fd_read fd_lines_next(fd_lines *lines, fd_text_span *line, fd_fault *fault)
{
    size_t size;
    if (!find_line(lines, &size, fault)) {
        fault->line = lines->discarded + lines->buffer.length > 0 ? lines->place.line + 1 : 0;
        return FD_READ_FAULT;
    }
    const char *start = fd_lines_unread(lines).at, *end = start + size;
    if (start == fd_lines_unread(lines).end)
        return FD_READ_END;

    lines->unended = *end == '\0';
    lines->place.offset += size + !lines->unended + (end[0] == '\r' && end[1] == '\n');
    lines->place.line++;
    *line = (fd_text_span){start, end};
    if (lines->ascii || is_ascii(start, size))
        return FD_READ_ONE;

    lines->converted.length = 0;
    if (!fd_decoder_to_utf8(&lines->decoder, start, size, &lines->converted, fault)) {
        fault->line = lines->place.line;
        return FD_READ_FAULT;
    }
    *line =
        (fd_text_span){lines->converted.bytes, lines->converted.bytes + lines->converted.length};
    return FD_READ_ONE;
}
