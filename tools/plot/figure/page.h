/* The page on which a figure is drawn: its format and size, and the room that text takes on it. */
#ifndef PLOT_FIGURE_PAGE_H
#define PLOT_FIGURE_PAGE_H

#include "plot/label.h"

typedef enum {
    TEXT,
    PNG,
    PDF,
    SVG,
    ANY_TERMINAL /* for a script, whose user chooses */
} format;

typedef struct {
    format format;
    double width, height; /* in inches, or characters of text; 0 until they are chosen */
    double pixels[2];     /* if the size was given in those, else 0 */
    bool has_colour;
} page_setup;

/* The format that a file's ending names, or TEXT. The path may be NULL. */
format format_of(const char *path);

/* `size` is the argument of --size, or NULL. */
page_setup page_for(format kind, const char *size);

/* Of a picture with one panel, in inches. */
#define USUAL_WIDTH 6.4
#define USUAL_HEIGHT 4.2

/* Gives a picture this size, unless it has one. One in pixels keeps its shape and takes this
 * area, so that its text is in proportion. */
page_setup page_sized(page_setup page, double width, double height);

static inline const char *text_for(const page_setup *page, const label *text)
{
    return page->format == TEXT ? text->plain : text->rich;
}

/* The height of a line of text. */
double line_height(const page_setup *page);

/* The width of text, or a little more. Only a picture reads its markup. */
double text_width(const page_setup *page, const char *text);

#endif
