#include "model/wording.h"

#include "base/limits.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

/* The owner's value with the earliest of the listed keys, or NULL. KEY_ID ranks as "id". */
static const char *find_word(const attribute_table *table, size_t owner, const char *keys) {
    const char *word = NULL;
    size_t best = SIZE_MAX;
    for (const attribute *item = NULL; attributes_next(table, owner, &item);) {
        const named_value value = attribute_value(table, item);
        const size_t rank = rank_in_list(*value.key != '\0' ? value.key : "id", keys);
        if (rank != SIZE_MAX && rank <= best && value.type <= VALUE_TEXT &&
            *skip_whitespace(value.text) != '\0') {
            best = rank;
            word = value.text;
        }
    }
    return word;
}

/* Numbers the labels that differ from their sites' names, and counts the sites of each. */
static void gather_labels(const network *net, name_set *labels, uint32_t *uses) {
    buffer text = {0};
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        const char *label = find_word(&net->site_attributes, v, NAME_KEYS);
        normalize_name(&text, label != NULL ? label : "");
        net->label_of[v] = NO_NAME;
        if (text.length > 0 && text.length <= MAX_NAME_BYTES &&
            strcmp(text.data, network_name(net, v)) != 0) {
            net->label_of[v] = names_add(labels, text.data);
            uses[net->label_of[v]]++;
        }
    }
    buffer_free(&text);
}

void network_adopt_labels(network *net) {
    if (net->site_attributes.count == 0) {
        return;
    }
    name_set labels = {0};
    buffer text = {0};
    uint32_t *uses = allocate(network_size(net), sizeof *uses);
    net->label_of = allocate(network_size(net), sizeof *net->label_of);
    gather_labels(net, &labels, uses);
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        const uint32_t label = net->label_of[v];
        if (label == NO_NAME) {
            continue;
        }
        buffer_set(&text, names_get(&labels, label));
        const kecm_vertex holder = network_find(net, text.data);
        if (holder == KECM_NO_VERTEX && uses[label] > 1) {
            network_add_alias(net, text.data, AMBIGUOUS_VERTEX);
        }
        if (uses[label] > 1 || (holder != KECM_NO_VERTEX && holder != v)) {
            buffer_append_text(&text, "#");
            buffer_append_text(&text, network_name(net, v));
        }
        /* A reader that named the site LABEL#ID has done this already. */
        const bool named =
            strncmp(network_name(net, v), text.data, strlen(names_get(&labels, label)) + 1) == 0;
        net->label_of[v] = NO_NAME;
        if (!named && network_find(net, text.data) == KECM_NO_VERTEX) {
            network_add_alias(net, text.data, v);
            net->label_of[v] = net->aliases.count - 1;
        }
    }
    free(uses);
    buffer_free(&text);
    names_free(&labels);
}

const char *network_label(const network *net, kecm_vertex v) {
    return net->label_of != NULL && net->label_of[v] != NO_NAME
               ? names_get(&net->aliases, net->label_of[v])
               : network_name(net, v);
}

link_words words_for_link(const attribute_table *values, size_t record) {
    const char *id = find_word(values, record, ID_KEYS);
    const char *name = find_word(values, record, NAME_KEYS);
    return (link_words){id, id != NULL && name != NULL && strcmp(id, name) == 0 ? NULL : name};
}
