#include "infer/caveats.h"

#include <stdarg.h>

/* A true law is called wrong in one fit of 100, and a harmless label suspect in one of 1000. */
static const double doubtful_law = 0.01, doubtful_label = 0.001;

/* Less scatter than this between molecules would hardly widen an interval. */
static const double harmless_ratio = 1.3;

typedef struct {
    const experiment *all;
    const dataset *set;
    size_t group;
} subject;

static void caution(const subject *about, const char *format, ...) FD_PRINTF(2, 3);

static void caution(const subject *about, const char *format, ...)
{
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (groups_count(&about->all->keys) > 1)
        warn_at(NOWHERE, NULL, "%s: %s", groups_describe(&about->all->keys, about->group).text,
                text);
    else
        warn_at(NOWHERE, NULL, "%s", text);
}

static const char *name_of(const subject *about, size_t unknown)
{
    return about->all->fitted.at[unknown]->quantity.name;
}

static bool has_one_load(const fd_sample *sample)
{
    for (size_t i = 0; i < sample->condition_count; i++)
        if (sample->conditions[i].load != sample->conditions[0].load)
            return false;
    return true;
}

static void warn_of_ridge(const subject *about)
{
    const fd_sample *sample = &about->set->sample;
    const char *flat[FD_MOST_UNKNOWNS];
    size_t count = 0;
    for (size_t i = 0; i < about->all->fitted.count; i++)
        if (about->set->inference.intervals[i].flat)
            flat[count++] = name_of(about, i);
    char names[128] = "";
    for (size_t i = 0, used = 0; i < count; i++, used = strlen(names))
        snprintf(names + used, sizeof names - used, "%s%s",
                 i == 0          ? ""
                 : i + 1 < count ? ", "
                                 : " and ",
                 flat[i]);
    const char *reason = has_one_load(sample) ? ", since all have the same load" : "";
    if (count == 1)
        caution(about,
                "the data cannot determine %s%s, so it is nan; fix it with %s=VALUE, or measure "
                "over a wider range",
                names, reason, names);
    if (count > 1)
        caution(about,
                "the data cannot tell %s apart%s, so they are nan; fix one with NAME=VALUE, or "
                "measure over a wider range",
                names, reason);
}

static const char *meaning_of_bound(const char *name, double value)
{
    if (strcmp(name, "x_slip") == 0 && value == 0)
        return ": lifetimes do not fall with load, as a slip bond's would";
    if (strcmp(name, "x_catch") == 0 && value == 0)
        return ": lifetimes do not rise with load, as a catch bond's would";
    if (strcmp(name, "alpha") == 0 && value > 1)
        return ": speeds do not curve upwards against load";
    return "";
}

static void warn_of_limits(const subject *about, size_t unknown)
{
    const fd_finding found = fd_inference_finding(&about->set->inference, unknown);
    const char *name = name_of(about, unknown);
    if (isnan(found.value))
        return;
    if (found.on_bound)
        caution(about, "%s ends on its bound, %s=%g%s", name, name, found.value,
                meaning_of_bound(name, found.value));
    if (found.open[0] && found.open[1]) {
        caution(about, "the data set no limit on %s, so %s_low is %g and %s_high is %g", name, name,
                found.limit[0], name, found.limit[1]);
        return;
    }
    for (int side = 0; side < 2; side++) {
        const char *suffix = side ? "high" : "low";
        if (found.open[side] && isnan(found.limit[side]))
            caution(about, "the data set no %s limit on %s, so %s_%s is nan",
                    side ? "upper" : "lower", name, name, suffix);
        else if (found.open[side] && found.limit[side] != found.value)
            caution(about, "the data do not exclude the bound of %s, so %s_%s is that bound, %g",
                    name, name, suffix, found.limit[side]);
    }
}

static void warn_of_misfit(const subject *about)
{
    const double p = about->set->inference.p;
    const bool speeds = about->all->law == FD_LAW_HILL, means = about->set->sample.at[0].is_mean;
    if (isnan(p))
        caution(about, "there are too few %s to test the law, so infer_p is nan",
                speeds  ? "speeds or loads"
                : means ? "means"
                        : "releases");
    else if (p < doubtful_law && means)
        caution(about,
                "the law does not fit (infer_p=%.2g), or the means are of fewer events than count "
                "or lifetime_sem implies, so the intervals may be too narrow; if each row is one "
                "event, leave out lifetime_sem",
                p);
    else if (p < doubtful_law && speeds && !fd_scatter_is_unknown(&about->set->sample))
        caution(about,
                "the law does not fit (infer_p=%.2g), or speed_sem is too small, so the intervals "
                "may be too narrow; check its unit, or leave it out to have the scatter estimated",
                p);
    else if (p < doubtful_law)
        caution(about,
                "the law does not fit (infer_p=%.2g), so the values are only a summary of the "
                "data%s; --bins shows the fit",
                p, about->all->clustered ? "" : ", and the intervals may be too narrow");
}

