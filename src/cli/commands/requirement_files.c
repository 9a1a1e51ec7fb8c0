/* Loads the requirements: sources, weights, rates, offers and risks. */
#include "commands/files.h"

#include "base/number.h"
#include "base/progress.h"
#include "base/text.h"
#include "model/wording.h"
#include "read/read.h"

#include <kecm/study.h>

static bool load_table(const options *given, const char *path, const char *columns,
                       bool (*read)(table_reader), table_reader file) {
    if (path == NULL) {
        return true;
    }
    read_settings settings = given->reading;
    settings.columns = columns;
    source input;
    file.settings = &settings;
    file.input = &input;
    const bool good = read_whole(given, path, &input) && read(file);
    source_close(&input);
    progress_end();
    return good;
}

static bool load_sources(const options *given, network *net, requirements *known) {
    if (given->source_names.count == 0 && given->sources == NULL) {
        return true;
    }
    known->supplies = allocate(network_size(net), sizeof *known->supplies);
    for (uint32_t i = 0; i < given->source_names.count; i++) {
        kecm_vertex v = 0;
        if (!network_require(net, names_get(&given->source_names, i), graph_file(given), &v)) {
            return false;
        }
        known->supplies[v] = true;
    }
    if (!given->reading.takes_declared) {
        return load_table(given, given->sources, given->source_columns, read_sources,
                          (table_reader){.net = net, .known = known});
    }
    for (uint32_t i = 0; i < net->declared_sources.count; i++) {
        known->supplies[network_find(net, names_get(&net->declared_sources, i))] = true;
    }
    return net->declared_sources.count > 0 ||
           fail_at(graph_file(given), "no source is declared here, as an EPANET reservoir or tank "
                                      "or a MATPOWER generator would be; name them with --source");
}

static bool is_absent_value(const char *text) {
    return *text == '\0' || is_listed(text, "nan null none");
}

/* A real grid has negative loads, where more is made than used. Nobody is cut off there. */
static bool load_weights(const char *key, place file, const network *net, requirements *known) {
    size_t stated = 0;
    size_t missing = 0; /* but for sources, which are not expected to have one */
    size_t negative = 0;
    known->measure = key;
    known->weights = allocate(network_size(net), sizeof *known->weights);
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        const char *text = attributes_text(&net->site_attributes, v, key);
        double weight = 0;
        const bool has_one = !is_absent_value(text);
        stated += has_one;
        missing += !has_one && !is_source(known, v);
        if (has_one && !parse_plain_real(text, &weight)) {
            return fail_at(file, "--weight: the %.80s of '%.80s' is '%.80s', not a plain number",
                           key, network_label(net, v), text);
        }
        negative += weight < 0;
        known->weights[v] = weight > 0 ? weight : 0;
    }
    if (stated == 0) {
        return fail_at(file, "--weight: no site has the attribute '%.80s'%s", key,
                       net->declared_sources.count > 0 ? "; try 'demand'" : "");
    }
    if (missing > 0) {
        note_at(file, "took the %.80s as 0 at %zu site%s without one", key, missing,
                plural(missing));
    }
    if (negative > 0) {
        note_at(file, "took a negative %.80s as 0 at %zu site%s", key, negative, plural(negative));
    }
    return true;
}

/* Fills in the rates of `count` links or sites. `noun` says which, for the messages. */
static bool load_rates(const char *key, place file, const attribute_table *values, size_t count,
                       const char *noun, double **rates) {
    size_t missing = 0;
    *rates = allocate(count, sizeof **rates);
    for (size_t i = 0; i < count; i++) {
        const char *text = attributes_text(values, i, key);
        (*rates)[i] = 1;
        if (is_absent_value(text)) {
            missing++;
        } else if (!parse_plain_real(text, &(*rates)[i]) || (*rates)[i] < 0 ||
                   (*rates)[i] > KECM_MAX_RATE) {
            return fail_at(
                file, "--rate: a %s has the %.80s '%.80s', which is no plain number from 0 to %g",
                noun, key, text, KECM_MAX_RATE);
        }
    }
    if (missing > 0 && missing < count) {
        note_at(file, "took the rate as 1 for %zu %s%s with no %.80s", missing, noun,
                plural(missing), key);
    }
    return true;
}

/* One table may serve a plan and the audit of its result, in which most offers are no links. */
static void report_stray_rows(const char *path, const network *net, const link_set *offers,
                              const requirements *known) {
    size_t count = 0;
    size_t line = 0;
    for (size_t i = known->row_count; i-- > 0;) {
        const risk_row *next = &known->rows[i];
        if (next->member == MEMBER_PAIR && links_find(&net->links, next->ends) == NULL &&
            links_find(offers, next->ends) == NULL) {
            count++;
            line = next->line;
        }
    }
    if (count > 0) {
        warning_at((place){path, line},
                   "no link or offer joins the sites of %zu row%s, such as this one", count,
                   plural(count));
    }
}

static bool has_column(const attribute_table *values, const char *key) {
    for (uint32_t i = 0; i < values->keys.count; i++) {
        if (same_word(names_get(&values->keys, i), key)) {
            return true;
        }
    }
    return false;
}

bool load_requirements(const options *given, network *net, requirements *known) {
    known->risk_column = given->risk_column;
    known->near_risks = given->reading.near;
    known->trusts_sources = given->trusts_sources;
    known->rate_column = given->rate;
    known->rated_records = given->rate != NULL ? net->record_count : 0;
    if (given->rate != NULL && (!load_rates(given->rate, graph_file(given), &net->record_attributes,
                                            net->record_count, "link", &known->link_rates) ||
                                !load_rates(given->rate, graph_file(given), &net->site_attributes,
                                            network_size(net), "site", &known->site_rates))) {
        return false;
    }
    return load_sources(given, net, known) &&
           (given->weight == NULL || load_weights(given->weight, graph_file(given), net, known)) &&
           load_table(given, given->critical, given->critical_columns, read_critical,
                      (table_reader){.net = net, .known = known}) &&
           (known->weights == NULL || count_critical(known, network_size(net)) > 0 ||
            fail("every site weighs 0, so nothing is at stake"));
}

bool load_offers_and_risks(const options *given, network *net, link_set *offers,
                           requirements *known) {
    const table_reader file = {.net = net, .offers = offers, .known = known};
    if (!load_table(given, given->offers, given->offer_columns, read_offers, file) ||
        !load_table(given, given->risks, given->risk_columns, read_risks, file)) {
        return false;
    }
    for (uint32_t risk = 0; known->risk_rates != NULL && risk < known->risks.count; risk++) {
        if (known->risk_rates[risk] > KECM_MAX_RATE) {
            return fail_at((place){given->risks, 0}, "the rate of '%.80s' is above the limit of %g",
                           names_get(&known->risks, risk), KECM_MAX_RATE);
        }
    }
    const char *column = given->risk_column;
    report_stray_rows(given->risks, net, offers, known);
    if (given->rate != NULL && !has_column(&net->record_attributes, given->rate) &&
        !has_column(&net->site_attributes, given->rate) && known->risk_rates == NULL) {
        return fail_at(graph_file(given),
                       "--rate: no link, site or risk has a value in a column '%.80s'",
                       given->rate);
    }
    return column == NULL || has_column(&net->record_attributes, column) ||
           has_column(&known->offer_values, column) ||
           fail_at(graph_file(given), "--risk-column: no link has a value in a column '%.80s'",
                   column);
}
