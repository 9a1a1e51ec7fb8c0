/* Warnings and errors: one line each on standard error, safe on a terminal; and exit codes. */
#ifndef KECM_CLI_MESSAGES_H
#define KECM_CLI_MESSAGES_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __GNUC__
#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))
#else
#define PRINTF_LIKE(index)
#endif

typedef enum exit_code {
    EXIT_DONE = 0,
    EXIT_DEGRADED = 1,  /* the network is not k-edge-connected */
    EXIT_BAD_INPUT = 2, /* a wrong command line or input file */
    EXIT_SYSTEM = 3     /* output could not be written, or memory ran out */
} exit_code;

/* What a message is about. The file may be NULL, and line 0 means the whole file. */
typedef struct place {
    const char *file;
    size_t line;
} place;

typedef enum message_kind {
    MESSAGE_ERROR,
    MESSAGE_WARNING,
    MESSAGE_NOTE, /* of a reading that is nearly always right */
    MESSAGE_ASSUMPTION
} message_kind;

/* Returns false, so that a caller can report an error and give up in one statement. */
bool show_message(message_kind kind, place where, const char *format, ...) PRINTF_LIKE(3);

#define fail_at(...) show_message(MESSAGE_ERROR, __VA_ARGS__)
#define warning_at(...) show_message(MESSAGE_WARNING, __VA_ARGS__)
#define note_at(...) show_message(MESSAGE_NOTE, __VA_ARGS__)
#define fail(...) fail_at((place){NULL, 0}, __VA_ARGS__)
#define warning(...) warning_at((place){NULL, 0}, __VA_ARGS__)

/*
 * Warns that something ignored or guessed could change the answer. The text says what was assumed,
 * and names the option that settles it as a shell would take it, such as --where 'state!=open'.
 * Once that option is given, the caller must stay quiet, or --strict could never pass.
 */
#define assume_at(...) show_message(MESSAGE_ASSUMPTION, __VA_ARGS__)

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
