#include "planning/cut_solver.h"

#include <assert.h>
#include <float.h>

#include "base/tuning.h"
#include "planning/branching.h"
#include "planning/cover_relaxation.h"
#include "planning/pricing.h"

enum {
    /*
     * The effort is an allowance of columns, divided by those that the master starts with. The
     * allowance is ALLOWANCE, plus one for so many candidates. So a master of 1,000 columns has
     * an effort of about 16, and a large problem takes a few times as long as listing it does.
     */
    ALLOWANCE = 1 << 14,
    CANDIDATES_PER_COLUMN = 16,

    /* An effort of 1 is one dive at full length. Longer dives and more of them gain little. */
    SHORTEST_DIVE = KECM_THRESHOLD(24, 6), /* passes */
    LONGEST_DIVE = KECM_THRESHOLD(96, 18),
    FEW_NODES = 64, /* up to here, dives of half the length do as well */
    MOST_DIVES = KECM_THRESHOLD(16, 1),
    FEWEST_ROUNDS = 5, /* unless the relaxation settles sooner */
    MOST_ROUNDS = KECM_THRESHOLD(24, 1),

    ROUND_SHARE_OF_DIVE = 6,   /* a relaxation in a round has this part of a dive's passes */
    PASSES_PER_SEPARATION = 8, /* the two then take about the same time */

    /* Nested rows differ little, so only some are kept (search.h): the more effort, the more. */
    FEWEST_ARCS_PER_GAIN = 2,
    MOST_ARCS_PER_GAIN = 8,

    /* Up to some 256 first columns, branching follows the dives, and may take as long again. */
    BRANCHING_EFFORT = 64,
    BRANCHING_STEPS = KECM_THRESHOLD(1 << 21, 1 << 8),
    FEW_OFFERS = 16 /* with no more than these it goes on to its end */
};

#define LEAST_EFFORT ((double)SHORTEST_DIVE / LONGEST_DIVE)
/* At the end of a dive. A weaker push leaves halves, and a stronger one freezes the LP values. */
#define LAST_PUSH 4.8

/* The relaxation has settled once this part of its cost is left to gain; more at low effort. */
#define SETTLED 0.003

/* The noise on each column's LP level. It stands for a thousandth of a column's scale (master.c) on
 * its cost. */
#define NOISE 0.01

/* No more dives are made for a plan that is proved this near to the cheapest. */
#define NEAR_ENOUGH 0.0005
/* A wide gap, as for odd k, guides dives badly. Each WIDE_GAP allows MOST_DIVES more. */
#define WIDE_GAP 0.05

/* Of the time, about this much has gone into making the problem. */
#define SETUP_SHARE 0.2

typedef struct solver {
    kecm_master master;
    kecm_separation separation;
    kecm_best_plan best;
    double bound;

    double effort;
    uint32_t rounds; /* at most, before the first dive */
    uint32_t dives;  /* as a rule */
    uint32_t dive_length;
} solver;

static uint32_t held_between(double value, uint32_t least, uint32_t most) {
    return value < most ? kecm_max(least, (uint32_t)value) : most;
}

static void set_effort(solver *s, bool is_urgent) {
    const kecm_problem *problem = s->master.problem;
    const double allowance = ALLOWANCE + (double)problem->candidates.count / CANDIDATES_PER_COLUMN;
    const uint32_t longest = problem->node_count > FEW_NODES ? LONGEST_DIVE : LONGEST_DIVE / 2;
    s->effort = is_urgent ? LEAST_EFFORT : allowance / s->master.cover.column_count;
    s->rounds = held_between(s->effort * MOST_ROUNDS, FEWEST_ROUNDS, MOST_ROUNDS);
    s->dives = held_between(s->effort, 1, MOST_DIVES);
    s->dive_length = held_between(s->effort * LONGEST_DIVE, SHORTEST_DIVE, longest);
    s->separation.search.arcs_per_gain =
        held_between(s->effort * MOST_ARCS_PER_GAIN, FEWEST_ARCS_PER_GAIN, MOST_ARCS_PER_GAIN);
}

/* The first rounds take about as long as one dive, so they count as one step. */
static void report_steps(const solver *s, double steps) {
    kecm_advance_stage(s->master.cover.host,
                       SETUP_SHARE + (1.0 - SETUP_SHARE) * steps / (1 + s->dives));
}

static bool add_missed_cuts(solver *s) {
    return kecm_cover_round(&s->master.cover) && kecm_separate(&s->separation);
}

static bool relax(const solver *s) {
    bool ok = true;
    for (uint32_t pass = 0; ok && pass < s->dive_length / ROUND_SHARE_OF_DIVE; pass++) {
        ok = kecm_cover_relax(&s->master.cover, (kecm_push){0});
    }
    return ok;
}

/* Writes whether the relaxation has settled: its bound has stopped rising, near its cost. */
static bool run_round(solver *s, bool *settled) {
    if (!relax(s) || !add_missed_cuts(s) || !relax(s)) {
        return false;
    }
    const double cost = kecm_cover_relaxed_cost(&s->master.cover);
    double bound = 0.0;
    if (!kecm_price_candidates(&s->master, 0.0, &bound)) {
        return false;
    }
    const double margin = cost * SETTLED / (s->effort < 1.0 ? s->effort : 1.0);
    *settled = bound >= cost - margin && bound <= s->bound + margin;
    s->bound = bound > s->bound ? bound : s->bound;
    return true;
}

