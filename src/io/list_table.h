/* Adjacency lists: a row for each vertex, with its neighbours. */
#ifndef IO_LIST_TABLE_H
#define IO_LIST_TABLE_H

#include "io/table.h"

typedef struct {
    size_t first_row;
    size_t skipped; /* cells between the vertex and its neighbours: a degree, or SIF's relation */
    bool lad;       /* a row of their number, then for each vertex from 0 its degree and list */

    char mark;         /* if not 0, one cell holds all the neighbours, with this between them */
    size_t head, list; /* the columns of the vertex and of that cell */
    size_t width;      /* a row with more fields has a list that lacks its quotes */
} list_layout;

/* Whether the rows from `first_row` on are lists, though nothing marks them as such. */
tricl_status recognise_lists(table *sheet, size_t first_row, list_layout *layout, bool *found);

/* For a table that is known to hold lists. */
tricl_status lay_out_lists(table *sheet, list_layout *layout);

/* Whether one cell of each row holds its list. `first_row` is a guess at where the data begin. */
tricl_status recognise_list_cells(table *sheet, size_t first_row, list_layout *layout, bool *found);

/* Splits a cell such as "2,3" or "['b', 'c']". */
tricl_status split_list(tricl_context *context, span text, char mark, row *into);

tricl_status read_list_rows(table *sheet, const list_layout *layout);

#endif
