/* A set of strings, numbered from 0 in the order of arrival. Zeroed memory is an empty set. */
#ifndef KECM_CLI_NAMES_H
#define KECM_CLI_NAMES_H

#include "base/memory.h"
#include "model/hash_index.h"

#include <stdbool.h>
#include <stdint.h>

#define NO_NAME UINT32_MAX

typedef struct name_set {
    buffer text;    /* the names, each with its NUL */
    size_t *starts; /* where each begins in the text */
    uint32_t count;
    hash_index *index;
    uint32_t *values; /* by number, in a set that names_bind() fills */
} name_set;

/* Returns the name's number, or NO_NAME. */
uint32_t names_find(const name_set *names, const char *name);

/* Returns the name's number, which is the former count if it is new. */
uint32_t names_add(name_set *names, const char *name);

void names_add_all(name_set *names, const name_set *more);

/* Adds a name that the set is known to lack, without hashing it. */
uint32_t names_append(name_set *names, const char *name, size_t length);

/* Adds the name if it is new, and returns the place of its value, which is NO_NAME at first. */
uint32_t *names_bind(name_set *names, const char *name);

/* The name's value, or NO_NAME. */
uint32_t names_value(const name_set *names, const char *name);

/* Valid until the next name is added. */
const char *names_get(const name_set *names, uint32_t number);

void names_free(name_set *names);

/*
 * Puts into `out` the one spelling by which a name is known: trimmed, with plain spaces for tabs
 * and line ends, and with its accents composed.
 */
void normalize_name(buffer *out, const char *name);

/*
 * Gives each name the number of the first that differs only in case, width, apostrophes, a final
 * period or the lack of a domain, or else its own number. The caller frees the array.
 */
uint32_t *names_find_lookalikes(const name_set *names);

#endif
