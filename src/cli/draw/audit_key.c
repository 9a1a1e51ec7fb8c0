#include "draw/audit_key.h"

#include "model/wording.h"
#include "write/escape.h"

#include <math.h>

enum {
    ROW_HEIGHT = 21,
    PIXELS_A_LETTER = 50, /* of page width, so that the six names of a pair fit across it */
    KEY_FONT_SIZE = 12
};

static const struct {
    char letter;
    const char *fill;
    const char *ink;
    const char *heading;
} kinds[SPOT_KINDS] = {
    {'L', VERMILION, "white", "Worst links"},
    {'S', INK, "white", "Worst sites"},
    {'R', YELLOW, INK, "Worst risks"},
    {'P', ORANGE, INK, "Worst pairs of links"},
};

static phrase name_link(const audit_key *key, kecm_edge ends, size_t record) {
    const network *net = key->found->input->net;
    const link_words words = words_for_link(&net->record_attributes, record);
    const char *word = words.id != NULL ? words.id : words.name;
    const phrase pair = phrase_of("%s – %s", shorten(network_label(net, ends.u), key->letters).text,
                                  shorten(network_label(net, ends.v), key->letters).text);
    return word != NULL ? phrase_of("%s [%s]", pair.text, shorten(word, key->letters).text) : pair;
}

static phrase name_spot(const audit_key *key, spot_kind kind, const kecm_finding *spot) {
    const study_input *input = key->found->input;
    if (kind == SPOT_BRIDGE) {
        return name_link(key, bridge_ends(input, spot), input->circuits[spot->index].record);
    }
    if (kind == SPOT_SITE) {
        return shorten(network_label(input->net, spot->index), key->letters);
    }
    if (kind == SPOT_RISK) {
        return shorten(names_get(&input->risks, spot->index), key->letters);
    }
    const uint32_t *worst = key->found->spots->groups[spot->index].worst;
    const listed_circuit *first = &input->circuits[worst[0]];
    const listed_circuit *second = &input->circuits[worst[1]];
    if (first->link == second->link) {
        return phrase_of("both circuits of %s", name_link(key, first->ends, NO_RECORD).text);
    }
    return phrase_of("%s and %s", name_link(key, first->ends, first->record).text,
                     name_link(key, second->ends, second->record).text);
}

/* Line 0 of a block is its heading, and the findings follow. */
static phrase line_of(const audit_key *key, spot_kind kind, size_t line) {
    const study_input *input = key->found->input;
    const bool is_rated = kind != SPOT_PAIR && has_rates(input->known);
    if (line == 0) {
        const char *measure = input->known->measure != NULL ? input->known->measure : "sites";
        return phrase_of(is_rated ? "%s (expected loss)" : "%s (%s cut off)", kinds[kind].heading,
                         shorten(measure, key->letters).text);
    }
    const kecm_finding *spot = &key->spots[kind][line - 1];
    const double rate = is_rated ? rate_of(input, (kecm_failure_kind)kind, spot->index) : 1;
    return phrase_of("%s (%s)", name_spot(key, kind, spot).text,
                     format_amount(rate * spot->cut_off).text);
}

static double width_of_block(const audit_key *key, spot_kind kind) {
    double ems = 0;
    for (size_t line = 0; line <= key->counts[kind]; line++) {
        ems = fmax(ems, width_in_ems(line_of(key, kind, line).text));
    }
    return ems * KEY_FONT_SIZE + 2 * TAG_WIDTH;
}

static void choose_spots(audit_key *key) {
    const audit *found = key->found;
    for (kecm_failure_kind kind = KECM_FAIL_LINK; kind <= KECM_FAIL_RISK; kind++) {
        size_t count = 0;
        const kecm_finding *spots = spots_of(found->spots, kind, &count);
        for (size_t i = 0; i < count && key->counts[kind] < KEYED; i++) {
            if (chain_length(found, kind, &spots[i]) > 0) {
                key->spots[kind][key->counts[kind]++] = spots[i];
            }
        }
    }
    for (uint32_t i = 0; i < found->group_count && i < KEYED; i++) {
        key->spots[SPOT_PAIR][key->counts[SPOT_PAIR]++] =
            (kecm_finding){i, KECM_NO_VERTEX, found->spots->groups[i].cut_off};
    }
}

