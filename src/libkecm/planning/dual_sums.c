#include "planning/dual_sums.h"

/* At most, in all duals together. With demands of up to KECM_MAX_K, the sums stay below 2^53. */
#define TICKS 0x1p40
#define LEAST_TICK 0x1p-1000

/* The rows of one nest whose sides hold some node, and the sum of their duals. */
typedef struct kecm_nest_entry {
    uint32_t first_row;
    uint32_t last_row; /* which names the nest */
    int64_t ticks;
    size_t next; /* the node's entry for a later nest; entry 0 ends every list */
} entry;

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

/*
 * Goes through each nest from the outside in, adding up the duals. The nodes that a side has beyond
 * the next smaller one get the sum so far as their entry, unless it is 0.
 */
static bool make_entries(kecm_dual_sums *sums) {
    const kecm_master *master = sums->master;
    entry sum = sums->entries[0] = (entry){.last_row = KECM_NONE};
    size_t count = 1;
    bool starts_nest = true;
    bool ok = true;
    for (uint32_t row = master->cover.row_count; ok && row-- > 0;) {
        const kecm_weak_cut cut = master->cuts[row];
        if (starts_nest) {
            sum = (entry){.last_row = row};
        }
        sum.first_row = row;
        sum.ticks += kecm_dual_of_row(sums, row);
        starts_nest = row == 0 || master->cuts[row - 1].first != cut.first;
        const uint32_t inner_size = starts_nest ? 0 : master->cuts[row - 1].size;
        const uint32_t end = sum.ticks > 0 ? cut.size : inner_size;
        ok = KECM_RESERVE(sums->host, sums->entries, count + end - inner_size) &&
             kecm_count_work(sums->host, 1 + end - inner_size);
        for (uint32_t i = inner_size; ok && i < end; i++) {
            kecm_node_sums *node = &sums->nodes[master->members.items[cut.first + i]];
            sum.next = node->first;
            sums->entries[count] = sum;
            *node = (kecm_node_sums){count++, node->total + sum.ticks};
        }
    }
    return ok;
}

static bool list_failure_rows(kecm_dual_sums *sums) {
    const kecm_master *master = sums->master;
    kecm_ranking *rows = &sums->failure_rows;
    bool ok = true;
    for (uint32_t row = 0; ok && row < master->cover.row_count; row++) {
        const kecm_ranked item = {master->cuts[row].failure, {.id = row}};
        if (item.key != KECM_NONE && kecm_dual_of_row(sums, row) > 0) {
            ok = kecm_push_ranked(sums->host, rows, item);
        }
    }
    ok = ok && kecm_sort(sums->host, rows) &&
         KECM_RESERVE(sums->host, sums->ticks_before, rows->count + 1);
    for (size_t i = 0; ok && i <= rows->count; i++) {
        sums->ticks_before[i] =
            i == 0 ? 0 : sums->ticks_before[i - 1] + kecm_dual_of_row(sums, rows->items[i - 1].id);
    }
    return ok;
}

bool kecm_dual_sums_open(kecm_dual_sums *sums, const kecm_host *host, const kecm_master *master) {
    const uint32_t n = master->problem->node_count;
    *sums = (kecm_dual_sums){.host = host, .master = master, .tick = choose_tick(&master->cover)};
    return KECM_RESERVE_ZEROED(host, sums->nodes, n) && KECM_RESERVE(host, sums->entries, 1) &&
           make_entries(sums) && list_failure_rows(sums);
}

/* The duals of the failure rows that are listed before this row of this failure, by bisection. */
static int64_t ticks_before(const kecm_dual_sums *sums, uint32_t failure, uint32_t row) {
    size_t low = 0;
    for (size_t high = sums->failure_rows.count; low < high;) {
        const size_t middle = (low + high) / 2;
        const kecm_ranked item = sums->failure_rows.items[middle];
        if (item.key < failure || (item.key == failure && item.id < row)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return sums->ticks_before[low];
}

/* The duals of those rows from `first` up to `end` whose failures would destroy the candidate. */
static int64_t ticks_lost(const kecm_dual_sums *sums, uint32_t candidate, uint32_t first,
                          uint32_t end) {
    const kecm_problem *problem = sums->master->problem;
    const kecm_threats threats =
        kecm_threats_to(problem, problem->ends[candidate], problem->candidates.items[candidate].id);
    int64_t lost = 0;
    for (uint32_t i = 0; i < threats.count; i++) {
        const uint32_t failure = kecm_threat(&threats, i);
        lost += ticks_before(sums, failure, end) - ticks_before(sums, failure, first);
    }
    return lost;
}

/* Merges the lists of the two ends. A node with no entry for a nest is in none of its sides. */
int64_t kecm_dual_sum(const kecm_dual_sums *sums, uint32_t candidate) {
    const kecm_master *master = sums->master;
    const kecm_edge ends = master->problem->ends[candidate];
    int64_t dual_sum = 0;
    for (size_t i = sums->nodes[ends.u].first, j = sums->nodes[ends.v].first; i != j;) {
        kecm_add_work(master->cover.host, 1);
        const uint32_t nest = kecm_min(sums->entries[i].last_row, sums->entries[j].last_row);
        const entry u =
            sums->entries[i].last_row == nest ? sums->entries[i] : (entry){nest + 1, nest, 0, i};
        const entry v =
            sums->entries[j].last_row == nest ? sums->entries[j] : (entry){nest + 1, nest, 0, j};
        const int64_t crossed = u.ticks > v.ticks ? u.ticks - v.ticks : v.ticks - u.ticks;
        if (crossed > 0 && master->cuts[nest].failure != KECM_NONE) {
            dual_sum += crossed - ticks_lost(sums, candidate, kecm_min(u.first_row, v.first_row),
                                             kecm_max(u.first_row, v.first_row));
        } else if (u.ticks > v.ticks || !master->problem->is_one_way) {
            dual_sum += crossed;
        }
        i = u.next;
        j = v.next;
    }
    return dual_sum;
}
