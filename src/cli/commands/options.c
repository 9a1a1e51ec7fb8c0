#include "commands/options.h"

#include "base/number.h"
#include "base/text.h"
#include "write/output.h"

#include <getopt.h>
#include <kecm/spanner.h>
#include <math.h>
#include <string.h>

#define SEE_HELP "; see kecm --help"

#define OPTIONS_1_0                                                                                \
    "output format columns encoding positions units output-format svg json offers offer-columns "  \
    "cost radius offers-only standby prune events churn seed repair"
#define OPTIONS_1_1                                                                                \
    OPTIONS_1_0 " separator where ignore-status circuits both-ways position-columns parallel "     \
                "all link-state switch-cost site-failures"
#define OPTIONS_1_2                                                                                \
    OPTIONS_1_1 " split-lines source sources critical weight risks risk-column without "           \
                "shortest length site-disjoint survive-sites"

enum {
    NOT_AN_OPTION = 1, /* from getopt_long */
    FIRST_ROW = 256,   /* getopt_long returns this plus a row's number, above any letter */
    BUDGET_K = 2
};

static bool take_k(const char *value, options *out) {
    uint64_t k = 0;
    out->k = parse_count(value, &k) && k <= KECM_MAX_K ? (uint32_t)k : 0;
    return out->k > 0 ||
           fail("-k takes a whole number from 1 to %u, not '%.80s'", KECM_MAX_K, value);
}

/* Two sections may each have an option of one name. Then that of the command's section counts. */
static const option_row *find_row(const command *action, const char *name) {
    const option_row *found = NULL;
    for (const option_row *entry = option_rows; entry->name != NULL; entry++) {
        if (strcmp(entry->name, name) == 0 &&
            (found == NULL || takes_section(action, entry->section))) {
            found = entry;
        }
    }
    return found;
}

/* Calls getopt_long with the options that a release had, or with all if `known` is NULL. */
static int read_option(const command *action, const char *known, int count, char **arguments) {
    struct option listed[MAX_OPTION_ROWS + 2] = {{"help", no_argument, NULL, 'h'},
                                                 {"version", no_argument, NULL, 'V'}};
    size_t size = 2;
    for (int i = 0; option_rows[i].name != NULL; i++) {
        const option_row *entry = &option_rows[i];
        if (entry == find_row(action, entry->name) &&
            (known == NULL || is_listed(entry->name, known))) {
            const int takes = entry->value != NULL ? required_argument : no_argument;
            listed[size++] = (struct option){entry->name, takes, NULL, FIRST_ROW + i};
        }
    }
    /* The leading "-" hands over the graph's name in its place, even under POSIXLY_CORRECT. */
    return getopt_long(count, arguments, "-:hVk:o:", listed, NULL);
}

