/* Finding the colon, arrow or dash that follows the first cell of a table's rows. */
#ifndef IO_LINK_H
#define IO_LINK_H

#include "io/table.h"

enum { TRIED_LINES = 64 };

/* The first lines that are not comments. */
typedef struct {
    span lines[TRIED_LINES];
    size_t count;
} first_lines;

/* If the lines have a link, sets it in the sheet's dialect, with the separator of what follows. */
tricl_status choose_link(table *sheet, const first_lines *text);

#endif
