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

/* Whether two cells differ only in the case of ASCII letters, in how accents are stored, or as "7"
 * and "7.0" do. */
bool names_agree(span a, span b);

/* Whether a heading is the name so, or as R or MATLAB rewrites it: "New.York" or "X7". */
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
    size_t notes;              /* how many of the latter hold words about the vertices */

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

enum { CHECKED_ROWS = 4 };

/* Whether a row has this name in column `from` or after it. */
bool header_has_name(const sampled_row *header, size_t from, sampled_cell name);

/* Whether the rows below row `index` have different names in column `label`, all of which it has.
 */
bool labels_rows(const table *sheet, size_t index, size_t from, size_t label);

/* As pandas heads its columns, 0, 1, 2, or R, V1, V2, V3. */
bool counts_up(const sampled_row *which, size_t from, bool lettered);

/* Sets the layout's pairing. False if the rows have names that fit the columns in no way. */
bool choose_pairing(const table *sheet, const matrix_traits *found, matrix_layout *layout);

typedef enum { HARDLY, PROBABLY, SURELY } likeness;

/* Fills in the likeliest layout, and says how much the table looks like a matrix at all. */
likeness recognise_matrix(const table *sheet, matrix_layout *layout);

/* Rows of zeros and ones, each one longer than the last, or each one shorter. */
bool is_triangle_of_entries(const table *sheet);

/* Many rows of zeros and ones between their first cell and their last, as no edge list has. */
bool is_block_of_entries(const table *sheet);

tricl_status read_matrix_rows(table *sheet, const matrix_layout *layout);

#endif
