#include "commands/requirement_options.h"

#include "base/number.h"
#include "base/progress.h"
#include "base/text.h"
#include "commands/files.h"
#include "model/wording.h"
#include "read/listing.h"

#include <kecm/study.h>
#include <stdlib.h>
#include <string.h>

#define FIELD(member) offsetof(requirement_options, member)

const option_row requirement_option_rows[] = {
    {SECTION_SUPPLY, "source", "NAME", take_name, FIELD(source_names),
     "a site that supplies the others; may be repeated"},
    {SECTION_SUPPLY, "sources", "FILE", take_text, FIELD(sources),
     "a name in each row; 'declared' takes the graph's own"},
    {SECTION_SUPPLY, "source-columns", "NAME", take_text, FIELD(source_columns),
     "the column of --sources, by number or title"},
    {SECTION_SUPPLY, "critical", "FILE", take_text, FIELD(critical),
     "rows of 'name [weight]'; other sites weigh 0"},
    {SECTION_SUPPLY, "critical-columns", "LIST", take_text, FIELD(critical_columns),
     "NAME[,WEIGHT], by number or title"},
    {SECTION_SUPPLY, "weight", "ATTRIBUTE", take_text, FIELD(weight),
     "what each site stands for, such as demand"},
    {SECTION_SUPPLY, "rate", "COLUMN", take_text, FIELD(rate),
     "how often each link, site or risk fails (default 1)"},
    {SECTION_RISKS, "risks", "FILE", take_text, FIELD(risks),
     "rows of 'risk u v', 'risk site' or 'risk id'"},
    {SECTION_RISKS, "risk-table-columns", "LIST", take_text, FIELD(risk_columns),
     "RISK,FROM,TO[,ID], RISK,SITE or RISK,ID"},
    {SECTION_RISKS, "risk-column", "COLUMN", take_text, FIELD(risk_column),
     "the links' own list of risks, as in 'd1;d2'"},
    {0},
};

bool settle_requirement_options(const requirement_options *given, file_options *files) {
    const char *const paths[] = {given->sources, given->critical, given->risks};
    bool any = given->source_names.count > 0 || given->weight != NULL ||
               given->risk_column != NULL || given->rate != NULL;
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        any |= paths[i] != NULL;
        files->other_stdin_readers += paths[i] != NULL && strcmp(paths[i], "-") == 0;
    }
    files->reading.wanted_keys[WANTED_WEIGHT] = given->weight;
    files->reading.wanted_keys[WANTED_RATE] = given->rate;
    files->reading.wanted_keys[WANTED_RISKS] = given->risk_column;
    files->reading.has_sources = given->source_names.count > 0 || given->sources != NULL;
    files->reading.takes_declared =
        given->sources != NULL && strcmp(given->sources, "declared") == 0;
    return any;
}

static bool load_table(const char *path, const char *columns, const file_options *files,
                       network *net, requirements *known, const link_set *offers,
                       row_subject subject) {
    if (path == NULL) {
        return true;
    }
    read_settings settings = files->reading;
    settings.columns = columns;
    source input;
    const bool good = read_whole(files, path, &input) &&
                      (subject == OF_RISKS ? read_risks(&input, &settings, net, offers, known)
                                           : (subject == OF_SOURCES ? read_sources : read_critical)(
                                                 &input, &settings, net, known));
    source_close(&input);
    progress_end();
    return good;
}

/* An option that picks the columns of a table needs that table. */
static bool check_picks(const char *columns, const char *path, const char *message) {
    return columns == NULL || path != NULL || fail("%s", message);
}

static bool load_sources(const requirement_options *given, const file_options *files, network *net,
                         requirements *known) {
    if (given->source_names.count == 0 && given->sources == NULL) {
        return true;
    }
    known->supplies = allocate(network_size(net), sizeof *known->supplies);
    for (uint32_t i = 0; i < given->source_names.count; i++) {
        kecm_vertex v = 0;
        if (!network_require(net, names_get(&given->source_names, i), graph_file(files), &v)) {
            return false;
        }
        known->supplies[v] = true;
    }
    if (!files->reading.takes_declared) {
        return load_table(given->sources, given->source_columns, files, net, known, NULL,
                          OF_SOURCES);
    }
    for (uint32_t i = 0; i < net->declared_sources.count; i++) {
        known->supplies[network_find(net, names_get(&net->declared_sources, i))] = true;
    }
    return net->declared_sources.count > 0 ||
           fail_at(graph_file(files), "no source is declared here, as an EPANET reservoir or tank "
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

static bool has_weight(const network *net, const requirements *known) {
    return known->weights == NULL || count_critical(known, network_size(net)) > 0 ||
           fail("every site weighs 0, so nothing is at stake");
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
                   "no link or offer joins the sites of %zu row%s, such as "
                   "this one",
                   count, plural(count));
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

bool load_requirements(const requirement_options *given, const file_options *files, network *net,
                       requirements *known) {
    known->risk_column = given->risk_column;
    known->near_risks = files->reading.near;
    known->rate_column = given->rate;
    if (given->rate != NULL && (!load_rates(given->rate, graph_file(files), &net->record_attributes,
                                            net->record_count, "link", &known->link_rates) ||
                                !load_rates(given->rate, graph_file(files), &net->site_attributes,
                                            network_size(net), "site", &known->site_rates))) {
        return false;
    }
    return check_picks(given->source_columns, files->reading.takes_declared ? NULL : given->sources,
                       "--source-columns needs --sources FILE") &&
           check_picks(given->critical_columns, given->critical,
                       "--critical-columns needs --critical") &&
           check_picks(given->risk_columns, given->risks, "--risk-table-columns needs --risks") &&
           load_sources(given, files, net, known) &&
           (given->weight == NULL || load_weights(given->weight, graph_file(files), net, known)) &&
           load_table(given->critical, given->critical_columns, files, net, known, NULL,
                      OF_CRITICAL) &&
           has_weight(net, known);
}

bool load_risks(const requirement_options *given, const file_options *files, network *net,
                const link_set *offers, requirements *known) {
    if (!load_table(given->risks, given->risk_columns, files, net, known, offers, OF_RISKS)) {
        return false;
    }
    for (uint32_t risk = 0; risk < known->risks.count; risk++) {
        if (rate_of_risk(known, risk) > KECM_MAX_RATE) {
            return fail_at((place){given->risks, 0}, "the rate of '%.80s' is above the limit of %g",
                           names_get(&known->risks, risk), KECM_MAX_RATE);
        }
    }
    const char *column = given->risk_column;
    report_stray_rows(given->risks, net, offers, known);
    if (given->rate != NULL && !has_column(&net->record_attributes, given->rate) &&
        !has_column(&net->site_attributes, given->rate) && known->risk_rates == NULL) {
        return fail_at(graph_file(files),
                       "--rate: no link, site or risk has a value in a column '%.80s'",
                       given->rate);
    }
    return column == NULL || has_column(&net->record_attributes, column) ||
           has_column(&known->offer_values, column) ||
           fail_at(graph_file(files), "--risk-column: no link has a value in a column '%.80s'",
                   column);
}
