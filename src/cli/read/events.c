#include "read/events.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

#define UP_WORDS "+ up add insert"
#define DOWN_WORDS "- \xE2\x88\x92 \xE2\x80\x93 down delete del remove fail"

enum {
    ACTION,
    SOURCE,
    TARGET,
    COST
};

enum {
    MAX_ROW_LINES = 1000 /* so that a stray quote does not swallow a live feed */
};

static const role action_role = {.meaning = "event",
                                 .titles = "event op action operation change sign state type"};
static const schema event_schema = {.roles = {&action_role, &source_role, &target_role, &cost_role},
                                    .count = 4};

void events_open(event_reader *reader, source *input, network *net) {
    *reader = (event_reader){.input = input, .net = net};
    reader->map = (column_map){{ACTION, SOURCE, TARGET, COST}, COLUMNS_BY_ORDER, false};
}

static const char *action_of(const event_reader *reader) {
    return row_field(&reader->cells, reader->map.of[ACTION]);
}

static bool concerns_site(const event_reader *reader) {
    return is_listed(action_of(reader), SITE_UP_WORD " " SITE_DOWN_WORD);
}

/* Whether the row has one of these words and no name. A time or a comment may follow. */
static bool says_only(const event_reader *reader, const char *words) {
    const char *further = row_field(&reader->cells, reader->map.of[SOURCE]);
    return is_listed(action_of(reader), words) &&
           (*further == '\0' || (reader->separator == '\0' && strchr("#0123456789", *further)));
}

static bool is_bare_word(const event_reader *reader) {
    return says_only(reader, TOGETHER_WORD " " END_WORD " " IMPROVE_WORD);
}

static bool has_action(const event_reader *reader) {
    return is_listed(action_of(reader), UP_WORDS " " DOWN_WORDS) || concerns_site(reader) ||
           is_bare_word(reader);
}

/* The fields of the action and its names. */
static size_t least_width(const event_reader *reader) {
    return concerns_site(reader) ? 2 : 3;
}

/* Splits the line with the header's separator, or with the one that gives the most sense. */
static const char *split_line(event_reader *reader, const char *line, char *separator) {
    *separator = reader->separator;
    if (*separator == '\0') {
        *separator = ' ';
        for (const char *tried = SEPARATORS; *tried != ' '; tried++) {
            if (strchr(line, *tried) == NULL) {
                continue;
            }
            const bool whole = row_split(&reader->cells, line, *tried) == NULL;
            if (whole && has_action(reader) && reader->cells.width >= least_width(reader)) {
                *separator = *tried;
                return NULL;
            }
            if (*tried != '\t' && has_action(reader)) {
                *separator = *tried;
            }
        }
    }
    return row_split(&reader->cells, line, *separator);
}

/* Whether all that the text lacks is a closing quote. */
static bool ends_in_quotes(event_reader *reader, char separator) {
    buffer *text = &reader->text;
    buffer_append_text(text, "\"");
    const bool whole = row_split(&reader->cells, text->data, separator) == NULL;
    text->data[--text->length] = '\0';
    return whole;
}

/* Splits the row that starts with the line. A quoted field may hold line breaks. */
static const char *split_row(event_reader *reader, const char **line, char *separator) {
    const char *problem = split_line(reader, *line, separator);
    if (problem == NULL || *separator == ' ') {
        return problem;
    }
    buffer_set(&reader->text, *line);
    for (size_t lines = 1; problem != NULL && lines < MAX_ROW_LINES; lines++) {
        const char *more =
            ends_in_quotes(reader, *separator) ? source_read_line(reader->input) : NULL;
        if (more == NULL) {
            break;
        }
        buffer_printf(&reader->text, "\n%s", more);
        problem = row_split(&reader->cells, reader->text.data, *separator);
    }
    *line = reader->text.data;
    return row_split(&reader->cells, *line, *separator);
}

static bool take_header(event_reader *reader, const char *line) {
    for (const char *tried = SEPARATORS; *tried != '\0'; tried++) {
        column_map map = reader->map;
        if (row_split(&reader->cells, line, *tried) == NULL &&
            match_titles(&reader->cells, &event_schema, &map)) {
            reader->map = map;
            reader->separator = *tried;
            reader->width = reader->cells.width;
            if (reader->link_state && map.of[COST] == NO_COLUMN && reader->width > 3) {
                warning_at(reader->input->where, "no column is called cost, so events set none");
            }
            return true;
        }
    }
    return false;
}

/* A caption starts with a word and names no vertex; anything else is a mistyped event. */
static bool take_caption(event_reader *reader, const char *line) {
    const char *start = line + strspn(line, "\" \t");
    const bool worded = (is_letter(start[0]) && is_letter(start[1])) || (start[0] & 0x80) != 0;
    if (!worded || reader->separator != '\0' || reader->captions == MAX_CAPTIONS) {
        return false;
    }
    for (const char *tried = SEPARATORS; *tried != '\0'; tried++) {
        row_split(&reader->cells, line, *tried);
        if (network_find(reader->net, row_field(&reader->cells, SOURCE)) != KECM_NO_VERTEX) {
            return false;
        }
    }
    reader->captions++;
    warning_at(reader->input->where, "took '%.80s' as a title, not as an event", line);
    return true;
}

