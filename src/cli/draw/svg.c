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

/* From the bottom to the top. A spanner has the last three, and other pictures the rest. */
typedef enum layer {
    CUT,
    PROTECTED,
    OFFERED,
    DISCARDED,
    KEPT,
    EXPOSED,
    FAILED,
    ADDED,
    OFF,
    DOWN,
    ON
} layer;

static const link_style styles[] = {
    [CUT] = {"cut", "weakest cut", YELLOW, 12, "none", false},
    [PROTECTED] = {"protected", "no longer cuts off sites", "#A6DDCB", 9, "none", false},
    [OFFERED] = {"offered", "not bought", "#C5CCD3", 1, "2 4", false},
    [DISCARDED] = {"discarded", "discarded", "#8B949E", 1.8, "0.1 5", false},
    [KEPT] = {"kept", "kept", MUTED, 1.6, "none", false},
    [EXPOSED] = {"exposed", "still cuts off sites", ORANGE, 2.6, "none", false},
    [FAILED] = {"failed", "failed", VERMILION, 2, "7 6", true},
    [ADDED] = {"added", "added", BLUE, 3.6, "none", false},
    [OFF] = {"off", "off", "#D3D9DF", 1, "none", false},
    [DOWN] = {"down", "down", VERMILION, 2, "7 6", false},
    [ON] = {"on", "on", BLUE, 2.6, "none", false},
};

typedef struct picture {
    canvas page;
    const connectivity_summary *found;
    const caption *about;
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

static uint32_t circuits_in_layer(const picture *drawing, const link_entry *entry, layer kind) {
    static const link_state states[] = {
        [DISCARDED] = LINK_DISCARDED, [KEPT] = LINK_KEPT,     [FAILED] = LINK_FAILED,
        [ADDED] = LINK_ADDED,         [OFF] = LINK_DISCARDED, [DOWN] = LINK_FAILED};
    const link_set *links = &drawing->page.net->links;
    const caption *about = drawing->about;
    const bool *side = drawing->found->side;
    switch (kind) {
    case OFFERED:
        return links_find(links, entry->ends) == NULL;
    case PROTECTED:
    case EXPOSED:
        return about->exposures != NULL && about->exposures[entry - links->items] ==
                                               (kind == EXPOSED ? STILL_BRIDGE : FORMER_BRIDGE);
    case CUT:
        return about->verdict == NULL && side[entry->ends.u] != side[entry->ends.v]
                   ? link_in_use(entry)
                   : 0;
    case ON:
        return link_in_use(entry);
    default:
        return entry->circuits[states[kind]];
    }
}

static void draw_layer(picture *drawing, layer kind) {
    canvas *page = &drawing->page;
    const caption *about = drawing->about;
    const link_set *links = kind == OFFERED ? about->offers : &page->net->links;
    size_t count = 0;
    for (size_t i = 0; links != NULL && i < links->count; i++) {
        count += circuits_in_layer(drawing, &links->items[i], kind);
    }
    link_style look = styles[kind];
    if (kind == OFFERED && count > OFFERS_DRAWN) {
        look.meaning = "not bought, and not drawn";
        links = NULL;
    } else if (kind == CUT && about->routes != NULL) {
        look.meaning = "smallest cut";
    } else if (kind == DISCARDED && about->standby) {
        look.meaning = "standby";
    }
    const double weight = about->verdict != NULL ? fmax(page->weight, 0.6) : page->weight;
    begin_layer(page, &look, kind == CUT ? 1 : weight);
    for (size_t i = 0; links != NULL && i < links->count; i++) {
        if (circuits_in_layer(drawing, &links->items[i], kind) > 0) {
            draw_link(page, &look, links->items[i].ends);
        }
    }
    end_layer(page, &look, count);
}

/* A route is dashed where it lies on an earlier one, as on a second circuit, so that both show. */
static void draw_routes(picture *drawing) {
    static const char *const colours[] = {BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY};
    canvas *page = &drawing->page;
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
            const phrase name = phrase_of("path %zu", i + 1);
            const kecm_edge middle =
                circuit_ends(about->input, route->links[route->link_count / 2]);
            add_tag(page, make_tag(middle_of(page, middle), colour, "white", name));
        }
    }
    fputs("</g>\n", page->out);
    APPEND(page->favourites, page->favourite_count, about->ends.u);
    APPEND(page->favourites, page->favourite_count, about->ends.v);
    free(taken);
}

static void draw_risks(picture *drawing) {
    const caption *about = drawing->about;
    for (size_t i = 0; i < about->risk_count; i++) {
        const pixel spot = draw_risk(&drawing->page, about->input, about->risks[i], PALE_PURPLE);
        const phrase name =
            shorten(names_get(&about->input->risks, about->risks[i]), TAG_CHARACTERS);
        add_tag(&drawing->page, make_tag(spot, PALE_PURPLE, INK, name));
    }
    explain_marks(&drawing->page, DOT, PALE_PURPLE, "risk", about->risk_count);
}

/* A plan leaves out the sites that it neither needs nor passes. */
static void draw_sites(picture *drawing) {
    canvas *page = &drawing->page;
    const caption *about = drawing->about;
    const uint32_t n = network_size(page->net);
    const bool is_plan = about->verdict != NULL;
    size_t yellow = 0;
    uint32_t *degrees = network_degrees(page->net);
    fprintf(page->out, "<g class=\"vertices\" stroke=\"" INK "\" stroke-width=\"%.2f\">\n",
            1.5 * page->weight);
    for (kecm_vertex v = 0; v < n; v++) {
        const bool is_short = about->standings != NULL && about->standings[v] != SITE_SOUND;
        if (about->absent != NULL && about->absent[v]) {
            draw_dot(page, page->map.at[v], 7.5 * page->weight, VERMILION, v);
        } else if (is_plan ? is_short : drawing->found->side[v]) {
            draw_dot(page, page->map.at[v], is_plan ? page->mark + 5 : 6 * page->weight, YELLOW, v);
            yellow++;
        } else if (!is_plan || degrees[v] > 0 || weight_of(about->known, v) > 0) {
            draw_dot(page, page->map.at[v], 3.6 * page->weight, site_fill(page, v, INK), v);
        }
        if (is_short && page->favourite_count < FEW_SOURCES) {
            APPEND(page->favourites, page->favourite_count, v);
        }
    }
    fputs("</g>\n", page->out);
    free(degrees);
    explain_marks(page, DOT, VERMILION, "site down", n - drawing->found->vertices);
    explain_marks(page, DOT, YELLOW, is_plan ? "short of paths" : "behind the cut", yellow);
    draw_requirements(page, about->known);
    draw_names(page, about->known);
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

void write_svg(FILE *out, const network *net, const connectivity_summary *found,
               const caption *about) {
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
    for (layer kind = about->is_spanner ? OFF : CUT; kind <= (about->is_spanner ? ON : ADDED);
         kind++) {
        draw_layer(&drawing, kind);
    }
    if (about->routes != NULL) {
        draw_routes(&drawing);
    }
    if (budget != NULL) {
        draw_budget_panel(&drawing.page, about->input, budget, about->money);
    }
    draw_sites(&drawing);
    canvas_end_map(&drawing.page);
    canvas_close(&drawing.page);
}
