#include "commands/option_table.h"

#include "base/number.h"
#include "base/text.h"

#include <math.h>
#include <string.h>

#define FIELD(member) offsetof(options, member)

static const char *take_flag(const char *value, void *field) {
    (void)value;
    *(bool *)field = true;
    return NULL;
}

static const char *take_text(const char *value, void *field) {
    const char **text = field;
    if (*text != NULL) {
        return "one value only";
    }
    *text = value;
    return *value != '\0' ? NULL : "some text";
}

static const char *take_name(const char *value, void *field) {
    names_add(field, value);
    return NULL;
}

static const char *take_count(const char *value, void *field) {
    return parse_count(value, field) ? NULL : "a whole number";
}

static const char *take_amount(const char *value, void *field) {
    double *amount = field;
    return parse_plain_real(value, amount) && *amount >= 0 ? NULL : "a plain number of at least 0";
}

static const char *take_radius(const char *value, void *field) {
    double *radius = field;
    return parse_plain_real(value, radius) && *radius > 0 ? NULL : "a plain number above 0";
}

static const char *take_stretch(const char *value, void *field) {
    double *stretch = field;
    return parse_plain_real(value, stretch) && *stretch >= 1 ? NULL
                                                             : "a plain number of at least 1";
}

static const char *take_budget(const char *value, void *field) {
    if (same_word(value, "all")) {
        *(double *)field = HUGE_VAL;
        return NULL;
    }
    return take_amount(value, field) == NULL ? NULL : "a plain number of at least 0, or 'all'";
}

static const char *take_cost(const char *value, void *field) {
    *(bool *)field = true;
    return same_word(value, "distance") ? NULL : "'distance'";
}

static const char *take_format(const char *value, void *field) {
    input_format *format = field;
    *format = input_format_called(value);
    return *format != INPUT_GUESS
               ? NULL
               : "edges, csv, positions, gml, graphml, json, matpower, epanet, metis or mtx";
}

static const char *take_writer(const char *value, void *field) {
    const output_format **writer = field;
    *writer = output_format_called(value);
    return *writer != NULL ? NULL : "edges, csv, gml, graphml, json, geojson or dot";
}

static const char *take_separator(const char *value, void *field) {
    char *separator = field;
    *separator = value[0];
    if (is_listed(value, "tab \\t space blank")) {
        *separator = is_listed(value, "space blank") ? ' ' : '\t';
        return NULL;
    }
    const bool good = strlen(value) == 1 && strchr("\"\n", *value) == NULL && (*value & 0x80) == 0;
    return good ? NULL : "one character, 'tab' or 'space'";
}

static const char *take_condition(const char *value, void *field) {
    condition_list *conditions = field;
    _Static_assert(MAX_CONDITIONS == 32, "the message names the limit");
    if (conditions->count == MAX_CONDITIONS) {
        return "conditions up to the limit of 32";
    }
    return add_condition(conditions, value)
               ? NULL
               : "COLUMN=VALUE, COLUMN!=VALUE, or a comparison with a number such "
                 "as 'kv>=220', in quotes";
}

