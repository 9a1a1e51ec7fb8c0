#include "exchanges/net_cost.h"

bool kecm_steps_save(const kecm_network *network, size_t savepoint, double switch_cost) {
    if (network->journal.count == savepoint) {
        return false;
    }
    kecm_exact_sum saved = {0};
    for (size_t i = savepoint; i < network->journal.count; i++) {
        const kecm_step *step = &network->journal.steps[i];
        const uint32_t id = kecm_entry_find(&network->offers, kecm_step_link(step));
        assert(kecm_switches(step) && id != KECM_NONE);
        const kecm_offer_entry *entry = &network->offers.entries[id];
        const bool goes_off = kecm_detaches(step);
        kecm_sum_add(&saved, goes_off ? entry->cost : -entry->cost);
        kecm_sum_add(&saved, goes_off == entry->state.is_in_use ? -switch_cost : switch_cost);
    }
    return kecm_sum_excess(&saved) > 0.0;
}
