#include "average/gather.h"
#include "io/output.h"

static const char *by, *columns, *stats, *merging;

static const tool average = {
    .name = "fd-average",
    .about = "Average over runs. Rows are grouped by the parameters, t and the columns left of\n"
             "run; each other numeric column X gives X_mean, X_sd and X_sem.\n",
    .example = "fd-simulate epsilon=0:15 | fd-average --columns force",
    .threaded = true,
    .ignores_threads = true,
    .options =
        (const option[]){{"by", "A,B", "group by these columns instead", &by},
                         {"columns", "A,B", "average only these columns", &columns},
                         {"stats", "LIST", "add any of min, max, median and qNN", &stats},
                         {"merge", NULL, "pool tables that fd-average --digits 17 wrote", &merging},
                         {0}},
};

int main(int argc, char **argv)
{
    command command = command_parse(&average, argc, argv);
    summary totals = {0};
    summary_want(&totals, stats);
    if (merging && totals.keeps_values)
        fail(BAD_USAGE, "quantiles cannot be merged: they need the runs themselves");

    output_open(&command);
    input_keep_names();
    rows *table = rows_open(
        &command, (rows_wanted){.needs_data = true, .optional_suffix = merging ? "_count" : NULL});
    const place header = rows_place(table);
    name_list chosen = name_list_split("--columns", columns);
    if (merging)
        gather_summaries(&totals, table, by, &chosen);
    else
        gather_values(&totals, table, by, &chosen);
    summary_write(&totals, header);
    output_close();

    summary_free(&totals);
    name_list_free(&chosen);
    rows_close(table);
    command_free(&command);
    return EXIT_SUCCESS;
}
