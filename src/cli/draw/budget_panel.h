/* Beside a budget's map: the expected loss against the money spent, and the first links. */
#ifndef KECM_CLI_BUDGET_PANEL_H
#define KECM_CLI_BUDGET_PANEL_H

#include "draw/tags.h"

enum {
    PANEL_WIDTH = 480
};

double panel_height(const kecm_budget *budget);

/* Stands to the right of the map, on which it tags the first links. `money` titles that axis. */
void draw_budget_panel(canvas *page, const study_input *input, const kecm_budget *budget,
                       const char *money);

#endif