static void warn_of_clusters(const subject *about)
{
    const experiment *all = about->all;
    const fd_bootstrap *bootstrap = &about->set->bootstrap;
    if (all->clustered && bootstrap->clusters < 2)
        caution(about, "%s has only one value, so there is nothing to resample, and no interval",
                label_name(all, 0));
    else if (all->clustered && bootstrap->effective_clusters < FD_FEW_CLUSTERS)
        caution(about,
                "the %zu values of %s count as %.2g clusters of equal size; so few give only a "
                "rough interval",
                bootstrap->clusters, label_name(all, 0), bootstrap->effective_clusters);

    for (size_t i = 0; !all->clustered && i < all->label_count; i++) {
        const fd_heterogeneity *found = &about->set->heterogeneity[i];
        if (found->p < doubtful_label && found->ratio > harmless_ratio)
            caution(about,
                    "the data differ from one %s to another (p=%.2g), so the intervals are too "
                    "narrow; give --cluster %s, or fit each with --by",
                    label_name(all, i), found->p, label_name(all, i));
    }
}

/* Only the first such fit gets the warning. */
static void warn_of_scope(const subject *about)
{
    for (size_t earlier = about->group; earlier-- > 0;)
        if (about->all->sets[earlier].inference.outcome == FD_NOT_COVERED)
            return;
    warn_at(NOWHERE, NULL,
            "the fit of locks of several sites does not cover %s, so the results are nan where it "
            "is set; give it to the next tool instead",
            fd_uncovered_parameter(&about->set->inference.problem)->quantity.name);
}

void warn_of_caveats(const experiment *all, size_t group)
{
    static const char *const failures[] = {
        [FD_NO_EVENTS] = "every count is 0, so there is nothing to fit",
        [FD_ALL_CENSORED] = "every event is censored, so no rate can be fitted; watch for longer",
        [FD_NO_TIME] = "no lifetime is longer than its dead time or than one frame, so no rate can "
                       "be fitted",
        [FD_NO_MOTION] = "no speed is above 0, so there is no fit; count speeds in the direction "
                         "in which the motor walks",
        [FD_NO_SPARE_SPEEDS] = "there are too few speeds to show their scatter; give speed_sem, "
                               "measure more, or fit fewer parameters with --fit",
        [FD_NO_PEAK] = "the likelihood has no peak that a double can hold, so there is no fit; "
                       "check the units and the fixed parameters",
    };
    const subject about = {all, &all->sets[group], group};
    if (about.set->inference.outcome == FD_NOT_COVERED) {
        warn_of_scope(&about);
        return;
    }
    if (about.set->inference.outcome != FD_FITTED) {
        caution(&about, "%s", failures[about.set->inference.outcome]);
        return;
    }
    warn_of_ridge(&about);
    bool split = false;
    for (size_t i = 0; i < all->fitted.count; i++) {
        warn_of_limits(&about, i);
        split |= about.set->inference.intervals[i].split;
    }
    if (split)
        caution(&about, "quite different values fit nearly as well, and the intervals span both");
    warn_of_misfit(&about);
    warn_of_clusters(&about);
}

void warn_of_lone_row(const experiment *all, size_t group)
{
    const dataset *set = &all->sets[group];
    if (!all->clustered && set->inference.outcome == FD_FITTED &&
        !fd_bootstrap_can_draw(&set->bootstrap))
        caution(&(subject){all, set, group},
                "there is one row, so there is nothing to resample, and the draws are nan");
}

void warn_of_stuck_draws(const experiment *all, size_t group, uint64_t stuck, uint64_t count)
{
    caution(&(subject){all, &all->sets[group], group},
            "%" PRIu64 " of the %" PRIu64 " draws have a value at the end of the search, since "
            "their resamples set no limit; summarise the draws by quantiles, not by means",
            stuck, count);
}
