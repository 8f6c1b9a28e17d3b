#include "parallel/progress.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/clock.h"
#include "cli/message.h"

progress progress_start(const char *unit, bool often_brief, bool quiet)
{
    const double now = seconds_now();
    return (progress){.visible = !quiet && isatty(STDERR_FILENO),
                      .unit = unit,
                      .started = now,
                      .drawn = often_brief ? now : 0};
}

void progress_add(progress *bar, uint64_t units, double total)
{
    bar->done += (double)units;
    if (!bar->visible || seconds_now() < bar->drawn + 0.1)
        return;
    bar->drawn = seconds_now();

    char line[100];
    if (total > 0) {
        static const char full[] = "##############################";
        const int width = (int)sizeof full - 1;
        const double share = fmin(bar->done / total, 1);
        const double left = ceil((bar->drawn - bar->started) * (1 - share) / share);
        snprintf(line, sizeof line, "[%-*.*s] %3.0f%%  %.0f:%02.0f left", width,
                 (int)(share * width), full, 100 * share, floor(left / 60), fmod(left, 60));
    } else {
        snprintf(line, sizeof line, "%.0f %s done", bar->done, bar->unit);
    }
    show_status(line);
}
