/* Names that a file gives its vertices beside the ids by which its edges know them. A zeroed struct
 * has none. */
#ifndef IO_LABELS_H
#define IO_LABELS_H

#include "io/reader.h"

typedef struct {
    dictionary texts;
    uint32_t *text_of; /* a heap block: for each of the first `vertices`, a text or NO_NAME */
    uint32_t vertices;
} labels;

/* The text is within the name limit. A vertex keeps its first label; an empty one is none. */
tricl_status labels_set(reader *in, labels *found, uint32_t vertex, span text);

/* Renames each vertex that has a label. Fails if two would get the same name. */
tricl_status labels_apply(reader *in, const labels *found);

void labels_release(labels *found);

#endif