/* An abbreviation that fits several options means the oldest, so that it never stops working. */
static int next_option(const command *action, int count, char **arguments) {
    static const char *const releases[] = {OPTIONS_1_2, OPTIONS_1_1, OPTIONS_1_0};
    const int start = optind;
    int option = read_option(action, NULL, count, arguments);
    for (size_t i = 0;
         option == '?' && starts_with(arguments[start], "--") && i < COUNT_OF(releases); i++) {
        optind = start;
        option = read_option(action, releases[i], count, arguments);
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
    const char *path = operand;
    if (out->action->takes_ends) {
        path = out->ends[0];
        out->ends[0] = out->ends[1];
        out->ends[1] = operand;
    }
    if (path != NULL && out->graph_count == MAX_GRAPH_FILES) {
        return fail("more files than the limit of %d", MAX_GRAPH_FILES);
    }
    if (path != NULL) {
        out->graphs[out->graph_count++] = path;
    }
    return true;
}

static bool take_option(int option, char **arguments, options *out) {
    switch (option) {
    case '?':
    case ':':
        return refuse_option(option == ':', arguments[optind - 1]);
    case NOT_AN_OPTION:
        return take_operand(optarg, out);
    case 'k':
        return take_k(optarg, out);
    case 'o':
        return take_value(find_row(out->action, "output"), optarg, out);
    default:
        break;
    }
    const option_row *entry = &option_rows[option - FIRST_ROW];
    return takes_section(out->action, entry->section)
               ? take_value(entry, optarg, out)
               : fail("%s has no option --%s; see kecm %s --help", arguments[0], entry->name,
                      arguments[0]);
}

/* `arguments` starts at the command's name. */
static bool take_arguments(int count, char **arguments, options *out) {
    opterr = 0;
    int option = 0;
    while ((option = next_option(out->action, count, arguments)) != -1) {
        if (option == 'h' || option == 'V') {
            *(option == 'h' ? &out->shows_help : &out->shows_version) = true;
            return true;
        }
        if (!take_option(option, arguments, out)) {
            return false;
        }
    }
    for (; optind < count; optind++) {
        if (!take_operand(arguments[optind], out)) {
            return false;
        }
    }
    return out->graph_count > 0 ||
           fail(out->action->takes_ends ? "name a graph file and two of its sites" SEE_HELP
                                        : "name a graph file, or '-' for standard input" SEE_HELP);
}

static bool has(const options *given, const char *option) {
    return names_find(&given->stated, option) != NO_NAME;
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
    given->churn = has(given, "churn");
    given->has_budget = has(given, "budget");
    given->k = given->k == 0 && given->has_budget ? BUDGET_K : given->k;
    given->by_distance |= given->radius > 0;
    given->offers_only |= given->radius > 0 || given->link_state;
    given->keep_repairing |= given->standby && given->offers_only;
    given->keep_repairing &= !given->link_state; /* each link-state call mends all that it can */
    given->standby |= given->link_state;
    given->shortest |= given->length != NULL || given->risk_disjoint;
    given->may_use_distances =
        (given->shortest || thins) &&
        (means_distance(given->length) || (given->cost != NULL && means_distance(given->cost)));
    given->may_sketch = (given->action->may_sketch || given->has_budget) && !given->by_distance;
    given->plans = given->survives_sites || given->has_budget;
    for (const option_row *entry = option_rows; entry->name != NULL; entry++) {
        given->plans |= (entry->section == SECTION_SUPPLY || entry->section == SECTION_RISKS) &&
                        has(given, entry->name);
    }
}

/* Tells the readers what the command needs of the files. */
static void set_reading(options *given) {
    read_settings *reading = &given->reading;
    reading->wanted_keys[WANTED_LENGTH] = given->length;
    reading->wanted_keys[WANTED_COST] = given->cost;
    reading->wanted_keys[WANTED_WEIGHT] = given->weight;
    reading->wanted_keys[WANTED_RATE] = given->rate;
    reading->wanted_keys[WANTED_RISKS] = given->risk_column;
    reading->has_sources = has(given, "source") || has(given, "sources");
    reading->takes_declared = given->sources != NULL && strcmp(given->sources, "declared") == 0;
    const parallel_mode usual = given->action->counts_parallel ? PARALLEL_COUNT : PARALLEL_MERGE;
    reading->parallel = has(given, "parallel") ? given->parallel : usual;
    reading->keeps_attributes = given->output != NULL;
    reading->one_of_several = given->graph_count > 1;
    reading->expects_positions = given->positions == NULL && given->graph_count == 1 &&
                                 (given->by_distance || given->svg != NULL);
    if (given->is_strict) {
        refuse_assumptions();
    }
}

static bool check_needs(const options *given) {
    const struct {
        const char *option;
        bool is_met;
        const char *need;
    } needs[] = {
        {"switch-cost", given->link_state, "--link-state"},
        {"site-failures", given->site_failures <= given->updates,
         "--churn, with at least as many updates"},
        {"seed", given->churn, "--churn"},
        {"budget", given->k == BUDGET_K, "-k 2: it guards against one failure at a time"},
        {"budget", !given->prune, "every link to stay, so it cannot go with --prune"},
        {"trust-sources", given->reading.has_sources, "--source or --sources"},
        {"risk-disjoint", has(given, "risks") || has(given, "risk-column"),
         "--risks or --risk-column"},
        {"offer-columns", has(given, "offers"), "--offers"},
        {"position-columns", has(given, "positions"), "--positions"},
        {"source-columns", has(given, "sources") && !given->reading.takes_declared,
         "--sources FILE"},
        {"critical-columns", has(given, "critical"), "--critical"},
        {"risk-table-columns", has(given, "risks"), "--risks"},
        {"circuits", given->reading.parallel == PARALLEL_COUNT, "--parallel count"},
        {"output-format", has(given, "output"), "-o"},
    };
    if (given->action->needs_k && given->k == 0) {
        return fail("give the connectivity to keep with -k" SEE_HELP);
    }
    if ((given->events != NULL) == given->churn &&
        (given->churn || takes_section(given->action, SECTION_RUN))) {
        return fail("%s takes either --events FILE or --churn N" SEE_HELP, given->action->name);
    }
    for (size_t i = 0; i < COUNT_OF(needs); i++) {
        if (has(given, needs[i].option) && !needs[i].is_met) {
            return fail("--%s needs %s", needs[i].option, needs[i].need);
        }
    }
    return true;
}

static int reads_stdin(const char *path) {
    return path != NULL && strcmp(path, "-") == 0;
}

static bool is_same_file(const char *path, const char *other_path) {
    struct stat one;
    struct stat other;
    return stat(path, &one) == 0 && stat(other_path, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

static bool check_inputs(const options *given) {
    int readers = reads_stdin(given->sources) + reads_stdin(given->critical) +
                  reads_stdin(given->risks) + reads_stdin(given->positions) +
                  reads_stdin(given->offers) + reads_stdin(given->events);
    for (size_t i = 0; i < given->graph_count; i++) {
        readers += reads_stdin(given->graphs[i]);
        for (size_t earlier = 0; earlier < i; earlier++) {
            if (is_same_file(given->graphs[earlier], given->graphs[i])) {
                return fail("'%.80s' is one file too many: it is given twice", given->graphs[i]);
            }
        }
    }
    return readers <= 1 || fail("only one input can be '-', standard input");
}

static bool settle_outputs(options *given) {
    if (given->output != NULL && given->writer == NULL) {
        const char *extension = extension_of(given->output);
        given->writer = output_format_called(*extension != '\0' ? extension : "edges");
        if (given->writer == NULL) {
            return fail("cannot write '.%.80s': name the file .txt, .csv, .gml, .graphml, .json, "
                        ".geojson or .dot, or give --output-format; --svg makes a picture",
                        extension);
        }
    }
    if (given->output != NULL && given->svg != NULL && is_same_output(given->output, given->svg)) {
        return fail("-o and --svg name the same file");
    }
    const int writers = (given->output != NULL && is_standard_output(given->output)) +
                        (given->svg != NULL && is_standard_output(given->svg));
    given->takes_stdout = writers > 0;
    return writers + given->json <= 1 ||
           fail("only one of --json, -o and --svg can use standard output");
}

static bool refuse_command(const command *commands, const char *name) {
    phrase names = phrase_of("%s", commands->name);
    for (const command *next = commands + 1; next->name != NULL; next++) {
        names = phrase_of(next[1].name != NULL ? "%s, %s" : "%s or %s", names.text, next->name);
    }
    return name == NULL ? fail("name a command: %s" SEE_HELP, names.text)
                        : fail("'%.80s' is not %s" SEE_HELP, name, names.text);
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
    if (!take_arguments(count - 1, arguments + 1, out)) {
        return false;
    }
    if (out->shows_help || out->shows_version) {
        return true;
    }
    set_implied(out);
    set_reading(out);
    return check_needs(out) && check_inputs(out) && settle_outputs(out);
}

void options_free(options *given) {
    names_free(&given->stated);
    names_free(&given->source_names);
    names_free(&given->without);
}
