/* Beside a budget's map: the expected loss against the money spent, and the first links. */
#ifndef KECM_CLI_BUDGET_PANEL_H
#define KECM_CLI_BUDGET_PANEL_H

#include "draw/tags.h"

enum {
    PANEL_WIDTH = 480
};

/* How many of the first purchases get a number on the map, and a row in the panel. */
size_t count_numbered(const kecm_budget *budget);

/* The tag of the purchase with this index, which points at its link. */
tag purchase_tag(const canvas *page, const study_input *input, const kecm_budget *budget,
                 size_t index);

double panel_height(const kecm_budget *budget);

/* `money` is the title of that axis. The panel stands to the right of the map. */
void draw_budget_panel(canvas *page, const study_input *input, const kecm_budget *budget,
                       const char *money);

#endif
