#include "draw/audit_map.h"

#include "draw/audit_key.h"
#include "write/escape.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum {
    KEYED_FONT_SIZE = 11 /* the least, since a crowded map shows few names */
};

/* From the least to the most alarming, which is drawn on top. */
typedef enum link_kind {
    SOUND,
    REMOVED,
    THIN,
    PAIRED,
    BRIDGE,
    LINK_KINDS
} link_kind;

static const struct {
    const char *name;
    const char *meaning;
    const char *colour;
    double width; /* for the least severe */
    const char *dashes;
} styles[LINK_KINDS] = {
    {"sound", "sound link", "#9AA4AE", 1.2, "none"},
    {"removed", "taken out", PURPLE, 1.8, "2 6"},
    {"thin", "fewer than k paths", BLUE, 1.6, "0.1 4"},
    {"paired", "does so with one other", ORANGE, 1.5, "6 4"},
    {"bridge", "link that cuts off sites", VERMILION, 2.2, "none"},
};

typedef struct audit_map {
    canvas page;
    const audit *found;
    audit_key key;
    tag_list tags;
    link_rating *ratings; /* by circuit */
    double usual_weight;  /* of a critical site */
    size_t counts[LINK_KINDS];
    size_t stranded_count;
} audit_map;

/* From 0 for a usual site to 1 for the worst of its kind. Logarithmic, as most cut off few. */
static double severity(const audit_map *map, double cut_off, spot_kind kind) {
    const double sites = cut_off / map->usual_weight;
    const double most = map->key.spots[kind][0].cut_off / map->usual_weight;
    return sites > 1 ? fmin(1, log(sites) / log(fmax(most, 8))) : 0;
}

static link_kind kind_of(const audit_map *map, uint32_t circuit) {
    const uint32_t paths = map->found->paths[circuit];
    if (map->ratings[circuit].cut_off > 0) {
        return map->ratings[circuit].group > 0 ? PAIRED : BRIDGE;
    }
    return paths >= 3 && paths < map->found->k ? THIN : SOUND;
}

static void open_style(FILE *out, link_kind kind, const char *class_prefix) {
    fprintf(out,
            "<g class=\"%s%s\" stroke=\"%s\" stroke-width=\"%.1f\" stroke-dasharray=\"%s\" "
            "stroke-linecap=\"%s\">\n",
            class_prefix, styles[kind].name, styles[kind].colour, 1.5 * styles[kind].width,
            styles[kind].dashes, kind == PAIRED ? "butt" : "round");
}

static void draw_links(audit_map *map, link_kind kind) {
    const canvas *page = &map->page;
    const study_input *input = map->found->input;
    open_style(page->out, kind, "");
    for (uint32_t i = 0; i < input->circuit_count; i++) {
        const listed_circuit *circuit = &input->circuits[i];
        map->counts[kind] += kind_of(map, i) == kind;
        if (kind_of(map, i) == kind && (i == 0 || circuit[-1].link != circuit->link)) {
            const pixel a = page->map.at[circuit->ends.u];
            const pixel b = page->map.at[circuit->ends.v];
            const double harm =
                severity(map, map->ratings[i].cut_off, kind == BRIDGE ? SPOT_BRIDGE : SPOT_PAIR);
            fprintf(
                page->out,
                "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\" stroke-width=\"%.1f\"/>\n",
                a.x, a.y, b.x, b.y, styles[kind].width * (fmax(page->weight, 0.5) + 1.5 * harm));
        }
    }
    for (size_t i = 0; kind == REMOVED && i < page->net->links.count; i++) {
        const link_entry *entry = &page->net->links.items[i];
        map->counts[kind] += entry->circuits[LINK_FAILED];
        if (entry->circuits[LINK_FAILED] > 0) {
            draw_line(page, page->map.at[entry->ends.u], page->map.at[entry->ends.v]);
        }
    }
    fputs("</g>\n", page->out);
}

static void draw_diamond(FILE *out, pixel at, double radius) {
    fprintf(out,
            "<path d=\"M%.1f %.1fL%.1f %.1fL%.1f %.1fL%.1f %.1fz\" fill=\"" INK
            "\" stroke=\"white\" "
            "stroke-width=\"0.7\" pointer-events=\"none\"/>\n",
            at.x - radius, at.y, at.x, at.y - radius, at.x + radius, at.y, at.x, at.y + radius);
}

