/* Draws every weak spot of an audit, heavier the more it cuts off, and names the worst in a key. */
#include "draw/svg.h"

#include "draw/audit_key.h"
#include "write/escape.h"

#include <inttypes.h>
#include <math.h>

/* From the least to the most alarming, which is drawn on top. */
typedef enum link_kind {
    SOUND,
    REMOVED,
    THIN,
    PAIRED,
    BRIDGE,
    LINK_KINDS
} link_kind;

/* The widths are those of the least severe. */
static const link_style styles[LINK_KINDS] = {
    {"sound", "sound link", "#9AA4AE", 1.2, "none", false},
    {"removed", "taken out", PURPLE, 1.8, "2 6", false},
    {"thin", "fewer than k paths", BLUE, 1.6, "0.1 4", false},
    {"paired", "does so with one other", ORANGE, 1.5, "4 7", false},
    {"bridge", "link that cuts off sites", VERMILION, 2.2, "none", false},
};

typedef struct audit_map {
    canvas page;
    const audit *found;
    audit_key key;
    double usual_weight; /* of a critical site */
} audit_map;

/* From 0 for a usual site to 1 for the worst of its kind. Logarithmic, as most cut off few. */
static double severity(const audit_map *map, double cut_off, spot_kind kind) {
    const double sites = cut_off / map->usual_weight;
    const double most = map->key.spots[kind][0].cut_off / map->usual_weight;
    return sites > 1 ? fmin(1, log(sites) / log(fmax(most, 8))) : 0;
}

static link_kind kind_of(const audit_map *map, uint32_t circuit) {
    const uint32_t paths = map->found->paths[circuit];
    if (map->found->ratings[circuit].cut_off > 0) {
        return map->found->ratings[circuit].group > 0 ? PAIRED : BRIDGE;
    }
    return paths >= 3 && paths < map->found->k ? THIN : SOUND;
}

static void draw_links(audit_map *map, link_kind kind) {
    canvas *page = &map->page;
    const study_input *input = map->found->input;
    size_t count = 0;
    begin_layer(page, &styles[kind], 1.5);
    for (uint32_t i = 0; i < input->circuit_count; i++) {
        const listed_circuit *circuit = &input->circuits[i];
        count += kind_of(map, i) == kind;
        if (kind_of(map, i) == kind && (i == 0 || circuit[-1].link != circuit->link)) {
            const pixel a = page->map.at[circuit->ends.u];
            const pixel b = page->map.at[circuit->ends.v];
            const double harm = severity(map, map->found->ratings[i].cut_off,
                                         kind == BRIDGE ? SPOT_BRIDGE : SPOT_PAIR);
            fprintf(
                page->out,
                "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\" stroke-width=\"%.1f\"/>\n",
                a.x, a.y, b.x, b.y, styles[kind].width * (fmax(page->weight, 0.5) + 1.5 * harm));
        }
    }
    for (size_t i = 0; kind == REMOVED && i < page->net->links.count; i++) {
        const link_entry *entry = &page->net->links.items[i];
        count += entry->circuits[LINK_FAILED];
        if (entry->circuits[LINK_FAILED] > 0) {
            draw_link(page, &styles[kind], entry->ends);
        }
    }
    end_layer(page, &styles[kind], count);
}

static void draw_vertices(audit_map *map) {
    canvas *page = &map->page;
    const audit *found = map->found;
    size_t stranded = 0;
    const bool differ = sites_differ(found->input->known);
    fprintf(page->out, "<g class=\"vertices\" stroke=\"" MUTED "\" stroke-width=\"%.2f\">\n",
            page->weight);
    for (kecm_vertex v = 0; v < network_size(page->net); v++) {
        if (!is_present(found->input, v) ||
            (differ ? found->standings[v] == SITE_UNREACHED : found->islands.set_of[v] > 0)) {
            draw_dot(page, page->map.at[v], 3 + 3 * page->weight, PURPLE, v);
            stranded++;
        } else {
            draw_dot(page, page->map.at[v], 2.4 * page->weight, site_fill(page, v, MUTED), v);
        }
    }
    fputs("</g>\n", page->out);
    explain_marks(page, DOT, PURPLE, "out, or already cut off", stranded);
    draw_requirements(page, found->input->known);
    fputs("<g class=\"cut-vertices\">\n", page->out);
    for (size_t i = 0; i < found->spots->site_count; i++) {
        const kecm_finding *spot = &found->spots->sites[i];
        const double radius = 2 + 3 * page->weight + 5 * severity(map, spot->cut_off, SPOT_SITE);
        const bool supplies = is_source(found->input->known, spot->index);
        draw_mark(page, DIAMOND, page->map.at[spot->index],
                  supplies ? fmin(radius, page->mark) : radius, INK);
    }
    fputs("</g>\n", page->out);
    explain_marks(page, DIAMOND, INK, "site that cuts off others", found->spots->site_count);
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
    audit_map map = {.found = found, .key = key_for(found, width)};
    map.usual_weight = found->total_weight / count_critical(known, network_size(net));
    map.page = canvas_open(out, net, width, map.key.height, (pixel){0, 0}, title);
    write_subtitle(&map);
    canvas_begin_map(&map.page);
    tag_spots(&map.page, &map.key);
    for (link_kind kind = 0; kind < LINK_KINDS; kind++) {
        draw_links(&map, kind);
    }
    draw_vertices(&map);
    draw_names(&map.page, known);
    canvas_end_map(&map.page);
    draw_key(&map.page, &map.key);
    canvas_close(&map.page);
}
