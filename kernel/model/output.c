/* Formats a handler's outputs into its context, where they wait for the event to commit. */
#include "model/handler.h"
#include "observe/observer.h"

#include <stdarg.h>
#include <stdio.h>

CHRONON_PRINTF(3, 0)
static void put_out(handler_context *context, char kind, const char *format, va_list arguments)
{
    if (!context->keeps_outputs)
        return;
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length < 0) {
        chronon_fail(&context->lp, "an output cannot be formatted");
        return;
    }
    char *text = buffer_extend(context->out, &context->outputs, (size_t)length + 2);
    text[0] = kind;
    vsnprintf(text + 1, (size_t)length + 1, format, arguments);
    context->outputs.size -= (size_t)length - strlen(text + 1); /* a NUL ends the text */
    context->needs_reset = true;
}

void chronon_output(chronon_lp *lp, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    put_out(handler_of(lp), OUTPUT_WHOLE, format, arguments);
    va_end(arguments);
}

void chronon_output_part(chronon_lp *lp, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    put_out(handler_of(lp), OUTPUT_PART, format, arguments);
    va_end(arguments);
}
