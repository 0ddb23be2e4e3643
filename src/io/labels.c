#include "io/labels.h"

tricl_status labels_set(reader *in, labels *found, uint32_t vertex, span text) {
    if (span_empty(text))
        return TRICL_OK;
    TRY(GROW(in->context, found->text_of, (size_t)vertex + 1));
    for (; found->vertices <= vertex; found->vertices++)
        found->text_of[found->vertices] = NO_NAME;
    if (found->text_of[vertex] != NO_NAME)
        return TRICL_OK;
    return dictionary_add(in->context, &found->texts, text, &found->text_of[vertex]);
}

static tricl_status rename_all(reader *in, const labels *found, dictionary *renamed) {
    for (uint32_t v = 0, first; v < in->names.count; v++) {
        TRY(job_poll_at(in->context, v));
        uint32_t text = v < found->vertices ? found->text_of[v] : NO_NAME;
        span id = dictionary_name(&in->names, v);
        span name = text == NO_NAME ? id : dictionary_name(&found->texts, text);
        TRY(dictionary_add(in->context, renamed, name, &first));
        if (first != v)
            return FAIL(in->context, TRICL_ERROR_FORMAT,
                        "the vertices '%.*s' and '%.*s' would both be named '%.*s'; without "
                        "--names they keep their ids",
                        SHOWN(dictionary_name(&in->names, first)), SHOWN(id), SHOWN(name));
    }
    return TRICL_OK;
}

tricl_status labels_apply(reader *in, const labels *found) {
    dictionary renamed = {0};
    tricl_status status = rename_all(in, found, &renamed);
    dictionary_release(&in->names);
    in->names = renamed;
    return status;
}

void labels_release(labels *found) {
    dictionary_release(&found->texts);
    memory_free(found->text_of);
}
