#include "draw/canvas.h"

#include "draw/schematic.h"
#include "model/wording.h"
#include "write/escape.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

enum {
    TITLE_CHARACTERS = 60,
    LEGEND_FONT_SIZE = 13,
    SAMPLE_WIDTH = 34,  /* of a link or a mark in the legend */
    ROOMY_VERTICES = 80 /* that fit a map of the usual width at full weight */
};

canvas canvas_open(FILE *out, const network *net, double width, double extra_height, pixel panel,
                   const char *title) {
    canvas page = {.out = out,
                   .net = net,
                   .map = (net->placed_count > 0 ? lay_out_across : lay_out_schematic)(net, width)};
    page.weight =
        fmin(1, fmax(0.15, width / MAP_WIDTH * sqrt((double)ROOMY_VERTICES / network_size(net))));
    page.mark = 2.5 + 4.5 * page.weight;
    page.footer = ceil(HEADER_HEIGHT + fmax(page.map.height, panel.y) + 6);
    const double height = page.footer + FOOTER_HEIGHT + extra_height;
    fprintf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
            "viewBox=\"0 0 %.0f %.0f\" font-family=\"Helvetica, Arial, sans-serif\">\n<title>",
            width + panel.x, height, width + panel.x, height);
    put_xml_text(out, shorten(title, TITLE_CHARACTERS).text);
    fprintf(out,
            "</title>\n<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n"
            "<text x=\"%d\" y=\"38\" font-size=\"20\" font-weight=\"bold\" fill=\"" INK "\">",
            MARGIN);
    put_xml_text(out, shorten(title, TITLE_CHARACTERS).text);
    fprintf(out, "</text>\n<text x=\"%d\" y=\"61\" font-size=\"14\" fill=\"" MUTED "\">", MARGIN);
    return page;
}

void canvas_begin_map(const canvas *page) {
    fputs(page->net->has_heights ? ". Seen from above" : "", page->out);
    fputs(page->net->placed_count == 0 ? ". A schematic, not a map" : "", page->out);
    if (page->map.far_count > 0) {
        fprintf(page->out, ". %zu far site%s drawn closer", page->map.far_count,
                plural(page->map.far_count));
    }
    fprintf(page->out, ".</text>\n<g transform=\"translate(0 %d)\">\n", HEADER_HEIGHT);
}

double round_down(double limit) {
    const double power = pow(10, floor(log10(limit)));
    if (5 * power <= limit) {
        return 5 * power;
    }
    return 2 * power <= limit ? 2 * power : power;
}

static void draw_scale(const canvas *page, double y) {
    if (!(page->map.pixels_per_unit > 0)) {
        return;
    }
    const double length = round_down(140 / page->map.pixels_per_unit);
    const double width = length * page->map.pixels_per_unit;
    const double left = page->map.width - MARGIN - width;
    fprintf(page->out,
            "<path d=\"M%.1f %.1fv6h%.1fv-6\" fill=\"none\" stroke=\"" MUTED "\"/>\n"
            "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"end\">%g %s</text>\n",
            left, y - 3, width, left - 8, y + 4.5, length,
            page->net->units == UNITS_DEGREES ? "km" : "units");
}

void canvas_close(canvas *page) {
    draw_scale(page, page->footer + 48);
    fputs("</g>\n</svg>\n", page->out);
    free(page->map.at);
    free(page->favourites);
}

void draw_line(const canvas *page, pixel a, pixel b) {
    fprintf(page->out, "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\"/>\n", a.x, a.y, b.x,
            b.y);
}

void draw_dot(const canvas *page, pixel at, double radius, const char *fill, kecm_vertex v) {
    fprintf(page->out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"%s\">", at.x, at.y,
            radius, fill);
    if (v != KECM_NO_VERTEX) {
        fputs("<title>", page->out);
        put_xml_text(page->out, network_label(page->net, v));
        fputs("</title>", page->out);
    }
    fputs("</circle>\n", page->out);
}

void draw_mark(const canvas *page, mark_shape shape, pixel at, double radius, const char *fill) {
    if (shape == SQUARE) {
        fprintf(page->out,
                "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\" "
                "stroke=\"" INK "\" pointer-events=\"none\"/>\n",
                at.x - radius, at.y - radius, 2 * radius, 2 * radius, fill);
    } else if (shape == DIAMOND) {
        fprintf(
            page->out,
            "<path d=\"M%.1f %.1fL%.1f %.1fL%.1f %.1fL%.1f %.1fz\" fill=\"%s\" stroke=\"white\" "
            "stroke-width=\"0.7\" pointer-events=\"none\"/>\n",
            at.x - radius, at.y, at.x, at.y - radius, at.x + radius, at.y, at.x, at.y + radius,
            fill);
    } else {
        draw_dot(page, at, radius, fill, KECM_NO_VERTEX);
    }
}

/* The names are drawn twice, first as a white outline that keeps links from running through. */
void draw_labels(const canvas *page, const label *labels, double font_size) {
    static const char *const layers[] = {
        "fill=\"white\" stroke=\"white\" stroke-width=\"3.5\" stroke-linejoin=\"round\" "
        "aria-hidden=\"true\"",
        "class=\"labels\" fill=\"" INK "\""};
    const uint32_t n = network_size(page->net);
    for (size_t layer = 0; layer < COUNT_OF(layers); layer++) {
        fprintf(page->out, "<g %s font-size=\"%.1f\">\n", layers[layer], font_size);
        for (kecm_vertex v = 0; v < n; v++) {
            if (labels[v].shown) {
                fprintf(page->out, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">",
                        labels[v].at.x, labels[v].at.y, labels[v].anchor);
                put_xml_text(page->out,
                             shorten(network_label(page->net, v), LABEL_CHARACTERS).text);
                fputs("</text>\n", page->out);
            }
        }
        fputs("</g>\n", page->out);
    }
}

