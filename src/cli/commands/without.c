#include "commands/without.h"

#include "base/text.h"
#include "commands/files.h"
#include "model/library.h"
#include "model/wording.h"

#include <stdlib.h>
#include <string.h>

typedef struct search {
    network *net;
    study_input input;
    kecm_failure *found;
    size_t count;
    buffer text;
} search;

static void find_site(search *state, const char *name) {
    const kecm_vertex v = network_find(state->net, name);
    if (v < AMBIGUOUS_VERTEX) {
        APPEND(state->found, state->count, (kecm_failure){KECM_FAIL_SITE, v});
    }
}

/* A list such as "d1 d2" stays among the names after it is split, with no links. It is no risk. */
static void find_risk(search *state, const char *name) {
    const study_input *input = &state->input;
    normalize_name(&state->text, name);
    const uint32_t spelling = names_find(&input->risks, state->text.data);
    const uint32_t risk = spelling != NO_NAME ? input->same_risk[spelling] : NO_NAME;
    if (risk != NO_NAME &&
        (risk < input->known->risks.count || bucket_size(&input->risk_links, risk) > 0)) {
        APPEND(state->found, state->count, (kecm_failure){KECM_FAIL_RISK, risk});
    }
}

/* Tries every dash, comma or blank as the gap between two names. Only one link may fit. */
static const link_entry *link_by_ends(search *state, const char *name) {
    const link_entry *found = NULL;
    for (const char *gap = name; (gap = strpbrk(gap, "-, ")) != NULL; gap++) {
        buffer_clear(&state->text);
        buffer_append(&state->text, name, (size_t)(gap - name));
        const kecm_edge ends = {network_find(state->net, state->text.data),
                                network_find(state->net, gap + 1)};
        const link_entry *entry = links_find(&state->net->links, ends);
        if (entry != NULL && found != NULL && entry != found) {
            return NULL;
        }
        found = entry != NULL ? entry : found;
    }
    return found;
}

/* Every circuit with this id or name, or if there is none, every circuit between these ends. */
static void find_links(search *state, const char *name) {
    const study_input *input = &state->input;
    const size_t before = state->count;
    for (uint32_t i = 0; i < input->circuit_count; i++) {
        const link_words words =
            words_for_link(&input->net->record_attributes, input->circuits[i].record);
        if ((words.id != NULL && strcmp(words.id, name) == 0) ||
            (words.name != NULL && strcmp(words.name, name) == 0)) {
            APPEND(state->found, state->count, (kecm_failure){KECM_FAIL_LINK, i});
        }
    }
    const link_entry *entry = state->count == before ? link_by_ends(state, name) : NULL;
    for (uint32_t i = 0; entry != NULL && i < input->circuit_count; i++) {
        if (&input->net->links.items[input->circuits[i].link] == entry) {
            APPEND(state->found, state->count, (kecm_failure){KECM_FAIL_LINK, i});
        }
    }
}

/* EPANET numbers its nodes and its pipes apart, so one name may well stand for two things. */
static bool find_named(search *state, const char *name, place file, buffer *cause) {
    static const struct {
        const char *word;
        void (*find)(search *, const char *);
    } kinds[] = {{"site", find_site}, {"risk", find_risk}, {"link", find_links}};
    const char *taken = NULL;
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const size_t before = state->count;
        const size_t length = strlen(kinds[i].word);
        kinds[i].find(state, name);
        if (state->count == before && starts_with(name, kinds[i].word) && name[length] == ':') {
            kinds[i].find(state, name + length + 1);
        }
        if (state->count > before && taken != NULL) {
            warning("took '%.80s' as the %s; write '%s:%.80s' for the %s", name, taken,
                    kinds[i].word, name, kinds[i].word);
            state->count = before;
        }
        taken = state->count > before ? kinds[i].word : taken;
    }
    if (taken == NULL && network_find(state->net, name) == AMBIGUOUS_VERTEX) {
        return fail_at(file, "several vertices have the label '%.80s'; write LABEL#ID", name);
    }
    if (taken == NULL) {
        return fail_at(file, "--without: there is no site, link or risk '%.80s'", name);
    }
    const bool says_kind = starts_with(name, taken) && name[strlen(taken)] == ':';
    buffer_printf(cause, "%s%s %s", cause->length > 0 ? ", " : "", taken,
                  says_kind ? name + strlen(taken) + 1 : name);
    return true;
}

static void remove_failures(job *work, const search *state) {
    const study_input *input = &state->input;
    const buckets *risks = &input->risk_links;
    bool *gone = allocate(input->circuit_count, sizeof *gone);
    for (size_t i = 0; i < state->count; i++) {
        const uint32_t index = state->found[i].index;
        if (state->found[i].kind == KECM_FAIL_LINK) {
            gone[index] = true;
        } else if (state->found[i].kind == KECM_FAIL_RISK) {
            for (uint32_t j = risks->starts[index]; j < risks->starts[index + 1]; j++) {
                gone[risks->items[j]] = true;
            }
        }
    }
    for (uint32_t i = 0; i < input->circuit_count; i++) {
        const listed_circuit *circuit = &input->circuits[i];
        if (gone[i] || work->absent[circuit->ends.u] || work->absent[circuit->ends.v]) {
            retire_circuit(&work->net, circuit, LINK_FAILED);
        }
    }
    free(gone);
}

bool take_out(job *work, outage *lost) {
    const name_set *names = &work->given->without;
    search state = {.net = &work->net, .input = {.net = &work->net, .known = &work->known}};
    open_study(&state.input);
    bool good = true;
    for (uint32_t i = 0; good && i < names->count; i++) {
        good = find_named(&state, names_get(names, i), graph_file(work->given), &lost->cause);
    }
    if (good) {
        const kecm_outage *answer = NULL;
        must(kecm_study_outage(state.input.study, state.found, state.count, &answer));
        lost->sites = allocate(answer->cut_off_count, sizeof *lost->sites);
        lost->cut_off = answer->cut_off;
        work->absent = allocate(network_size(&work->net), sizeof *work->absent);
        for (kecm_vertex v = 0; v < network_size(&work->net); v++) {
            work->absent[v] = answer->fates[v] == KECM_FATE_FAILED;
            if (answer->fates[v] == KECM_FATE_CUT_OFF && weight_of(&work->known, v) > 0) {
                lost->sites[lost->count++] = v;
            }
        }
        remove_failures(work, &state);
    }
    close_study(&state.input);
    free(state.found);
    buffer_free(&state.text);
    return good;
}

void outage_free(outage *lost) {
    buffer_free(&lost->cause);
    free(lost->sites);
}
