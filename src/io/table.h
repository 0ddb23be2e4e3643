/* Tables: edge lists, matrices and adjacency lists. What a table is, and where its data begin, is
 * judged from a sample of its first rows; then the whole of it is read strictly as that. */
#ifndef IO_TABLE_H
#define IO_TABLE_H

#include "io/reader.h"
#include "io/row.h"

enum { SAMPLED_ROWS = 200, COMPARED_COLUMNS = 64, MOST_TITLE_ROWS = 30 };

typedef enum {
    CELL_EMPTY,
    CELL_WHOLE,   /* a whole number, however it is spelled */
    CELL_MEASURE, /* what is hardly a vertex: another number, a dictionary, an arrow */
    CELL_TEXT
} cell_kind;

typedef struct {
    cell raw;
    cell_kind kind;
    number_kind number;
    uint32_t name; /* the same for equal cells; NO_NAME if empty, or past COMPARED_COLUMNS */
} sampled_cell;

typedef struct {
    sampled_cell *cells;
    size_t fields, count, filled; /* all; up to the last that is not empty; those that are not */
    uint64_t line;
    bool has_link;
} sampled_row;

/* The sample points into the input's window, so it lasts until the table is read. */
typedef struct {
    reader *in;
    dialect style;
    row current;
    text_input preview;
    bool whole_preview, whole_sample; /* each holds all of the file */
    bool torn_cell; /* the preview ends within a quoted cell, whose lines would pass for rows */

    sampled_row *rows;
    size_t row_count;
    sampled_row remark; /* the last comment above the rows, which may name the columns */
    dictionary names;
    uint32_t *uses; /* how many cells have each name */
} table;

/* Uses up the list of vertices with which GDF and TGF begin, and leaves an edge list. */
tricl_status skip_vertex_section(reader *in);

/* Sets the dialect from the preview and the options. */
tricl_status table_choose_dialect(table *sheet);

tricl_status table_sample(table *sheet);

/* An empty cell if the row has no such column. */
sampled_cell table_cell(const sampled_row *from, size_t column);

/* A row far enough down to be data, if any is. */
static inline const sampled_row *table_typical_row(const table *sheet) {
    return &sheet->rows[sheet->row_count * 2 / 3];
}

/* Whether another cell of the sample is equal to this one. */
static inline bool table_recurs(const table *sheet, sampled_cell which) {
    return which.name != NO_NAME && sheet->uses[which.name] > 1;
}

/* Whether a column has a different value in every row from `first_row` on. */
bool table_is_key(const table *sheet, size_t first_row, size_t column);

/* Copies text of the sample, so that it outlasts the reading. */
tricl_status table_keep(const table *sheet, span text, span *copy);

/* Uses up the input above a row of the sample, or above its end. */
tricl_status table_skip_to(table *sheet, size_t first_row);

/* Reads the next row into sheet->current. */
tricl_status table_next_row(table *sheet);

/* Whether a row's second cell is a kind of interaction, as in Cytoscape's SIF. */
bool table_has_relation(const sampled_row *which);

#endif
