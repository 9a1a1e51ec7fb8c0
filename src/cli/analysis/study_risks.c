/* Finds the links and sites of each risk, from a table's rows and from the links' own column. */
#include "analysis/study_input.h"

#include "base/number.h"
#include "base/text.h"
#include "model/library.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* What stands between the risks in one value, be it plain text or a list of JSON's or Python's. */
#define RISK_SEPARATORS ";,|[]{}\"\n"

/* The members are pairs of a risk, as u, and a link of the study, as v. */
static void add_listed_risks(study_input *input, const char *list, const char *separators,
                             uint32_t link, edge_list *members) {
    buffer word = {0};
    buffer name = {0};
    while (*(list += strspn(list, RISK_SEPARATORS " \t")) != '\0') {
        const size_t length = strcspn(list, separators);
        const size_t quote = length > 2 && list[0] == '\'' && list[length - 1] == '\'';
        buffer_clear(&word);
        buffer_append(&word, list + quote, length - 2 * quote);
        normalize_name(&name, UNPADDED(word.data));
        if (name.length > 0 && !is_listed(name.data, "- none null nan n/a")) {
            edge_list_add(members, names_add(&input->risks, name.data), link);
        }
        list += length;
    }
    buffer_free(&word);
    buffer_free(&name);
}

static void add_column_risks(study_input *input, const attribute_table *values, size_t owner,
                             uint32_t link, edge_list *members) {
    for (const attribute *item = NULL; attributes_next(values, owner, &item);) {
        const named_value value = attribute_value(values, item);
        if (is_risk_column(input->known, value.key)) {
            add_listed_risks(input, value.text, RISK_SEPARATORS, link, members);
        }
    }
}

/* "North Road" is a name, but "d1 d2" is a list, and so is whatever holds another risk's name. */
static bool is_blank_separated(const name_set *risks, const char *name, buffer *word) {
    bool all_numbered = true;
    bool any_known = false;
    for (const char *at = name; *(at = skip_blanks(at)) != '\0'; at += word->length) {
        buffer_clear(word);
        buffer_append(word, at, strcspn(at, " "));
        all_numbered &= strpbrk(word->data, "0123456789") != NULL;
        any_known |= names_find(risks, word->data) != NO_NAME;
    }
    return all_numbered || any_known;
}

/* A member that is split gets the risk NO_NAME, and so is left out. */
static void split_at_blanks(study_input *input, size_t first, edge_list *members) {
    buffer text = {0};
    for (size_t i = first, count = members->count; i < count; i++) {
        const char *name = names_get(&input->risks, members->items[i].u);
        if (strchr(name, ' ') != NULL && is_blank_separated(&input->risks, name, &text)) {
            buffer_set(&text, name);
            members->items[i].u = NO_NAME;
            add_listed_risks(input, text.data, " ", members->items[i].v, members);
        }
    }
    buffer_free(&text);
}

/* An offer that a plan has bought is an added circuit. A merged link has all its circuits' ids. */
static bool row_holds(const network *net, const risk_row *row, const listed_circuit *circuit) {
    if (row->member == MEMBER_CIRCUIT) {
        return !circuit->added &&
               (circuit->record == row->record || net->parallel == PARALLEL_MERGE);
    }
    return row->member == MEMBER_PAIR || circuit->added;
}

static void add_row_risks(const study_input *input, edge_list *members, edge_list *sites) {
    const link_set *links = &input->net->links;
    uint32_t *ends = allocate(links->count, sizeof *ends); /* by link: past its last circuit */
    for (uint32_t i = 0; i < input->circuit_count; i++) {
        ends[input->circuits[i].link] = i + 1;
    }
    for (size_t i = 0; i < input->known->row_count; i++) {
        const risk_row *row = &input->known->rows[i];
        if (row->member == MEMBER_SITE) {
            edge_list_add(sites, row->risk, row->ends.u);
            continue;
        }
        const link_entry *entry = links_find(links, row->ends);
        for (uint32_t back = entry != NULL ? link_in_use(entry) : 0; back > 0; back--) {
            const uint32_t circuit = ends[entry - links->items] - back;
            if (row_holds(input->net, row, &input->circuits[circuit])) {
                edge_list_add(members, row->risk, circuit);
            }
        }
        entry = input->offers != NULL ? links_find(input->offers, row->ends) : NULL;
        if (entry != NULL && row->member != MEMBER_CIRCUIT) {
            edge_list_add(members, row->risk,
                          input->circuit_count + (uint32_t)(entry - input->offers->items));
        }
    }
    free(ends);
}

/* Two spellings of one risk would make two harmless ones, so they are doubted, or joined. */
static void settle_twins(study_input *input) {
    const requirements *known = input->known;
    const ruling near = known->near_risks;
    uint32_t *twins = names_find_lookalikes(&input->risks);
    for (uint32_t risk = 0; near == UNDECIDED && risk < input->risks.count; risk++) {
        if (twins[risk] != risk) {
            assume_at((place){NULL, 0},
                      "took '%.80s' and '%.80s' as two risks, but they may be one; give --near "
                      "join or --near keep",
                      names_get(&input->risks, twins[risk]), names_get(&input->risks, risk));
            break;
        }
    }
    double *rates = allocate(input->risks.count, sizeof *rates);
    for (uint32_t risk = 0; risk < input->risks.count; risk++) {
        const bool has_row = known->risk_rates != NULL && risk < known->risks.count;
        rates[risk] = has_row ? known->risk_rates[risk] : -1;
        twins[risk] = near == REMOVE ? twins[risk] : risk;
        rates[twins[risk]] = fmax(rates[twins[risk]], rates[risk]);
    }
    input->same_risk = twins;
    input->risk_rates = rates;
}

/* Takes over the members. Those of NO_NAME are left out. */
static buckets sort_by_risk(const study_input *input, edge_list members) {
    const uint32_t risk_count = input->risks.count;
    uint32_t *risk_of = allocate(members.count, sizeof *risk_of);
    for (size_t i = 0; i < members.count; i++) {
        const uint32_t risk = members.items[i].u;
        risk_of[i] = risk != NO_NAME ? input->same_risk[risk] : NO_NAME;
    }
    const buckets sorted = sort_into_buckets(risk_of, members.count, risk_count);
    for (size_t i = 0; i < members.count && i < sorted.starts[risk_count]; i++) {
        sorted.items[i] = members.items[sorted.items[i]].v;
    }
    free(risk_of);
    free(members.items);
    return sorted;
}

void gather_risks(study_input *input) {
    const requirements *known = input->known;
    edge_list members = {0};
    edge_list sites = {0};
    names_add_all(&input->risks, &known->risks);
    if (known->row_count > 0) {
        add_row_risks(input, &members, &sites);
    }
    const size_t from_rows = members.count;
    for (uint32_t i = 0; known->risk_column != NULL && i < input->circuit_count; i++) {
        add_column_risks(input, &input->net->record_attributes, input->circuits[i].record, i,
                         &members);
    }
    for (uint32_t i = 0; input->offers != NULL && i < known->offer_values.owner_count; i++) {
        add_column_risks(input, &known->offer_values, i, input->circuit_count + i, &members);
    }
    split_at_blanks(input, from_rows, &members);
    settle_twins(input);
    input->risk_links = sort_by_risk(input, members);
    input->risk_sites = sort_by_risk(input, sites);
}
