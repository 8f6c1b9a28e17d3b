/* A figure is made in five steps, each with a folder in plot/:
 *
 *     data/     reads the files into one table
 *     plan/     decides which columns make the axes, series and panels
 *     chart/    turns their values into curves, histograms or maps
 *     figure/   chooses the ranges, the legend, and their places on the page
 *     gnuplot/  writes those as a script, and runs it; for a terminal, text/ draws them instead
 */
#include <errno.h>
#include <stdlib.h>

#include "cli/destination.h"
#include "plot/chart/compose.h"
#include "plot/chart/guides.h"
#include "plot/data/reading.h"
#include "plot/data/selection.h"
#include "plot/gnuplot/picture.h"
#include "plot/gnuplot/script.h"
#include "plot/gnuplot/style.h"
#include "plot/plan/planner.h"
#include "plot/text/text_plot.h"

static const char *x, *y, *by, *log_axes, *linear_axes, *x_range, *y_range, *title, *size;
static const char *histogram, *map, *wants_script, *wants_style, *own_script;

static const tool plot = {
    .name = "fd-plot",
    .about = "Draw tables: in the terminal, or with -o as a .png, .pdf or .svg file.\n"
             "NAME=VALUES selects rows.\n",
    .example = "fd-simulate k_off=0.1,1,10 epsilon=0:15 | fd-average | fd-plot -o force.png",
    .writes_no_table = true,
    .options =
        (const option[]){
            {"x", "COLUMN", "the horizontal axis (the column swept fastest)", &x},
            {"y", "A,B+C", "quantities, such as force; a comma starts a new panel", &y},
            {"by", "A,B", "the columns that make a series", &by},
            {"log", "x|y|xy", "logarithmic axes", &log_axes},
            {"linear", "x|y|xy", "linear axes", &linear_axes},
            {"xrange", "LOW:HIGH", "either end may be left out", &x_range},
            {"yrange", "LOW:HIGH", "the same", &y_range},
            {"title", "TEXT", "instead of the fixed parameters", &title},
            {"size", "WxH", "in inches or pixels, or in characters", &size},
            {"histogram", NULL, "the distribution of -y over the runs", &histogram},
            {"map", NULL, "-y as colour over two swept columns", &map},
            {"script", NULL, "write a gnuplot script, with the data, instead", &wants_script},
            {"style", NULL, "write only the lines that set the look, for your scripts",
             &wants_style},
            {"gnuplot", "FILE", "draw your own gnuplot script in that look", &own_script},
            {0}},
};

static request request_from_options(void)
{
    if (histogram && map)
        fail(BAD_USAGE, "--histogram and --map exclude each other");
    if (histogram && x)
        fail(BAD_USAGE, "-x: a histogram has the quantity of -y on its horizontal axis");
    return (request){.x = x,
                     .y = y,
                     .by = by,
                     .title = title,
                     .chart = histogram ? HISTOGRAM
                              : map     ? MAP
                                        : CURVES,
                     .x_axis = axis_request_parse('x', log_axes, linear_axes, x_range),
                     .y_axis = axis_request_parse('y', log_axes, linear_axes, y_range),
                     .colour_axis = axis_request_parse('z', log_axes, linear_axes, NULL)};
}

static void write_figure(FILE *script, const command *given, const request *asked, page_setup page,
                         const char *path)
{
    dataset data = dataset_read(given);
    for (size_t i = 0; i < given->assignment_count; i++)
        select_rows(&data, given->assignments[i]);
    plan chosen = plan_for(&data, asked);
    figure drawn = compose(&chosen);
    legend key = choose_pens(&drawn);
    add_guides(&drawn, &key, &chosen);
    const layout placed = lay_out(&drawn, &key, page);
    if (page.format == TEXT)
        write_text_plot(script, &drawn, &key, &placed);
    else
        write_script(script, &drawn, &key, &placed, path);
    free(key.entries);
    figure_free(&drawn);
    plan_free(&chosen);
    dataset_free(&data);
}

static void copy_own_script(FILE *script)
{
    FILE *own = fopen(own_script, "r");
    for (int byte; own && (byte = getc(own)) != EOF;)
        putc(byte, script);
    if (!own || ferror(own))
        fail(BAD_DATA, "%s: cannot read: %s", own_script, strerror(errno));
    fclose(own);
}

int main(int argc, char **argv)
{
    command command = command_parse(&plot, argc, argv);
    request asked = request_from_options();
    const bool draws = !wants_script && !wants_style;
    const char *output = command.output && strcmp(command.output, "-") != 0 ? command.output : NULL;
    const format kind = format_of(output);
    if (draws && output && kind == TEXT)
        fail(BAD_USAGE, "-o: %s does not end in .png, .pdf or .svg", output);
    if (own_script && (command.file_count > 0 || command.assignment_count > 0))
        fail(BAD_USAGE, "--gnuplot: the script names its own tables and selects its own rows");
    if (own_script && draws && !output)
        fail(BAD_USAGE, "--gnuplot needs -o, with a .png, .pdf or .svg file");
    page_setup page = page_for(kind == TEXT && !draws ? ANY_TERMINAL : kind, size);
    asked.is_text = page.format == TEXT;

    /* The -o of a script is the picture that it is to draw, if it has a picture's ending. */
    const char *drawn_by_script = !draws && kind != TEXT ? output : NULL;
    message_on_failure(destination_abandon);
    destination_open(drawn_by_script ? NULL : output);
    char *text;
    size_t length;
    FILE *script = open_memstream(&text, &length);
    need_memory(script);
    if (wants_style || own_script) {
        page = page_sized(page, USUAL_WIDTH, USUAL_HEIGHT);
        write_terminal(script, &page, drawn_by_script);
        write_style(script, &page, 1);
        if (own_script)
            copy_own_script(script);
    } else {
        write_figure(script, &command, &asked, page, drawn_by_script);
    }
    need_memory(!ferror(script) && fclose(script) == 0);
    if (draws && kind != TEXT)
        deliver_picture(text, kind);
    else
        destination_write_bytes(text, length);
    destination_commit();
    free(text);
    command_free(&command);
    return EXIT_SUCCESS;
}
