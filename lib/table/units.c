#include "table/units.h"

#include <string.h>

#include "base/array.h"

enum { UNIT_SIZE = 32 };

/* Each list holds spellings as `simplify` leaves them, between bars. Case tells mN from MN. */
static const struct {
    const char *ours, *spellings;
    double factor;
} conversions[] = {
    {"", "||-|1|count|", 1},
    {"kT", "|kT|kBT|kbT|k_BT|k_bT|KT|kt|KBT|", 1},
    {"nm", "|nm|NM|", 1},
    {"nm", "|pm|", 1e-3},
    {"nm", "|\u00c5|\u212b|angstrom|", 0.1},
    {"nm", "|um|micron|microns|", 1e3},
    {"nm", "|mm|", 1e6},
    {"nm", "|m|", 1e9},
    {"s", "|s|S|sec|seconds|", 1},
    {"s", "|us|", 1e-6},
    {"s", "|ms|", 1e-3},
    {"s", "|min|minutes|", 60},
    {"s", "|h|hours|", 3600},
    {"1/s", "|1/s|1/S|/s|s-1|1/sec|pers|Hz|", 1},
    {"1/s", "|1/ms|/ms|ms-1|kHz|", 1e3},
    {"1/s", "|1/min|/min|min-1|permin|", 1.0 / 60},
    {"pN", "|pN|PN|pn|", 1},
    {"pN", "|fN|", 1e-3},
    {"pN", "|nN|", 1e3},
    {"pN", "|N|", 1e12},
    {"1/pN", "|1/pN|/pN|pN-1|", 1},
    {"pN/nm", "|pN/nm|PN/NM|pn/nm|pNnm-1|nN/um|mN/m|", 1},
    {"pN/nm", "|pN/um|pNum-1|fN/nm|uN/m|", 1e-3},
    {"pN/nm", "|N/m|nN/nm|", 1e3},
    {"pN nm", "|pNnm|zJ|", 1},
    {"pN nm", "|J|", 1e21},
    {"pN s/nm", "|pNs/nm|pNsnm-1|", 1},
    {"pN s/nm", "|pNs/um|", 1e-3},
    {"pN s/nm", "|Ns/m|kg/s|", 1e3},
    {"nm/s", "|nm/s|nms-1|", 1},
    {"nm/s", "|um/s|ums-1|", 1e3},
    {"nm/s", "|nm/min|", 1.0 / 60},
    {"nm/s", "|um/min|", 1e3 / 60},
    {"1/nm", "|1/nm|/nm|nm-1|", 1},
    {"um^3", "|um3|fL|fl|", 1},
    {"um^3", "|nm3|", 1e-9},
};

/* Drops what only separates, and spells micro and the superscripts in ASCII. */
static bool simplify(const char *unit, char *simple)
{
    static const char *const twins[][2] = {
        {" ", ""},       {"*", ""},       {"^", ""},       {".", ""},
        {"\u00b7", ""},  {"\u00b5", "u"}, {"\u03bc", "u"}, {"\u207b", "-"},
        {"\u2212", "-"}, {"\u00b9", "1"}, {"\u00b3", "3"},
    };
    size_t size = 0;
    simple[size++] = '|';
    while (*unit != '\0') {
        if (*unit == '|' || size == UNIT_SIZE - 2)
            return false;
        size_t i = 0;
        while (i < FD_COUNT(twins) && strncmp(unit, twins[i][0], strlen(twins[i][0])) != 0)
            i++;
        if (i == FD_COUNT(twins)) {
            simple[size++] = *unit++;
        } else {
            unit += strlen(twins[i][0]);
            if (*twins[i][1] != '\0')
                simple[size++] = *twins[i][1];
        }
    }
    simple[size++] = '|';
    simple[size] = '\0';
    return true;
}

double fd_unit_factor(const char *theirs, const char *ours)
{
    char simple[UNIT_SIZE];
    if (!simplify(theirs, simple))
        return 0;
    for (size_t i = 0; i < FD_COUNT(conversions); i++)
        if (strcmp(ours, conversions[i].ours) == 0 && strstr(conversions[i].spellings, simple))
            return conversions[i].factor;
    return 0;
}
