#include "read/intake.h"

#include "base/number.h"
#include "base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const pending_link fresh_link = {.circuits = 1};

void intake_open(intake *links, const char *file, const read_settings *settings, network *net) {
    *links = (intake){.settings = settings, .net = net, .file = {file, 0}, .link = fresh_link};
}

static column_use describe_column(const intake *links, const char *title, size_t number) {
    const read_settings *settings = links->settings;
    const squashed word = squash(title, "([");
    column_use use = {.conditions = conditions_on(&settings->conditions, title, number),
                      .states_direction = same_word(title, "directed"),
                      .is_kept = keeps_value(settings, title)};
    if (use.conditions == 0 && !settings->ignores_status) {
        use.service = service_column_called(title);
    }
    use.counts_circuits =
        settings->circuits != NULL &&
        picks_column(settings->circuits, strlen(settings->circuits), title, number);
    use.suggests_circuits =
        is_listed(word.text, "circuits numcircuits ncircuits numberofcircuits circuitcount "
                             "numparallel parallel multiplicity");
    return use;
}

static column_use *use_of(intake *links, const char *title, size_t number) {
    const uint32_t known = links->keys.count;
    const uint32_t key = names_add(&links->keys, title);
    if (key == known) {
        links->uses = reserve(links->uses, &links->use_capacity, known + 1U, sizeof *links->uses);
        links->uses[key] = describe_column(links, *title != '\0' ? title : "id", number);
        links->found_conditions |= links->uses[key].conditions;
        links->found_circuits |= links->uses[key].counts_circuits;
    }
    return &links->uses[key];
}

bool intake_column(intake *links, const char *title, size_t number, bool holds_codes) {
    column_use *use = use_of(links, title, number);
    use->holds_codes = holds_codes;
    return use->conditions != 0 || use->service != SERVICE_UNRELATED || use->counts_circuits ||
           use->suggests_circuits || use->states_direction || use->is_kept;
}

static void keep_example(finding *found, named_value value) {
    if (found->count == 0) {
        buffer_clear(&found->key);
        buffer_append_text(&found->key, value.key);
        buffer_clear(&found->value);
        buffer_append_text(&found->value, value.text);
    }
}

/*
 * Grid models give a weak line a fraction of a circuit: 0.3 counts as 1, and 2.7 as 2. A fraction
 * is refused unless the title speaks of circuits, since the user has then likely picked a wrong
 * column.
 */
static bool parse_circuits(const column_use *use, const char *text, uint16_t *circuits) {
    double count = 1;
    if (*text != '\0' && (!parse_real(text, &count) || count < 0 || count > MAX_CIRCUITS ||
                          (floor(count) < count && !use->suggests_circuits))) {
        return false;
    }
    *circuits = (uint16_t)(count < 1 ? ceil(count) : floor(count));
    return true;
}

static void count_finding(finding *found, named_value value) {
    keep_example(found, value);
    found->count++;
}

static bool take_circuits(intake *links, const column_use *use, named_value value, place where) {
    if (!parse_circuits(use, value.text, &links->link.circuits)) {
        return fail_at(
            where, "the number of circuits '%.80s' is not a whole number from 0 to the limit of %d",
            value.text, MAX_CIRCUITS);
    }
    double count = 0;
    if (parse_real(value.text, &count) && floor(count) < count) {
        count_finding(&links->fractions, value);
    }
    links->circuit_total += links->link.circuits;
    return links->circuit_total <= KECM_MAX_EDGES ||
           fail_at(where, "more circuits than the limit of %u", KECM_MAX_EDGES);
}

void intake_test(intake *links, named_value value) {
    const condition_list *conditions = &links->settings->conditions;
    const uint32_t asked = use_of(links, value.key, 0)->conditions;
    links->link.matches |= match_conditions(conditions, asked, value.text);
    if ((asked & comparisons_in(conditions)) != 0 && !parse_plain_real(value.text, NULL)) {
        count_finding(&links->incomparable, value);
    }
}

static void weigh_value(intake *links, const column_use *use, named_value value) {
    pending_link *link = &links->link;
    if (use->conditions != 0) {
        intake_test(links, value);
    }
    service_state service = service_of(use->service, value.text, use->holds_codes);
    service = service == OUT_OF_SERVICE && links->only_warns_of_status ? SERVICE_IN_DOUBT : service;
    if (service > link->service) {
        link->service = service;
        keep_example(&links->services[service], value);
    }
    uint16_t count = 0;
    if (use->suggests_circuits && links->settings->circuits == NULL) {
        links->uncountable |= !parse_circuits(use, value.text, &count);
    }
    if (count > 1) {
        count_finding(&links->suggested_circuits, value);
    }
    if (use->states_direction && (means_yes(value.text) || means_no(value.text))) {
        link->has_direction = true;
        link->kind = means_yes(value.text) ? DIRECTED : UNDIRECTED;
    }
}

