/* A command's results: lines of "key: value" for people, or the same as one JSON object. */
#ifndef KECM_CLI_REPORT_H
#define KECM_CLI_REPORT_H

#include "commands/job.h"
#include "model/records.h"

typedef struct report {
    job *work;
    FILE *out; /* standard error if a file goes to standard output */
    bool as_json;
    int depth; /* of the brackets that are open */
    bool needs_comma;
} report;

report report_begin(job *work);

/* In both forms. A key's underscores are spaces in the text. */
void report_count(report *to, const char *key, uint64_t count);
void report_real(report *to, const char *key, double value);
void report_flag(report *to, const char *key, bool value);
void report_goal(report *to, uint32_t k, bool degraded); /* nothing if k is 0 */

/* Only in JSON, where the key is NULL in an array. */
void report_amount(report *to, const char *key, double value);
void report_open(report *to, const char *key, char bracket);
void report_close(report *to, char bracket);

/* Only in the text. The user's `words` are made safe for a terminal; NULL writes nothing at all. */
void report_text(const report *to, const char *format, ...) PRINTF_LIKE(2);
void report_words(const report *to, const char *before, const char *words);
void report_measure(const report *to, const char *before, double weight); /* as in "demand 73" */
void report_link_words(const report *to, size_t record); /* " [id, name]", as far as it has them */

/* Starts a line of the text form. */
void report_heading(const report *to, const char *key);

/* As member `key`, or after a space. The text shows a site's label, and JSON adds it. */
void report_name(report *to, const char *key, const char *name);
void report_vertex(report *to, const char *key, kecm_vertex v);
void report_vertices(report *to, const char *key, const kecm_vertex *vertices, size_t count);

void report_cost_line(report *to, const char *key, double cost);

/* Only the number, with its unit in the text form. */
void report_cost(const report *to, double cost);

/* The two names: as members "u" and "v", or each after a space. */
void report_ends(report *to, kecm_edge ends);

/* The ends, the cost unless that is NULL, the id and the name. */
void report_circuit(report *to, const listed_circuit *circuit, const double *cost);

/* Likewise as an object, or as a line that starts with `word`. */
void report_link(report *to, const char *word, const listed_circuit *circuit, const double *cost);

/* A list of the circuits with these indexes, or of the first `count` if `indexes` is NULL. */
void report_links(report *to, const char *key, const listed_circuit *circuits,
                  const uint32_t *indexes, size_t count);

/* Lists those of the job's changes that add a circuit, or those that discard one. */
void report_changes_of_kind(report *to, bool added, const char *indent);

/* Lists both kinds, and counts them. In the text form each line starts with `indent`. */
void report_changes(report *to, const char *indent);

/* `bound` is a cost that no repair can beat, or 0. */
void report_totals(report *to, double bound);

/* A repair's totals with its bound: a cost if there are offers, and otherwise a number of links. */
void report_bound(report *to, double bound);

/* The vertices on one side of a cut, and the circuits that cross it. */
void report_cut(report *to, const char *key, const connectivity_summary *cut);

/* Ends a report. Its JSON also says what reading left out. */
void report_end(report *to);

/* Reports the measured network, and whether it misses its goal. */
void report_measures(report *to, bool degraded);

/* Likewise for the goal of k paths between all sites, and ends the report. */
void report_result(report *to);

/* Ends a report that an error has cut short, so that its JSON stays valid. */
void report_abandon(report *to);

#endif
