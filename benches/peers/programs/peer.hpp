// What the compiled peers share. peers.py describes the protocol.
#pragma once

#include <chrono>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <sstream>
#include <string>

// The matrix file, positioned after its size line: "order" or "rows cols".
struct Input {
    std::ifstream entries{std::getenv("MATRIX")};
    long rows = 0, cols = 0;

    Input() {
        std::string line;
        std::getline(entries, line);
        std::istringstream size(line);
        size >> rows;
        if (!(size >> cols)) cols = rows;
    }
};

// Times `run` until the budget is spent. It makes `calls` calls, and `prepare` is not counted.
template <class Prepare, class Run>
void measure(Prepare prepare, Run run, long calls = 1) {
    using Clock = std::chrono::steady_clock;
    const double budget = std::atof(std::getenv("BUDGET"));
    std::cout << "ready" << std::endl;
    double spent = 0;
    for (long runs = std::atol(std::getenv("MAX_RUNS")); runs > 0 && spent < budget; runs--) {
        prepare();
        const auto start = Clock::now();
        run();
        const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
        std::cout << seconds / calls << std::endl;
        spent += seconds;
    }
    std::cout << "value\n";
}
