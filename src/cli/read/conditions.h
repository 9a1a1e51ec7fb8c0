/* The conditions of --where: a column, one of = != < <= > >=, and a value. */
#ifndef KECM_CLI_CONDITIONS_H
#define KECM_CLI_CONDITIONS_H

#include "base/limits.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum relation {
    EQUALS,
    DIFFERS,
    BELOW,
    AT_MOST,
    ABOVE,
    AT_LEAST
} relation;

typedef struct condition {
    const char *column;
    size_t length; /* of the column's name */
    relation sign;
    const char *value;
} condition;

typedef struct condition_list {
    condition items[MAX_CONDITIONS];
    size_t count;
    uint32_t comparisons; /* a bit for each that needs a number */
} condition_list;

/* The list must have room. Returns false if the text is no condition. */
bool add_condition(condition_list *list, const char *text);

/* Whether the first `length` bytes of `pick` are a column's title, or its number from 1. */
bool picks_column(const char *pick, size_t length, const char *title, size_t number);

/* Returns a set of the list's conditions, with a bit for each. */
uint32_t conditions_on(const condition_list *list, const char *title, size_t number);

/* Those of `asked` that the value matches. It matches a != if it is equal. */
uint32_t match_conditions(const condition_list *list, uint32_t asked, const char *value);

/* A link must pass every comparison, have one of a column's = values, and none of its !=. */
bool meets_conditions(const condition_list *list, uint32_t asked, uint32_t matches);

#endif
