#include "model/wording.h"

#include "base/limits.h"
#include "base/text.h"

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

/* Leaves the site's label in `text`. Returns false if it has none that differs from its name. */
static bool find_label(const network *net, kecm_vertex v, buffer *text) {
    const char *label = find_word(&net->site_attributes, v, NAME_KEYS);
    normalize_name(text, label != NULL ? label : "");
    return text->length > 0 && text->length <= MAX_NAME_BYTES &&
           strcmp(text->data, network_name(net, v)) != 0;
}

void network_adopt_labels(network *net) {
    if (net->site_attributes.count == 0) {
        return;
    }
    name_set labels = {0}; /* each bound to its site, or to AMBIGUOUS_VERTEX */
    buffer text = {0};
    net->label_of = allocate(network_size(net), sizeof *net->label_of);
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        if (find_label(net, v, &text)) {
            uint32_t *site = names_bind(&labels, text.data);
            *site = *site == NO_NAME ? v : AMBIGUOUS_VERTEX;
        }
    }
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        net->label_of[v] = NO_NAME;
        if (!find_label(net, v, &text)) {
            continue;
        }
        const size_t length = text.length;
        const bool is_shared = names_value(&labels, text.data) != v;
        const kecm_vertex holder = network_find(net, text.data);
        if (holder == KECM_NO_VERTEX && is_shared) {
            network_add_alias(net, text.data, AMBIGUOUS_VERTEX);
        }
        if (is_shared || (holder != KECM_NO_VERTEX && holder != v)) {
            buffer_printf(&text, "#%s", network_name(net, v));
        }
        /* A reader that named the site LABEL#ID has done this already. */
        const bool named = strncmp(network_name(net, v), text.data, length + 1) == 0;
        if (!named && network_find(net, text.data) == KECM_NO_VERTEX) {
            network_add_alias(net, text.data, v);
            net->label_of[v] = net->aliases.count - 1;
        }
    }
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