const option_row option_rows[] = {
    {SECTION_INPUT, "format", "FORMAT", take_format, FIELD(reading.format),
     "such as edges, csv, positions, gml, json or epanet"},
    {SECTION_INPUT, "columns", "LIST", take_text, FIELD(reading.columns),
     "FROM,TO or NAME,X,Y[,Z], by number or title"},
    {SECTION_INPUT, "separator", "CHAR", take_separator, FIELD(reading.separator),
     "of a table's fields; also 'tab' or 'space'"},
    {SECTION_INPUT, "where", "COLUMN=VALUE", take_condition, FIELD(reading.conditions),
     "read only such links; also !=, <, <=, > and >="},
    {SECTION_INPUT, "ignore-status", NULL, take_flag, FIELD(reading.ignores_status),
     "keep what is out of service"},
    {SECTION_INPUT, "ignore-unread", NULL, take_flag, FIELD(reading.ignores_unread),
     "accept that code or unknown sections are not read"},
    {SECTION_INPUT, "circuits", "COLUMN", take_text, FIELD(reading.circuits),
     "says how many circuits each link has"},
    {SECTION_INPUT, "both-ways", "one|two", NULL, FIELD(reading.both_ways),
     "how many links 'a b' and 'b a' are"},
    {SECTION_INPUT, "repeats", "keep|drop", NULL, FIELD(reading.repeats),
     "links with an earlier link's id or port"},
    {SECTION_INPUT, "one-way", "keep|drop", NULL, FIELD(reading.one_way),
     "links such as pumps and check valves"},
    {SECTION_INPUT, "near", "keep|join", NULL, FIELD(reading.near),
     "nearly equal names or line ends"},
    {SECTION_INPUT, "split-lines", NULL, take_flag, FIELD(reading.splits_lines),
     "join GeoJSON lines also where they touch inside"},
    {SECTION_INPUT, "positions", "FILE", take_text, FIELD(positions),
     "take sites and their coordinates from a table"},
    {SECTION_INPUT, "position-columns", "LIST", take_text, FIELD(position_columns),
     "NAME[,X,Y[,Z]], by number or title"},
    {SECTION_INPUT, "units", "plane|degrees", NULL, FIELD(units), "what the coordinates are in"},
    {SECTION_INPUT, "encoding", "NAME", take_text, FIELD(encoding),
     "of files without a byte-order mark (default UTF-8)"},
    {SECTION_INPUT, "strict", NULL, take_flag, FIELD(is_strict),
     "refuse input that needs an assumption"},
    {SECTION_OFFERS, "offers", "FILE", take_text, FIELD(offers),
     "prefer these, by rows of 'u v cost'"},
    {SECTION_OFFERS, "offer-columns", "LIST", take_text, FIELD(offer_columns),
     "FROM,TO[,COST], by number or title"},
    {SECTION_EVENTS, "events", "FILE", take_text, FIELD(events),
     "lines '+ u v' (a link comes up), '- u v' (it fails)"},
    {SECTION_OUTPUT, "output", "FILE", take_text, FIELD(output),
     "write the network, in its extension's format"},
    {SECTION_OUTPUT, "output-format", "NAME", take_writer, FIELD(writer),
     "edges, csv, gml, graphml, json, geojson or dot"},
    {SECTION_OUTPUT, "svg", "FILE", take_text, FIELD(svg), "draw the network at its coordinates"},
    {SECTION_OUTPUT, "json", NULL, take_flag, FIELD(json), "report as one JSON object"},
    {SECTION_SUPPLY, "source", "NAME", take_name, FIELD(source_names),
     "a site that supplies the others; may be repeated"},
    {SECTION_SUPPLY, "sources", "FILE", take_text, FIELD(sources),
     "a name in each row; 'declared' takes the graph's own"},
    {SECTION_SUPPLY, "source-columns", "NAME", take_text, FIELD(source_columns),
     "the column of --sources, by number or title"},
    {SECTION_SUPPLY, "critical", "FILE", take_text, FIELD(critical),
     "rows of 'name [weight]'; other sites weigh 0"},
    {SECTION_SUPPLY, "critical-columns", "LIST", take_text, FIELD(critical_columns),
     "NAME[,WEIGHT], by number or title"},
    {SECTION_SUPPLY, "weight", "ATTRIBUTE", take_text, FIELD(weight),
     "what each site stands for, such as demand"},
    {SECTION_SUPPLY, "rate", "COLUMN", take_text, FIELD(rate),
     "how often each link, site or risk fails (default 1)"},
    {SECTION_RISKS, "risks", "FILE", take_text, FIELD(risks),
     "rows of 'risk u v', 'risk site' or 'risk id'"},
    {SECTION_RISKS, "risk-table-columns", "LIST", take_text, FIELD(risk_columns),
     "RISK,FROM,TO[,ID], RISK,SITE or RISK,ID"},
    {SECTION_RISKS, "risk-column", "COLUMN", take_text, FIELD(risk_column),
     "the links' own list of risks, as in 'd1;d2'"},
    {SECTION_INPUT, "parallel", "count|merge", NULL, FIELD(parallel),
     "parallel links; by default check, repair and run merge"},
    {SECTION_AUDIT, "all", NULL, take_flag, FIELD(lists_all),
     "list every weak spot, not only the worst"},
    {SECTION_AUDIT, "without", "NAME", take_name, FIELD(without),
     "first take out a site, link or risk; may be repeated"},
    {SECTION_PATHS, "shortest", NULL, take_flag, FIELD(shortest),
     "the K routes (default 2) of least total length"},
    {SECTION_LENGTH, "length", "COLUMN", take_text, FIELD(length),
     "from this column, or 'distance' or 'hops'"},
    {SECTION_PATHS, "site-disjoint", NULL, take_flag, FIELD(site_disjoint),
     "routes that share no site either"},
    {SECTION_PATHS, "risk-disjoint", NULL, take_flag, FIELD(risk_disjoint),
     "the shortest routes that share no risk"},
    {SECTION_SUPPLY, "trust-sources", NULL, take_flag, FIELD(trusts_sources),
     "a source never fails, unless a risk holds it"},
    {SECTION_OFFERS, "cost", "distance", take_cost, FIELD(by_distance),
     "offer pairs at their length (km for degrees)"},
    {SECTION_OFFERS, "radius", "R", take_radius, FIELD(radius),
     "likewise, but allow only pairs at most R apart"},
    {SECTION_OFFERS, "standby", NULL, take_flag, FIELD(standby), "keep discarded links on offer"},
    {SECTION_OFFERS, "offers-only", NULL, take_flag, FIELD(offers_only),
     "never add a link that is not on offer"},
    {SECTION_REPAIR, "budget", "B|all", take_budget, FIELD(budget),
     "spend at most B, and rank the links by benefit"},
    {SECTION_REPAIR, "survive-sites", NULL, take_flag, FIELD(survives_sites),
     "also survive the loss of any one site"},
    {SECTION_REPAIR, "prune", NULL, take_flag, FIELD(prune),
     "also discard every link that is not needed"},
    {SECTION_SPANNER, "stretch", "T", take_stretch, FIELD(stretch),
     "paths may be T times as long (default 5)"},
    {SECTION_SPANNER, "cost", "COLUMN", take_text, FIELD(cost),
     "as for --length; by default a link costs its length"},
    {SECTION_SPANNER, "radius", "R", take_radius, FIELD(radius),
     "also choose among the pairs at most R apart"},
    {SECTION_RUN, "link-state", NULL, take_flag, FIELD(link_state),
     "switch on a cheap set of the links that are up"},
    {SECTION_RUN, "switch-cost", "C", take_amount, FIELD(switch_cost),
     "exchange links only to save over C for each"},
    {SECTION_EVENTS, "churn", "N", take_count, FIELD(updates),
     "make N random updates, and time them"},
    {SECTION_EVENTS, "site-failures", "M", take_count, FIELD(site_failures),
     "amid those, M sites fail and return"},
    {SECTION_EVENTS, "seed", "S", take_count, FIELD(seed), "for those updates (default 1)"},
    {SECTION_RUN, "repair", NULL, take_flag, FIELD(keep_repairing),
     "mend all weakness, not only that from each failure"},
    {0},
};

_Static_assert(COUNT_OF(option_rows) < MAX_OPTION_ROWS, "the parser has room for every row");

static bool take_choice(const option_row *entry, const char *value, unsigned *field) {
    const char *second = strchr(entry->value, '|') + 1;
    const phrase first = phrase_of("%.*s", (int)(second - 1 - entry->value), entry->value);
    *field = same_word(value, first.text) ? 1 : 2;
    return *field == 1 || same_word(value, second) ||
           fail("--%s takes %s or %s, not '%.80s'", entry->name, first.text, second, value);
}

bool take_value(const option_row *entry, const char *value, options *out) {
    void *field = (char *)out + entry->field;
    names_add(&out->stated, entry->name);
    if (entry->take == NULL) {
        return take_choice(entry, value, field);
    }
    const char *wanted = entry->take(value, field);
    return wanted == NULL || fail("--%s takes %s, not '%.80s'", entry->name, wanted, value);
}
