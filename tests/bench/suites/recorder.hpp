// Updates are chosen once, on a handle with a mirror and a counting allocator, and then timed on a
// fresh handle with neither. kecm is deterministic, so both do the same work; that is checked.
#pragma once

#include "common/timing.hpp"
#include "graphs/families.hpp"

#include <unordered_set>

namespace bench {

struct Update {
    kecm_edge edge;
    bool is_insertion;
};

struct Recording {
    std::vector<Update> updates;
    size_t first_timed = 0; // Those before it are the warm-up.
    uint64_t final_digest = 0;
    size_t bytes = 0; // What the handle held after the warm-up.
};

struct UpdateTimes {
    Samples insertions;
    Samples deletions;
};

class Recorder {
  public:
    explicit Recorder(const Workload &subject);
    Recorder(const Recorder &) = delete;
    Recorder &operator=(const Recorder &) = delete;
    ~Recorder() = default;

    // Alternates an insertion of an absent pair with a deletion of a present edge, both random.
    void churn_until(size_t count); // Of updates in all.

    // Ends the warm-up.
    void start_timing();
    // Checks the handle against the mirror, and its status against an independent test.
    [[nodiscard]] Recording finish() const;

    [[nodiscard]] size_t update_count() const;
    [[nodiscard]] kecm_graph *handle() const;

  private:
    kecm_options mirrored_options();
    void mirror_addition(kecm_edge edge);
    void insert_random();
    void delete_random();
    kecm_edge random_present_edge();

    const Workload &workload;
    Random random{1};
    Recording recording;
    size_t bytes = 0;
    bool is_mirroring = false;
    // The mirror: the handle's edges are `listed` less `gone`. A random draw clears both lazily.
    Edges listed;
    std::unordered_set<uint64_t> gone;
    Edges repair;
    Handle graph;
};

// Replays the recording up to `most` times and until `budget` is spent. Returns the median pass.
UpdateTimes replay(const Workload &workload, const Recording &recording, size_t most,
                   double budget);

} // namespace bench
