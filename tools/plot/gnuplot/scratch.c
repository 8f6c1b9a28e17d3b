#include "plot/gnuplot/scratch.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/message.h"
#include "io/destination.h"

FILE *scratch_file(void)
{
    const char *folder = getenv("TMPDIR");
    char path[4096];
    folder = folder && *folder ? folder : "/tmp";
    snprintf(path, sizeof path, "%s/fd-plot-XXXXXX", folder);
    const int descriptor = mkstemp(path);
    FILE *stream = descriptor >= 0 && unlink(path) == 0 ? fdopen(descriptor, "w+") : NULL;
    if (!stream)
        fail(BAD_DATA, "%s: cannot create a scratch file: %s", folder, strerror(errno));
    return stream;
}

static void check(FILE *stream, bool succeeded)
{
    if (!succeeded || ferror(stream))
        fail(BAD_DATA, "cannot use a scratch file in TMPDIR or /tmp: %s", strerror(errno));
}

void scratch_rewind(FILE *stream)
{
    check(stream, fflush(stream) == 0 && fseek(stream, 0, SEEK_SET) == 0);
}

void deliver_bytes(FILE *stream)
{
    char block[1 << 16];
    scratch_rewind(stream);
    for (size_t count; (count = fread(block, 1, sizeof block, stream)) > 0;)
        destination_write_bytes(block, count);
    check(stream, true);
}

void deliver_lines(FILE *stream)
{
    char *line = NULL;
    size_t capacity = 0;
    scratch_rewind(stream);
    while (getline(&line, &capacity, stream) > 0) {
        char *start = line + strspn(line, "\f");
        size_t size = strcspn(start, "\n");
        while (size > 0 && start[size - 1] == ' ')
            size--;
        start[size] = '\n';
        destination_write(start, size + 1);
    }
    check(stream, true);
    free(line);
}
