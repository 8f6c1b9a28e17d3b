#include "table/text/decode.h"

#include <errno.h>

void fd_decoder_open(fd_decoder *decoder, FILE *stream)
{
    *decoder = (fd_decoder){.source = {.stream = stream}};
}

void fd_decoder_close(fd_decoder *decoder)
{
    fd_bytes_close(&decoder->source);
    if (decoder->wide)
        iconv_close(decoder->from_wide);
    if (decoder->windows)
        iconv_close(decoder->from_windows);
    decoder->wide = decoder->windows = false;
}

static bool open_converter(iconv_t *converter, const char *encoding, fd_fault *fault)
{
    *converter = iconv_open("UTF-8", encoding);
    return (intptr_t)*converter != -1 ||
           fd_fault_set(fault, 0, NULL, "cannot convert from %s: %s", encoding, strerror(errno));
}

/* By the byte-order mark, or else by the zero bytes of the first two letters. */
static const char *wide_encoding(const char *raw, size_t size)
{
    if (size >= 4 && memcmp(raw, "\xff\xfe\0\0", 4) == 0)
        return "UTF-32LE";
    if (size >= 4 && memcmp(raw, "\0\0\xfe\xff", 4) == 0)
        return "UTF-32BE";
    if ((size >= 2 && memcmp(raw, "\xff\xfe", 2) == 0) ||
        (size >= 4 && raw[0] && !raw[1] && raw[2] && !raw[3]))
        return "UTF-16LE";
    if ((size >= 2 && memcmp(raw, "\xfe\xff", 2) == 0) ||
        (size >= 4 && !raw[0] && raw[1] && !raw[2] && raw[3]))
        return "UTF-16BE";
    return NULL;
}

/* Converts as much as it can, and leaves the rest in `bytes` and `size`. */
static bool convert(iconv_t converter, char **bytes, size_t *size, fd_text *text)
{
    size_t space = 3 * *size;
    char *room = fd_text_room(text, space);
    if (!room)
        return false;
    const bool valid =
        iconv(converter, bytes, size, &room, &space) != (size_t)-1 || errno == EINVAL;
    text->length = (size_t)(room - text->bytes);
    return valid;
}

bool fd_decoder_fill(fd_decoder *decoder, fd_text *text, fd_fault *fault)
{
    char *raw = decoder->raw;
    size_t size = FD_BLOCK_SIZE - decoder->held;
    if (!fd_bytes_read(&decoder->source, raw + decoder->held, &size, fault))
        return false;
    decoder->held += size;
    const bool ended = decoder->held < FD_BLOCK_SIZE;

    const char *encoding = decoder->started ? NULL : wide_encoding(raw, decoder->held);
    decoder->started = true;
    if (encoding) {
        decoder->wide = open_converter(&decoder->from_wide, encoding, fault);
        if (!decoder->wide)
            return false;
    }

    const size_t before = text->length;
    bool valid = true;
    if (decoder->wide) {
        valid = convert(decoder->from_wide, &raw, &decoder->held, text) &&
                !(ended && decoder->held > 0);
        memmove(decoder->raw, raw, decoder->held);
    } else {
        fd_text_append(text, raw, decoder->held);
        decoder->held = 0;
    }
    if (!fd_text_string(text))
        return fd_fault_memory(fault);
    /* The text before a fault is given first. The fault stays held, for the next call to meet. */
    decoder->ended = ended && valid;
    return valid || text->length > before ||
           fd_fault_set(fault, 0, NULL, "the UTF-16 or UTF-32 text is broken or cut short");
}

size_t fd_utf8_length(const unsigned char *at, size_t left)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (*at < 0x80)
        return 1;
    const size_t length = *at < 0xc0 ? 0 : *at < 0xe0 ? 2 : *at < 0xf0 ? 3 : *at < 0xf8 ? 4 : 0;
    if (length == 0 || length > left)
        return 0;
    uint32_t code = *at & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((at[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (at[i] & 0x3fU);
    }
    return code >= least[length] && code <= 0x10ffff && code >> 11 != 0xd800 >> 11 ? length : 0;
}

static bool from_windows(fd_decoder *decoder, char byte, size_t in_a_row, fd_text *text,
                         fd_fault *fault)
{
    if (!decoder->windows)
        decoder->windows = open_converter(&decoder->from_windows, "WINDOWS-1252", fault);
    if (!decoder->windows)
        return false;
    char *bytes = &byte;
    size_t size = 1;
    /* Western text has accents among plain letters. A whole word of them is another script. */
    if (in_a_row <= 3 && convert(decoder->from_windows, &bytes, &size, text))
        return true;
    return fd_fault_set(fault, 0, NULL,
                        "the encoding is not UTF-8, UTF-16 or Windows-1252; save it as UTF-8");
}

bool fd_decoder_to_utf8(fd_decoder *decoder, const char *line, size_t size, fd_text *text,
                        fd_fault *fault)
{
    size_t in_a_row = 0; /* bytes beyond ASCII */
    for (size_t at = 0, length; at < size; at += length) {
        const unsigned char *bytes = (const unsigned char *)line + at;
        in_a_row = *bytes < 0x80 ? 0 : in_a_row + 1;
        length = fd_utf8_length(bytes, size - at);
        if (*bytes == 0xa0 || (length == 2 && memcmp(bytes, "\u00a0", 2) == 0))
            fd_text_put(text, ' ');
        else if (length == 0 && !from_windows(decoder, line[at], in_a_row, text, fault))
            return false;
        else if (length != 3 || memcmp(bytes, "\ufeff", 3) != 0)
            fd_text_append(text, line + at, length);
        length += length == 0;
    }
    return fd_text_string(text) || fd_fault_memory(fault);
}
