/* Splitting a table's lines into cells. */
#ifndef IO_ROW_H
#define IO_ROW_H

#include "io/enclosed.h"
#include "io/text.h"

#include <tricl/graph.h>

enum { PACKED = '0' }; /* as a separator: there is none, and each character is a cell */

typedef struct {
    char separator;    /* a space stands for any run of blanks */
    char terminator;   /* if not 0, what is dropped from a row's end, as in "1 2;" */
    const char *link;  /* if not null, what ends the first cell, as in "1: 2, 3" or "1 -> 2" */
    bool worded_heads; /* words stand before the first cell, as in "Vertex 1: 2, 3" */
    bool weighted;     /* each neighbour has a weight, as in "1: 2(5), 3(4)" */
    bool last_weight;  /* a weight ends each row, as in "1 - 2: 5" */
    bool hash_names;   /* names may begin with '#', so a comment needs a blank after it */
    bool apostrophes;  /* they quote a cell too */
    bool bracketed;    /* a row is a tuple, such as "(1, 2)," */
} dialect;

typedef struct {
    span text;  /* without its quotes, or else without the blanks around it */
    char quote; /* 0 if it has none; within the text, this mark is doubled */
} cell;

/* A zeroed struct is ready for use. */
typedef struct {
    cell *cells; /* a heap block */
    size_t room;
    size_t fields; /* all of them */
    size_t count;  /* up to the last that is not empty; 0 at the end of the input */
    uint64_t line; /* the first, if a quoted cell holds line ends */
    bool unclosed; /* a quote is never closed */
    bool has_link;
    bool lacks_weight;         /* in a weighted list, the cells stop at a neighbour that has none */
    uint64_t doubtful_comment; /* the first line that was skipped as one but might be a row */
} row;

bool row_is_comment(span line, dialect style);

/* Where `link` ends the first cell, or null. */
const char *row_find_link(span line, const char *link);

/* The "1" of "Neighbours of vertex 1" or "Node 1"; the whole text if it has neither word. */
span after_vertex_word(span text);

/* The line without any such marks at its end, and the blanks that follow them. */
span without_terminator(span line, char mark);

tricl_status row_split(tricl_context *context, span line, dialect style, row *into);

/* The next row that is not empty or a comment. Its cells last until the input is read again. */
tricl_status row_read(text_input *input, dialect style, row *into);

/* Room for a name that is too long by one byte, so that the limit refuses it. */
typedef char name_buffer[TRICL_MAX_NAME_BYTES + 1];

/* Whether a spreadsheet would run this, or would once its leading apostrophes are gone. Such a name
 * is written in quotes after one more apostrophe, which keeps it text. */
bool is_formula(span name);

/* The cell's text without that apostrophe and with its quotes undoubled, in `buffer` if need be. */
span cell_name(cell from, name_buffer buffer);

#endif
