#include "read/filter.h"

#include "base/number.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_DOUBTED = 12 /* values of one column that a warning lists */
};

static const struct {
    const char *prefix;
    const char *noun;
} subjects[] = {
    [OF_LINKS] = {"links:", "link"},       [OF_SITES] = {"sites:", "site"},
    [OF_SOURCES] = {"sources:", "source"}, [OF_CRITICAL] = {"critical:", "critical site"},
    [OF_RISKS] = {"risks:", "row"},        [OF_OFFERS] = {"offers:", "offer"},
};

/*
 * A condition with a prefix, as in sources:kv>100, is for that table alone. One without is for the
 * links, and passes to the other tables only if no file of links has its column.
 */
void filter_open(filter *rows, row_subject subject, place file, const read_settings *settings,
                 network *net) {
    *rows = (filter){.subject = subject,
                     .settings = settings,
                     .net = net,
                     .file = file,
                     .only_warns = subject > OF_SOURCES,
                     .conditions = settings->conditions};
    for (size_t i = 0; i < rows->conditions.count; i++) {
        condition *wanted = &rows->conditions.items[i];
        bool is_own = subject == OF_LINKS || (net->log.link_conditions >> i & 1) == 0;
        for (size_t other = 0; other < COUNT_OF(subjects); other++) {
            if (starts_with(settings->conditions.items[i].column, subjects[other].prefix)) {
                wanted->column += strlen(subjects[other].prefix);
                wanted->length -= strlen(subjects[other].prefix);
                is_own = other == subject;
            }
        }
        rows->own |= (uint32_t)is_own << i;
    }
}

uint32_t filter_find(filter *rows, const char *title, size_t number) {
    const uint32_t known = rows->titles.count;
    const uint32_t index = names_add(&rows->titles, title);
    if (index < known) {
        return index;
    }
    title = *title != '\0' ? title : "id";
    filter_column column = {.conditions =
                                conditions_on(&rows->conditions, title, number) & rows->own};
    if (column.conditions == 0 && !rows->settings->ignores_status) {
        column.service = service_column_called(title);
    }
    if (rows->subject == OF_OFFERS && column.service != SERVICE_HINT) {
        column.service = SERVICE_UNRELATED; /* an offer is by nature planned, and not built */
    }
    rows->found |= column.conditions;
    rows->net->log.used_conditions |= column.conditions;
    rows->net->log.link_conditions |= rows->subject == OF_LINKS ? column.conditions : 0;
    MAKE_ROOM(rows->columns, index)[index] = column;
    return index;
}

void filter_suspect(filter *rows, uint32_t column, service_column service) {
    if (!filter_wants(rows, column) && !rows->settings->ignores_status) {
        rows->columns[column].service = service;
    }
}

void filter_value(filter *rows, uint32_t index, const char *text) {
    filter_column *column = &rows->columns[index];
    rows->matches |= match_conditions(&rows->conditions, column->conditions, text);
    if (!rows->told_of_numbers && (column->conditions & rows->conditions.comparisons) != 0 &&
        !parse_plain_real(text, NULL)) {
        rows->told_of_numbers = true;
        warning_at(
            rows->file,
            "--where leaves out %ss with no plain number to compare, as where %.80s is '%.80s'",
            subjects[rows->subject].noun, names_get(&rows->titles, index), text);
    }
    service_state state = service_of(column->service, text, column->holds_codes);
    state = state == OUT_OF_SERVICE && rows->only_warns ? SERVICE_IN_DOUBT : state;
    column->states_service |= state == IN_SERVICE;
    if (state >= SERVICE_UNKNOWN) {
        column->state = state;
        buffer_set(&column->value, text);
        rows->state = state > rows->state ? state : rows->state;
    }
}

