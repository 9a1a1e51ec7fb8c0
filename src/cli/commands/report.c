#include "commands/report.h"

#include "base/text.h"
#include "model/wording.h"
#include "write/escape.h"
#include "write/values.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>

enum {
    NAMES_SHOWN = 8
};

/* The members of the top object, and the elements of its arrays, each get a line. */
static void put_key(report *to, const char *key) {
    fputs(to->needs_comma ? "," : "", to->out);
    if (to->depth == 1 || (to->depth == 2 && key == NULL)) {
        fprintf(to->out, "\n%*s", 2 * to->depth, "");
    } else if (to->needs_comma) {
        fputc(' ', to->out);
    }
    if (key != NULL) {
        fprintf(to->out, "\"%s\": ", key);
    }
    to->needs_comma = true;
}

report report_begin(job *work) {
    report to = {work, work->given->takes_stdout ? stderr : stdout, work->given->json, 0, false};
    report_open(&to, NULL, '{');
    return to;
}

void report_text(const report *to, const char *format, ...) {
    if (!to->as_json) {
        va_list values;
        va_start(values, format);
        vfprintf(to->out, format, values);
        va_end(values);
    }
}

void report_words(const report *to, const char *before, const char *words) {
    if (!to->as_json && words != NULL) {
        fputs(before, to->out);
        put_visible(to->out, words);
    }
}

void report_measure(const report *to, const char *before, double weight) {
    if (to->work->known.measure != NULL) {
        report_words(to, before, to->work->known.measure);
        report_text(to, " %s", format_amount(weight).text);
    }
}

void report_heading(const report *to, const char *key) {
    for (; *key != '\0'; key++) {
        fputc(*key == '_' ? ' ' : *key, to->out);
    }
    fputc(':', to->out);
}

static void begin_value(report *to, const char *key) {
    if (to->as_json) {
        put_key(to, key);
    } else {
        report_heading(to, key);
        fputc(' ', to->out);
    }
}

void report_count(report *to, const char *key, uint64_t count) {
    begin_value(to, key);
    fprintf(to->out, "%" PRIu64 "%s", count, to->as_json ? "" : "\n");
}

void report_real(report *to, const char *key, double value) {
    begin_value(to, key);
    fprintf(to->out, to->as_json ? "%.3f" : "%.3f\n", value);
}

void report_amount(report *to, const char *key, double value) {
    if (to->as_json) {
        put_key(to, key);
        fprintf(to->out, "%.15g", value);
    }
}

void report_flag(report *to, const char *key, bool value) {
    static const char *const words[2][2] = {{"no\n", "yes\n"}, {"false", "true"}};
    begin_value(to, key);
    fputs(words[to->as_json][value], to->out);
}

void report_goal(report *to, uint32_t k, bool degraded) {
    if (k > 0) {
        report_count(to, "k", k);
        report_flag(to, "degraded", degraded);
    }
}

void report_cost(const report *to, double cost) {
    const bool is_distance = to->work->costs_are_distances;
    if (to->as_json) {
        fprintf(to->out, "%.15g", cost);
    } else if (is_distance && to->work->net.units == UNITS_DEGREES) {
        fprintf(to->out, "%.*f km", cost > 0 && cost < 10 ? 3 : 1, cost);
    } else {
        fprintf(to->out, "%.*g", is_distance && cost < 1e6 ? 6 : 12, cost);
    }
}

void report_cost_line(report *to, const char *key, double cost) {
    begin_value(to, key);
    report_cost(to, cost);
    report_text(to, "\n");
}

void report_name(report *to, const char *key, const char *name) {
    if (to->as_json) {
        put_key(to, key);
        put_json_string(to->out, name);
    } else {
        fputc(' ', to->out);
        put_shown_name(to->out, name);
    }
}

void report_vertex(report *to, const char *key, kecm_vertex v) {
    const char *name = network_name(&to->work->net, v);
    const char *label = network_label(&to->work->net, v);
    report_name(to, key, to->as_json ? name : label);
    if (to->as_json && key != NULL && label != name) {
        report_name(to, phrase_of("%s_label", key).text, label);
    }
}

void report_vertices(report *to, const char *key, const kecm_vertex *vertices, size_t count) {
    report_open(to, key, '[');
    for (size_t i = 0; i < count; i++) {
        report_vertex(to, NULL, vertices[i]);
    }
    report_close(to, ']');
}

