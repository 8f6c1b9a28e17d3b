#include "table/text/fault.h"

#include <stdarg.h>
#include <stdio.h>

bool fd_fault_set(fd_fault *fault, uint64_t line, const char *column, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fault->cause, sizeof fault->cause, format, arguments);
    va_end(arguments);
    fault->line = line;
    fault->column = column;
    return false;
}

bool fd_fault_memory(fd_fault *fault)
{
    return fd_fault_set(fault, 0, NULL, "out of memory");
}
