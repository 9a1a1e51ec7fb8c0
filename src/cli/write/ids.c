/* Chooses ids that the format allows, and that keep sites and circuits apart in other tools. */
#include "write/formats.h"

#include "base/text.h"

#include <inttypes.h>
#include <string.h>

/* XML 1.0 allows a few more, which are marks and symbols. */
static bool is_token_character(uint32_t c) {
    if (c < 0x80) {
        return is_letter((char)c) || is_digit((char)c) || strchr("._-:", (int)c) != NULL;
    }
    return (c >= 0xC0 && c < 0x2000 && c != 0xD7 && c != 0xF7 && c != 0x37E && !is_control(c)) ||
           (c > 0x3000 && c < 0xD800);
}

const char *id_of(const exported *data, kecm_vertex v) {
    return names_get(&data->ids, data->id_of[v]);
}

/* GML promises only 32 bits, so a longer number is an id there only if it came as one. */
static bool can_be_id(id_form form, named_value id) {
    if (form == IDS_AS_INTEGERS) {
        return type_of_text(id.text) == VALUE_INTEGER &&
               (id.type == VALUE_INTEGER || strlen(id.text) < 10);
    }
    for (const char *c = id.text; *c != '\0';) {
        const uint32_t character = utf8_next(&c);
        if (form == IDS_AS_XML_TOKENS ? !is_token_character(character) : is_control(character)) {
            return false;
        }
    }
    return *id.text != '\0';
}

static void claim_id(exported *data, id_form form, kecm_vertex v, named_value id) {
    if (data->id_of[v] == NO_NAME && id.text != NULL && can_be_id(form, id) &&
        names_find(&data->ids, id.text) == NO_NAME) {
        data->id_of[v] = names_add(&data->ids, id.text);
        data->id_types[v] = id.type;
    }
}

static void claim_tokens(exported *data) {
    buffer token = {0};
    for (kecm_vertex v = 0; v < network_size(data->net); v++) {
        const char *name = network_name(data->net, v);
        if (data->id_of[v] != NO_NAME) {
            continue;
        }
        if (token.data == NULL) {
            note_at(data->file,
                    "a name such as '%.80s' cannot be an id in GraphML; the labels have the names",
                    name);
        }
        for (buffer_clear(&token); *name != '\0';) {
            const uint32_t character = utf8_next(&name);
            utf8_append(&token, is_token_character(character) ? character : '_');
        }
        claim_id(data, IDS_AS_XML_TOKENS, v, text_value(KEY_ID, token.data));
    }
    buffer_free(&token);
}

/*
 * A vertex keeps the user's id, or else takes its name as nearly as the format allows, or else the
 * first free number. Tools key on labels, so those are shared only where they came with such ids.
 */
void choose_ids(exported *data) {
    const network *net = data->net;
    const id_form form = data->format->ids;
    const bool tokens = form == IDS_AS_XML_TOKENS;
    data->id_of = allocate(network_size(net), sizeof *data->id_of);
    data->id_types = allocate(network_size(net), sizeof *data->id_types);
    data->restores_labels = form != IDS_AS_INTEGERS;
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        const named_value id = attributes_find(&net->site_attributes, v, KEY_ID);
        data->id_of[v] = NO_NAME;
        claim_id(data, tokens && net->has_graphml_ids ? IDS_OF_ANY_TEXT : form, v, id);
        data->restores_labels &=
            id.text == NULL || (data->id_of[v] != NO_NAME && !(tokens && id.type == VALUE_INTEGER));
    }
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        claim_id(data, form, v, text_value(KEY_ID, network_name(net, v)));
    }
    if (tokens) {
        claim_tokens(data);
    }
    uint32_t next = 0;
    for (kecm_vertex v = 0; v < network_size(net); v++) {
        while (data->id_of[v] == NO_NAME) {
            const phrase number = phrase_of("%" PRIu32, next++);
            claim_id(data, form, v, (named_value){KEY_ID, number.text, VALUE_INTEGER, false});
        }
    }
}

bool key_would_merge_circuits(const exported *data, const char *key) {
    const attribute_table *table = &data->net->record_attributes;
    name_set seen = {0}; /* on the current link */
    size_t turn = 0;
    bool merges = false;
    for (size_t i = 0; data->has_parallels && !merges && i < data->circuit_count; i++, turn++) {
        if (i > 0 && data->circuits[i].link != data->circuits[i - 1].link) {
            names_free(&seen);
            turn = 0;
        }
        const named_value value = attributes_find(table, data->circuits[i].record, key);
        merges = value.text != NULL && (value.continues || value.type > VALUE_TEXT ||
                                        names_add(&seen, value.text) != turn);
    }
    names_free(&seen);
    return merges;
}

bool link_ids_are_valid(const exported *data) {
    const attribute_table *table = &data->net->record_attributes;
    name_set seen = {0};
    bool valid = !key_would_merge_circuits(data, KEY_ID);
    for (size_t i = 0; valid && i < data->circuit_count; i++) {
        const named_value id = attributes_find(table, data->circuits[i].record, KEY_ID);
        const uint32_t known = seen.count;
        valid = id.text == NULL ||
                (can_be_id(IDS_AS_XML_TOKENS, id) && names_add(&seen, id.text) == known);
    }
    names_free(&seen);
    return valid;
}
