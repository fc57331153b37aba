// Product and rank in FFLAS-FFPACK. The macro FIELD names Givaro's representation of GF(p).
#include <fflas-ffpack/fflas-ffpack-config.h>
#include <fflas-ffpack/fflas/fflas.h>
#include <fflas-ffpack/ffpack/ffpack.h>
#include <givaro/modular-balanced.h>
#include <givaro/modular.h>

#include "driver.h"

using Field = Givaro::FIELD;

struct Fflas : Peer {
    Field field;
    Field::Element_ptr a, b, c;

    explicit Fflas(const Input &input) : field(input.q) {
        if (input.q > Field::maxCardinality() && Field::maxCardinality() > 0)
            throw std::runtime_error("the prime is too large for this representation");
        size_t n = input.rows;
        for (auto matrix : {&a, &b, &c}) *matrix = FFLAS::fflas_new(field, n, n);
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0; j < n; j++) {
                field.init(a[i * n + j], int64_t(input.at(0, i, j)));
                field.init(b[i * n + j], int64_t(input.at(input.count - 1, i, j)));
                field.init(c[i * n + j], int64_t(0));
            }

        int64_t p = input.q;
        auto product = [=] {
            return digest(n, [=](size_t i, size_t j) { return (int64_t(c[i * n + j]) + p) % p; });
        };
        auto plain = FFLAS::FflasNoTrans;
        auto multiply = [=](auto &...helper) {
            FFLAS::fgemm(field, plain, plain, n, n, n, field.one, a, n, b, n, field.zero, c, n, helper...);
        };
        routines["fgemm"] = {[=] { multiply(); }, product};
        for (int levels = 0; levels <= 3; levels++) {
            auto run = [=] {
                FFLAS::MMHelper<Field, FFLAS::MMHelperAlgo::Winograd> helper(field, levels);
                multiply(helper);
            };
            routines["winograd_" + std::to_string(levels)] = {run, product};
        }

        add_rank("Rank", [=] {
            FFLAS::fassign(field, n, n, a, n, c, n);
            return FFPACK::Rank(field, n, n, c, n);
        });
        add_rank("LUdivine", [=] {
            FFLAS::fassign(field, n, n, a, n, c, n);
            std::vector<size_t> cols(n), rows(n);
            return FFPACK::LUdivine(field, FFLAS::FflasNonUnit, plain, n, n, c, n, cols.data(), rows.data());
        });
    }

    ~Fflas() override { FFLAS::fflas_delete(a, b, c); }
};

int main() {
    serve([](const Input &input) { return new Fflas(input); });
}
