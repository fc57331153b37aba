// Factoring in NTL. Each row of the input is a monic polynomial, constant term first.
#include <NTL/GF2XFactoring.h>
#include <NTL/lzz_pXFactoring.h>

#include <sstream>

#include "driver.h"

template <class Poly> struct Ntl : Peer {
    using Factors = NTL::Vec<NTL::Pair<Poly, long>>;
    std::vector<Poly> polys;
    std::vector<Factors> factors;

    explicit Ntl(const Input &input) : polys(input.rows), factors(input.rows) {
        for (size_t i = 0; i < input.rows; i++)
            for (size_t j = 0; j < input.cols; j++) SetCoeff(polys[i], j, long(input.at(0, i, j)));
        auto run = [this] {
            for (size_t i = 0; i < polys.size(); i++) CanZass(factors[i], polys[i]);
        };
        routines["CanZass"] = {run, [this] { return answer(); }};
    }

    std::string answer() const {
        std::ostringstream text;
        for (auto &list : factors)
            for (auto &factor : list)
                for (long copy = 0; copy < factor.b; copy++) {
                    for (long j = 0; j <= deg(factor.a); j++) text << coeff(factor.a, j) << ' ';
                    text << ';';
                }
        return text.str();
    }
};

int main() {
    serve([](const Input &input) -> Peer * {
        if (input.q == 2) return new Ntl<NTL::GF2X>(input);
        NTL::zz_p::init(input.q);
        return new Ntl<NTL::zz_pX>(input);
    });
}
