#include "table/header/units.h"

#include <stdio.h>
#include <string.h>

#include "base/array.h"

enum { UNIT_SIZE = 32 };

typedef struct {
    const char *ours, *spellings;
    double factor;
} conversion;

#define PER_SECOND_AND(molar)                                                        \
    "|1/" molar "/s|1/s/" molar "|1/(" molar "s)|1/(s" molar ")|1/" molar "s|" molar \
    "-1s-1|s-1" molar "-1|1/" molar "/sec|" molar "-1sec-1|"

/* Each list holds spellings as `simplify` leaves them, between bars. Case tells mN from MN. */
static const conversion conversions[] = {
    {"", "||-|1|#|count|counts|none|unitless|dimensionless|", 1},
    {"kT", "|kT|kBT|kbT|KT|kt|KBT|", 1},
    {"nm", "|nm|NM|nanometer|nanometers|nanometre|nanometres|", 1},
    {"nm", "|pm|", 1e-3},
    {"nm", "|\u00c5|\u212b|angstrom|", 0.1},
    {"nm", "|um|micron|microns|micrometer|micrometers|micrometre|micrometres|", 1e3},
    {"nm", "|mm|", 1e6},
    {"nm", "|m|", 1e9},
    {"s", "|s|S|sec|second|seconds|", 1},
    {"s", "|us|usec|microsecond|microseconds|", 1e-6},
    {"s", "|ms|msec|millisecond|milliseconds|", 1e-3},
    {"s", "|min|mins|minute|minutes|", 60},
    {"s", "|h|hr|hrs|hour|hours|", 3600},
    {"1/s", "|1/s|1/S|s-1|1/sec|sec-1|1/second|Hz|", 1},
    {"1/s", "|1/ms|ms-1|kHz|", 1e3},
    {"1/s", "|1/min|min-1|1/minute|", 1.0 / 60},
    {"1/s", "|1/h|h-1|1/hour|", 1.0 / 3600},
    {"pN", "|pN|PN|pn|piconewton|piconewtons|", 1},
    {"pN", "|fN|", 1e-3},
    {"pN", "|nN|", 1e3},
    {"pN", "|N|", 1e12},
    {"1/pN", "|1/pN|pN-1|", 1},
    {"pN/nm", "|pN/nm|PN/NM|pn/nm|pNnm-1|nN/um|mN/m|", 1},
    {"pN/nm", "|pN/um|pNum-1|fN/nm|uN/m|", 1e-3},
    {"pN/nm", "|N/m|nN/nm|", 1e3},
    {"pN nm", "|pNnm|zJ|", 1},
    {"pN nm", "|J|", 1e21},
    {"pN s/nm", "|pNs/nm|pNsnm-1|", 1},
    {"pN s/nm", "|pNs/um|", 1e-3},
    {"pN s/nm", "|Ns/m|kg/s|", 1e3},
    {"nm/s", "|nm/s|nms-1|nm/sec|", 1},
    {"nm/s", "|um/s|ums-1|um/sec|micron/sec|", 1e3},
    {"nm/s", "|nm/min|", 1.0 / 60},
    {"nm/s", "|um/min|", 1e3 / 60},
    {"1/nm", "|1/nm|nm-1|", 1},
    {"um^3", "|um3|fL|fl|", 1},
    {"um^3", "|nm3|", 1e-9},
    {"uM", "|uM|umol/L|umol/l|micromolar|", 1},
    {"uM", "|pM|pmol/L|pmol/l|picomolar|", 1e-6},
    {"uM", "|nM|nmol/L|nmol/l|nanomolar|", 1e-3},
    {"uM", "|mM|mmol/L|mmol/l|millimolar|", 1e3},
    {"uM", "|M|mol/L|mol/l|molar|", 1e6},
    {"1/uM/s", PER_SECOND_AND("uM"), 1},
    {"1/uM/s", PER_SECOND_AND("pM"), 1e6},
    {"1/uM/s", PER_SECOND_AND("nM"), 1e3},
    {"1/uM/s", PER_SECOND_AND("mM"), 1e-3},
    {"1/uM/s", PER_SECOND_AND("M") "L/mol/s|l/mol/s|L/(mols)|Lmol-1s-1|lmol-1s-1|", 1e-6},
};

/* Drops what only separates, spells per, the superscripts and micro (Origin's \g(m)) in one way,
 * and puts a bar at each end. */
static bool simplify(const char *unit, char simple[UNIT_SIZE])
{
    static const char *const twins[][2] = {
        {" ", ""},       {"*", ""},       {"^", ""},       {".", ""},       {"_", ""},
        {"\u00b7", ""},  {"\u00b5", "u"}, {"\u03bc", "u"}, {"\u207b", "-"}, {"\u2212", "-"},
        {"\u00b9", "1"}, {"\u00b3", "3"}, {"per", "/"},    {"\\g(m)", "u"},
    };
    size_t size = 0;
    simple[size++] = '|';
    while (*unit != '\0') {
        if (*unit == '|' || size >= UNIT_SIZE - 3)
            return false;
        size_t i = 0;
        while (i < FD_COUNT(twins) && strncmp(unit, twins[i][0], strlen(twins[i][0])) != 0)
            i++;
        const char *letter = i < FD_COUNT(twins) ? twins[i][1] : unit;
        unit += i < FD_COUNT(twins) ? strlen(twins[i][0]) : 1;
        if (*letter == '/' && size == 1)
            simple[size++] = '1';
        if (*letter != '\0')
            simple[size++] = *letter;
    }
    simple[size++] = '|';
    simple[size] = '\0';
    return true;
}

/* The same as strstr, but the slashes and minus signs of a spelling may be missing. */
static bool is_among_loosely(const char *spellings, const char *simple)
{
    for (; *spellings != '\0'; spellings++) {
        const char *wanted = simple;
        for (const char *at = spellings; *wanted != '\0'; at++) {
            if (*at == *wanted)
                wanted++;
            else if (*at != '/' && *at != '-')
                break;
        }
        if (*wanted == '\0')
            return true;
    }
    return false;
}

/* `ours` is NULL for any of our units. The result is NULL if there is no such conversion. */
static const conversion *find(const char *theirs, const char *ours, bool loosely)
{
    char simple[UNIT_SIZE];
    if (!simplify(theirs, simple))
        return NULL;
    for (const conversion *at = conversions; at < conversions + FD_COUNT(conversions); at++)
        if ((!ours || strcmp(ours, at->ours) == 0) &&
            (strstr(at->spellings, simple) || (loosely && is_among_loosely(at->spellings, simple))))
            return at;
    return NULL;
}

static double factor_of(const conversion *found)
{
    return found ? found->factor : 0;
}

double fd_unit_factor(const char *theirs, const char *ours)
{
    return factor_of(find(theirs, ours, false));
}

double fd_unit_factor_loosely(const char *theirs, const char *ours)
{
    return factor_of(find(theirs, ours, true));
}

bool fd_unit_respell(const char *theirs, const char *ours, char spelling[FD_NAME_SIZE])
{
    const conversion *found = find(theirs, ours, true);
    const char *first = found ? found->spellings + 1 : "";
    snprintf(spelling, FD_NAME_SIZE, "%.*s", (int)strcspn(first, "|"), first);
    return found != NULL;
}

bool fd_is_unit(const char *text)
{
    return find(text, NULL, false) && !find(text, "", false);
}
