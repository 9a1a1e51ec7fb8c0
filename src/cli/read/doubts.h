/* Signs that a table of links does not mean what it reads as. None of them changes the reading. */
#ifndef KECM_CLI_DOUBTS_H
#define KECM_CLI_DOUBTS_H

#include "read/columns.h"
#include "read/intake.h"

/* Whether the name only stands in for a missing one, as "unknown" does. */
bool is_placeholder(const char *name);

/* Whether it is pandapower's table of switches, whose second end is a bus in only some rows. */
bool is_switch_table(const table *rows);

/* The column in which a table that names no ends draws its lines, or NO_COLUMN. */
size_t find_drawn_lines(const table *rows);

/* The column whose title goes with those of the two ends, as bus2 does, or NO_COLUMN. */
size_t find_third_end(const table_reader *file);

/* Warns of the links and names that the table added. The network had `before` vertices. */
void report_doubts(const table_reader *file, const intake *links, uint32_t before);

#endif
