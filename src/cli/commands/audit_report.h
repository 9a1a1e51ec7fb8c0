/* An audit's report, and what a plan leaves undone. */
#ifndef KECM_CLI_AUDIT_REPORT_H
#define KECM_CLI_AUDIT_REPORT_H

#include "analysis/audit.h"
#include "commands/report.h"
#include "commands/without.h"

/* `lost` is what --without took out, or NULL. */
void report_audit(report *to, const audit *found, const outage *lost);

/* The failures that a plan was asked to survive, and does not. */
void report_shortfall(report *to, const audit *found);

/* For the text: what an expected loss is made of, as in "length times demand cut off". */
void report_loss_unit(const report *to);

/* After a repair: the JSON list "cut_vertices", and a warning if nobody asked to survive them. */
void report_dependence(report *to, const study_input *result, const kecm_audit *spots);

#endif
