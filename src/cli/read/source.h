/*
 * An input as clean text, either whole or line by line as it arrives: valid UTF-8 with no NUL, "\n"
 * for each kind of line end, and plain spaces for no-break ones.
 *
 * The encoding is the first of: that of a byte-order mark, the user's, UTF-16 by its zero bytes,
 * that of an XML declaration. Otherwise it is UTF-8, with Windows-1252 for bytes that are not.
 */
#ifndef KECM_CLI_SOURCE_H
#define KECM_CLI_SOURCE_H

#include "base/memory.h"
#include "base/messages.h"

#include <iconv.h>
#include <stdint.h>

typedef struct source {
    place where; /* the name, and the line last handed out */
    buffer text;
    uint64_t size; /* of a regular file, or 0 */
    uint64_t bytes_read;
    bool failed;

    int descriptor;
    bool ended;
    size_t consumed;      /* of `text` */
    buffer raw;           /* bytes that are not yet decoded */
    const char *encoding; /* or NULL */
    char declared[48];
    bool started;      /* the encoding has been chosen */
    iconv_t converter; /* NULL for UTF-8 */
    bool after_return;
    bool has_legacy_bytes;
} source;

/* "-" is standard input, and `encoding` may be NULL. Close the source even if this fails. */
bool source_open(source *input, const char *path, const char *encoding);

void source_open_memory(source *input, const char *name, const char *bytes, size_t size);

/* Reads everything into `text`. */
bool source_read_all(source *input);

/* The next line without its end, valid until the next call. NULL at the end, or if `failed`. */
const char *source_read_line(source *input);

void source_close(source *input);

#endif
