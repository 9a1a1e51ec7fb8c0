#include "read/intake.h"

#include "base/mix.h"
#include "base/number.h"
#include "base/text.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static const pending_link fresh_link = {.circuits = 1};
static const column_use no_use = {0};

void intake_open(intake *links, const char *file, const read_settings *settings, network *net) {
    *links = (intake){.settings = settings, .net = net, .file = {file, 0}, .link = fresh_link};
    filter_open(&links->picking, OF_LINKS, links->file, settings, net);
}

/* The column of an end has no further use, whatever its title: only --where may look at it. */
static uint32_t find_key(intake *links, const char *title, size_t number, bool is_end) {
    const uint32_t key = filter_find(&links->picking, title, number);
    if (key < links->use_count) {
        return key;
    }
    title = *title != '\0' ? title : "id";
    const char *circuits = links->settings->circuits;
    const squashed word = squash(title, "([");
    const column_use use = {
        .counts_circuits =
            circuits != NULL && picks_column(circuits, strlen(circuits), title, number),
        .suggests_circuits = is_listed(word.text, "circuits numcircuits ncircuits numberofcircuits "
                                                  "circuitcount numparallel parallel multiplicity"),
        .states_direction = same_word(title, "directed"),
        .marks_reverses = same_word(title, "reversed"),
        .flags_one_way = is_listed(word.text, "oneway checkvalve"),
        .names_kind = is_listed(word.text, "status kind type linktype valvetype"),
        .is_id =
            is_listed(word.text, "id uuid linkid lineid edgeid branchid circuitid cableid pipeid"),
        .is_length = has_listed_word(title, "length len km"),
        .is_kept = keeps_value(links->settings, title)};
    APPEND(links->uses, links->use_count, is_end ? no_use : use);
    links->found_circuits |= links->uses[key].counts_circuits;
    if (links->uses[key].suggests_circuits && circuits == NULL) {
        filter_suspect(&links->picking, key, SERVICE_HINT); /* a link with 0 circuits */
    }
    return key;
}

bool intake_column(intake *links, const char *title, size_t number, bool is_end) {
    const uint32_t key = find_key(links, title, number, is_end);
    return filter_wants(&links->picking, key) ||
           memcmp(&links->uses[key], &no_use, sizeof no_use) != 0;
}

