#include "plot/request.h"

#include <math.h>
#include <string.h>

#include "cli/arguments.h"
#include "cli/message.h"
#include "table/number/number.h"

static bool names_axis(const char *option_name, const char *letters, char letter)
{
    if (letters && (*letters == '\0' || letters[strspn(letters, "xyz")] != '\0'))
        fail(BAD_USAGE, "%s: '%s' is not x, y or xy, or z for the colours of a map", option_name,
             letters);
    return letters && strchr(letters, letter);
}

static bool parse_end(const char *text, double *end)
{
    return *text == '\0' || strcmp(text, "*") == 0 ||
           (fd_parse_number(text, end) && isfinite(*end));
}

axis_request axis_request_parse(char letter, const char *log, const char *linear, const char *range)
{
    const bool is_log = names_axis("--log", log, letter),
               is_linear = names_axis("--linear", linear, letter);
    if (is_log && is_linear)
        fail(BAD_USAGE, "--log and --linear both name %c", letter);
    axis_request asked = {is_log ? LOGARITHMIC : is_linear ? LINEAR : ANY_SCALE, NAN, NAN};
    if (!range)
        return asked;

    const argument_pair ends = argument_split(range, ':');
    if (!ends.rest || !parse_end(ends.first, &asked.low) || !parse_end(ends.rest, &asked.high) ||
        asked.low >= asked.high)
        fail(BAD_USAGE, "--%crange: '%s' is not LOW:HIGH, with LOW below HIGH", letter, range);
    if (asked.low <= 0 || asked.high <= 0) {
        if (is_log)
            fail(BAD_USAGE, "--%crange: a logarithmic axis must lie above 0", letter);
        asked.scale = LINEAR;
    }
    return asked;
}
