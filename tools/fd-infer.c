#include "infer/binding.h"
#include "infer/results.h"
#include "io/output.h"

static design asked;
static const char *affinity, *draws, *bins, *values;

static const tool infer = {
    .name = "fd-infer",
    .about = "Fit parameters, with 95% intervals, to the columns load and lifetime, and if\n"
             "present censored, dead_time, max_time, frame_time, count, lifetime_sem, sites\n"
             "and concentration. The load must be constant during an event, not ramped.\n",
    .example = "fd-infer examples/lifetimes.tsv | fd-simulate motor=1 - | fd-average",
    .options =
        (const option[]){
            {"head", NULL, "fit single myosin heads, not a cross-linker", &asked.head},
            {"minifilament", NULL, "fit a whole motor's lifetimes, or its speeds",
             &asked.minifilament},
            {"affinity", NULL, "add epsilon and v_solution from kd, concentration", &affinity},
            {"fit", "A,B", "the parameters to fit; NAME=VALUE fixes others", &asked.fit},
            {"by", "A,B", "fit each value of these columns apart", &asked.by},
            {"cluster", "COLUMN", "intervals from resampling its values (molecules)",
             &asked.cluster},
            {"draws", "N", "write N bootstrap parameter sets instead", &draws},
            {"bins", "N", "write the data and the fit in N bins of load instead", &bins},
            {"values", NULL, "write only the values, to paste beside another fit", &values},
            {0}},
    .threaded = true,
};

static void fit_and_write(const command *command)
{
    if (bins && (draws || values))
        fail(BAD_USAGE, "--%s and --bins write different tables; give one of them",
             draws ? "draws" : "values");
    if (asked.head && asked.minifilament)
        fail(BAD_USAGE,
             "--head is for single heads, and --minifilament for a whole motor; give one of them");
    const uint64_t draw_count = draws ? whole_argument("--draws", draws, 1, 100000000) : 0;
    const size_t bin_count = bins ? whole_argument("--bins", bins, 1, 1000000) : 0;

    output_open(command);
    experiment all = experiment_read(command, asked);
    experiment_write_header(&all);
    if (draws)
        write_draws(&all, draw_count, values != NULL, command);
    else if (bins)
        write_bins(&all, bin_count, command);
    else
        write_estimates(&all, values != NULL, command);
    output_close();
    experiment_free(&all);
}

int main(int argc, char **argv)
{
    command command = command_parse(&infer, argc, argv);
    for (const option *other = infer.options; affinity && other->name; other++)
        if (*other->given && other->given != &affinity)
            fail(BAD_USAGE, "--affinity fits nothing, so it takes no --%s", other->name);
    if (affinity)
        convert_affinities(&command);
    else
        fit_and_write(&command);
    command_free(&command);
    return EXIT_SUCCESS;
}
