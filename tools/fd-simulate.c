#include "simulate/plan.h"

static const char *runs = "250", *record = "samples", *max_events;

static const tool simulate = {
    .name = "fd-simulate",
    .about = "Simulate the force dipole exactly, and write the state of each run at time t\n"
             "(200 s). A list of times samples along each run.\n",
    .example = "fd-simulate k_off=0.1,1,10 epsilon=0:15 | fd-average | fd-meanfield",
    .options =
        (const option[]){
            {"runs", "N|A:B", "the runs of each point, numbered from 1 (250)", &runs},
            {"record", "WHAT", "samples, events, cycles or energy (samples)", &record},
            {"max-events", "N", "give up if a run takes more events (1e9)", &max_events},
            {0}},
    .threaded = true,
    .sharded = true,
};

static const coordinate coordinates[] = {
    {.quantity = {.name = "t", .range = &fd_non_negative}, .fallback = "200", .along = true},
    {.fallback = NULL},
};

static fd_runs parse_runs(const char *text)
{
    const uint64_t most = UINT64_C(1) << 53; /* so that other programs read them exactly */
    const argument_pair pair = argument_split(text, ':');
    const uint64_t first = pair.rest ? whole_argument("--runs", pair.first, 1, most) : 1;
    const uint64_t last = whole_argument("--runs", pair.rest ? pair.rest : text, first, most);
    return (fd_runs){first, last - first + 1};
}

int main(int argc, char **argv)
{
    command command = command_parse(&simulate, argc, argv);
    simulation wanted = {0};
    wanted.runs = parse_runs(runs);
    wanted.record = (record_kind)word_argument("--record", record, record_names);
    wanted.max_events = max_events_argument(max_events);

    points *source = points_open(&command, coordinates);
    record_header(wanted.record);
    points_end_header(source);
    simulate_points(source, wanted, &command);
    points_close(source);
    command_free(&command);
    return EXIT_SUCCESS;
}
