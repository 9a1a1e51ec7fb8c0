#include "draw/spanner_map.h"

#include "draw/canvas.h"

#include <math.h>
#include <stdlib.h>

typedef struct layer {
    const char *name;
    link_state state; /* LINK_KEPT stands for the added circuits too */
    const char *colour;
    double width;
    const char *dashes;
} layer;

static const layer bottom_to_top[] = {
    {"off", LINK_DISCARDED, "#D3D9DF", 1, "none"},
    {"down", LINK_FAILED, VERMILION, 2, "7 6"},
    {"on", LINK_KEPT, BLUE, 2.6, "none"},
};

static void open_layer(FILE *out, const layer *look, double weight, const char *class_prefix) {
    fprintf(out,
            "<g class=\"%s%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%.2f\" "
            "stroke-dasharray=\"%s\" stroke-linecap=\"round\">\n",
            class_prefix, look->name, look->colour, look->width * weight, look->dashes);
}

/* Returns the number of circuits drawn. */
static size_t draw_layer(const canvas *page, const layer *look) {
    size_t count = 0;
    open_layer(page->out, look, fmax(page->weight, 0.5), "");
    for (size_t i = 0; i < page->net->links.count; i++) {
        const link_entry *entry = &page->net->links.items[i];
        const uint32_t circuits =
            look->state == LINK_KEPT ? link_in_use(entry) : entry->circuits[look->state];
        if (circuits > 0) {
            draw_line(page, page->map.at[entry->ends.u], page->map.at[entry->ends.v]);
            count += circuits;
        }
    }
    fputs("</g>\n", page->out);
    return count;
}

/* Returns the number that are down. */
static size_t draw_sites(canvas *page, const bool *absent) {
    size_t down = 0;
    fprintf(page->out, "<g class=\"vertices\" stroke=\"" INK "\" stroke-width=\"%.2f\">\n",
            1.5 * page->weight);
    for (kecm_vertex v = 0; v < network_size(page->net); v++) {
        const char *fill = is_guessed(page, v) ? "white" : INK;
        draw_dot(page, page->map.at[v], (absent[v] ? 7.5 : 3.6) * page->weight,
                 absent[v] ? VERMILION : fill, v);
        down += absent[v];
    }
    fputs("</g>\n", page->out);
    const double font_size = font_size_for(network_size(page->net));
    label *labels = place_labels(page->net, &page->map, font_size, 4.5 * page->weight, NULL, 0);
    draw_labels(page, labels, font_size);
    free(labels);
    return down;
}

void write_spanner_map(FILE *out, const network *net, const bool *absent, const char *title,
                       const char *subtitle) {
    canvas page = canvas_open(out, net, network_size(net) > FEW_VERTICES ? WIDE_MAP : MAP_WIDTH, 0,
                              (pixel){0, 0}, title);
    fputs(subtitle, out);
    canvas_begin_map(&page);
    size_t counts[COUNT_OF(bottom_to_top)];
    for (size_t i = 0; i < COUNT_OF(bottom_to_top); i++) {
        counts[i] = draw_layer(&page, &bottom_to_top[i]);
    }
    const size_t sites_down = draw_sites(&page, absent);

    canvas_begin_legend(&page);
    pixel at = {MARGIN, page.footer + 22};
    for (size_t i = COUNT_OF(bottom_to_top); i-- > 0;) {
        if (counts[i] > 0) {
            open_layer(out, &bottom_to_top[i], 1, "legend-");
            draw_line(&page, at, (pixel){at.x + SAMPLE_WIDTH, at.y});
            fputs("</g>\n", out);
            draw_entry_text(&page, &at, bottom_to_top[i].name, counts[i]);
        }
    }
    at = (pixel){MARGIN, page.footer + 48};
    draw_dot_entry(&page, &at, VERMILION, "site down", sites_down);
    draw_guess_entry(&page, &at);
    canvas_close(&page);
}
