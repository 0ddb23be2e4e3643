/* A window that slides over a source, and the lines in it. Only a long line makes it grow, so a
 * file is never held whole. A span into it lasts until the next call that reads. */
#ifndef IO_TEXT_H
#define IO_TEXT_H

#include "io/source.h"

/* The window is followed by this many zeros, so that a parser may load whole words near its end. */
enum { TEXT_PADDING = 128 };

/* The unit of the window's size and of how far a reader looks ahead. A fuzzer's inputs are short,
 * and would never make a window of the usual size slide. */
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
enum { TEXT_UNIT = 16 };
#else
enum { TEXT_UNIT = 1024 };
#endif

typedef struct {
    tricl_context *context;
    const char *label;
    source *from;
    char *buffer; /* a heap block */
    size_t capacity;
    const char *at, *end; /* the bytes not yet used */
    bool ended;           /* there are no more after them */
    uint64_t line;        /* the last one given, from 1 */
} text_input;

static inline span text_window(const text_input *input) {
    return (span){input->at, input->end};
}

/* Reads until the window holds `wanted` bytes or the input ends. */
tricl_status text_fill(text_input *input, size_t wanted);

/* The next line without its LF, CR LF or CR. At the end, line->start is null. */
tricl_status text_line(text_input *input, span *line);

/* Lengthens the line just given by its line end and the next line; *grown is false at the end. */
tricl_status text_extend(text_input *input, span *line, bool *grown);

/* The whole lines among the next `bytes`, as an input that can be read without using them up. They
 * are the same however the source happens to deliver its bytes. */
tricl_status text_preview(text_input *input, size_t bytes, text_input *preview);

static inline bool text_previews_all(const text_input *input, const text_input *preview) {
    return input->ended && preview->end == input->end;
}

/* Undoes gzip. */
tricl_status text_unpack(text_input *input);

/* Makes the rest UTF-8 if the file marks its character set, or else if `encoding` names it. */
tricl_status text_decode(text_input *input, const char *encoding);

void text_close(text_input *input);

/* A failure or a warning about a line, or about the whole file if `line` is 0. */
#define FAIL_AT(input, line, status, ...) (text_record(input, line, status, __VA_ARGS__), (status))
#define MALFORMED(input, ...) FAIL_AT(input, (input)->line, TRICL_ERROR_FORMAT, __VA_ARGS__)

__attribute__((format(printf, 4, 5))) void
text_record(const text_input *input, uint64_t line, tricl_status status, const char *format, ...);
__attribute__((format(printf, 3, 4))) void text_warn(const text_input *input, uint64_t line,
                                                     const char *format, ...);

/* Puts a file's name before the message of the context's failure. */
void label_failure(tricl_context *context, const char *label);

#endif
