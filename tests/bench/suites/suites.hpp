// The suites. Each runs the cases that the settings select, and checks the answers that it times.
#pragma once

#include "common/results.hpp"
#include "graphs/families.hpp"

#include <string>

namespace bench {

struct Settings {
    std::string only;            // The name of a case or one part of it, or empty for all.
    std::vector<uint32_t> sizes; // Empty for the suite's own.
    uint32_t k = 0;              // 0 for each case's own.
    size_t updates = 0;          // How many to time, or 0 for the suite's own number.
    size_t passes = 0;           // The most times that kecm repeats a measurement.
    double budget = 0;           // Seconds for one measurement of one tool.
    std::string data_dir;
    std::string problems; // A file for the problems that NetworkX is to solve too, or empty.

    // The case "repair/ring" is selected by that name, by "repair" and by "ring".
    [[nodiscard]] bool selects(const std::string &name) const {
        return only.empty() || ('/' + name + '/').find('/' + only + '/') != std::string::npos;
    }

    [[nodiscard]] bool selects_real(const std::string &name) const {
        return selects(name) && !data_dir.empty();
    }

    [[nodiscard]] uint32_t k_or(uint32_t usual) const {
        return k != 0 ? k : usual;
    }

    [[nodiscard]] std::vector<uint32_t> ks_or(const std::vector<uint32_t> &usual) const {
        return k != 0 ? std::vector{k} : usual;
    }

    [[nodiscard]] std::vector<uint32_t> sizes_or(const std::vector<uint32_t> &usual) const {
        return sizes.empty() ? usual : sizes;
    }

    [[nodiscard]] size_t updates_or(size_t usual) const {
        return updates != 0 ? updates : usual;
    }
};

void run_audit(const Settings &settings, Results &results);
void run_cliffs(const Settings &settings, Results &results);
void run_decisions(const Settings &settings, Results &results);
void run_drift(const Settings &settings, Results &results);
void run_going_back(const Settings &settings, Results &results);
void run_latency(const Settings &settings, Results &results);
void run_min_cut(const Settings &settings, Results &results);
void run_plan(const Settings &settings, Results &results);
void run_routes(const Settings &settings, Results &results);
void run_slices(const Settings &settings, Results &results);
void run_spanner(const Settings &settings, Results &results);
void run_updates(const Settings &settings, Results &results);

} // namespace bench
