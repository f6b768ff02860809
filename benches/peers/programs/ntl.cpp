// NTL's determinant, in its deterministic mode.
#include <NTL/BasicThreadPool.h>
#include <NTL/mat_ZZ.h>

#include "peer.hpp"

int main() {
    NTL::SetNumThreads(std::atol(std::getenv("THREADS")));
    Input input;
    NTL::mat_ZZ a;
    a.SetDims(input.rows, input.cols);
    for (long row = 0; row < input.rows; row++)
        for (long col = 0; col < input.cols; col++) input.entries >> a[row][col];

    NTL::ZZ det;
    measure([] {}, [&] { NTL::determinant(det, a, 1); });
    std::cout << det << '\n';
}