void begin_layer(const canvas *page, const link_style *look, double weight) {
    fprintf(page->out,
            "<g class=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%.2f\" "
            "stroke-dasharray=\"%s\" stroke-linecap=\"round\">\n",
            look->name, look->colour, look->width * weight, look->dashes);
}

static void draw_stroke(const canvas *page, const link_style *look, pixel a, pixel b,
                        double weight) {
    draw_line(page, a, b);
    if (look->is_crossed_out) {
        const double size = 10 * weight;
        fprintf(page->out,
                "<path d=\"M%.1f %.1fl%.1f %.1fm0 -%.1fl-%.1f %.1f\" stroke-dasharray=\"none\" "
                "stroke-width=\"%.1f\"/>\n",
                (a.x + b.x - size) / 2, (a.y + b.y - size) / 2, size, size, size, size, size,
                2.8 * weight);
    }
}

static void add_entry(canvas *page, legend_entry entry) {
    assert(page->entry_count < MOST_ENTRIES);
    page->legend[page->entry_count] = entry;
    page->entry_count += entry.count > 0;
}

void draw_link(const canvas *page, const link_style *look, kecm_edge ends) {
    draw_stroke(page, look, page->map.at[ends.u], page->map.at[ends.v], page->weight);
}

void end_layer(canvas *page, const link_style *look, size_t count) {
    fputs("</g>\n", page->out);
    add_entry(page, (legend_entry){.look = *look, .count = count});
}

void explain_marks(canvas *page, mark_shape shape, const char *fill, const char *meaning,
                   size_t count) {
    add_entry(page, (legend_entry){{.meaning = meaning, .colour = fill}, shape, count});
}

const char *site_fill(const canvas *page, kecm_vertex v, const char *usual) {
    return page->net->placed_count > 0 && network_point(page->net, v) == NULL ? "white" : usual;
}

/* Moves `at` on to the next entry. */
static void draw_entry(canvas *page, const legend_entry *entry, pixel *at) {
    if (entry->look.name != NULL) {
        const phrase name = phrase_of("legend-%s", entry->look.name);
        link_style look = entry->look;
        look.name = name.text;
        begin_layer(page, &look, 1);
        draw_stroke(page, &entry->look, *at, (pixel){at->x + SAMPLE_WIDTH, at->y}, 1);
    } else {
        fputs("<g stroke=\"" INK "\">", page->out);
        draw_mark(page, entry->shape, (pixel){at->x + SAMPLE_WIDTH / 2.0, at->y}, 6,
                  entry->look.colour);
    }
    const phrase words = phrase_of("%s (%zu)", entry->look.meaning, entry->count);
    at->x += SAMPLE_WIDTH + 10;
    fprintf(page->out, "</g>\n<text x=\"%.1f\" y=\"%.1f\">%s</text>\n", at->x, at->y + 4.5,
            words.text);
    at->x += LEGEND_FONT_SIZE * width_in_ems(words.text) + 26;
}

/* Links have the first row and marks the second. What lies on top in the map comes first. */
void canvas_end_map(canvas *page) {
    const size_t placed = page->net->placed_count;
    explain_marks(page, DOT, "white", "position unknown",
                  placed > 0 ? network_size(page->net) - placed : 0);
    fprintf(page->out,
            "</g>\n<g class=\"legend\" font-size=\"%d\" fill=\"" INK "\">\n"
            "<path d=\"M%d %.1fH%.0f\" stroke=\"#D8DEE4\"/>\n",
            LEGEND_FONT_SIZE, MARGIN, page->footer, page->map.width - MARGIN);
    pixel rows[] = {{MARGIN, page->footer + 22}, {MARGIN, page->footer + 48}};
    for (size_t i = page->entry_count; i-- > 0;) {
        draw_entry(page, &page->legend[i], &rows[page->legend[i].look.name == NULL]);
    }
}

void draw_requirements(canvas *page, const requirements *known) {
    const uint32_t n = network_size(page->net);
    const uint32_t sources = count_sources(known, n);
    const uint32_t critical = count_critical(known, n);
    /* Marks on most of the sites would say nothing, and hide the rest. */
    const bool marks_critical = 3 * (uint64_t)critical <= n;
    fputs("<g class=\"critical\" stroke=\"" INK "\">\n", page->out);
    for (kecm_vertex v = 0; marks_critical && v < n; v++) {
        if (weight_of(known, v) > 0) {
            draw_dot(page, page->map.at[v], page->mark + 1, GREEN, v);
        }
    }
    fputs("</g>\n<g class=\"sources\">\n", page->out);
    for (kecm_vertex v = 0; v < n; v++) {
        if (is_source(known, v)) {
            draw_mark(page, SQUARE, page->map.at[v], sources <= FEW_SOURCES ? 7 : page->mark, SKY);
        }
        if (is_source(known, v) && sources <= FEW_SOURCES) {
            APPEND(page->favourites, page->favourite_count, v);
        }
    }
    fputs("</g>\n", page->out);
    explain_marks(page, DOT, GREEN, "critical site", marks_critical ? critical : 0);
    explain_marks(page, SQUARE, SKY, "source", sources);
}
