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

typedef struct writer {
    const audit *found;
    size_t letters; /* of one name, at most */
    buffer *line;
} writer;

static void put_word(writer *pen, const char *before, const char *word, const char *after) {
    buffer_printf(pen->line, "%s%s%s", before, shorten(word, pen->letters).text, after);
}

static void put_link(writer *pen, const char *before, kecm_edge ends, size_t record) {
    const network *net = pen->found->input->net;
    const link_words words = words_for_link(&net->record_attributes, record);
    put_word(pen, before, network_label(net, ends.u), "");
    put_word(pen, " – ", network_label(net, ends.v), "");
    if (words.id != NULL || words.name != NULL) {
        put_word(pen, " [", words.id != NULL ? words.id : words.name, "]");
    }
}

static void put_spot(writer *pen, spot_kind kind, const kecm_finding *spot) {
    const study_input *input = pen->found->input;
    if (kind == SPOT_BRIDGE) {
        put_link(pen, "", bridge_ends(input, spot), input->circuits[spot->index].record);
    } else if (kind == SPOT_SITE) {
        put_word(pen, "", network_label(input->net, spot->index), "");
    } else if (kind == SPOT_RISK) {
        put_word(pen, "", names_get(&input->risks, spot->index), "");
    } else {
        const uint32_t *worst = pen->found->spots->groups[spot->index].worst;
        const listed_circuit *first = &input->circuits[worst[0]];
        const listed_circuit *second = &input->circuits[worst[1]];
        if (first->link == second->link) {
            put_link(pen, "both circuits of ", first->ends, NO_RECORD);
        } else {
            put_link(pen, "", first->ends, first->record);
            put_link(pen, " and ", second->ends, second->record);
        }
    }
    const double rate =
        kind == SPOT_PAIR ? 1 : rate_of(input, (kecm_failure_kind)kind, spot->index);
    put_word(pen, " (", format_amount(rate * spot->cut_off).text, ")");
}

/* Returns about how wide the block is. */
static double write_block(audit_key *key, spot_kind kind, double page_width) {
    const char *measure = key->found->input->known->measure;
    writer pen = {key->found, (size_t)(page_width / PIXELS_A_LETTER), key->lines[kind]};
    buffer_append_text(pen.line, kinds[kind].heading);
    if (kind != SPOT_PAIR && has_rates(key->found->input->known)) {
        buffer_append_text(pen.line, " (expected loss)");
    } else {
        put_word(&pen, " (", measure != NULL ? measure : "sites", " cut off)");
    }
    double ems = width_in_ems(pen.line->data);
    for (size_t rank = 0; rank < key->counts[kind]; rank++) {
        pen.line++;
        put_spot(&pen, kind, &key->spots[kind][rank]);
        ems = fmax(ems, width_in_ems(pen.line->data));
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
    audit_key key = {.found = found};
    choose_spots(&key);
    pixel at = {MARGIN, 0};
    for (spot_kind kind = 0; kind < SPOT_KINDS; kind++) {
        if (key.counts[kind] > 0) {
            const double block_width = write_block(&key, kind, width);
            at = at.x + block_width <= width ? at : (pixel){MARGIN, key.height};
            key.corners[kind] = at;
            key.height = fmax(key.height, at.y + (double)(key.counts[kind] + 2) * ROW_HEIGHT);
            at.x += block_width;
        }
    }
    return key;
}

void key_free(audit_key *key) {
    for (spot_kind kind = 0; kind < SPOT_KINDS; kind++) {
        for (size_t i = 0; i <= KEYED; i++) {
            buffer_free(&key->lines[kind][i]);
        }
    }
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
            put_xml_text(page->out, key->lines[kind][i].data);
            fputs("</text>\n", page->out);
            at.y += ROW_HEIGHT;
        }
    }
    fputs("</g>\n", page->out);
}
