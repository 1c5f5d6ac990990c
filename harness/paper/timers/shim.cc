#include "harness/paper/timers/shim.h"

#include <benchmark/benchmark.h>

#include <cmath>
#include <exception>

namespace
{

class silent_reporter : public benchmark::BenchmarkReporter
{
  public:
    double nanoseconds = NAN;

    bool ReportContext(const Context & /*context*/) override
    {
        return true;
    }

    void ReportRuns(const std::vector<Run> &runs) override
    {
        for (const Run &run : runs)
            nanoseconds = run.GetAdjustedCPUTime();
    }
};

/* The timer's own arguments are not Google Benchmark's. The filter overrides the environment's. */
void initialize_once()
{
    static char name[] = "chronon"; /* the library keeps the pointer */
    static char filter[] = "--benchmark_filter=body";
    static char *argv[] = {name, filter, nullptr};
    static bool initialized = false;
    int argc = 2;
    if (!initialized)
        benchmark::Initialize(&argc, argv);
    initialized = true;
}

} // namespace

double shim_measure(void (*body)(void *data, uint64_t iterations), void *data, double least_seconds)
{
    /* One batch holds all the iterations, so the loop over them is the caller's, in C. */
    auto batch = [=](benchmark::State &state) {
        while (state.KeepRunningBatch(state.max_iterations))
            body(data, static_cast<uint64_t>(state.max_iterations));
    };
    try {
        initialize_once();
        silent_reporter reporter;
        benchmark::ClearRegisteredBenchmarks();
        benchmark::RegisterBenchmark("body", batch)
            ->MinTime(std::fmax(least_seconds, 1e-9)) /* which must be positive */
            ->Repetitions(1)
            ->Unit(benchmark::kNanosecond);
        benchmark::RunSpecifiedBenchmarks(&reporter);
        return reporter.nanoseconds;
    } catch (const std::exception &) {
        return NAN;
    }
}
