#include "parallel/pool.h"

static const char *runs = "250", *record = "samples", *threads, *shard = "1/1", *max_events;

static const tool simulate = {
    .name = "fd-simulate",
    .about = "Simulate the force dipole exactly, and write the state of each run at time t\n"
             "(200 s). A list of times samples along each run.\n",
    .example = "fd-simulate k_off=0.1,1,10 epsilon=0:15 | fd-average | fd-meanfield",
    .options =
        (const option[]){
            {"runs", "N|A:B", "the runs of each point, numbered from 1 (250)", &runs},
            {"record", "WHAT", "samples, events or cycles (samples)", &record},
            {"threads", "N", "the output is the same for any number (all CPUs)", &threads},
            {"shard", "K/N", "do only the Kth of N equal parts of the work", &shard},
            {"max-events", "N", "give up if a run takes more events (1e9)", &max_events},
            {0}},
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

static fd_shard parse_shard(const char *text)
{
    const argument_pair pair = argument_split(text, '/');
    if (!pair.rest)
        fail(BAD_USAGE, "--shard: '%s' is not K/N", text);
    const uint64_t count = whole_argument("--shard", pair.rest, 1, UINT32_MAX);
    return (fd_shard){whole_argument("--shard", pair.first, 1, count) - 1, count};
}

int main(int argc, char **argv)
{
    command command = command_parse(&simulate, argc, argv);
    plan work = {0};
    work.runs = parse_runs(runs);
    work.shard = parse_shard(shard);
    work.record = (record_kind)word_argument("--record", record, record_names);
    work.max_events = max_events_argument(max_events);
    work.threads =
        threads ? (int)whole_argument("--threads", threads, 1, MAX_THREADS) : usable_cpus();

    work.source = points_open(&command, coordinates);
    record_header(work.record);
    points_end_header(work.source);
    plan_prepare(&work);
    pool_run(&work, command.quiet);

    points_close(work.source);
    free(work.times);
    command_free(&command);
    return EXIT_SUCCESS;
}
