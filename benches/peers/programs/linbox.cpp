// LinBox's default determinant, which is Monte Carlo.
#include <linbox/linbox-config.h>

#include <givaro/zring.h>
#include <linbox/matrix/dense-matrix.h>
#include <linbox/solutions/det.h>

#include "peer.hpp"

int main() {
    using Integers = Givaro::ZRing<Givaro::Integer>;
    Input input;
    Integers integers;
    LinBox::DenseMatrix<Integers> a(integers, input.rows, input.cols);
    for (long row = 0; row < input.rows; row++)
        for (long col = 0; col < input.cols; col++) input.entries >> a.refEntry(row, col);

    Givaro::Integer det;
    measure([] {}, [&] { LinBox::det(det, a); });
    std::cout << det << '\n';
}