bool intake_value(intake *links, named_value value, place where) {
    const column_use *use = use_of(links, value.key, 0);
    weigh_value(links, use, value);
    if (use->counts_circuits) {
        if (!take_circuits(links, use, value, where)) {
            return false;
        }
        value = (named_value){value.key, "1", VALUE_INTEGER, false}; /* each is written by itself */
    }
    if (use->is_kept && (*value.text != '\0' || !links->knows_columns)) {
        attributes_add(&links->net->record_attributes, links->net->record_count, value);
    }
    return true;
}

bool intake_admits(intake *links) {
    const uint32_t asked = links->knows_columns ? links->found_conditions : UINT32_MAX;
    const bool picked =
        meets_conditions(&links->settings->conditions, asked, links->link.matches) &&
        links->link.circuits > 0;
    links->unpicked += !picked;
    links->services[links->link.service].count += picked;
    if (picked && links->link.service != OUT_OF_SERVICE) {
        return true;
    }
    attributes_clear(&links->net->record_attributes, links->net->record_count);
    links->net->omitted_links++;
    links->link = fresh_link;
    return false;
}

void intake_omit_site(intake *links, const char *name) {
    names_add(&links->net->omitted_sites, name);
}

void intake_link(intake *links, kecm_edge ends, direction kind) {
    records_add(links->net, ends, links->link.circuits,
                links->link.has_direction ? links->link.kind : kind);
    links->link = fresh_link;
}

/* One of several tables may lack a column, as a table of transformers lacks a length. */
static bool report_missing(const intake *links, const char *option, const char *column,
                           size_t length) {
    const int shown = length < 80 ? (int)length : 80;
    if (!links->settings->one_of_several || (!links->knows_columns && links->unpicked > 0)) {
        return fail_at(links->file, "%s: there is no column '%.*s'", option, shown, column);
    }
    warning_at(links->file, "%s does not apply here: there is no column '%.*s'", option, shown,
               column);
    return true;
}

static void report_findings(const intake *links) {
    const finding *out = &links->services[OUT_OF_SERVICE];
    const finding *doubt = &links->services[SERVICE_IN_DOUBT];
    const finding *circuits = &links->suggested_circuits;
    if (out->count > 0) {
        note_at(links->file,
                "left out %zu link%s not in service, as where %.80s is '%.80s'; --ignore-status "
                "keeps all",
                out->count, plural(out->count), out->key.data, out->value.data);
    }
    if (doubt->count > 0) {
        warning_at(links->file,
                   "kept %zu link%s that may not be in service, as where %.80s is '%.80s'; "
                   "--where '%.80s!=%.80s' leaves such links out",
                   doubt->count, plural(doubt->count), doubt->key.data, doubt->value.data,
                   doubt->key.data, doubt->value.data);
    }
    if (circuits->count > 0 && links->uncountable) {
        warning_at(links->file,
                   "took each link as one circuit: '%.80s' is above 1 for %zu, but not all its "
                   "values are numbers of circuits",
                   circuits->key.data, circuits->count);
    } else if (circuits->count > 0) {
        warning_at(links->file,
                   "took each link as one circuit, though '%.80s' is above 1 for %zu; "
                   "%s--circuits '%.80s' counts them",
                   circuits->key.data, circuits->count,
                   links->settings->parallel == PARALLEL_COUNT ? "" : "--parallel count ",
                   circuits->key.data);
    }
    if (links->fractions.count > 0) {
        warning_at(
            links->file, "rounded %zu fraction%s of circuits, such as %.80s, down, but not below 1",
            links->fractions.count, plural(links->fractions.count), links->fractions.value.data);
    }
    if (links->incomparable.count > 0) {
        warning_at(links->file,
                   "--where leaves out links with no plain number to compare, as "
                   "where %.80s is '%.80s'",
                   links->incomparable.key.data, links->incomparable.value.data);
    }
    if (links->unpicked > 0) {
        note_at(links->file, "left out %zu link%s by %s", links->unpicked, plural(links->unpicked),
                links->settings->conditions.count > 0 ? "--where" : "--circuits");
    }
}

bool intake_finish(const intake *links) {
    const read_settings *settings = links->settings;
    for (size_t i = 0; i < settings->conditions.count; i++) {
        const condition wanted = parse_condition(settings->conditions.items[i]);
        if ((links->found_conditions >> i & 1) == 0 &&
            !report_missing(links, "--where", wanted.column, wanted.length)) {
            return false;
        }
    }
    if (settings->circuits != NULL && !links->found_circuits &&
        !report_missing(links, "--circuits", settings->circuits, strlen(settings->circuits))) {
        return false;
    }
    report_findings(links);
    return true;
}

static void finding_free(finding *found) {
    buffer_free(&found->key);
    buffer_free(&found->value);
}

void intake_close(intake *links) {
    names_free(&links->keys);
    free(links->uses);
    for (size_t i = 0; i < COUNT_OF(links->services); i++) {
        finding_free(&links->services[i]);
    }
    finding_free(&links->suggested_circuits);
    finding_free(&links->fractions);
    finding_free(&links->incomparable);
}
