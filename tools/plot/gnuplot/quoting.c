#include "plot/gnuplot/quoting.h"

#include <string.h>

/* Backquotes and macros are replaced before a line is parsed, and octal escapes after. An escape
 * that starts with 0 has four digits, or it would swallow a digit of the text. */
static void write_byte(FILE *script, char byte)
{
    if (byte == '\\')
        fputs("\\\\", script);
    else if ((unsigned char)byte < ' ' || strchr("\"`@", byte))
        fprintf(script, "\\%0*o", byte < 0100 ? 4 : 3, (unsigned)byte);
    else
        fputc(byte, script);
}

void write_string(FILE *script, const char *text)
{
    write_drawn(script, &(page_setup){.format = TEXT}, text);
}

/* The svg terminal leaves an escaped & bare, which is not XML. And some readers of SVG drop a
 * space after a subscript, unless it is a no-break one. */
void write_drawn(FILE *script, const page_setup *page, const char *text)
{
    fputc('"', script);
    for (const char *at = text; *at; at++) {
        const bool follows_subscript = at > text + 1 && at[-1] == '}' && !strchr("\\{", at[-2]);
        if (page->format == SVG && *at == '&')
            fputs("&amp;", script);
        else if (page->format == SVG && *at == ' ' && follows_subscript)
            fputs("\u00a0", script);
        else
            write_byte(script, *at);
    }
    fputc('"', script);
}
