#include "commands/options.h"

#include "base/number.h"
#include "base/text.h"

#include <getopt.h>
#include <kecm/spanner.h>
#include <math.h>
#include <string.h>

#define FIELD(member) offsetof(options, member)

enum {
    NOT_AN_OPTION = 1, /* from getopt_long */
    FIRST_ROW = 256,   /* getopt_long returns this plus a row's number, above any letter */
    MAX_ROWS = 96,
    BUDGET_K = 2
};

/* An abbreviation that fits several options means the oldest, so that it never stops working. */
enum {
    GENERATIONS = 4
};
static const char *const older_options[GENERATIONS - 1] = {
    "help version output format columns encoding positions units output-format svg json offers "
    "offer-columns cost radius offers-only standby prune events churn seed repair",
    "separator where ignore-status circuits both-ways position-columns parallel all link-state "
    "switch-cost site-failures",
    "split-lines source sources critical weight risks risk-column without shortest length "
    "site-disjoint survive-sites"};

static bool take_cost(const char *value, void *field) {
    *(bool *)field = true;
    return expect_value(same_word(value, "distance"), "--cost", "'distance'", value);
}

static bool take_radius(const char *value, void *field) {
    double *radius = field;
    return expect_value(parse_plain_real(value, radius) && *radius > 0, "--radius",
                        "a plain number above 0", value);
}

static bool take_stretch(const char *value, void *field) {
    double *stretch = field;
    return expect_value(parse_plain_real(value, stretch) && *stretch >= 1, "--stretch",
                        "a plain number of at least 1", value);
}

static bool take_parallel(const char *value, void *field) {
    options *out = field;
    out->states_parallel = true;
    out->files.counts_parallel = same_word(value, "count");
    return expect_value(is_listed(value, "count merge"), "--parallel", "count or merge", value);
}

static bool take_switch_cost(const char *value, void *field) {
    options *out = field;
    out->has_switch_cost = true;
    return expect_value(parse_plain_real(value, &out->switch_cost) && out->switch_cost >= 0,
                        "--switch-cost", "a plain number of at least 0", value);
}

static bool take_budget(const char *value, void *field) {
    options *out = field;
    out->has_budget = true;
    if (same_word(value, "all")) {
        out->budget = HUGE_VAL;
        return true;
    }
    return expect_value(parse_plain_real(value, &out->budget) && out->budget >= 0, "--budget",
                        "a plain number of at least 0, or 'all'", value);
}

static bool take_site_failures(const char *value, void *field) {
    return expect_value(parse_count(value, field), "--site-failures", "a whole number", value);
}

static bool take_churn(const char *value, void *field) {
    options *out = field;
    out->churn = true;
    return expect_value(parse_count(value, &out->updates), "--churn", "a whole number", value);
}

static bool take_seed(const char *value, void *field) {
    options *out = field;
    out->seeded = true;
    return expect_value(parse_count(value, &out->seed), "--seed", "a whole number", value);
}

static bool take_k(const char *value, options *out) {
    uint64_t k = 0;
    out->k = parse_count(value, &k) && k <= KECM_MAX_K ? (uint32_t)k : 0;
    return out->k > 0 ||
           fail("-k takes a whole number from 1 to %u, not '%.80s'", KECM_MAX_K, value);
}

