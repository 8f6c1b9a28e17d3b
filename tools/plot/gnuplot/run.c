#include "plot/gnuplot/run.h"

#include <errno.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/message.h"
#include "plot/gnuplot/scratch.h"

extern char **environ;

static pid_t start(FILE *script, FILE *picture, FILE *messages)
{
    /* Neither the user's ~/.gnuplot, terminal nor locale may change the figure. */
    char program[] = "gnuplot", defaults[] = "--default-settings";
    unsetenv("GNUTERM");
    need_memory(setenv("LC_ALL", "C.UTF-8", 1) == 0);

    posix_spawn_file_actions_t streams;
    need_memory(posix_spawn_file_actions_init(&streams) == 0 &&
                posix_spawn_file_actions_adddup2(&streams, fileno(script), STDIN_FILENO) == 0 &&
                posix_spawn_file_actions_adddup2(&streams, fileno(picture), STDOUT_FILENO) == 0 &&
                posix_spawn_file_actions_adddup2(&streams, fileno(messages), STDERR_FILENO) == 0);
    pid_t child;
    const int error =
        posix_spawnp(&child, program, &streams, NULL, (char *[]){program, defaults, NULL}, environ);
    posix_spawn_file_actions_destroy(&streams);
    if (error != 0)
        fail(BAD_DATA,
             "cannot run gnuplot: %s; install version 5.4 or later, or write its script with "
             "--script",
             error == ENOENT ? "it is not on the PATH" : strerror(error));
    return child;
}

/* The first line that says something: gnuplot also echoes the command, and points into it. The
 * font library's complaints about its cache do not touch the figure. */
static void first_complaint(FILE *messages, char *complaint, size_t size)
{
    char *line = NULL;
    size_t capacity = 0;
    *complaint = '\0';
    scratch_rewind(messages);
    while (*complaint == '\0' && getline(&line, &capacity, messages) > 0) {
        const char *text = line + strspn(line, " \t^\n");
        if (strncmp(text, "gnuplot>", 8) != 0 && strncmp(text, "multiplot>", 10) != 0 &&
            strncmp(text, "Fontconfig", 10) != 0)
            snprintf(complaint, size, "%.*s", (int)strcspn(text, "\n"), text);
    }
    free(line);
}

FILE *run_gnuplot(FILE *script)
{
    scratch_rewind(script);
    FILE *picture = scratch_file(), *messages = scratch_file();
    const pid_t child = start(script, picture, messages);
    int status;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            fail(BAD_DATA, "cannot wait for gnuplot: %s", strerror(errno));

    char complaint[300];
    first_complaint(messages, complaint, sizeof complaint);
    fclose(messages);
    if (WIFSIGNALED(status))
        fail(BAD_DATA, "gnuplot was killed: %s", strsignal(WTERMSIG(status)));
    if (WEXITSTATUS(status) != 0)
        fail(BAD_DATA, "gnuplot failed with status %d%s%s", WEXITSTATUS(status),
             *complaint ? ": " : "", complaint);
    if (*complaint)
        fail(BAD_DATA, "gnuplot warned, so the figure may be wrong: %s", complaint);
    if (fseek(picture, 0, SEEK_END) != 0 || ftell(picture) <= 0)
        fail(BAD_DATA, "gnuplot drew nothing");
    return picture;
}
