#include "draw/svg.h"

#include "draw/budget_panel.h"
#include "model/wording.h"
#include "write/escape.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#define PALE_PURPLE "#EBC9DC"

enum {
    OFFERS_DRAWN = 30 /* of those not bought; more would bury the plan */
};

/* Styles beside those of the states. */
enum {
    PROTECTED = LINK_STATE_COUNT,
    EXPOSED,
    OFFER,
    CUT
};

typedef struct style {
    const char *name;
    const char *colour;
    double width;
    const char *dashes;
} style;

static const style styles[] = {
    [LINK_KEPT] = {"kept", MUTED, 1.6, "none"},
    [LINK_ADDED] = {"added", BLUE, 3.6, "none"},
    [LINK_DISCARDED] = {"discarded", "#8B949E", 1.8, "0.1 5"},
    [LINK_FAILED] = {"failed", VERMILION, 2, "7 6"},
    [OFFER] = {"offered", "#C5CCD3", 1, "2 4"},
    [PROTECTED] = {"protected", "#A6DDCB", 9, "none"},
    [EXPOSED] = {"exposed", ORANGE, 2.6, "none"},
    [CUT] = {"cut", YELLOW, 12, "none"},
};

typedef struct picture {
    canvas page;
    const connectivity_summary *found;
    const caption *about;
    size_t counts[CUT + 1];
    size_t yellow_count;
    tag_list tags;
} picture;

void show_risk(caption *about, uint32_t risk) {
    size_t i = 0;
    while (i < about->risk_count && about->risks[i] != risk) {
        i++;
    }
    if (i == about->risk_count && i < RISKS_DRAWN) {
        about->risks[about->risk_count++] = risk;
    }
}

static void open_style(FILE *out, size_t kind, double weight, const char *class_prefix) {
    const style *look = &styles[kind];
    fprintf(out,
            "<g class=\"%s%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%.2f\" "
            "stroke-dasharray=\"%s\" stroke-linecap=\"round\">\n",
            class_prefix, look->name, look->colour, look->width * weight, look->dashes);
}

static void draw_link(const canvas *page, size_t kind, pixel a, pixel b, double weight) {
    draw_line(page, a, b);
    if (kind == LINK_FAILED) {
        const double size = 10 * weight;
        fprintf(page->out,
                "<path d=\"M%.1f %.1fl%.1f %.1fm0 -%.1fl-%.1f %.1f\" stroke-dasharray=\"none\" "
                "stroke-width=\"%.1f\"/>\n",
                (a.x + b.x - size) / 2, (a.y + b.y - size) / 2, size, size, size, size, size,
                2.8 * weight);
    }
}

static uint32_t circuits_in_style(const picture *drawing, const link_entry *entry, size_t kind) {
    const link_set *links = &drawing->page.net->links;
    const caption *about = drawing->about;
    switch (kind) {
    case OFFER:
        return links_find(links, entry->ends) == NULL;
    case PROTECTED:
    case EXPOSED:
        return about->exposures != NULL && about->exposures[entry - links->items] ==
                                               (kind == EXPOSED ? STILL_BRIDGE : FORMER_BRIDGE);
    case CUT:
        return about->verdict == NULL && crosses_cut(drawing->found, entry) ? link_in_use(entry)
                                                                            : 0;
    default:
        return entry->circuits[kind];
    }
}

static void draw_links(picture *drawing, size_t kind) {
    const canvas *page = &drawing->page;
    const link_set *links = kind == OFFER ? drawing->about->offers : &page->net->links;
    const double weight = drawing->about->verdict != NULL ? fmax(page->weight, 0.6) : page->weight;
    for (size_t i = 0; links != NULL && i < links->count; i++) {
        drawing->counts[kind] += circuits_in_style(drawing, &links->items[i], kind);
    }
    const bool is_drawn = links != NULL && (kind != OFFER || drawing->counts[kind] <= OFFERS_DRAWN);
    open_style(page->out, kind, kind == CUT ? 1 : weight, "");
    for (size_t i = 0; is_drawn && i < links->count; i++) {
        const kecm_edge ends = links->items[i].ends;
        if (circuits_in_style(drawing, &links->items[i], kind) > 0) {
            draw_link(page, kind, page->map.at[ends.u], page->map.at[ends.v], page->weight);
        }
    }
    fputs("</g>\n", page->out);
}