/* A row that sets several fields has the offset 0, and so gets the whole structure. */
const option_row command_option_rows[] = {
    {SECTION_INPUT, "parallel", "count|merge", take_parallel, 0,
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
    {SECTION_REPAIR, "budget", "B|all", take_budget, 0,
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
    {SECTION_RUN, "switch-cost", "C", take_switch_cost, 0,
     "exchange links only to save over C for each"},
    {SECTION_EVENTS, "churn", "N", take_churn, 0, "make N random updates, and time them"},
    {SECTION_EVENTS, "site-failures", "M", take_site_failures, FIELD(site_failures),
     "amid those, M sites fail and return"},
    {SECTION_EVENTS, "seed", "S", take_seed, 0, "for those updates (default 1)"},
    {SECTION_RUN, "repair", NULL, take_flag, FIELD(keep_repairing),
     "mend all weakness, not only that from each failure"},
    {0},
};

/* The rows of all tables, and the same in the form that getopt_long takes. */
typedef struct parser {
    const option_row *rows[MAX_ROWS];
    void *fields[MAX_ROWS];
    int row_count;
    struct option up_to[GENERATIONS][MAX_ROWS]; /* each generation with those before it */
    size_t counts[GENERATIONS];
} parser;

static void add_long_option(parser *known, struct option added) {
    size_t generation = 0;
    while (generation < GENERATIONS - 1 && !is_listed(added.name, older_options[generation])) {
        generation++;
    }
    for (; generation < GENERATIONS; generation++) {
        known->up_to[generation][known->counts[generation]++] = added;
    }
}

/* Two sections may each have an option of one name. Then that of the command's section counts. */
static void add_rows(parser *known, const command *action, const option_row *rows,
                     void *structure) {
    for (const option_row *entry = rows; entry->name != NULL; entry++) {
        int row = 0;
        while (row < known->row_count && strcmp(known->rows[row]->name, entry->name) != 0) {
            row++;
        }
        if (row == known->row_count) {
            const int takes = entry->value != NULL ? required_argument : no_argument;
            add_long_option(known, (struct option){entry->name, takes, NULL, FIRST_ROW + row});
            known->row_count++;
        } else if (!takes_section(action, entry->section)) {
            continue;
        }
        known->fields[row] = (char *)structure + entry->field;
        known->rows[row] = entry;
    }
}

static int next_option(const parser *known, int count, char **arguments) {
    /* The leading "-" hands over the graph's name in its place, even under POSIXLY_CORRECT. */
    static const char letters[] = "-:hVk:o:";
    const int start = optind;
    size_t generation = GENERATIONS - 1;
    int option = getopt_long(count, arguments, letters, known->up_to[generation], NULL);
    while (option == '?' && starts_with(arguments[start], "--") && generation-- > 0) {
        optind = start;
        option = getopt_long(count, arguments, letters, known->up_to[generation], NULL);
    }
    return option;
}

static bool refuse_option(bool lacks_value, const char *argument) {
    if (lacks_value) {
        return fail("%.80s needs a value", argument);
    }
    return optopt > 0 && optopt < FIRST_ROW ? fail("unknown option '-%c'" SEE_HELP, optopt)
                                            : fail("unknown option '%.80s'" SEE_HELP, argument);
}

/* The last two operands of `paths` are its ends, so each waits until two more have come. */
static bool take_operand(const char *operand, options *out) {
    if (!out->action->takes_ends) {
        return take_graph(operand, &out->files);
    }
    const char *path = out->ends[0];
    out->ends[0] = out->ends[1];
    out->ends[1] = operand;
    if (path == NULL) {
        return true;
    }
    return take_graph(path, &out->files);
}

static bool take_option(const parser *known, int option, char **arguments, options *out) {
    switch (option) {
    case '?':
    case ':':
        return refuse_option(option == ':', arguments[optind - 1]);
    case NOT_AN_OPTION:
        return take_operand(optarg, out);
    case 'k':
        return take_k(optarg, out);
    case 'o':
        return take_text(optarg, (void *)&out->files.output);
    default:
        break;
    }
    const option_row *entry = known->rows[option - FIRST_ROW];
    return takes_section(out->action, entry->section)
               ? entry->take(optarg, known->fields[option - FIRST_ROW])
               : fail("%s has no option --%s; see kecm %s --help", arguments[0], entry->name,
                      arguments[0]);
}

/* `arguments` starts at the command's name. */
static bool take_arguments(int count, char **arguments, options *out) {
    parser known = {0};
    add_long_option(&known, (struct option){"help", no_argument, NULL, 'h'});
    add_long_option(&known, (struct option){"version", no_argument, NULL, 'V'});
    add_rows(&known, out->action, file_option_rows, &out->files);
    add_rows(&known, out->action, requirement_option_rows, &out->required);
    add_rows(&known, out->action, command_option_rows, out);
    opterr = 0;
    int option = 0;
    while ((option = next_option(&known, count, arguments)) != -1) {
        if (option == 'h' || option == 'V') {
            *(option == 'h' ? &out->shows_help : &out->shows_version) = true;
            return true;
        }
        if (!take_option(&known, option, arguments, out)) {
            return false;
        }
    }
    for (; optind < count; optind++) {
        if (!take_operand(arguments[optind], out)) {
            return false;
        }
    }
    return out->files.graph_count > 0 ||
           fail(out->action->takes_ends ? "name a graph file and two of its sites" SEE_HELP
                                        : "name a graph file, or '-' for standard input" SEE_HELP);
}

static bool check_goal(const options *given) {
    const requirement_options *required = &given->required;
    if (given->has_budget && given->k != BUDGET_K) {
        return fail("--budget guards against one failure at a time, so it needs -k %d", BUDGET_K);
    }
    if (given->has_budget && given->prune) {
        return fail("--budget only adds links, so it cannot go with --prune");
    }
    if (given->trusts_sources && required->sources == NULL && required->source_names.count == 0) {
        return fail("--trust-sources needs --source or --sources");
    }
    if (given->risk_disjoint && required->risks == NULL && required->risk_column == NULL) {
        return fail("--risk-disjoint needs --risks or --risk-column");
    }
    return true;
}

static bool check_options(const options *given) {
    if (given->action->needs_k && given->k == 0) {
        return fail("give the connectivity to keep with -k" SEE_HELP);
    }
    if ((given->files.events != NULL) == given->churn &&
        (given->churn || takes_section(given->action, SECTION_RUN))) {
        return fail("%s takes either --events FILE or --churn N" SEE_HELP, given->action->name);
    }
    if (given->has_switch_cost && !given->link_state) {
        return fail("--switch-cost needs --link-state");
    }
    if (given->site_failures > given->updates) {
        return fail("--site-failures needs --churn, with at least as many updates");
    }
    return !given->seeded || given->churn || fail("--seed needs --churn");
}

static bool means_distance(const char *measure) {
    return measure == NULL || same_word(measure, "distance");
}

static void set_implied(options *given) {
    const bool thins = takes_section(given->action, SECTION_SPANNER);
    if (thins) {
        const kecm_spanner_options usual = KECM_SPANNER_OPTIONS_INIT;
        given->k = given->k > 0 ? given->k : usual.k;
        given->stretch = given->stretch > 0 ? given->stretch : usual.stretch;
        given->link_state = true;
    }
    given->by_distance |= given->radius > 0;
    given->offers_only |= given->radius > 0 || given->link_state;
    given->keep_repairing |= given->standby && given->offers_only;
    given->keep_repairing &= !given->link_state; /* each link-state call mends all that it can */
    given->standby |= given->link_state;
    given->files.needs_distances = given->by_distance;
    given->shortest |= given->length != NULL || given->risk_disjoint;
    given->files.may_use_distances =
        (given->shortest || thins) &&
        (means_distance(given->length) || (given->cost != NULL && means_distance(given->cost)));
    given->files.may_sketch =
        given->action->may_sketch || (given->has_budget && !given->by_distance);
    given->k = given->k == 0 && given->has_budget ? BUDGET_K : given->k;
    given->plans = settle_requirement_options(&given->required, &given->files) ||
                   given->survives_sites || given->has_budget;
    given->files.reading.wanted_keys[WANTED_LENGTH] = given->length;
    given->files.reading.wanted_keys[WANTED_COST] = given->cost;
}

static bool refuse_command(const command *commands, const char *name) {
    buffer names = {0};
    for (const command *next = commands; next->name != NULL; next++) {
        buffer_append_text(&names, next->name);
        if (next[1].name != NULL) {
            buffer_append_text(&names, next[2].name != NULL ? ", " : " or ");
        }
    }
    if (name == NULL) {
        fail("name a command: %s" SEE_HELP, names.data);
    } else {
        fail("'%.80s' is not %s" SEE_HELP, name, names.data);
    }
    buffer_free(&names);
    return false;
}

bool parse_options(const command *commands, int count, char **arguments, options *out) {
    *out = (options){.seed = 1, .budget = HUGE_VAL};
    if (count < 2) {
        return refuse_command(commands, NULL);
    }
    out->shows_help = is_listed(arguments[1], "--help -h help");
    out->shows_version = is_listed(arguments[1], "--version -V");
    const char *name = arguments[out->shows_help && count > 2 ? 2 : 1];
    for (const command *next = commands; next->name != NULL; next++) {
        out->action = same_word(name, next->name) ? next : out->action;
    }
    if (out->shows_help || out->shows_version) {
        return true;
    }
    if (out->action == NULL) {
        return refuse_command(commands, name);
    }
    out->files.counts_parallel = out->action->counts_parallel;
    if (!take_arguments(count - 1, arguments + 1, out)) {
        return false;
    }
    if (out->shows_help || out->shows_version) {
        return true;
    }
    set_implied(out);
    return check_options(out) && check_goal(out) && settle_file_options(&out->files);
}

void options_free(options *given) {
    names_free(&given->required.source_names);
    names_free(&given->without);
}
