#include "plot/label.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void append(char *text, size_t size, const char *more)
{
    const size_t length = strlen(text);
    snprintf(text + length, size - length, "%s", more);
}

void label_add_symbol(label *text, const char *plain, const char *rich)
{
    if (text->is_full)
        return;
    text->is_full = strlen(text->plain) + strlen(plain) + sizeof "..." > sizeof text->plain ||
                    strlen(text->rich) + strlen(rich) + sizeof "..." > sizeof text->rich;
    append(text->plain, sizeof text->plain, text->is_full ? "..." : plain);
    append(text->rich, sizeof text->rich, text->is_full ? "..." : rich);
}

/* The bytes of the UTF-8 character at the start, or 0 if there is none that a figure can hold. XML
 * takes no surrogate, U+FFFE or U+FFFF, and the codes below U+00A0 that are not ASCII are controls.
 */
static size_t character_size(const unsigned char *bytes)
{
    static const unsigned least[] = {[2] = 0xa0, [3] = 0x800, [4] = 0x10000};
    if (*bytes < 0x80)
        return 1;
    const size_t size = *bytes < 0xe0 ? 2 : *bytes < 0xf0 ? 3 : 4;
    unsigned code = *bytes & 0xffU >> size;
    for (size_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3f);
    }
    const bool is_barred = (code >= 0xd800 && code < 0xe000) || code == 0xfffe || code == 0xffff;
    return *bytes >= 0xc0 && code >= least[size] && code <= 0x10ffff && !is_barred ? size : 0;
}

/* gnuplot parses even `noenhanced` text to guess its width, and warns of its syntax. So all text
 * is enhanced, with the markup's own characters escaped. Text with none of them is not parsed at
 * all, which is why a backslash brings an empty group along. */
void label_add(label *text, const char *format, ...)
{
    char typed[2 * LABEL_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(typed, sizeof typed, format, arguments);
    va_end(arguments);

    for (const char *at = typed; *at;) {
        const size_t size = character_size((const unsigned char *)at);
        char plain[5] = "?", rich[8];
        if ((unsigned char)*at < ' ' || *at == '\177')
            plain[0] = ' ';
        else
            memcpy(plain, at, size);
        snprintf(rich, sizeof rich, "%s%s%s", strchr("^_@&~{}\\", *plain) ? "\\" : "", plain,
                 *plain == '\\' ? "{}" : "");
        label_add_symbol(text, plain, rich);
        at += size > 0 ? size : 1;
    }
}

void label_join(label *text, const label *more)
{
    if (!label_is_empty(text) && !label_is_empty(more))
        label_add(text, ", ");
    label_add_symbol(text, more->plain, more->rich);
}
