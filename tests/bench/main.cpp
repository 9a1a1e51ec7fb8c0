// Runs one suite of the benchmark. run.sh runs them all, and docs/performance.md gives the method.
#include "suites/suites.hpp"

#include <cxxopts.hpp>

#include <cstdlib>
#include <iostream>
#include <map>

namespace {

using bench::require;
using Suite = void (*)(const bench::Settings &, bench::Results &);

constexpr uint32_t SMALLEST_SIZE = 100;

const std::map<std::string, Suite> &suites() {
    static const std::map<std::string, Suite> known{
        {"audit", bench::run_audit},           {"cliffs", bench::run_cliffs},
        {"decisions", bench::run_decisions},   {"drift", bench::run_drift},
        {"going-back", bench::run_going_back}, {"latency", bench::run_latency},
        {"min-cut", bench::run_min_cut},       {"plan", bench::run_plan},
        {"routes", bench::run_routes},         {"slices", bench::run_slices},
        {"spanner", bench::run_spanner},       {"updates", bench::run_updates},
    };
    return known;
}

cxxopts::Options describe_options() {
    using cxxopts::value;
    cxxopts::Options options("kecm_bench", "Times kecm beside its peers.");
    std::string names;
    for (const auto &suite : suites()) {
        names += (names.empty() ? "" : "|") + suite.first;
    }
    options.positional_help(names);
    options.add_options(
        "",
        {
            {"suite", "The suite", value<std::string>()->default_value("")},
            {"only", "Run only the cases with this name or part of it, such as repair/ring or ring",
             value<std::string>()->default_value("")},
            {"n,vertices", "Sizes, separated by commas", value<std::vector<uint32_t>>()},
            {"k", "The connectivity, or 0 for each graph's own",
             value<uint32_t>()->default_value("0")},
            {"updates", "Updates to time, or 0 for the usual", value<size_t>()->default_value("0")},
            {"passes", "The most repeats of a measurement", value<size_t>()->default_value("8")},
            {"budget", "Seconds for one measurement of a tool",
             value<double>()->default_value("1")},
            {"data", "The folder that holds data/", value<std::string>()->default_value("")},
            {"out", "Save the figures in this TSV file", value<std::string>()->default_value("")},
            {"problems", "Add those for NetworkX to this file",
             value<std::string>()->default_value("")},
            {"h,help", "Show this help"},
        });
    options.parse_positional("suite");
    return options;
}

bench::Settings settings_from(const cxxopts::ParseResult &given) {
    bench::Settings settings;
    settings.only = given["only"].as<std::string>();
    if (given.count("vertices") != 0) {
        settings.sizes = given["vertices"].as<std::vector<uint32_t>>();
    }
    settings.k = given["k"].as<uint32_t>();
    settings.updates = given["updates"].as<size_t>();
    settings.passes = given["passes"].as<size_t>();
    settings.budget = given["budget"].as<double>();
    settings.data_dir = given["data"].as<std::string>();
    settings.problems = given["problems"].as<std::string>();

    require(given.unmatched().empty(), "name one suite only");
    require(settings.passes > 0 && settings.budget > 0, "--passes and --budget must be positive");
    for (const uint32_t size : settings.sizes) {
        require(size >= SMALLEST_SIZE && size <= KECM_MAX_VERTICES,
                "--vertices must be from 100 to 2^28");
    }
    return settings;
}

void run(const cxxopts::ParseResult &given) {
    const auto suite = suites().find(given["suite"].as<std::string>());
    require(suite != suites().end(), "name a suite; --help lists them");
    const bench::Settings settings = settings_from(given);

    bench::Results results(given["out"].as<std::string>());
    suite->second(settings, results);
    require(!results.is_empty(), "the suite has no case of that name");
    require(!results.has_failures(), "some cases failed");
}

} // namespace

int main(int argc, char **argv) {
    try {
        cxxopts::Options options = describe_options();
        const cxxopts::ParseResult given = options.parse(argc, argv);
        if (given.count("help") != 0) {
            std::cout << options.help();
        } else {
            run(given);
        }
        return EXIT_SUCCESS;
    } catch (const std::exception &error) {
        std::cerr << "kecm_bench: " << error.what() << '\n';
        return EXIT_FAILURE;
    }
}
