/* Edge lists: a row for each edge, with its ends in two of the columns. */
#ifndef IO_EDGE_TABLE_H
#define IO_EDGE_TABLE_H

#include "io/table.h"

/* Where an edge list's data are. */
typedef struct {
    size_t first_row;
    const sampled_row *header; /* null if there is none */
    size_t columns[2];
    bool named; /* the header or the caller says which columns those are */
} edge_layout;

/* Looks for a header that names an edge's ends, and sets layout->named if there is one. */
tricl_status find_named_columns(const table *sheet, edge_layout *layout);

/* The two of a header's columns whose names make a pair, such as "from" and "to". Unless `sure`,
 * any two that differ as "x1" and "x2" do will serve. */
bool header_find_ends(const sampled_row *header, bool sure, size_t columns[2]);

/* Whether these are such names that a first row of them is a header even if vertices have them. */
bool header_is_customary(span from, span to);

/* Whether a column of this name, such as "weight", says something about an edge. */
bool header_is_attribute(span name);

/* The first row that is neither a title nor a header, by its likeness to the rest. */
size_t find_first_data(const table *sheet);

/* Warns if rows were skipped on a guess, or if the first might be a header for columns a and b. */
void warn_of_first_rows(const table *sheet, size_t first_row, size_t a, size_t b);

/* Completes a layout whose columns are not named, and warns of what it guesses. */
tricl_status guess_columns(const table *sheet, edge_layout *layout);

/* What a row of the list must be like. */
typedef struct {
    size_t columns[2];
    size_t width;     /* a row with more fields may have been split within a name */
    span headings[2]; /* copies of the header's, which files that were joined repeat */
    char heading_quote;
    bool warned_of_width;
} edge_shape;

/* Adds edges between names, much faster than table_next_row could give them, until a row is in any
 * way doubtful. That row is left for the general reader. */
tricl_status take_plain_rows(table *sheet, const edge_shape *shape);

tricl_status read_edge_rows(table *sheet, const edge_layout *layout);

/* Two long rows of numbers, with an edge in each column, as PyTorch Geometric holds a graph. */
bool recognise_edge_columns(const table *sheet);
tricl_status read_edge_columns(const table *sheet);

#endif
