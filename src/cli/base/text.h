/* Small tools for UTF-8 text. None depends on the locale. */
#ifndef KECM_CLI_TEXT_H
#define KECM_CLI_TEXT_H

#include "base/memory.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum {
    NO_BREAK_SPACE = 0xA0,
    REPLACEMENT_CHARACTER = 0xFFFD,
    LAST_CHARACTER = 0x10FFFF
};

/* A short text that is passed by value. `phrase_of(...).text` lasts to the end of its statement. */
typedef struct phrase {
    char text[1024]; /* the longest is a line of an audit's key, with six names */
} phrase;

phrase phrase_of(const char *format, ...) PRINTF_LIKE(1);

/* Returns the length of the character at `text`, or 0 if it is not valid. Never passes a NUL. */
size_t utf8_decode(const char *text, uint32_t *character);

/* Returns the character at `*text` and moves past it. A bad byte gives REPLACEMENT_CHARACTER. */
uint32_t utf8_next(const char **text);

void utf8_append(buffer *text, uint32_t character);

/* Whether a number is that of a character other than NUL. */
bool is_character(uint32_t number);

/* Whether a terminal or a viewer would obey the character rather than show it. */
bool is_control(uint32_t character);

/* Whether it is a byte-order mark, a zero-width space or Ctrl-Z, which other tools leave. */
bool is_invisible(uint32_t character);

/* Writes the character at `*text` and moves past it. A control is written as `\x1b`. */
void put_visible_character(FILE *out, const char **text);
void put_visible(FILE *out, const char *text);

bool is_digit(char c);
bool has_digit(const char *text);
bool is_letter(char c);
bool is_word_byte(char c);                     /* an ASCII letter, a digit or an underscore */
bool is_lower_case(const char *text);          /* it has no ASCII capital */
const char *skip_blanks(const char *text);     /* spaces and tabs */
const char *skip_whitespace(const char *text); /* line ends too */
const char *after_line(const char *text);
size_t count_line_ends(const char *text, const char *end);

/* These ignore the case of ASCII letters. A `list` has one space between its words. */
bool same_word(const char *a, const char *b);
bool starts_with(const char *text, const char *prefix);
bool is_listed(const char *word, const char *list);

/* The word's position in the list, or SIZE_MAX. */
size_t rank_in_list(const char *word, const char *list);

/* A title or a word without case, blanks and punctuation: "In service" gives "inservice". */
typedef struct squashed {
    char text[48];
} squashed;

/* Stops at any character of `stops`, or when the result is full. */
squashed squash(const char *title, const char *stops);

/* Whether a word of the title is listed. Words end at punctuation, digits and capitals. */
bool has_listed_word(const char *title, const char *list);

/* What follows the last dot in the file's name, or "". */
const char *extension_of(const char *path);

#endif
