/* Warnings and errors: one line each on standard error, safe to show on a terminal. */
#ifndef KECM_CLI_MESSAGES_H
#define KECM_CLI_MESSAGES_H

#include "base/exit_code.h"

#include <stdbool.h>
#include <stddef.h>

#ifdef __GNUC__
#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))
#else
#define PRINTF_LIKE(index)
#endif

/* What a message is about. The file may be NULL, and line 0 means the whole file. */
typedef struct place {
    const char *file;
    size_t line;
} place;

/* These two return false, so that a caller can report and give up in one statement. */
bool fail(const char *format, ...) PRINTF_LIKE(1);
bool fail_at(place where, const char *format, ...) PRINTF_LIKE(2);

void warning(const char *format, ...) PRINTF_LIKE(1);
void warning_at(place where, const char *format, ...) PRINTF_LIKE(2);

/* For a reading that is nearly always right. */
void note_at(place where, const char *format, ...) PRINTF_LIKE(2);

/*
 * Warns that something ignored or guessed could change the answer. The text says what was assumed,
 * and names the option that settles it as a shell would take it, such as --where 'state!=open'.
 * Once that option is given, the caller must stay quiet, or --strict could never pass.
 */
void assume_at(place where, const char *format, ...) PRINTF_LIKE(2);

typedef struct assumption {
    place where;
    char *text;
} assumption;

/* Those made so far, for the JSON report. */
const assumption *list_assumptions(size_t *count);

/* For --strict: assumptions are shown as errors from now on. Reading goes on, to show them all. */
void refuse_assumptions(void);
bool is_assumption_refused(void);

/* Silences messages or lets them through again. Returns the former setting. */
bool mute_messages(bool mute);

/* The ending of a regular English noun for this count. */
const char *plural(size_t count);

#endif