static void count_finding(finding *found, named_value value) {
    if (found->count++ == 0) {
        snprintf(found->key, sizeof found->key, "%s", value.key);
        snprintf(found->value, sizeof found->value, "%s", value.text);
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

static void weigh_value(intake *links, const column_use *use, named_value value) {
    pending_link *link = &links->link;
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
    link->may_be_reversed |= use->marks_reverses;
    link->is_one_way |= use->flags_one_way && means_yes(value.text);
    /* EPANET's check, pressure-reducing and pressure-sustaining valves shut against backflow. */
    link->is_one_way |= use->names_kind && is_listed(value.text, "pump cv cvpipe prv psv");
    if (use->is_length && *value.text != '\0') {
        link->length_hash ^= (uint8_t)hash_text(value.text);
    }
    if (use->is_id && *value.text != '\0') {
        buffer_set(&links->id, value.text);
    }
}

bool intake_value(intake *links, named_value value, place where) {
    const uint32_t key = find_key(links, value.key, 0, false);
    const column_use *use = &links->uses[key];
    if (filter_wants(&links->picking, key)) {
        filter_value(&links->picking, key, value.text);
    }
    weigh_value(links, use, value);
    if (use->counts_circuits) {
        if (!take_circuits(links, use, value, where)) {
            return false;
        }
        value = (named_value){value.key, "1", VALUE_INTEGER, false}; /* each is written by itself */
    }
    if (use->is_kept && (*value.text != '\0' || !links->picking.knows_columns)) {
        attributes_add(&links->net->record_attributes, links->net->record_count, value);
    }
    return true;
}

void intake_drop(intake *links) {
    attributes_clear(&links->net->record_attributes, links->net->record_count);
    links->net->omitted_links++;
    links->link = fresh_link;
    links->id.length = 0;
}

bool intake_admits(intake *links) {
    const bool admitted = filter_admits(&links->picking);
    links->picking.unpicked += admitted && links->link.circuits == 0;
    if (admitted && links->link.circuits > 0) {
        return true;
    }
    intake_drop(links);
    return false;
}

bool intake_admits_site(intake *links, named_value value) {
    const condition_list *conditions = &links->picking.conditions;
    if (links->settings->ignores_status ||
        names_find(&links->plain_site_keys, value.key) != NO_NAME) {
        return true;
    }
    const service_column column = service_column_called(value.key);
    if (column == SERVICE_UNRELATED) {
        names_add(&links->plain_site_keys, value.key);
    }
    if (service_of(column, value.text, false) != OUT_OF_SERVICE) {
        return true;
    }
    const uint32_t asked = conditions_on(conditions, value.key, 0);
    links->picking.found |= asked;
    links->net->log.used_conditions |= asked;
    if (!meets_conditions(conditions, asked, match_conditions(conditions, asked, value.text))) {
        return false;
    }
    count_finding(&links->retired_sites, value);
    return true;
}

void intake_skip(const intake *links, place where, const char *format, ...) {
    char what[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(what, sizeof what, format, arguments);
    va_end(arguments);
    if (!links->settings->ignores_unread) {
        assume_at(where, "%s; to accept that, give --ignore-unread", what);
    }
}

void intake_repeat(intake *links, named_value value) {
    if (!links->link.is_repeat) {
        count_finding(&links->repeats, value);
    }
    links->link.is_repeat = true;
}

/* The stretches of one line may share an id, so only a link with the same ends too is a repeat. */
static void check_id(intake *links, kecm_edge ends) {
    const uint64_t hash =
        mix_bits(hash_text(links->id.data) + mix_bits((uint64_t)ends.u << 32 | ends.v));
    const size_t known = links->identities.count;
    links_add(&links->identities, (kecm_edge){(uint32_t)hash, (uint32_t)(hash >> 32)});
    if (links->identities.count == known) {
        intake_repeat(links, text_value("id", links->id.data));
    }
}

void intake_link(intake *links, kecm_edge ends, direction kind) {
    const pending_link *link = &links->link;
    if (links->id.length > 0 && link->circuits > 0 && links->settings->parallel == PARALLEL_COUNT) {
        check_id(links, ends);
    }
    kind = kind == LISTED && link->may_be_reversed ? DIRECTED : kind;
    const size_t record =
        records_add(links->net, ends, link->circuits, link->has_direction ? link->kind : kind);
    links->net->records[record].length_hash = link->length_hash;
    if (link->is_repeat && links->settings->repeats == REMOVE) {
        records_omit(links->net, record);
    } else if (link->is_one_way) {
        attributes_add(&links->one_way, record,
                       text_value(KEY_ID, links->id.length > 0 ? links->id.data : ""));
    }
    links->link = fresh_link;
    links->id.length = 0;
}

/* One of several tables may lack a column, as a table of transformers lacks a length. */
static bool report_missing(const intake *links, const char *option, const char *column,
                           size_t length) {
    const int shown = length < 80 ? (int)length : 80;
    if (!links->settings->one_of_several) {
        return fail_at(links->file, "%s: there is no column '%.*s'", option, shown, column);
    }
    warning_at(links->file, "%s does not apply here: there is no column '%.*s'", option, shown,
               column);
    return true;
}

/* A condition whose column the links lack may yet serve another table, unless it has cost links. */
static bool check_conditions(const intake *links) {
    const filter *picking = &links->picking;
    for (size_t i = 0; i < picking->conditions.count; i++) {
        const condition wanted = picking->conditions.items[i];
        if (((picking->own & ~picking->found) >> i & 1) == 0) {
            continue;
        }
        if (!picking->knows_columns && picking->unpicked > 0 && wanted.sign != DIFFERS) {
            return fail_at(links->file,
                           "--where: there is no column '%.*s'; if another table has it, write "
                           "sites:, offers:, sources:, critical: or risks: before it",
                           (int)wanted.length, wanted.column);
        }
        if (links->settings->one_of_several) {
            report_missing(links, "--where", wanted.column, wanted.length);
        }
    }
    return true;
}

static void report_circuits(const intake *links) {
    const finding *circuits = &links->suggested_circuits;
    if (circuits->count > 0 && links->uncountable) {
        warning_at(links->file,
                   "took each link as one circuit: '%.80s' is above 1 for %zu, but not all its "
                   "values are numbers of circuits",
                   circuits->key, circuits->count);
    } else if (circuits->count > 0) {
        assume_at(links->file,
                  "took each link as one circuit, though '%.80s' is above 1 for %zu; "
                  "%s--circuits '%.80s' counts them",
                  circuits->key, circuits->count,
                  links->settings->parallel == PARALLEL_COUNT ? "" : "--parallel count ",
                  circuits->key);
    }
    if (links->fractions.count > 0) {
        warning_at(links->file,
                   "rounded %zu fraction%s of circuits, such as %.80s, down, but not below 1",
                   links->fractions.count, plural(links->fractions.count), links->fractions.value);
    }
}

/* A one-way link out of a source is harmless: backwards, it could only lead into that source. */
static void settle_one_way(const intake *links) {
    const read_settings *settings = links->settings;
    network *net = links->net;
    size_t count = 0;
    size_t example = 0;
    for (size_t i = net->settled_count; links->one_way.count > 0 && i < net->record_count; i++) {
        if (attributes_find(&links->one_way, i, KEY_ID).text == NULL ||
            net->records[i].circuits == 0 ||
            (settings->takes_declared &&
             names_find(&net->declared_sources, network_name(net, net->records[i].ends.u)) !=
                 NO_NAME)) {
            continue;
        }
        example = count++ == 0 ? i : example;
        if (settings->one_way == REMOVE) {
            records_omit(net, i);
        }
    }
    if (count > 0 && settings->has_sources && settings->one_way == UNDECIDED) {
        const char *id = attributes_text(&links->one_way, example, KEY_ID);
        assume_at(links->file,
                  "counted %zu one-way link%s both ways, such as %.80s%sfrom '%.80s' to '%.80s'; "
                  "give --one-way drop or --one-way keep",
                  count, plural(count), id, *id != '\0' ? " " : "",
                  network_name(net, net->records[example].ends.u),
                  network_name(net, net->records[example].ends.v));
    }
}

static void report_doubtful_elements(const intake *links) {
    const finding *repeats = &links->repeats;
    const finding *sites = &links->retired_sites;
    if (repeats->count > 0 && links->settings->repeats == UNDECIDED) {
        assume_at(links->file,
                  "counted %zu link%s with an earlier link's %s, such as '%.80s'; give --repeats "
                  "drop or --repeats keep",
                  repeats->count, plural(repeats->count), repeats->key, repeats->value);
    }
    if (sites->count > 0) {
        assume_at(links->file,
                  "kept %zu site%s not in service; give --where '%.80s!=%.80s' or --ignore-status",
                  sites->count, plural(sites->count), sites->key, sites->value);
    }
}

bool intake_finish(const intake *links) {
    const read_settings *settings = links->settings;
    if (!check_conditions(links)) {
        return false;
    }
    if (settings->circuits != NULL && !links->found_circuits &&
        !report_missing(links, "--circuits", settings->circuits, strlen(settings->circuits))) {
        return false;
    }
    filter_report(&links->picking);
    report_circuits(links);
    report_doubtful_elements(links);
    settle_one_way(links);
    return true;
}

void intake_close(intake *links) {
    filter_close(&links->picking);
    free(links->uses);
    buffer_free(&links->id);
    names_free(&links->plain_site_keys);
    links_free(&links->identities);
    attributes_free(&links->one_way);
}
