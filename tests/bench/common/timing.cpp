#include "common/timing.hpp"

#include <algorithm>
#include <cmath>
#include <ctime>
#include <limits>
#include <numeric>

namespace bench {

double processor_time() {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) * 1e-9;
}

// The least of many short bursts, so that an interruption cannot make kecm look faster.
double clock_cost() {
    constexpr int bursts = 50;
    constexpr int readings = 200;
    double least = std::numeric_limits<double>::infinity();
    for (int burst = 0; burst < bursts; burst++) {
        const double start = now();
        double end = start;
        for (int reading = 0; reading < readings; reading++) {
            end = now();
        }
        least = std::min(least, (end - start) / readings);
    }
    return least;
}

void Samples::append(const Samples &more) {
    seconds.insert(seconds.end(), more.seconds.begin(), more.seconds.end());
    cut_off = cut_off || more.cut_off;
}

double Samples::total() const {
    return std::accumulate(seconds.begin(), seconds.end(), 0.0);
}

double Samples::mean() const {
    return total() / static_cast<double>(seconds.size());
}

double Samples::quantile(double share) const {
    std::vector<double> sorted = seconds;
    std::sort(sorted.begin(), sorted.end());
    const double rank = std::max(1.0, std::ceil(share * static_cast<double>(sorted.size())));
    return sorted.at(static_cast<size_t>(rank) - 1);
}

} // namespace bench