void report_ends(report *to, kecm_edge ends) {
    report_vertex(to, "u", ends.u);
    report_vertex(to, "v", ends.v);
}

static void put_words(const report *to, link_words words) {
    report_words(to, " [", words.id);
    report_words(to, words.id != NULL ? ", " : " [", words.name);
    report_text(to, words.id != NULL || words.name != NULL ? "]" : "");
}

void report_link_words(const report *to, size_t record) {
    put_words(to, words_for_link(&to->work->net.record_attributes, record));
}

/* An added circuit goes by its offer's id and name. */
static link_words words_for_circuit(const job *work, const listed_circuit *circuit) {
    const link_entry *offer = circuit->added ? links_find(&work->offers, circuit->ends) : NULL;
    return offer != NULL
               ? words_for_link(&work->known.offer_values, (size_t)(offer - work->offers.items))
               : words_for_link(&work->net.record_attributes, circuit->record);
}

void report_circuit(report *to, const listed_circuit *circuit, const double *cost) {
    const link_words words = words_for_circuit(to->work, circuit);
    report_ends(to, ordered(circuit->ends));
    if (cost != NULL) {
        fputs(to->as_json ? ", \"cost\": " : " ", to->out);
        report_cost(to, *cost);
    }
    put_words(to, words);
    if (to->as_json && words.id != NULL) {
        report_name(to, "id", words.id);
    }
    if (to->as_json && words.name != NULL) {
        report_name(to, "name", words.name);
    }
}

void report_link(report *to, const char *word, const listed_circuit *circuit, const double *cost) {
    report_open(to, NULL, '{');
    report_text(to, "%s", word);
    report_circuit(to, circuit, cost);
    report_close(to, '}');
    report_text(to, "\n");
}

void report_links(report *to, const char *key, const listed_circuit *circuits,
                  const uint32_t *indexes, size_t count) {
    report_open(to, key, '[');
    for (size_t i = 0; i < count; i++) {
        report_link(to, "  link", &circuits[indexes != NULL ? indexes[i] : i], NULL);
    }
    report_close(to, ']');
}

void report_open(report *to, const char *key, char bracket) {
    if (to->as_json) {
        put_key(to, key);
        fputc(bracket, to->out);
        to->depth++;
        to->needs_comma = false;
    }
}

void report_close(report *to, char bracket) {
    if (to->as_json) {
        fprintf(to->out, --to->depth == 0 ? "\n%c\n" : "%c", bracket);
        to->needs_comma = true;
    }
}

void report_changes_of_kind(report *to, bool added, const char *indent) {
    static const char *const words[2][2] = {{"discard", "add"}, {"off", "on"}};
    const phrase word = phrase_of("%s%s", indent, words[to->work->given->link_state][added]);
    report_open(to, added ? "added" : "discarded", '[');
    for (size_t i = 0; i < to->work->change_count; i++) {
        const change *next = &to->work->changes[i];
        if (next->circuit.added == added) {
            report_link(to, word.text, &next->circuit, next->priced ? &next->cost : NULL);
        }
    }
    report_close(to, ']');
}

void report_changes(report *to, const char *indent) {
    report_changes_of_kind(to, true, indent);
    report_changes_of_kind(to, false, indent);
    job_count_changes(to->work);
}

/* The percentage is rounded up, so that "at most" stays true. */
static void put_gap(const report *to, double cost, double bound) {
    const double rounding = 1e-9; /* what summing in another order may change */
    const double tenths = ceil(1000 * (cost / bound - 1 - rounding));
    report_text(to, tenths > 0 ? ", at most %.1f%% above" : ",", tenths / 10);
    report_text(to, " the cheapest possible%s",
                to->work->offers_some_pairs ? " with the pairs on offer" : "");
    report_text(to, to->work->ignored_offers > 0 ? " without a second circuit" : "");
}

void report_totals(report *to, double bound) {
    report_count(to, "additions", to->work->totals.additions);
    report_count(to, "discards", to->work->totals.discards);
    if (to->work->offers.count > 0 || to->work->given->link_state) {
        begin_value(to, "cost");
        report_cost(to, to->work->totals.cost);
        if (bound > 0) {
            put_gap(to, to->work->totals.cost, bound);
        }
        report_text(to, "\n");
    }
}

