/* Finding where quotes and brackets end. */
#ifndef IO_ENCLOSED_H
#define IO_ENCLOSED_H

#include "io/span.h"

/* These keep the search for a closing bracket or quote from taking quadratic time. */
enum { LONGEST_GROUP = 1024, MOST_QUOTED_LINES = 1000 };

/* The quote that closes this one, or null. */
const char *closing_quote(const char *opening, const char *end);

/* What follows the bracket that closes this one, or null. */
const char *skip_group(const char *at, const char *end);

/* What is within the brackets that enclose all of the text but a last comma; null if none do. */
span within_brackets(span text);

/* The first such mark that is not within quotes, or null. */
const char *find_unquoted(span text, char mark);

#endif
