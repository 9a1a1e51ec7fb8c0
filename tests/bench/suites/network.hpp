// A network whose links in use fail and return, followed by its events as a caller would.
#pragma once

#include "checks.hpp"
#include "graphs/families.hpp"

#include <unordered_map>

namespace bench {

inline Edges available_links(const Workload &workload) {
    Edges links = links_of(workload.offers);
    links.insert(links.end(), workload.graph.edges.begin(), workload.graph.edges.end());
    return links;
}

// A handle that has been repaired, and the caller's copy of the links that are in use.
class Network {
  public:
    explicit Network(const Workload &subject, uint64_t seed = 1)
        : workload(subject), random(seed),
          handle(create(subject.graph, listening_options(), subject.offers)) {
        checked(kecm_repair(handle.get()));
        events.clear();
        // An edge that is not on offer is already paid for. It stands by, and returns, at no cost.
        for (const kecm_edge link : workload.graph.edges) {
            prices[key_of(link)] = 0;
        }
        for (const kecm_offer &offer : workload.offers) {
            prices[key_of(offer.edge)] = offer.cost;
        }
        for (const kecm_edge link : graph_of(handle.get()).edges) {
            note(link, true);
        }
    }

    // Picks a random link in use, which the caller must then take down.
    kecm_offer pick_failure() {
        follow_events();
        const kecm_edge link = in_use[random.below(in_use.size())];
        note(link, false);
        return {link, prices[key_of(link)]};
    }

    void take_down(kecm_edge link) {
        checked(kecm_link_down(handle.get(), link.u, link.v));
    }

    void bring_up(const kecm_offer &offer) {
        checked(kecm_link_up(handle.get(), offer.edge.u, offer.edge.v, offer.cost));
    }

    // Checks the links in use and the status, once every link is up again. Returns the cost.
    double checked_cost() {
        follow_events();
        const Graph held = graph_of(handle.get());
        double cost = 0;
        for (const kecm_edge link : held.edges) {
            require(places.count(key_of(link)) != 0, "a link came on with no event");
            cost += prices[key_of(link)];
        }
        require(held.edges.size() == in_use.size(), "a link went off with no event");
        require_spare(held, workload.k, available_links(workload));
        require_status(held, workload.k, kecm_is_degraded(handle.get()));
        return cost;
    }

    [[nodiscard]] kecm_graph *get() const {
        return handle.get();
    }

    size_t switches = 0; // Up to the last pick or check.

  private:
    kecm_options listening_options() {
        kecm_options options = options_for(workload.k, workload.flags | KECM_KEEP_STANDBY);
        options.user = &events;
        options.on_augment = [](void *user, kecm_edge link) {
            static_cast<decltype(events) *>(user)->emplace_back(link, true);
        };
        options.on_discard = [](void *user, kecm_edge link) {
            static_cast<decltype(events) *>(user)->emplace_back(link, false);
        };
        return options;
    }

    // The callbacks only list the events, so that keeping the copy is not timed.
    void follow_events() {
        for (const auto &[link, is_on] : events) {
            require(!is_on || prices.count(key_of(link)) != 0, "a link was not on offer");
            note(link, is_on);
        }
        switches += events.size();
        events.clear();
    }

    void note(kecm_edge link, bool is_on) {
        const auto [place, is_new] = places.emplace(key_of(link), in_use.size());
        require(is_new == is_on, "an event changes nothing");
        if (is_on) {
            in_use.push_back(link);
        } else {
            in_use[place->second] = in_use.back();
            places[key_of(in_use.back())] = place->second;
            in_use.pop_back();
            places.erase(place);
        }
    }

    const Workload &workload;
    Random random;
    std::vector<std::pair<kecm_edge, bool>> events;
    std::unordered_map<uint64_t, double> prices;
    std::unordered_map<uint64_t, size_t> places; // In `in_use`.
    Edges in_use;
    Handle handle;
};

} // namespace bench
