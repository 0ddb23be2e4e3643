/* Adjacency matrices, with or without names along the top and down a side. */
#ifndef IO_MATRIX_TABLE_H
#define IO_MATRIX_TABLE_H

#include "io/table.h"

typedef enum {
    ENTRY_NO,      /* empty, zero or false */
    ENTRY_MISSING, /* such as NA, and no edge either */
    ENTRY_YES,     /* one or true */
    ENTRY_CROSS,   /* an edge where nothing else marks them */
    ENTRY_NUMBER,  /* any other, and an edge too */
    NOT_AN_ENTRY
} entry_kind;

entry_kind entry_of(span text);

/* Whether a heading is the name as R or MATLAB rewrites it: "New.York" or "X7". */
bool heading_is_like(span heading, span name);

/* Whether a row or column of this name may hold sums. */
bool names_a_total(span name);

#define NO_COLUMN SIZE_MAX

typedef struct {
    size_t first_row, vertices;
    const sampled_row *header; /* null if there is none */
    size_t header_start;       /* the column of its first name */
    size_t label;              /* the column of the rows' names, or NO_COLUMN */
    size_t start, after;       /* how many columns are before the entries, and after them */

    /* Which column belongs to a row that has a name. In the last two, the rows name the vertices.
     */
    enum { BY_NAME, BY_LIKENESS, BY_PLACE } pairing;
    bool totals;   /* the column after the entries holds their sums */
    bool crosses;  /* they mark the edges */
    bool doubtful; /* it could be a short edge list */
} matrix_layout;

/* What the entries in the sample's upper left corner are like. */
typedef struct {
    size_t rows, kinds[NOT_AN_ENTRY + 1];
    bool square, binary, symmetric, hollow, fractions;
    bool worded, mixed; /* some are words; in more than one way of saying what is an edge */
} matrix_traits;

matrix_traits traits_of(const table *sheet, const matrix_layout *layout);

/* Whether they are such as no edge list would show by chance. */
bool is_telling(const table *sheet, const matrix_layout *layout);

/* Whether the last of the layout's columns holds the sums of the others, as in a pivot table. */
bool has_totals(const table *sheet, const matrix_layout *layout);

typedef enum { HARDLY, PROBABLY, SURELY } likeness;

/* Fills in the likeliest layout, and says how much the table looks like a matrix at all. */
likeness recognise_matrix(const table *sheet, matrix_layout *layout);

/* Rows of zeros and ones, each one longer than the last, or each one shorter. */
bool is_triangle_of_entries(const table *sheet);

tricl_status read_matrix_rows(table *sheet, const matrix_layout *layout);

#endif
