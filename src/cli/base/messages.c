#include "base/messages.h"

#include "base/progress.h"
#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static bool muted;
static bool strict;
static assumption *assumptions;
static size_t assumption_count;
static size_t assumption_capacity;

static char text[4096]; /* of the latest message */

#ifdef __GNUC__
__attribute__((format(printf, 3, 0)))
#endif
static void
say(const char *kind, place where, const char *format, va_list arguments) {
    if (muted) {
        return;
    }
    vsnprintf(text, sizeof text, format, arguments);
    fflush(stdout); /* keeps results and messages in order when both go to one place */
    progress_hide();
    fputs("kecm: ", stderr);
    if (where.file != NULL) {
        put_visible(stderr, where.file);
        if (where.line > 0) {
            fprintf(stderr, ":%zu", where.line);
        }
        fputs(": ", stderr);
    }
    fprintf(stderr, "%s: ", kind);
    put_visible(stderr, text);
    fputc('\n', stderr);
}

#define SAY(kind, where, format)                                                                   \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        say(kind, where, format, arguments);                                                       \
        va_end(arguments);                                                                         \
    } while (0)

static const place nowhere = {NULL, 0};

bool fail(const char *format, ...) {
    SAY("error", nowhere, format);
    return false;
}

bool fail_at(place where, const char *format, ...) {
    SAY("error", where, format);
    return false;
}

void warning(const char *format, ...) {
    SAY("warning", nowhere, format);
}

void warning_at(place where, const char *format, ...) {
    SAY("warning", where, format);
}

void note_at(place where, const char *format, ...) {
    SAY("note", where, format);
}

void assume_at(place where, const char *format, ...) {
    if (muted) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    /* A command may study the same input twice, as a plan does before and after. */
    for (size_t i = 0; where.file == NULL && i < assumption_count; i++) {
        if (strcmp(assumptions[i].text, text) == 0) {
            return;
        }
    }
    buffer copy = {0};
    buffer_append_text(&copy, text);
    if (strict) {
        fail_at(where, "%s", copy.data);
    } else {
        warning_at(where, "%s", copy.data);
    }
    assumptions =
        reserve(assumptions, &assumption_capacity, assumption_count + 1, sizeof *assumptions);
    assumptions[assumption_count++] = (assumption){where, copy.data};
}

const assumption *list_assumptions(size_t *count) {
    *count = assumption_count;
    return assumptions;
}

void refuse_assumptions(void) {
    strict = true;
}

bool is_assumption_refused(void) {
    return strict && assumption_count > 0;
}

bool mute_messages(bool mute) {
    const bool before = muted;
    muted = mute;
    return before;
}

const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}