/* The blocks follow each other like words, and wrap. */
audit_key key_for(const audit *found, double width) {
    audit_key key = {.found = found, .letters = (size_t)(width / PIXELS_A_LETTER)};
    choose_spots(&key);
    pixel at = {MARGIN, 0};
    for (spot_kind kind = 0; kind < SPOT_KINDS; kind++) {
        if (key.counts[kind] > 0) {
            const double block_width = width_of_block(&key, kind);
            at = at.x + block_width <= width ? at : (pixel){MARGIN, key.height};
            key.corners[kind] = at;
            key.height = fmax(key.height, at.y + (double)(key.counts[kind] + 2) * ROW_HEIGHT);
            at.x += block_width;
        }
    }
    return key;
}

static tag tag_for(pixel spot, spot_kind kind, size_t rank) {
    return make_tag(spot, kinds[kind].fill, kinds[kind].ink,
                    phrase_of("%c%zu", kinds[kind].letter, rank + 1));
}

static void tag_spot(canvas *page, const audit_key *key, spot_kind kind, size_t rank) {
    const study_input *input = key->found->input;
    const uint32_t index = key->spots[kind][rank].index;
    if (kind == SPOT_SITE) {
        add_tag(page, tag_for(page->map.at[index], kind, rank));
        APPEND(page->favourites, page->favourite_count, index);
    } else if (kind == SPOT_RISK) {
        add_tag(page, tag_for(draw_risk(page, input, index, YELLOW), kind, rank));
    } else {
        const uint32_t *links = kind == SPOT_PAIR ? key->found->spots->groups[index].worst : &index;
        add_tag(page, tag_for(middle_of(page, circuit_ends(input, links[0])), kind, rank));
        if (kind == SPOT_PAIR && input->circuits[links[0]].link != input->circuits[links[1]].link) {
            add_tag(page, tag_for(middle_of(page, circuit_ends(input, links[1])), kind, rank));
        }
    }
}

void tag_spots(canvas *page, const audit_key *key) {
    fputs("<g class=\"risks\">\n", page->out);
    for (spot_kind kind = 0; kind < SPOT_KINDS; kind++) {
        for (size_t rank = 0; rank < key->counts[kind]; rank++) {
            tag_spot(page, key, kind, rank);
        }
    }
    fputs("</g>\n", page->out);
    for (size_t rank = 0; rank < key->counts[SPOT_BRIDGE]; rank++) {
        APPEND(page->favourites, page->favourite_count, key->spots[SPOT_BRIDGE][rank].behind);
    }
}

void draw_key(const canvas *page, const audit_key *key) {
    fprintf(page->out, "<g class=\"key\" font-size=\"%d\">\n", KEY_FONT_SIZE);
    for (spot_kind kind = 0; kind < SPOT_KINDS; kind++) {
        pixel at = key->corners[kind];
        at.y += page->footer + FOOTER_HEIGHT + ROW_HEIGHT / 2.0;
        for (size_t i = 0; key->counts[kind] > 0 && i <= key->counts[kind]; i++) {
            if (i > 0) {
                const tag sign = tag_for(at, kind, i - 1);
                draw_tag(page, (pixel){at.x + TAG_WIDTH / 2.0, at.y}, &sign);
            }
            fprintf(page->out, "<text x=\"%.1f\" y=\"%.1f\"%s>", at.x + (i > 0 ? TAG_WIDTH + 6 : 0),
                    at.y + 4, i > 0 ? "" : " font-weight=\"bold\"");
            put_xml_text(page->out, line_of(key, kind, i).text);
            fputs("</text>\n", page->out);
            at.y += ROW_HEIGHT;
        }
    }
    fputs("</g>\n", page->out);
}
