/* Edge weights that are written beside a name, not in a column. Readers drop them. */
#ifndef IO_WEIGHTS_H
#define IO_WEIGHTS_H

#include "io/row.h"

/* The "a - b" of "a - b: 5"; the whole line if it does not end so. */
span without_last_weight(span line);

/* Takes a neighbour and its weight off the front of a list, with the separator that follows. They
 * may be written as 2(5), 2[5], 2: 5, 2=5, (2, 5) or 2: {'weight': 5}. False if they are not. */
bool take_weighted(span *list, cell *name);

#endif
