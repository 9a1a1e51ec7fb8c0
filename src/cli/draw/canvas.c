#include "draw/canvas.h"

#include "draw/schematic.h"
#include "model/wording.h"
#include "write/escape.h"

#include <math.h>
#include <stdlib.h>

enum {
    TITLE_CHARACTERS = 60,
    LEGEND_FONT_SIZE = 13,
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
    shorten(&page.text, title, TITLE_CHARACTERS);
    put_xml_text(out, page.text.data);
    fprintf(out,
            "</title>\n<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n"
            "<text x=\"%d\" y=\"38\" font-size=\"20\" font-weight=\"bold\" fill=\"" INK "\">",
            MARGIN);
    put_xml_text(out, page.text.data);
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

void canvas_begin_legend(const canvas *page) {
    fprintf(page->out,
            "</g>\n<g class=\"legend\" font-size=\"%d\" fill=\"" INK "\">\n"
            "<path d=\"M%d %.1fH%.0f\" stroke=\"#D8DEE4\"/>\n",
            LEGEND_FONT_SIZE, MARGIN, page->footer, page->map.width - MARGIN);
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
    buffer_free(&page->text);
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

double font_size_for(uint32_t vertex_count) {
    if (vertex_count > MOST_LABELS) { /* only a few are shown */
        return 11;
    }
    return vertex_count <= 30 ? 14 : fmax(8, 13 - vertex_count / 40.0);
}

/* The names are drawn twice, first as a white outline that keeps links from running through. */
void draw_labels(canvas *page, const label *labels, double font_size) {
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
                shorten(&page->text, network_label(page->net, v), LABEL_CHARACTERS);
                put_xml_text(page->out, page->text.data);
                fputs("</text>\n", page->out);
            }
        }
        fputs("</g>\n", page->out);
    }
}

void draw_entry_text(canvas *page, pixel *at, const char *name, size_t count) {
    char text[80];
    snprintf(text, sizeof text, "%s (%zu)", name, count);
    at->x += SAMPLE_WIDTH + 10;
    fprintf(page->out, "<text x=\"%.1f\" y=\"%.1f\">%s</text>\n", at->x, at->y + 4.5, text);
    at->x += LEGEND_FONT_SIZE * shorten(&page->text, text, sizeof text) + 26;
}

void draw_dot_entry(canvas *page, pixel *at, const char *fill, const char *name, size_t count) {
    if (count > 0) {
        fputs("<g stroke=\"" INK "\" stroke-width=\"1.5\">", page->out);
        draw_dot(page, (pixel){at->x + SAMPLE_WIDTH / 2.0, at->y}, 5, fill, KECM_NO_VERTEX);
        fputs("</g>\n", page->out);
        draw_entry_text(page, at, name, count);
    }
}

bool is_guessed(const canvas *page, kecm_vertex v) {
    return page->net->placed_count > 0 && network_point(page->net, v) == NULL;
}

void draw_guess_entry(canvas *page, pixel *at) {
    const size_t placed = page->net->placed_count;
    draw_dot_entry(page, at, "white", "position unknown",
                   placed > 0 ? network_size(page->net) - placed : 0);
}

static void draw_source(FILE *out, pixel at, double half) {
    fprintf(out,
            "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"" SKY
            "\" stroke=\"" INK "\" pointer-events=\"none\"/>\n",
            at.x - half, at.y - half, 2 * half, 2 * half);
}

/* Marks on most of the sites would say nothing, and hide the rest. */
static uint32_t count_marked(const canvas *page, const requirements *known) {
    const uint32_t count = count_critical(known, network_size(page->net));
    return 3 * (uint64_t)count <= network_size(page->net) ? count : 0;
}

void draw_requirements(const canvas *page, const requirements *known) {
    const uint32_t n = network_size(page->net);
    const bool marks_critical = count_marked(page, known) > 0;
    const double half = count_sources(known, n) <= FEW_SOURCES ? 7 : page->mark;
    fputs("<g class=\"critical\" stroke=\"" INK "\">\n", page->out);
    for (kecm_vertex v = 0; marks_critical && v < n; v++) {
        if (weight_of(known, v) > 0) {
            draw_dot(page, page->map.at[v], page->mark + 1, GREEN, v);
        }
    }
    fputs("</g>\n<g class=\"sources\">\n", page->out);
    for (kecm_vertex v = 0; v < n; v++) {
        if (is_source(known, v)) {
            draw_source(page->out, page->map.at[v], half);
        }
    }
    fputs("</g>\n", page->out);
}

void draw_requirement_entries(canvas *page, pixel *at, const requirements *known) {
    if (known->supplies != NULL) {
        draw_source(page->out, (pixel){at->x + SAMPLE_WIDTH / 2.0, at->y}, 5.5);
        draw_entry_text(page, at, "source", count_sources(known, network_size(page->net)));
    }
    draw_dot_entry(page, at, GREEN, "critical site", count_marked(page, known));
}

size_t list_few_sources(const canvas *page, const requirements *known, kecm_vertex *sites) {
    size_t count = 0;
    const bool few = count_sources(known, network_size(page->net)) <= FEW_SOURCES;
    for (kecm_vertex v = 0; few && v < network_size(page->net); v++) {
        if (is_source(known, v)) {
            sites[count++] = v;
        }
    }
    return count;
}
