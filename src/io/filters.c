/* Sources that change the bytes of another: gzip by zlib, and character sets by iconv. */
#include "io/text.h"
#include "io/zlib_memory.h"

#include <errno.h>
#include <iconv.h>
#include <inttypes.h>

enum { FILTER_BYTES = 64 * TEXT_UNIT };

typedef struct {
    source base;
    char *buffer, *at; /* `left` bytes at `at` wait to be used */
    size_t left, capacity;
    bool drained; /* the inner source has ended */

    z_stream stream;
    bool between_members;

    iconv_t decoder;
    const char *encoding;
    uint64_t lines;
} filter;

static tricl_status add_filter(source **top, span taken, filter **made) {
    tricl_context *context = (*top)->context;
    TRY(TAKE(&context->scratch, *made, 1));
    filter *self = *made;
    *self = (filter){.base = {.context = context, .inner = *top},
                     .left = span_length(taken),
                     .capacity = span_length(taken) + FILTER_BYTES};
    TRY(TAKE(&context->scratch, self->buffer, self->capacity));
    self->at = memcpy(self->buffer, taken.start, self->left);
    *top = &self->base;
    return TRICL_OK;
}

static tricl_status refill(filter *self) {
    size_t got;
    source *inner = self->base.inner;
    self->at = memmove(self->buffer, self->at, self->left);
    TRY(inner->read(inner, self->at + self->left, self->capacity - self->left, &got));
    self->left += got;
    self->drained = got == 0;
    return TRICL_OK;
}

static tricl_status inflate_some(filter *self, char *into, size_t room, size_t *got) {
    z_stream *stream = &self->stream;
    stream->next_in = (Bytef *)self->at;
    stream->avail_in = (uInt)self->left;
    stream->next_out = (Bytef *)into;
    stream->avail_out = (uInt)room;
    int outcome = inflate(stream, Z_NO_FLUSH);
    self->at = (char *)stream->next_in;
    self->left = stream->avail_in;
    *got = room - stream->avail_out;
    self->between_members = outcome == Z_STREAM_END;
    if (outcome == Z_STREAM_END)
        inflateReset(stream);
    else if (outcome == Z_BUF_ERROR && self->drained)
        return FAIL(self->base.context, TRICL_ERROR_FORMAT,
                    "the gzip stream ends early: the file is cut short");
    else if (outcome != Z_OK && outcome != Z_BUF_ERROR)
        return FAIL(self->base.context, TRICL_ERROR_FORMAT, "the gzip stream is damaged: %s",
                    stream->msg ? stream->msg : zError(outcome));
    return TRICL_OK;
}

/* A file may hold several members, as `cat` and bgzip make it, and end in a padding of zeros. */
static tricl_status read_gunzipped(source *base, char *into, size_t room, size_t *got) {
    filter *self = (filter *)base;
    for (*got = 0; *got == 0;) {
        TRY(job_poll(base->context));
        if (self->left == 0 && !self->drained)
            TRY(refill(self));
        for (; self->between_members && self->left && *self->at == 0; self->left--)
            self->at++;
        if (!self->between_members || self->left)
            TRY(inflate_some(self, into, room, got));
        else if (self->drained)
            break;
    }
    return TRICL_OK;
}

tricl_status source_add_gunzip(source **top, span taken) {
    filter *self;
    TRY(add_filter(top, taken, &self));
    self->base.read = read_gunzipped;
    self->stream = zlib_stream(&self->base.context->scratch);
    if (inflateInit2(&self->stream, GZIP_WINDOW) != Z_OK)
        return FAIL(self->base.context, TRICL_ERROR_MEMORY, "out of memory: zlib cannot start");
    return TRICL_OK;
}

static tricl_status read_decoded(source *base, char *into, size_t room, size_t *got) {
    filter *self = (filter *)base;
    for (char *out = into;;) {
        TRY(job_poll(base->context));
        bool stuck = iconv(self->decoder, &self->at, &self->left, &out, &room) == (size_t)-1;
        bool invalid = stuck && errno == EILSEQ;
        if (out == into && !stuck && self->drained)
            iconv(self->decoder, NULL, NULL, &out, &room); /* gives up a letter it held back */
        *got = (size_t)(out - into);
        for (size_t i = 0; i < *got; i++)
            self->lines += into[i] == '\n';
        if (*got || (self->drained && !stuck))
            return TRICL_OK;
        if (invalid || self->drained)
            return FAIL(base->context, TRICL_ERROR_FORMAT,
                        "line %" PRIu64 ": the text is %s %s; --encoding names a character set",
                        self->lines + 1, invalid ? "not valid" : "cut short within a character of",
                        self->encoding);
        TRY(refill(self));
    }
}

static void close_decoder(source *base) {
    iconv_close(((filter *)base)->decoder);
}

tricl_status source_add_decoder(source **top, span taken, const char *encoding) {
    filter *self;
    TRY(add_filter(top, taken, &self));
    self->base.read = read_decoded;
    self->encoding = encoding;
    self->decoder = iconv_open("UTF-8", encoding);
    if ((intptr_t)self->decoder == -1)
        return errno == EINVAL ? FAIL(self->base.context, TRICL_ERROR_FORMAT,
                                      "iconv knows no character set '%s'", encoding)
                               : FAIL(self->base.context, TRICL_ERROR_MEMORY,
                                      "cannot start iconv: %s", strerror(errno));
    self->base.close = close_decoder;
    return TRICL_OK;
}
