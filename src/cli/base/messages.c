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

/*
 * A file's part that is not read may be one of a run, and then only the first is named. And a
 * command may study the same input twice, as a plan does before and after.
 */
static bool is_new_assumption(place where, const char *text) {
    for (size_t i = where.file != NULL ? assumption_count - 1 : 0; i < assumption_count; i++) {
        if (assumptions[i].where.file == where.file && strcmp(assumptions[i].text, text) == 0) {
            return false;
        }
    }
    buffer copy = {0};
    buffer_set(&copy, text);
    APPEND(assumptions, assumption_count, (assumption){where, copy.data});
    return true;
}

bool show_message(message_kind kind, place where, const char *format, ...) {
    const char *const titles[] = {"error", "warning", "note", strict ? "error" : "warning"};
    char text[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (muted || (kind == MESSAGE_ASSUMPTION && !is_new_assumption(where, text))) {
        return false;
    }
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
    fprintf(stderr, "%s: ", titles[kind]);
    put_visible(stderr, text);
    fputc('\n', stderr);
    return false;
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