bool filter_admits(filter *rows) {
    const bool picked = meets_conditions(
        &rows->conditions, rows->knows_columns ? rows->found : rows->own, rows->matches);
    const bool is_out = rows->state == OUT_OF_SERVICE;
    bool counts = picked;
    for (uint32_t i = 0; rows->state != IN_SERVICE && i < rows->titles.count; i++) {
        filter_column *column = &rows->columns[i];
        if (picked && column->state != IN_SERVICE && column->doubted.count < MAX_DOUBTED) {
            names_add(&column->doubted, column->value.data);
        }
        /* A row that is out counts once, under the first column that says so. */
        if (counts && (!is_out || column->state == OUT_OF_SERVICE)) {
            column->counts[column->state]++;
            counts = !is_out;
        }
        column->state = IN_SERVICE;
    }
    rows->unpicked += !picked;
    rows->matches = 0;
    rows->state = IN_SERVICE;
    return counts;
}

static void advise(buffer *advice, const filter *rows, const char *title, const char *test,
                   const char *value) {
    buffer_printf(advice, " --where '%s%.80s%s%.80s'",
                  rows->subject != OF_LINKS ? subjects[rows->subject].prefix : "", title, test,
                  value);
}

/*
 * An unknown word is doubtful only beside one that plainly means "in service", as "staged" is
 * beside "active". A condition on a column takes the place of its status. So the advice also lists
 * the values that were left out anyway, or following it would bring their rows back.
 */
static void report_column(const filter *rows, const char *title, const filter_column *column) {
    const char *noun = subjects[rows->subject].noun;
    const char *examples[OUT_OF_SERVICE + 1] = {0};
    buffer advice = {0};
    for (uint32_t i = 0; i < column->doubted.count; i++) {
        const char *value = names_get(&column->doubted, i);
        const service_state state = service_of(column->service, value, column->holds_codes);
        examples[state] = examples[state] != NULL ? examples[state] : value;
        if (state > SERVICE_UNKNOWN || column->states_service) {
            advise(&advice, rows, title, "!=", value);
        }
    }
    const size_t out = column->counts[OUT_OF_SERVICE];
    if (out > 0) {
        note_at(rows->file,
                "left out %zu %s%s not in service, as where %.80s is '%.80s'; --ignore-status "
                "keeps all",
                out, noun, plural(out), title,
                examples[OUT_OF_SERVICE] != NULL ? examples[OUT_OF_SERVICE] : "...");
    }
    const size_t kept = column->counts[SERVICE_IN_DOUBT] +
                        (column->states_service ? column->counts[SERVICE_UNKNOWN] : 0);
    const char *doubted = examples[SERVICE_IN_DOUBT];
    if (doubted != NULL && column->doubted.count == 1 &&
        ((same_word(doubted, "closed") && rows->knows_columns) ||
         column->service == SERVICE_IF_CLOSED || column->service == SERVICE_UNLESS_OPEN)) {
        buffer_append_text(&advice, " to leave those out, or");
        advise(&advice, rows, title, "=", doubted);
        buffer_append_text(&advice, " to keep only those");
    }
    if (kept > 0) {
        assume_at(
            rows->file,
            "kept %zu %s%s that may not count, by the column '%.80s'; give%s, or --ignore-status",
            kept, noun, plural(kept), title, advice.length > 0 ? advice.data : " --where");
    }
    buffer_free(&advice);
}

void filter_report(const filter *rows) {
    for (uint32_t i = 0; i < rows->titles.count; i++) {
        report_column(rows, names_get(&rows->titles, i), &rows->columns[i]);
    }
    if (rows->unpicked > 0) {
        note_at(rows->file, "left out %zu %s%s by %s", rows->unpicked, subjects[rows->subject].noun,
                plural(rows->unpicked), rows->conditions.count > 0 ? "--where" : "--circuits");
    }
}

void filter_close(filter *rows) {
    for (uint32_t i = 0; i < rows->titles.count; i++) {
        buffer_free(&rows->columns[i].value);
        names_free(&rows->columns[i].doubted);
    }
    free(rows->columns);
    names_free(&rows->titles);
}