void report_bound(report *to, double bound) {
    const job *work = to->work;
    const bool priced = work->offers.count > 0;
    report_totals(to, priced ? bound : 0);
    if (to->as_json) {
        const bool all_pairs = priced ? work->given->by_distance && !(work->given->radius > 0)
                                      : !work->given->offers_only;
        report_count(to, "ignored_offers", work->ignored_offers);
        report_amount(to, "lower_bound", bound);
        report_name(to, "bound_covers",
                    all_pairs && !work->offers_some_pairs ? "all pairs" : "offers");
    } else if (!priced && bound > 0) {
        const uint64_t fewest = (uint64_t)ceil(bound);
        const char *verdict =
            fewest == to->work->totals.additions ? ", so no repair adds fewer" : "";
        fprintf(to->out, "lower bound: %" PRIu64 " link%s%s\n", fewest, plural(fewest),
                work->offers_some_pairs ? ", with the pairs that were tried" : verdict);
    }
}

void report_cut(report *to, const char *key, const connectivity_summary *cut) {
    const network *net = &to->work->net;
    const uint32_t limit = to->as_json ? cut->side_size : NAMES_SHOWN;
    report_open(to, key, '{');
    if (!to->as_json) {
        begin_value(to, key);
        fprintf(to->out, "%" PRIu32 " link%s between %" PRIu32 " %s and the rest\n  side",
                cut->connectivity, plural(cut->connectivity), cut->side_size,
                cut->side_size == 1 ? "vertex" : "vertices");
    }
    report_open(to, "side", '[');
    for (uint32_t v = 0, shown = 0; v < network_size(net) && shown < limit; v++) {
        if (cut->side[v]) {
            report_vertex(to, NULL, v);
            shown++;
        }
    }
    report_close(to, ']');
    report_text(to, cut->side_size > limit ? " ...\n" : "\n");
    size_t count = 0;
    listed_circuit *circuits = list_crossing(net, cut->side, true, &count);
    report_links(to, "links", circuits, NULL, count);
    free(circuits);
    report_close(to, '}');
}

static void put_columns(report *to, const attribute_table *columns) {
    report_open(to, "columns", '[');
    for (size_t i = 0; i < columns->owner_count; i++) {
        report_open(to, NULL, '{');
        for (const attribute *item = NULL; attributes_next(columns, i, &item);) {
            put_key(to, attribute_value(columns, item).key);
            put_json_value(to->out, columns, item);
        }
        report_close(to, '}');
    }
    report_close(to, ']');
}

static void put_assumptions(report *to) {
    size_t count = 0;
    const assumption *made = list_assumptions(&count);
    report_open(to, "assumptions", '[');
    for (size_t i = 0; i < count; i++) {
        report_open(to, NULL, '{');
        report_name(to, "file", made[i].where.file != NULL ? made[i].where.file : "");
        report_count(to, "line", made[i].where.line);
        report_name(to, "message", made[i].text);
        report_close(to, '}');
    }
    report_close(to, ']');
}

void report_end(report *to) {
    if (to->as_json && to->work->net.log.columns.count > 0) {
        put_columns(to, &to->work->net.log.columns);
    }
    if (to->as_json) {
        put_assumptions(to);
        report_count(to, "merged_links", to->work->net.merged_links);
        report_count(to, "dropped_loops", to->work->net.dropped_loops);
        report_close(to, '}');
    }
}

void report_measures(report *to, bool degraded) {
    const options *given = to->work->given;
    const connectivity_summary *found = &to->work->result;
    const bool explains = degraded && !given->plans; /* a plan names its own failures */
    report_count(to, "vertices", found->vertices);
    report_count(to, "edges", found->edges);
    if (to->as_json || !sites_differ(&to->work->known)) { /* a plan's goal is another */
        report_count(to, "components", found->components);
        report_count(to, "connectivity", found->connectivity);
    }
    report_goal(to, given->k, degraded);
    if (found->side_size > 0 &&
        (to->as_json || explains || same_word(given->action->name, "check"))) {
        report_cut(to, "weakest_cut", found);
    } else if (to->as_json) {
        put_key(to, "weakest_cut");
        fputs("null", to->out);
    }
}

void report_result(report *to) {
    report_measures(to, !connectivity_reaches(&to->work->result, to->work->given->k));
    report_end(to);
}

void report_abandon(report *to) {
    if (to->as_json) {
        put_assumptions(to);
        report_flag(to, "error", true);
        report_close(to, '}');
    }
}
