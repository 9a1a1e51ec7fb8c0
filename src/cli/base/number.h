/* Numbers as people write them, and as the program writes them. */
#ifndef KECM_CLI_NUMBER_H
#define KECM_CLI_NUMBER_H

#include "base/text.h"

/* Reads the digits at `*text` and moves past them. Fails if there are none, or too many. */
bool scan_count(const char **text, uint64_t *value);

/* Whether the whole text is digits that fit. `value` may be NULL. */
bool parse_count(const char *text, uint64_t *value);

/*
 * Whether the whole text is a decimal number of at most MAX_MAGNITUDE, with a point or a comma and
 * perhaps an exponent. `value` may be NULL.
 */
bool parse_real(const char *text, double *value);

/* Whether `mark` could as well separate thousands in this number, as in 1,250. */
bool could_be_thousands(const char *number, char mark);

/* As parse_real(), for a number that can be read only one way. */
bool parse_plain_real(const char *text, double *value);

enum {
    INTEGER_DIGITS = 18, /* that fit 64 bits whatever they are */
    INTEGER_BYTES = 24
};

/* Spells a whole number such as 12.0 or 1.2e+01 as 12, in `integer`. Other text comes back. */
const char *unpad_integer(const char *text, char integer[INTEGER_BYTES]);

/* Likewise, in memory that lasts to the end of the block. */
#define UNPADDED(text) unpad_integer(text, (char[INTEGER_BYTES]){0})

/* Digits enough to read back as the same value, and always a decimal point. */
phrase format_real(double value);

#endif
