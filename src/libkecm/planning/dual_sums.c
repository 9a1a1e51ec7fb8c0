#include "planning/dual_sums.h"

#include "planning/work.h"

/* At most, in all duals together. With demands of up to KECM_MAX_K, the sums stay below 2^53. */
#define TICKS 0x1p40
#define LEAST_TICK 0x1p-1000

/* The rows of one nest whose sides hold some node, and the sum of their duals. */
typedef struct kecm_nest_entry {
    uint32_t first_row;
    uint32_t last_row; /* which names the nest */
    int64_t ticks;
} entry;

void kecm_dual_sums_free(kecm_dual_sums *sums) {
    const kecm_host *host = sums->master->cover.host;
    kecm_release(host, sums->nodes);
    kecm_release(host, sums->entries);
    kecm_release(host, sums->first_rows);
    kecm_release(host, sums->next_rows);
}

static double choose_tick(const kecm_cover *cover) {
    double total = 0.0;
    for (uint32_t row = 0; row < cover->row_count; row++) {
        total += cover->rows[row].dual;
    }
    double tick = KECM_SMALL_UNIT;
    while (tick > total / TICKS && tick > LEAST_TICK) {
        tick *= 0x1p-8;
    }
    while (tick < total / TICKS) {
        tick *= 2.0;
    }
    return tick;
}

static bool starts_nest(const kecm_master *master, uint32_t row) {
    return row == 0 || master->cuts[row - 1].first != master->cuts[row].first;
}

typedef void (*entry_fn)(const kecm_dual_sums *sums, kecm_node_sums *node_sums, entry made);

/* `first` holds a count until the counts are summed into positions. */
static void count_entry(const kecm_dual_sums *sums, kecm_node_sums *node_sums, entry made) {
    (void)sums;
    node_sums->first++;
    node_sums->total += made.ticks;
}

static void write_entry(const kecm_dual_sums *sums, kecm_node_sums *node_sums, entry made) {
    sums->entries[--node_sums->first] = made;
}

/*
 * Goes through each nest from the outside in, adding up the duals. The nodes that a side has beyond
 * the next smaller one get the sum so far as their entry, unless it is 0.
 */
static inline bool make_entries(const kecm_dual_sums *sums, entry_fn on_entry) {
    const kecm_master *master = sums->master;
    entry sum = {0};
    bool ok = true;
    for (uint32_t row = master->cover.row_count; ok && row-- > 0;) {
        if (row + 1 == master->cover.row_count || starts_nest(master, row + 1)) {
            sum = (entry){.last_row = row};
        }
        sum.first_row = row;
        sum.ticks += kecm_dual_of_row(sums, row);
        const kecm_weak_cut cut = master->cuts[row];
        const uint32_t inner_size = starts_nest(master, row) ? 0 : master->cuts[row - 1].size;
        for (uint32_t i = inner_size; sum.ticks > 0 && i < cut.size; i++) {
            on_entry(sums, &sums->nodes[master->members.items[cut.first + i]], sum);
        }
        ok = kecm_count_work(master->cover.host, cut.size - inner_size);
    }
    return ok;
}

static bool list_rows_of_failures(kecm_dual_sums *sums) {
    const kecm_master *master = sums->master;
    const kecm_problem *problem = master->problem;
    const bool ok = kecm_reserve_filled(problem->host, &sums->first_rows,
                                        (size_t)problem->node_count + problem->failures.risk_count,
                                        KECM_NONE) &&
                    KECM_RESERVE(problem->host, sums->next_rows, master->cover.row_count);
    for (uint32_t row = 0; ok && row < master->cover.row_count; row++) {
        const uint32_t failure = master->cuts[row].failure;
        if (failure != KECM_NONE && kecm_dual_of_row(sums, row) > 0) {
            sums->next_rows[row] = sums->first_rows[failure];
            sums->first_rows[failure] = row;
        }
    }
    return ok;
}

bool kecm_dual_sums_open(kecm_dual_sums *sums, const kecm_master *master) {
    const uint32_t n = master->problem->node_count;
    *sums = (kecm_dual_sums){.master = master, .tick = choose_tick(&master->cover)};
    if (!KECM_RESERVE(master->cover.host, sums->nodes, (uint64_t)n + 1)) {
        return false;
    }
    for (uint32_t node = 0; node <= n; node++) {
        sums->nodes[node] = (kecm_node_sums){0};
    }
    /* Each node's list is first set to its end, and then filled backwards. */
    bool ok = make_entries(sums, count_entry);
    for (uint32_t node = 0; node < n; node++) {
        sums->nodes[node + 1].first += sums->nodes[node].first;
    }
    ok = ok && KECM_RESERVE(master->cover.host, sums->entries, sums->nodes[n].first) &&
         make_entries(sums, write_entry);
    if (ok && kecm_has_failures(master->problem)) {
        ok = list_rows_of_failures(sums);
    }
    return ok;
}

/* The duals of the sides that hold both nodes: a merge of their two lists. */
static int64_t shared_ticks(const kecm_dual_sums *sums, kecm_edge ends) {
    const kecm_node_sums *u = &sums->nodes[ends.u];
    const kecm_node_sums *v = &sums->nodes[ends.v];
    int64_t shared = 0;
    for (size_t i = u->first, j = v->first; i < u[1].first && j < v[1].first;) {
        const entry a = sums->entries[i];
        const entry b = sums->entries[j];
        if (a.last_row == b.last_row) {
            shared += a.ticks < b.ticks ? a.ticks : b.ticks;
        }
        i += a.last_row <= b.last_row;
        j += b.last_row <= a.last_row;
    }
    return shared;
}

/* Whether the side of a row whose dual is above 0 holds the node. */
static bool holds(const kecm_dual_sums *sums, uint32_t row, uint32_t node) {
    const kecm_node_sums *node_sums = &sums->nodes[node];
    size_t i = node_sums->first;
    while (i < node_sums[1].first && sums->entries[i].last_row < row) {
        i++;
    }
    return i < node_sums[1].first && sums->entries[i].first_row <= row;
}

int64_t kecm_dual_sum(const kecm_dual_sums *sums, uint32_t candidate) {
    const kecm_problem *problem = sums->master->problem;
    const kecm_edge ends = problem->ends[candidate];
    if (problem->is_one_way) {
        return sums->nodes[ends.u].total - shared_ticks(sums, ends);
    }
    int64_t dual_sum = kecm_dual_sum_limit(sums, ends) - 2 * shared_ticks(sums, ends);
    /*
     * That counts the rows that the candidate crosses but does not survive. Take those off again.
     */
    const kecm_threats threats =
        kecm_threats_to(problem, ends, problem->candidates.items[candidate].id);
    for (uint32_t i = 0; i < threats.count; i++) {
        for (uint32_t row = sums->first_rows[kecm_threat(&threats, i)]; row != KECM_NONE;
             row = sums->next_rows[row]) {
            if (holds(sums, row, ends.u) != holds(sums, row, ends.v)) {
                dual_sum -= kecm_dual_of_row(sums, row);
            }
        }
    }
    return dual_sum;
}
