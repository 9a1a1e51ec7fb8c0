/*
 * Steps through JSON text, and parses single values with json-c, which also takes the NaN that
 * Python writes. Two things that json-c would lose are kept: a whole number past 64 bits, as a real
 * with the same text, and NUL in a string, as the symbol U+2400.
 */
#ifndef KECM_CLI_JSON_SCANNER_H
#define KECM_CLI_JSON_SCANNER_H

#include "read/cursor.h"

#include <json-c/json.h>

/* Whether the mark is at the cursor, which then passes it and any white space. */
bool take_mark(text_cursor *cursor, char mark);
bool expect_mark(text_cursor *cursor, char mark);

/* Where the value at `text` ends, going only by its brackets and quotes. */
const char *after_value(const char *text);

typedef struct json_parser {
    json_tokener *tokener;
    buffer text;
} json_parser;

/* The caller releases the value, which is NULL for null. */
bool parse_value(json_parser *parser, text_cursor *cursor, size_t most_bytes, json_object **value);

#endif
