// The determinant modulo 2, from M4RI's PLE decomposition of packed bits.
#include <m4ri/m4ri.h>

#include "peer.hpp"

int main() {
    Input input;
    mzd_t *a = mzd_init(input.rows, input.cols), *work = mzd_init(input.rows, input.cols);
    for (long row = 0; row < input.rows; row++)
        for (long col = 0, entry; col < input.cols && input.entries >> entry; col++)
            mzd_write_bit(a, row, col, entry & 1);

    mzp_t *row_order = mzp_init(input.rows), *col_order = mzp_init(input.cols);
    long rank = 0;
    measure([&] { mzd_copy(work, a); }, [&] { rank = mzd_ple(work, row_order, col_order, 0); });
    std::cout << (rank == input.rows) << '\n';
}
