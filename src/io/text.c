#include "io/text.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

/* A window this small stays in the cache between the kernel's copy and the parser. */
enum { WINDOW_BYTES = 64 * TEXT_UNIT, MOST_BYTES_A_READ = 1 << 20 };

tricl_status text_fill(text_input *input, size_t wanted) {
    size_t held = span_length(text_window(input));
    if (held >= wanted || input->ended)
        return TRICL_OK;
    if (held && input->at != input->buffer)
        memmove(input->buffer, input->at, held);
    if (wanted + SOURCE_LEAST_ROOM > input->capacity) {
        input->capacity = wanted + WINDOW_BYTES;
        TRY(GROW(input->context, input->buffer, input->capacity + TEXT_PADDING));
    }
    while (held < wanted && !input->ended) {
        size_t got, room = input->capacity - held;
        TRY(input->from->read(input->from, input->buffer + held,
                              room < MOST_BYTES_A_READ ? room : MOST_BYTES_A_READ, &got));
        input->ended = got == 0;
        held += got;
    }
    memset(input->buffer + held, 0, TEXT_PADDING);
    input->at = input->buffer;
    input->end = input->buffer + held;
    return TRICL_OK;
}

/* Gives the window up to the first line end after its first `length` bytes. */
static tricl_status take_line(text_input *input, size_t length, span *line) {
    for (;;) {
        size_t held = span_length(text_window(input));
        if (length < held)
            length += strcspn(input->at + length, "\r\n");
        if (length < held && input->at[length] == '\0')
            return FAIL_AT(input, input->line + 1, TRICL_ERROR_FORMAT,
                           "a zero byte: this is binary data or a damaged file, not text");
        if (length + 1 < held || input->ended)
            break;
        TRY(text_fill(input, held + 1));
    }
    *line = (span){input->at, input->at + length};
    input->at = line->end;
    if (input->at != input->end)
        input->at += input->at[0] == '\r' && input->at[1] == '\n' ? 2 : 1;
    input->line++;
    return TRICL_OK;
}

tricl_status text_line(text_input *input, span *line) {
    *line = (span){0};
    TRY(text_fill(input, 1));
    return input->at == input->end ? TRICL_OK : take_line(input, 0, line);
}

tricl_status text_extend(text_input *input, span *line, bool *grown) {
    size_t length = span_length(*line), used = (size_t)(input->at - line->start);
    input->at = line->start;
    TRY(text_fill(input, used + 1));
    *grown = span_length(text_window(input)) > used;
    if (*grown)
        return take_line(input, used, line);
    *line = (span){input->at, input->at + length};
    input->at = input->end;
    return TRICL_OK;
}

tricl_status text_preview(text_input *input, size_t bytes, text_input *preview) {
    TRY(text_fill(input, bytes + 1));
    *preview = *input;
    preview->ended = true;
    if (span_length(text_window(input)) <= bytes)
        return TRICL_OK;
    const char *end = input->at + bytes;
    while (end != input->at && end[-1] != '\n' && (end[-1] != '\r' || *end == '\n'))
        end--;
    preview->end = end;
    return TRICL_OK;
}

void text_close(text_input *input) {
    source_close(input->from);
    memory_free(input->buffer);
}

/* Messages quote the file, which must not be able to steer a terminal or break UTF-8. */
static void make_printable(char *message) {
    const char *end = message + strlen(message);
    for (char *at = message; at != end;) {
        size_t length = utf8_length(at, end);
        unsigned char lead = (unsigned char)*at;
        if (!length || lead < ' ' || lead == 0x7f || (lead == 0xc2 && (unsigned char)at[1] < 0xa0))
            *at++ = '?';
        else
            at += length;
    }
}

__attribute__((format(printf, 4, 0))) static void compose(char message[MESSAGE_BYTES],
                                                          const char *label, uint64_t line,
                                                          const char *format, va_list arguments) {
    int used = label ? snprintf(message, MESSAGE_BYTES, "%.1000s: ", label) : 0;
    if (line)
        used += snprintf(message + used, MESSAGE_BYTES - used, "line %" PRIu64 ": ", line);
    vsnprintf(message + used, MESSAGE_BYTES - used, format, arguments);
    make_printable(message);
}

void text_record(const text_input *input, uint64_t line, tricl_status status, const char *format,
                 ...) {
    char message[MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    compose(message, NULL, line, format, arguments);
    va_end(arguments);
    status_record(input->context, status, "%s", message);
}

void text_warn(const text_input *input, uint64_t line, const char *format, ...) {
    char message[MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    compose(message, input->label, line, format, arguments);
    va_end(arguments);
    status_warn(input->context, "%s", message);
}

void label_failure(tricl_context *context, const char *label) {
    char cause[MESSAGE_BYTES];
    memcpy(cause, context->message, sizeof cause);
    if (label)
        snprintf(context->message, sizeof context->message, "%.1000s: %.1000s", label, cause);
    make_printable(context->message);
}