/*
 * Separates in mid-dive. A path through Steiner nodes has many links, and a push may freeze some
 * and lose the rest. So there the plans in mid-dive are often better than the last, and are
 * submitted too.
 */
static bool pause_dive(solver *s) {
    const bool ok = add_missed_cuts(s);
    return ok && s->master.problem->has_steiner_nodes ? kecm_submit_plan(&s->best) : ok;
}

/* The first dive pushes away from a half, and later ones from random thresholds, to differ. */
static bool dive(solver *s, uint32_t number) {
    kecm_push push = {.scatter = number == 0 ? 0.0 : 1.0, .seed = s->master.random};
    bool ok = true;
    for (uint32_t pass = 1; ok && pass < s->dive_length; pass++) {
        /* Even a weak push moves columns, so it rises slowly, and the duals have time to answer. */
        const double depth = (double)pass / s->dive_length;
        push.strength = LAST_PUSH * depth * depth;
        report_steps(s, 1 + number + depth);
        ok = kecm_cover_relax(&s->master.cover, push);
        if (ok && pass % PASSES_PER_SEPARATION == 0) {
            ok = pause_dive(s);
            push.seed = kecm_random_below(&s->master.random, UINT32_MAX);
        }
    }
    return ok && kecm_cover_round(&s->master.cover) && kecm_submit_plan(&s->best);
}

static bool is_worth_diving(const solver *s, uint32_t dives_made) {
    const double gap = 1.0 - s->bound / s->best.cost;
    return kecm_can_beat(&s->best, s->bound) && gap > NEAR_ENOUGH &&
           dives_made < held_between(s->effort, 1, (uint32_t)(MOST_DIVES * (1.0 + gap / WIDE_GAP)));
}

/* Runs rounds until the relaxation settles, or for as many as the effort allows. */
static bool settle(solver *s) {
    bool settled = false;
    bool ok = true;
    for (uint32_t round = 0; ok && !settled && round < s->rounds; round++) {
        report_steps(s, (double)round / s->rounds);
        ok = run_round(s, &settled);
    }
    return ok;
}

/*
 * Branching needs good duals, which the dives have pushed aside, and a column for each candidate
 * that could be in a cheaper plan. Scaling may have rounded up the very smallest costs, but by less
 * than DBL_MIN in all.
 */
static bool branch(solver *s) {
    const kecm_problem *problem = s->master.problem;
    const bool has_limit = problem->candidates.count / (problem->is_one_way ? 2 : 1) > FEW_OFFERS;
    bool is_cheapest = false;
    double bound = 0.0;
    const bool ok = settle(s) && kecm_price_candidates(&s->master, s->best.cost, &bound) &&
                    kecm_branch(&s->best, has_limit ? BRANCHING_STEPS : UINT64_MAX, &is_cheapest);
    if (is_cheapest && s->best.cost > DBL_MIN) {
        s->bound = s->best.cost - DBL_MIN;
    }
    return ok;
}

/* Shifts the first levels by random amounts, which are the same in each call. */
static void add_noise(const solver *s, uint32_t column_count, double size) {
    uint64_t state = 0;
    for (uint32_t column = 0; column < column_count; column++) {
        s->master.cover.lp[column].level += size * (kecm_random_fraction(&state) - 0.5);
    }
}

/*
 * Equal costs would leave the LP values spread evenly, so the first dive has noise on its costs.
 * Later ones are better without, since they can then drift among equal plans.
 */
static bool solve(solver *s) {
    const uint32_t first_columns = s->master.cover.column_count;
    add_noise(s, first_columns, NOISE);
    bool ok = settle(s) && dive(s, 0);
    add_noise(s, first_columns, -NOISE);
    for (uint32_t i = 1; ok && is_worth_diving(s, i); i++) {
        bool settled = false;
        ok = run_round(s, &settled) && dive(s, i);
    }
    if (ok && s->effort >= BRANCHING_EFFORT && kecm_can_beat(&s->best, s->bound)) {
        ok = branch(s);
    }
    return ok;
}

bool kecm_choose_candidates(kecm_problem *problem, bool is_urgent, double *lower_bound) {
    solver s = {0};
    s.best = (kecm_best_plan){&s.separation, DBL_MAX};
    bool ok = true;
    if (kecm_has_failures(problem)) {
        ok = kecm_mend_forests(problem);
    }
    ok = ok && kecm_master_open(&s.master, problem->host, problem) &&
         kecm_add_degree_rows(&s.master) && kecm_separation_open(&s.separation, &s.master);
    if (ok && s.master.cover.column_count > 0) {
        set_effort(&s, is_urgent);
        ok = solve(&s) && kecm_drop_all_spare(&s.best);
    }
#ifdef KECM_SMALL_THRESHOLDS
    for (uint32_t row = 0; ok && row < s.master.cover.row_count; row++) {
        assert(kecm_row_is_valid(&s.master, row));
    }
#endif
    for (uint32_t column = 0; ok && column < s.master.cover.column_count; column++) {
        if (s.master.cover.bought[column]) {
            problem->states[s.master.columns.items[column]] = KECM_CHOSEN;
        }
    }
    *lower_bound = s.bound;
    return ok;
}
