// FLINT's C determinant on a stack of small matrices, so that no Python call is counted.
#include <vector>

#include "peer.hpp"

#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>

int main() {
    Input input;
    const long order = input.cols, count = input.rows / order;
    std::vector<fmpz_mat_struct> matrices(count);
    for (auto &a : matrices) {
        fmpz_mat_init(&a, order, order);
        for (long index = 0, entry; index < order * order && input.entries >> entry; index++)
            fmpz_set_si(fmpz_mat_entry(&a, index / order, index % order), entry);
    }

    fmpz *dets = new fmpz[count]();
    const auto run = [&] {
        for (long index = 0; index < count; index++) fmpz_mat_det(dets + index, &matrices[index]);
    };
    measure([] {}, run, count);
    for (long index = 0; index < count; index++) std::cout << fmpz_get_str(nullptr, 10, dets + index) << '\n';
}