static void draw_vertices(audit_map *map) {
    const canvas *page = &map->page;
    const audit *found = map->found;
    const bool differ = sites_differ(found->input->known);
    fprintf(page->out, "<g class=\"vertices\" stroke=\"" MUTED "\" stroke-width=\"%.2f\">\n",
            page->weight);
    for (kecm_vertex v = 0; v < network_size(page->net); v++) {
        if (!is_present(found->input, v) ||
            (differ ? found->standings[v] == SITE_UNREACHED : found->islands.set_of[v] > 0)) {
            draw_dot(page, page->map.at[v], 3 + 3 * page->weight, PURPLE, v);
            map->stranded_count++;
        } else {
            draw_dot(page, page->map.at[v], 2.4 * page->weight,
                     is_guessed(page, v) ? "white" : MUTED, v);
        }
    }
    fputs("</g>\n", page->out);
    draw_requirements(page, found->input->known);
    fputs("<g class=\"cut-vertices\">\n", page->out);
    for (size_t i = 0; i < found->spots->site_count; i++) {
        const kecm_finding *spot = &found->spots->sites[i];
        const double radius = 2 + 3 * page->weight + 5 * severity(map, spot->cut_off, SPOT_SITE);
        draw_diamond(page->out, page->map.at[spot->index],
                     is_source(found->input->known, spot->index) ? fmin(radius, page->mark)
                                                                 : radius);
    }
    fputs("</g>\n", page->out);
}

static void draw_names(audit_map *map) {
    canvas *page = &map->page;
    kecm_vertex keyed[MOST_TAGS + FEW_SOURCES];
    size_t count = list_keyed_sites(&map->key, keyed);
    count += list_few_sources(page, map->found->input->known, keyed + count);
    const double font_size = fmax(KEYED_FONT_SIZE, font_size_for(network_size(page->net)));
    label *labels = place_labels(page->net, &page->map, font_size, 5, keyed, count);
    draw_tags(page, &map->tags, labels);
    draw_labels(page, labels, font_size);
    free(labels);
}

static void draw_legend(audit_map *map) {
    canvas *page = &map->page;
    const audit *found = map->found;
    pixel at = {MARGIN, page->footer + 22};
    for (link_kind kind = LINK_KINDS; kind-- > 0;) {
        if (map->counts[kind] > 0) {
            open_style(page->out, kind, "legend-");
            draw_line(page, at, (pixel){at.x + SAMPLE_WIDTH, at.y});
            fputs("</g>\n", page->out);
            draw_entry_text(page, &at, styles[kind].meaning, map->counts[kind]);
        }
    }
    at = (pixel){MARGIN, page->footer + 48};
    if (found->spots->site_count > 0) {
        draw_diamond(page->out, (pixel){at.x + SAMPLE_WIDTH / 2.0, at.y}, 7);
        draw_entry_text(page, &at, "site that cuts off others", found->spots->site_count);
    }
    draw_requirement_entries(page, &at, found->input->known);
    draw_dot_entry(page, &at, PURPLE, "out, or already cut off", map->stranded_count);
    draw_guess_entry(page, &at);
}

static void write_subtitle(const audit_map *map) {
    FILE *out = map->page.out;
    const audit *found = map->found;
    const requirements *known = found->input->known;
    const uint32_t n = found->islands.members.starts[found->islands.members.count];
    const uint32_t links = found->input->circuit_count;
    fprintf(out, "%" PRIu32 " site%s, %" PRIu32 " link%s", n, plural(n), links, plural(links));
    if (!sites_differ(known)) {
        fprintf(out, ": %s%" PRIu32 "-edge-connected", found->degraded ? "not " : "", found->k);
    } else if (known->measure != NULL) {
        fputs(", ", out);
        put_xml_text(out, known->measure);
        fprintf(out, " %s", format_amount(found->total_weight).text);
    }
    fputs(". A heavier mark cuts off more ", out);
    put_xml_text(out, known->measure != NULL ? known->measure : "sites");
    fputs(known->supplies != NULL ? " from every source" : "", out);
}

void write_audit_map(FILE *out, const audit *found, const char *title) {
    const network *net = found->input->net;
    const requirements *known = found->input->known;
    const double width = network_size(net) > FEW_VERTICES ? WIDE_MAP : MAP_WIDTH;
    audit_map map = {.found = found, .key = key_for(found, width), .ratings = rate_links(found)};
    map.usual_weight = found->total_weight / count_critical(known, network_size(net));
    map.page = canvas_open(out, net, width, map.key.height, (pixel){0, 0}, title);
    write_subtitle(&map);
    canvas_begin_map(&map.page);
    tag_spots(&map.page, &map.key, &map.tags);
    for (link_kind kind = 0; kind < LINK_KINDS; kind++) {
        draw_links(&map, kind);
    }
    draw_vertices(&map);
    draw_names(&map);
    canvas_begin_legend(&map.page);
    draw_legend(&map);
    draw_key(&map.page, &map.key);
    canvas_close(&map.page);
    key_free(&map.key);
    free(map.ratings);
}
