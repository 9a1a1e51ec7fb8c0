/* Memory for the program. Running out of it ends the program, so callers need not check. */
#ifndef KECM_CLI_MEMORY_H
#define KECM_CLI_MEMORY_H

#include "base/messages.h"

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Growing text. It ends with a NUL once anything, even nothing, has been appended. */
typedef struct buffer {
    char *data;
    size_t length;
    size_t capacity;
} buffer;

_Noreturn void out_of_memory(void);

/* Returns zeroed memory, never NULL. */
void *allocate(size_t count, size_t size);

/* Returns the array, moved if need be, with room for `needed` elements of `size` bytes. */
void *reserve(void *array, size_t *capacity, size_t needed, size_t size);

/*
 * An array that starts as NULL and grows by one element at a time needs no capacity: it doubles
 * when its count is a power of two. APPEND() adds an element, and gives its index.
 */
void *make_room(void *array, size_t count, size_t size);
#define MAKE_ROOM(array, count) ((array) = make_room(array, count, sizeof *(array)))
#define APPEND(array, count, ...) (MAKE_ROOM(array, count), (array)[count] = __VA_ARGS__, (count)++)

void buffer_append(buffer *text, const char *bytes, size_t length);
void buffer_append_text(buffer *text, const char *more);
void buffer_printf(buffer *text, const char *format, ...) PRINTF_LIKE(2); /* appends */
void buffer_set(buffer *text, const char *whole);
void buffer_clear(buffer *text);
void buffer_drop_front(buffer *text, size_t length);
void buffer_free(buffer *text);

#endif
