#include "base/memory.h"

#include "base/progress.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void out_of_memory(void) {
    fflush(stdout);
    progress_hide();
    fputs("kecm: error: out of memory\n", stderr);
    exit(EXIT_SYSTEM);
}

void *allocate(size_t count, size_t size) {
    void *block = calloc(count > 0 ? count : 1, size);
    if (block == NULL) {
        out_of_memory();
    }
    return block;
}

static void *resize(void *array, size_t count, size_t size) {
    void *grown = count <= SIZE_MAX / 2 / size ? realloc(array, count * size) : NULL;
    if (grown == NULL) {
        out_of_memory();
    }
    return grown;
}

void *reserve(void *array, size_t *capacity, size_t needed, size_t size) {
    if (array != NULL && needed <= *capacity) {
        return array;
    }
    *capacity = needed < SIZE_MAX / 2 ? needed + needed / 2 + 8 : needed;
    return resize(array, *capacity, size);
}

void *make_room(void *array, size_t count, size_t size) {
    if (array != NULL && (count < 8 || (count & (count - 1)) != 0)) {
        return array;
    }
    return resize(array, count < 8 ? 8 : 2 * count, size);
}

void buffer_append(buffer *text, const char *bytes, size_t length) {
    text->data = reserve(text->data, &text->capacity, text->length + length + 1, 1);
    if (length > 0) {
        memcpy(text->data + text->length, bytes, length);
    }
    text->length += length;
    text->data[text->length] = '\0';
}

void buffer_append_text(buffer *text, const char *more) {
    buffer_append(text, more, strlen(more));
}

void buffer_printf(buffer *text, const char *format, ...) {
    va_list values;
    va_start(values, format);
    const size_t room = (size_t)vsnprintf(NULL, 0, format, values) + 1;
    va_end(values);
    text->data = reserve(text->data, &text->capacity, text->length + room, 1);
    va_start(values, format);
    text->length += (size_t)vsnprintf(text->data + text->length, room, format, values);
    va_end(values);
}

void buffer_set(buffer *text, const char *whole) {
    text->length = 0;
    buffer_append_text(text, whole);
}

void buffer_clear(buffer *text) {
    text->length = 0;
    buffer_append(text, "", 0);
}

void buffer_drop_front(buffer *text, size_t length) {
    if (length > 0) {
        text->length -= length;
        memmove(text->data, text->data + length, text->length + 1);
    }
}

void buffer_free(buffer *text) {
    free(text->data);
    *text = (buffer){0};
}
