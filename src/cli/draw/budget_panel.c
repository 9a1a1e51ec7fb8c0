#include "draw/budget_panel.h"

#include "model/wording.h"
#include "write/escape.h"

#include <float.h>
#include <math.h>

enum {
    NUMBERED_LINKS = 25,
    CURVE_LEFT = 84, /* these are from the panel's top left corner */
    CURVE_TOP = 40,
    CURVE_WIDTH = PANEL_WIDTH - CURVE_LEFT - MARGIN - 12,
    CURVE_HEIGHT = 190,
    LIST_TOP = CURVE_TOP + CURVE_HEIGHT + 72,
    ROW_HEIGHT = 19,
    NAME_CHARACTERS = 16,
    NUMBER_SPACING = 18 /* pixels between two numbers on the curve, at least */
};

static const link_entry *offer_of(const study_input *input, const kecm_budget *budget, size_t i) {
    return &input->offers->items[budget->purchases[i].offer];
}

/* How many of the first purchases get a number on the map, and a row in the panel. */
static size_t count_numbered(const kecm_budget *budget) {
    return (size_t)fmin((double)budget->purchase_count, NUMBERED_LINKS);
}

static void draw_text(const canvas *page, pixel at, const char *anchor, const char *text) {
    fprintf(page->out, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">", at.x, at.y + 4, anchor);
    put_xml_text(page->out, text);
    fputs("</text>\n", page->out);
}

static pixel on_curve(const kecm_budget *budget, double spent, double loss) {
    const double across = budget->cost > 0 ? spent / budget->cost : 0;
    const double up = budget->loss_before > 0 ? loss / budget->loss_before : 0;
    return (pixel){CURVE_LEFT + across * CURVE_WIDTH, CURVE_TOP + (1 - up) * CURVE_HEIGHT};
}

/* A round step that fits an axis two to five times. */
static double tick_step(double length) {
    return length > DBL_MIN ? round_down(length / 2) : 1;
}

static void draw_axes(const canvas *page, const kecm_budget *budget, const char *money) {
    const double bottom = CURVE_TOP + CURVE_HEIGHT;
    const double loss_step = tick_step(budget->loss_before);
    for (int i = 0; i * loss_step <= budget->loss_before; i++) {
        const double y = on_curve(budget, 0, i * loss_step).y;
        fprintf(page->out, "<path d=\"M%d %.1fh%d\" stroke=\"#D8DEE4\"/>\n", CURVE_LEFT, y,
                CURVE_WIDTH);
        draw_text(page, (pixel){CURVE_LEFT - 8, y}, "end", format_amount(i * loss_step).text);
    }
    const double cost_step = tick_step(budget->cost);
    for (int i = 0; i * cost_step <= budget->cost; i++) {
        const double x = on_curve(budget, i * cost_step, 0).x;
        fprintf(page->out, "<path d=\"M%.1f %dv%d\" stroke=\"#D8DEE4\"/>\n", x, CURVE_TOP,
                CURVE_HEIGHT);
        draw_text(page, (pixel){x, bottom + 14}, "middle", format_amount(i * cost_step).text);
    }
    draw_text(page, (pixel){CURVE_LEFT, CURVE_TOP - 24}, "middle", "Expected loss");
    draw_text(page, (pixel){CURVE_LEFT + CURVE_WIDTH / 2.0, bottom + 34}, "middle", money);
}

/* The curve has steps, since half a link buys nothing. */
static void draw_curve(const canvas *page, const study_input *input, const kecm_budget *budget) {
    pixel last = on_curve(budget, 0, budget->loss_before);
    pixel numbered = {-NUMBER_SPACING, -NUMBER_SPACING};
    double spent = 0;
    fputs("<g class=\"curve\" fill=\"" BLUE "\">\n", page->out);
    for (size_t i = 0; i < budget->purchase_count; i++) {
        spent += offer_of(input, budget, i)->cost;
        const pixel at = on_curve(budget, spent, budget->purchases[i].loss);
        fprintf(page->out,
                "<path d=\"M%.1f %.1fH%.1fV%.1f\" fill=\"none\" stroke=\"" BLUE
                "\" stroke-width=\"2\" stroke-linecap=\"square\"/>\n",
                last.x, last.y, at.x, at.y);
        if (i < NUMBERED_LINKS && hypot(at.x - numbered.x, at.y - numbered.y) > NUMBER_SPACING) {
            draw_dot(page, at, 3.5, BLUE, KECM_NO_VERTEX);
            draw_text(page, (pixel){at.x + 5, at.y - 9}, "start",
                      format_amount((double)i + 1).text);
            numbered = at;
        }
        last = at;
    }
    fputs("</g>\n", page->out);
}

static void draw_row(const canvas *page, double y, const char *link, const char *cost,
                     const char *benefit) {
    draw_text(page, (pixel){MARGIN + TAG_WIDTH + 6, y}, "start", link);
    draw_text(page, (pixel){PANEL_WIDTH - MARGIN - 90, y}, "end", cost);
    draw_text(page, (pixel){PANEL_WIDTH - MARGIN, y}, "end", benefit);
}

static void draw_list(canvas *page, const study_input *input, const kecm_budget *budget) {
    const size_t shown = count_numbered(budget);
    const phrase heading = phrase_of(shown < budget->purchase_count ? "The first %zu of %zu links"
                                                                    : "Build in this order",
                                     shown, budget->purchase_count);
    fputs("<g font-weight=\"bold\">\n", page->out);
    draw_row(page, LIST_TOP, heading.text, "Cost", "Benefit");
    fputs("</g>\n", page->out);
    for (size_t i = 0; i < shown; i++) {
        const double y = LIST_TOP + (double)(i + 1) * ROW_HEIGHT;
        const link_entry *offer = offer_of(input, budget, i);
        const tag number =
            make_tag(middle_of(page, offer->ends), BLUE, "white", phrase_of("%zu", i + 1));
        add_tag(page, number);
        draw_tag(page, (pixel){MARGIN + TAG_WIDTH / 2.0, y}, &number);
        const phrase from = shorten(network_label(page->net, offer->ends.u), NAME_CHARACTERS);
        const phrase to = shorten(network_label(page->net, offer->ends.v), NAME_CHARACTERS);
        draw_row(page, y, phrase_of("%s – %s", from.text, to.text).text,
                 format_amount(offer->cost).text, format_amount(budget->purchases[i].benefit).text);
    }
}

double panel_height(const kecm_budget *budget) {
    return LIST_TOP + (double)(count_numbered(budget) + 1) * ROW_HEIGHT;
}

void draw_budget_panel(canvas *page, const study_input *input, const kecm_budget *budget,
                       const char *money) {
    fprintf(page->out,
            "<g class=\"budget\" transform=\"translate(%.0f 0)\" font-size=\"12\" fill=\"" INK
            "\">\n",
            page->map.width);
    draw_axes(page, budget, money);
    draw_curve(page, input, budget);
    draw_list(page, input, budget);
    fputs("</g>\n", page->out);
}
