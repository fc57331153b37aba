// Product and rank in M4RI, over GF(2), and in M4RIE, over GF(2^k).
#include <m4ri/m4ri.h>
extern "C" {
#include <m4rie/m4rie.h>
}

#include "driver.h"

struct M4ri : Peer {
    mzd_t *a, *b, *c;

    explicit M4ri(const Input &input) {
        rci_t n = input.rows;
        a = mzd_init(n, n), b = mzd_init(n, n), c = mzd_init(n, n);
        for (rci_t i = 0; i < n; i++)
            for (rci_t j = 0; j < n; j++) {
                mzd_write_bit(a, i, j, input.at(0, i, j));
                mzd_write_bit(b, i, j, input.at(input.count - 1, i, j));
            }
        auto product = [=] { return digest(n, [=](rci_t i, rci_t j) { return mzd_read_bit(c, i, j); }); };
        routines["mul"] = {[=] { mzd_mul(c, a, b, 0); }, product};
        routines["mul_cutoff_2048"] = {[=] { mzd_mul(c, a, b, 2048); }, product};
        routines["mul_m4rm"] = {[=] { mzd_mul_m4rm(c, a, b, 0); }, product};
        routines["mul_naive"] = {[=] { mzd_mul_naive(c, a, b); }, product};
        add_rank("echelonize_m4ri", [=] { return mzd_echelonize_m4ri(mzd_copy(c, a), 0, 0); });
        add_rank("echelonize_naive", [=] { return mzd_echelonize_naive(mzd_copy(c, a), 0); });
        std::shared_ptr<mzp_t> rows(mzp_init(n), mzp_free), cols(mzp_init(n), mzp_free);
        add_rank("ple", [=] { return mzd_ple(mzd_copy(c, a), rows.get(), cols.get(), 0); });
    }

    ~M4ri() override { mzd_free(a), mzd_free(b), mzd_free(c); }
};

struct M4rie : Peer {
    gf2e *field;
    mzed_t *a, *b, *c;
    // The same as bit planes, converted outside the timing.
    mzd_slice_t *sliced_a, *sliced_b, *sliced_c;

    explicit M4rie(const Input &input) {
        const std::map<uint64_t, word> conway = {{4, 0x7}, {256, 0x11d}};
        field = gf2e_init(conway.at(input.q));
        rci_t n = input.rows;
        a = mzed_init(field, n, n), b = mzed_init(field, n, n), c = mzed_init(field, n, n);
        for (rci_t i = 0; i < n; i++)
            for (rci_t j = 0; j < n; j++) {
                mzed_write_elem(a, i, j, input.at(0, i, j));
                mzed_write_elem(b, i, j, input.at(input.count - 1, i, j));
            }
        sliced_a = mzed_slice(nullptr, a), sliced_b = mzed_slice(nullptr, b);
        sliced_c = mzd_slice_init(field, n, n);

        auto product = [=] { return digest(n, [=](rci_t i, rci_t j) { return mzed_read_elem(c, i, j); }); };
        routines["mul"] = {[=] { mzed_mul(c, a, b); }, product};
        // This routine adds to its result.
        routines["slice_mul"] = {
            [=] { mzd_slice_set_ui(sliced_c, 0), mzd_slice_mul(sliced_c, sliced_a, sliced_b); },
            [=] { return mzed_set_ui(c, 0), mzed_cling(c, sliced_c), product(); }};
        add_rank("newton_john", [=] { return mzed_echelonize_newton_john(mzed_copy(c, a), 0); });
        std::shared_ptr<mzp_t> rows(mzp_init(n), mzp_free), cols(mzp_init(n), mzp_free);
        add_rank("ple", [=] { return mzed_ple(mzed_copy(c, a), rows.get(), cols.get()); });
        add_rank("slice_ple", [=] {
            return mzd_slice_ple(mzd_slice_copy(sliced_c, sliced_a), rows.get(), cols.get());
        });
    }

    ~M4rie() override {
        mzed_free(a), mzed_free(b), mzed_free(c);
        mzd_slice_free(sliced_a), mzd_slice_free(sliced_b), mzd_slice_free(sliced_c);
        gf2e_free(field);
    }
};

int main() {
    serve([](const Input &input) -> Peer * {
        if (input.q == 2) return new M4ri(input);
        return new M4rie(input);
    });
}
