/* What can only be decided about a file's names once all are known. */
#ifndef IO_SPELLING_H
#define IO_SPELLING_H

#include "io/dictionary.h"
#include "io/text.h"

/* Decodes names that are not UTF-8 as Windows-1252. Unless they are `exact`, it also writes whole
 * numbers such as 7.0 as integers if all names are whole, makes one of names that look the same,
 * and warns of likely slips. If that changed any, *merged maps old numbers to new ones and is in
 * the scratch memory; else it is null. *integers says whether all names are now integers. */
tricl_status settle_spelling(const text_input *input, dictionary *names, bool exact,
                             uint32_t **merged, bool *integers);

/* Spells "7.0", "7.000e+00" and "7e+05" as integers, in room for the longest name. Not "1.2e+11",
 * whose digits a spreadsheet has lost. */
bool spell_whole(span name, char *plain);

/* A UTF-8 name with accents joined to their letters and no-break spaces as plain ones. It is no
 * longer than it was. */
span spell_as_seen(span name, char *buffer);

/* Warns of names that are more likely slips than vertices of their own. */
tricl_status warn_of_slips(const text_input *input, const dictionary *names);

#endif