/* A route is dashed where it lies on an earlier one, as on a second circuit, so that both show. */
static void draw_routes(picture *drawing) {
    static const char *const colours[] = {BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY};
    const canvas *page = &drawing->page;
    const caption *about = drawing->about;
    bool *taken = allocate(page->net->links.count, sizeof *taken);
    fputs("<g class=\"route\" stroke-width=\"4\" stroke-linecap=\"round\">\n", page->out);
    for (size_t i = 0; i < about->routes->route_count; i++) {
        const kecm_route *route = &about->routes->routes[i];
        const char *colour = colours[i % COUNT_OF(colours)];
        for (size_t j = 0; j < route->link_count; j++) {
            const pixel a = page->map.at[route->sites[j]];
            const pixel b = page->map.at[route->sites[j + 1]];
            bool *is_taken = &taken[about->input->circuits[route->links[j]].link];
            fprintf(page->out,
                    "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\" stroke=\"%s\"%s/>\n",
                    a.x, a.y, b.x, b.y, colour, *is_taken ? " stroke-dasharray=\"6 12\"" : "");
            *is_taken = true;
        }
        if (i < 2 * COUNT_OF(colours)) {
            char name[32];
            snprintf(name, sizeof name, "path %zu", i + 1);
            const kecm_edge middle =
                circuit_ends(about->input, route->links[route->link_count / 2]);
            add_tag(&drawing->tags, make_tag(middle_of(page, middle), colour, "white", name));
        }
    }
    fputs("</g>\n", page->out);
    free(taken);
}

static void draw_risks(picture *drawing) {
    const caption *about = drawing->about;
    for (size_t i = 0; i < about->risk_count; i++) {
        const pixel spot = draw_risk(&drawing->page, about->input, about->risks[i], PALE_PURPLE);
        const char *name = names_get(&about->input->risks, about->risks[i]);
        add_tag(&drawing->tags, make_tag(spot, PALE_PURPLE, INK, name));
    }
}

static bool is_yellow(const picture *drawing, kecm_vertex v) {
    const caption *about = drawing->about;
    return about->verdict == NULL ? drawing->found->side[v]
                                  : about->standings != NULL && about->standings[v] != SITE_SOUND;
}

/* A plan leaves out the sites that it neither needs nor passes. */
static void draw_vertices(picture *drawing) {
    const canvas *page = &drawing->page;
    const caption *about = drawing->about;
    const bool is_plan = about->verdict != NULL;
    uint32_t *degrees = network_degrees(page->net);
    fprintf(page->out, "<g class=\"vertices\" stroke=\"" INK "\" stroke-width=\"%.2f\">\n",
            1.5 * page->weight);
    for (kecm_vertex v = 0; v < network_size(page->net); v++) {
        if (about->absent != NULL && about->absent[v]) {
            draw_dot(page, page->map.at[v], 7.5 * page->weight, VERMILION, v);
        } else if (is_yellow(drawing, v)) {
            draw_dot(page, page->map.at[v], is_plan ? page->mark + 5 : 6 * page->weight, YELLOW, v);
            drawing->yellow_count++;
        } else if (!is_plan || degrees[v] > 0 || weight_of(about->known, v) > 0) {
            draw_dot(page, page->map.at[v], 3.6 * page->weight, is_guessed(page, v) ? "white" : INK,
                     v);
        }
    }
    fputs("</g>\n", page->out);
    free(degrees);
}

static void draw_names(picture *drawing) {
    canvas *page = &drawing->page;
    const caption *about = drawing->about;
    kecm_vertex favourites[2 * FEW_SOURCES] = {about->ends.u, about->ends.v};
    size_t count = about->routes != NULL ? 2 : 0;
    if (about->known != NULL) {
        draw_requirements(page, about->known);
        count = list_few_sources(page, about->known, favourites);
        for (kecm_vertex v = 0; v < network_size(page->net) && count < COUNT_OF(favourites); v++) {
            favourites[count] = v;
            count += is_yellow(drawing, v);
        }
    }
    const double font_size = font_size_for(network_size(page->net));
    const double clearance = about->known != NULL ? page->mark + 2 : 4.5 * page->weight;
    label *labels = place_labels(page->net, &page->map, font_size, clearance, favourites, count);
    if (drawing->tags.count > 0) {
        draw_tags(page, &drawing->tags, labels);
    }
    draw_labels(page, labels, font_size);
    free(labels);
}