/* A cost or a time may follow the names. A further word more likely belongs to a name. */
static bool check_width(const event_reader *reader, char separator) {
    const row *cells = &reader->cells;
    const size_t least = least_width(reader);
    if (cells->width < least) {
        return fail_at(cells->where, "an event needs two vertices, as in '+ u v' or '- u v', or a "
                                     "site, as in 'site-down u'");
    }
    const char *further = row_field(cells, least);
    if (concerns_site(reader) && *row_field(cells, reader->map.of[TARGET]) != '\0' &&
        (reader->separator != '\0' || network_find(reader->net, further) != KECM_NO_VERTEX)) {
        return fail_at(cells->where, "the event of a site names only that site");
    }
    const bool fits = reader->separator != '\0'
                          ? cells->width <= reader->width
                          : separator != ' ' || cells->width == least || is_digit(*further) ||
                                (reader->link_state && parse_real(further, NULL));
    return fits || fail_at(cells->where, "too many fields for an event; put quotes around a name "
                                         "that holds a space or the separator");
}

static bool read_cost(const event_reader *reader, event *out) {
    const row *cells = &reader->cells;
    const char *text = row_field(cells, reader->map.of[COST]);
    out->priced = reader->link_state && out->up && !out->whole_site && *text != '\0';
    if (!out->priced) {
        return true;
    }
    if (could_be_thousands(text, ',')) {
        return fail_at(cells->where, "the cost %.80s can be read two ways; write it plainly", text);
    }
    return table_number(cells, reader->map.of[COST], "cost", &out->cost) &&
           (out->cost >= 0 || fail_at(cells->where, "the cost %.80s is negative", text));
}

static bool read_event(event_reader *reader, char separator, event *out) {
    const row *cells = &reader->cells;
    *out = (event){.up = is_listed(action_of(reader), UP_WORDS " " SITE_UP_WORD),
                   .whole_site = concerns_site(reader),
                   .where = cells->where};
    const size_t second = reader->map.of[out->whole_site ? SOURCE : TARGET];
    return check_width(reader, separator) && read_cost(reader, out) &&
           row_vertex(cells, reader->map.of[SOURCE], reader->net, out->up, &out->ends.u) &&
           row_vertex(cells, second, reader->net, out->up, &out->ends.v);
}

static void end_input(event_reader *reader) {
    reader->failed = reader->input->failed;
    if (!reader->failed && !reader->started) {
        const place file = {reader->input->where.file, 0};
        if (reader->captions > 0) {
            reader->failed = !fail_at(file, "no line is an event such as '+ u v' or '- u v'");
        } else {
            warning_at(file, "there are no events in this file");
        }
    }
}

/* Reads on to the next row that has an action. Returns false at the end, or if `failed`. */
static bool next_row(event_reader *reader, char *separator) {
    const char *line = NULL;
    while (!reader->input->failed && (line = source_read_line(reader->input)) != NULL) {
        if (is_blank_line(line) || is_comment_line(line) || starts_with(line, "sep=")) {
            continue;
        }
        const place where = reader->input->where;
        const char *problem = split_row(reader, &line, separator);
        reader->cells.where = where;
        if (has_action(reader) || (problem != NULL && reader->separator != '\0')) {
            reader->started = true;
            reader->failed = problem != NULL && !fail_at(where, "%s", problem);
            return !reader->failed;
        }
        if (line[strspn(line, SEPARATORS "\"")] != '\0' &&
            (reader->started || !(take_header(reader, line) || take_caption(reader, line)))) {
            reader->failed = true;
            return fail_at(where, "expected '+ u v' or '- u v', but found '%.80s'", line);
        }
    }
    end_input(reader);
    return false;
}

static bool add_event(event_reader *reader, char separator, step *out) {
    out->events = MAKE_ROOM(reader->events, out->count);
    return read_event(reader, separator, &reader->events[out->count++]);
}

static bool read_set(event_reader *reader, step *out) {
    const place start = reader->cells.where;
    for (char separator; next_row(reader, &separator);) {
        if (is_bare_word(reader)) {
            return says_only(reader, END_WORD) ||
                   fail_at(reader->cells.where,
                           "the '" TOGETHER_WORD "' of line %zu needs its '" END_WORD "' first",
                           start.line);
        }
        if (!add_event(reader, separator, out)) {
            return false;
        }
    }
    return !reader->failed && fail_at(start, "this '" TOGETHER_WORD "' has no '" END_WORD "'");
}

static bool read_step(event_reader *reader, char separator, step *out) {
    const place where = reader->cells.where;
    *out = (step){.kind = STEP_EVENT};
    if (!is_bare_word(reader)) {
        return add_event(reader, separator, out);
    }
    if (!reader->link_state) {
        return fail_at(where, "'%s' needs --link-state", action_of(reader));
    }
    if (says_only(reader, END_WORD)) {
        return fail_at(where, "this '" END_WORD "' has no '" TOGETHER_WORD "'");
    }
    out->kind = says_only(reader, IMPROVE_WORD) ? STEP_IMPROVE : STEP_SET;
    return out->kind == STEP_IMPROVE || read_set(reader, out);
}

bool events_next(event_reader *reader, step *out) {
    char separator = ' ';
    if (!next_row(reader, &separator)) {
        return false;
    }
    reader->failed = !read_step(reader, separator, out);
    return !reader->failed;
}

void events_close(event_reader *reader) {
    free(reader->events);
    buffer_free(&reader->text);
    row_free(&reader->cells);
}
