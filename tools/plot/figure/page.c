#include "plot/figure/page.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cli/arguments.h"
#include "cli/message.h"
#include "table/number/number.h"

/* The size of the font that style.c sets, in inches. */
static const double EM = 9.0 / 72;

format format_of(const char *path)
{
    const char *ending = path ? strrchr(path, '.') : NULL;
    return !ending                           ? TEXT
           : strcasecmp(ending, ".png") == 0 ? PNG
           : strcasecmp(ending, ".pdf") == 0 ? PDF
           : strcasecmp(ending, ".svg") == 0 ? SVG
                                             : TEXT;
}

static double extent_from(const char *variable_name, unsigned short of_window, double otherwise)
{
    const char *text = getenv(variable_name);
    uint64_t value;
    if (text && fd_parse_whole(text, &value) && value > 0 && value <= 1000)
        return (double)value;
    return of_window > 0 ? fmin(of_window, 1000) : otherwise;
}

/* Standard error still knows the window when the plot goes through a pager. */
static page_setup terminal_window(void)
{
    struct winsize window = {0};
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) != 0)
        ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
    const char *name = getenv("TERM"), *plain = getenv("NO_COLOR");
    return (page_setup){.format = TEXT,
                        .width = extent_from("COLUMNS", window.ws_col, 80),
                        .height = extent_from("LINES", window.ws_row, 24) - 1, /* for the prompt */
                        .has_colour = isatty(STDOUT_FILENO) && name && strcmp(name, "dumb") != 0 &&
                                      !(plain && *plain)};
}

page_setup page_for(format kind, const char *size)
{
    page_setup page = kind == TEXT ? terminal_window() : (page_setup){.format = kind};
    if (!size)
        return page;
    const argument_pair sides = argument_split(size, strchr(size, ',') ? ',' : 'x');
    const bool is_pair = sides.rest && fd_parse_number(sides.first, &page.width) &&
                         fd_parse_number(sides.rest, &page.height);
    const double least = fmin(page.width, page.height), most = fmax(page.width, page.height);
    if (kind == TEXT) {
        if (!is_pair || !(least >= 1 && most <= 1000) || isnan(page.width + page.height))
            fail(BAD_USAGE, "--size: '%s' is not COLUMNSxLINES, as in 100x30, up to 1000", size);
        page.width = floor(page.width);
        page.height = floor(page.height);
    } else if (is_pair && page.width >= 100 && page.height >= 100 && most <= 10000) {
        page = (page_setup){.format = kind, .pixels = {round(page.width), round(page.height)}};
    } else if (!is_pair || !(page.width >= 1 && page.height >= 1 && most <= 40)) {
        fail(BAD_USAGE,
             "--size: '%s' is not WIDTHxHEIGHT, in inches (1 to 40) or pixels (100 to 10000)",
             size);
    }
    return page;
}

page_setup page_sized(page_setup page, double width, double height)
{
    if (page.pixels[0] > 0) {
        const double inch = sqrt(page.pixels[0] * page.pixels[1] / (width * height));
        page.width = page.pixels[0] / inch;
        page.height = page.pixels[1] / inch;
    } else if (page.width == 0) {
        page.width = width;
        page.height = height;
    }
    return page;
}

double line_height(const page_setup *page)
{
    return page->format == TEXT ? 1 : 1.45 * EM;
}

/* The widths are those of DejaVu Sans, which is the widest of the usual fonts. */
double text_width(const page_setup *page, const char *text)
{
    double width = 0;
    for (const char *at = text; *at; at++) {
        const unsigned char byte = (unsigned char)*at;
        if ((byte & 0xc0) == 0x80)
            continue;
        if (page->format == TEXT) {
            width++;
        } else if (*at == '\\' || !strchr("^_{}", *at)) {
            at += *at == '\\';
            width += EM * (strchr(" .,:;'()/-fijlrtI", *at)        ? 0.37
                           : byte >= 0xe3 || strchr("mwMW@%", *at) ? 1
                           : byte >= 0x80 || strchr("=+<>&#~^", *at) || (*at >= 'A' && *at <= 'Z')
                               ? 0.78
                               : 0.63);
        }
    }
    return width;
}
