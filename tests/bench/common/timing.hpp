// Clocks and samples. All times are in seconds, and leave out the turns of other processes.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <utility>
#include <vector>

namespace bench {

inline double now() {
    static const auto origin = std::chrono::steady_clock::now();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - origin).count();
}

// The processor time of this thread. Reading it is a system call, too slow for short samples.
double processor_time();

// What one reading of now() adds to a sample.
double clock_cost();

struct Samples {
    std::vector<double> seconds;
    bool cut_off = false; // Some sample hit a time limit, so the statistics are lower bounds.

    void append(const Samples &more);
    [[nodiscard]] double total() const;
    [[nodiscard]] double mean() const;
    [[nodiscard]] double quantile(double share) const;
};

// A sample this long may include the turn of another process.
constexpr double LONG_ENOUGH_FOR_A_TURN = 100e-6;

template <typename Call>
double time_once(Call call) {
    const double processor_start = processor_time();
    const double start = now();
    call();
    const double seconds = now() - start;
    return seconds > LONG_ENOUGH_FOR_A_TURN ? processor_time() - processor_start : seconds;
}

// Calls `step` with 0 to count - 1 and times each call. Little but the clock runs between calls.
template <typename Step>
std::vector<double> time_each(size_t count, Step step) {
    const double overhead = clock_cost();
    std::vector<double> seconds(count);
    double away = now() - processor_time();
    double before = now();
    for (size_t i = 0; i < count; i++) {
        step(i);
        const double after = now();
        seconds[i] = after - before - overhead;
        before = after;
        if (seconds[i] > LONG_ENOUGH_FOR_A_TURN) {
            const double earlier = std::exchange(away, now() - processor_time());
            seconds[i] -= away - earlier;
            before = now();
        }
        seconds[i] = std::max(seconds[i], 0.0);
    }
    return seconds;
}

// Times `run` up to `most` times, and at least once, until `budget` is spent. What `run` returns
// is destroyed outside the timing.
template <typename Run>
Samples time_repeatedly(size_t most, double budget, Run run) {
    Samples samples;
    do {
        const double start = processor_time();
        [[maybe_unused]] const auto result = run();
        samples.seconds.push_back(processor_time() - start);
    } while (samples.seconds.size() < most && samples.total() < budget);
    return samples;
}

} // namespace bench