static void write_subtitle(const picture *drawing) {
    FILE *out = drawing->page.out;
    const connectivity_summary *found = drawing->found;
    const caption *about = drawing->about;
    if (about->verdict != NULL) {
        fputs(about->verdict, out);
        return;
    }
    fprintf(out, "%" PRIu32 " %s, %zu link%s in use. ", found->vertices,
            found->vertices == 1 ? "vertex" : "vertices", found->edges, plural(found->edges));
    if (about->routes != NULL) {
        fprintf(out, "%zu path%s from ", about->routes->route_count,
                plural(about->routes->route_count));
        put_xml_text(out, network_label(drawing->page.net, about->ends.u));
        fputs(" to ", out);
        put_xml_text(out, network_label(drawing->page.net, about->ends.v));
        return;
    }
    fprintf(out, "Edge connectivity %" PRIu32, found->connectivity);
    if (about->k > 0) {
        fprintf(out, ": %s k = %" PRIu32, connectivity_reaches(found, about->k) ? "meets" : "below",
                about->k);
    }
    if (found->components > 1) {
        fprintf(out, ". %" PRIu32 " separate parts", found->components);
    }
}

static const char *legend_name(const picture *drawing, size_t kind) {
    switch (kind) {
    case CUT:
        return drawing->about->routes != NULL ? "smallest cut" : "weakest cut";
    case OFFER:
        return drawing->counts[kind] > OFFERS_DRAWN ? "not bought, and not drawn" : "not bought";
    case PROTECTED:
        return "backed up by those";
    case EXPOSED:
        return "still cuts off sites";
    default:
        return kind == LINK_DISCARDED && drawing->about->standby ? "standby" : styles[kind].name;
    }
}

static void draw_legend(picture *drawing) {
    canvas *page = &drawing->page;
    const uint32_t n = network_size(page->net);
    pixel at = {MARGIN, page->footer + 22};
    for (size_t kind = 0; kind <= CUT; kind++) {
        if (drawing->counts[kind] > 0) {
            open_style(page->out, kind, 1, "legend-");
            draw_link(page, kind, at, (pixel){at.x + SAMPLE_WIDTH, at.y}, 1);
            fputs("</g>\n", page->out);
            draw_entry_text(page, &at, legend_name(drawing, kind), drawing->counts[kind]);
        }
    }
    at = (pixel){MARGIN, page->footer + 48};
    const requirements *known = drawing->about->known;
    if (known != NULL) {
        draw_requirement_entries(page, &at, known);
    }
    draw_dot_entry(page, &at, YELLOW, known != NULL ? "short of paths" : "behind the cut",
                   drawing->yellow_count);
    draw_dot_entry(page, &at, VERMILION, "site down", n - drawing->found->vertices);
    draw_dot_entry(page, &at, PALE_PURPLE, "risk", drawing->about->risk_count);
    draw_guess_entry(page, &at);
}

void write_svg(FILE *out, const network *net, const connectivity_summary *found,
               const caption *about) {
    static const size_t bottom_to_top[] = {CUT,       PROTECTED, OFFER,       LINK_DISCARDED,
                                           LINK_KEPT, EXPOSED,   LINK_FAILED, LINK_ADDED};
    const kecm_budget *budget = about->budget;
    const bool is_wide = about->verdict != NULL && network_size(net) > FEW_VERTICES;
    const pixel panel = budget != NULL ? (pixel){PANEL_WIDTH, panel_height(budget)} : (pixel){0, 0};
    picture drawing = {
        .page = canvas_open(out, net, is_wide ? WIDE_MAP : MAP_WIDTH, 0, panel, about->title),
        .found = found,
        .about = about};
    write_subtitle(&drawing);
    canvas_begin_map(&drawing.page);
    draw_risks(&drawing);
    for (size_t i = 0; i < COUNT_OF(bottom_to_top); i++) {
        draw_links(&drawing, bottom_to_top[i]);
    }
    if (about->routes != NULL) {
        draw_routes(&drawing);
    }
    if (budget != NULL) {
        draw_budget_panel(&drawing.page, about->input, budget, about->money);
        for (size_t i = 0; i < count_numbered(budget); i++) {
            add_tag(&drawing.tags, purchase_tag(&drawing.page, about->input, budget, i));
        }
    }
    draw_vertices(&drawing);
    draw_names(&drawing);
    canvas_begin_legend(&drawing.page);
    draw_legend(&drawing);
    canvas_close(&drawing.page);
}
