// Product and rank in Meataxe64, through its "slab" routines: one thread, in memory, no files.
// It has no routine for the rank alone, so SLEch also finds the transform.
#include <cstdint>
#include <utility>
extern "C" {
#include "field.h"
#include "slab.h"
}

#include "driver.h"

struct Meataxe64 : Peer {
    using Bytes = std::unique_ptr<uint8_t, void (*)(uint8_t *)>;
    std::vector<Bytes> owned;
    DSPACE space;

    uint8_t *zeros(size_t size) {
        owned.emplace_back(AlignMalloc(size), AlignFree);
        return static_cast<uint8_t *>(std::memset(owned.back().get(), 0, size));
    }

    explicit Meataxe64(const Input &input) {
        auto field = reinterpret_cast<FIELD *>(zeros(FIELDLEN));
        FieldSet(input.q, field);
        size_t n = input.rows, size = SLSize(field, n, n);
        DSSet(field, n, &space);
        Dfmt *a = zeros(size), *b = zeros(size), *c = zeros(size);
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0; j < n; j++) {
                DPak(&space, j, a + i * space.nob, input.at(0, i, j));
                if (input.count > 1) DPak(&space, j, b + i * space.nob, input.at(1, i, j));
            }

        auto entry = [=](size_t i, size_t j) { return DUnpak(&space, j, c + i * space.nob); };
        routines["SLMul"] = {[=] { SLMul(field, a, b, c, n, n, n); }, [=] { return digest(n, entry); }};

        auto bit_string = [=] { return reinterpret_cast<uint64_t *>(zeros(n / 8 + 64)); };
        uint64_t *rows = bit_string(), *cols = bit_string();
        Dfmt *multiplier = zeros(SLSizeM(field, n, n)), *cleaner = zeros(SLSizeC(field, n, n));
        Dfmt *remnant = zeros(SLSizeR(field, n, n));
        add_rank("SLEch", [=] {
            FELT determinant;
            std::memcpy(c, a, size);
            return SLEch(&space, c, rows, cols, &determinant, multiplier, cleaner, remnant, n);
        });

        // It takes the height of its blocks from the CPU's family, and knows none after the first
        // Zen. The same routines with that one's height are faster over some fields.
        for (auto [name, routine] : std::map(routines)) {
            auto run = [field, plain = routine.run] {
                auto own = std::exchange(field->recbox, 3072);
                plain();
                field->recbox = own;
            };
            routines[name + "_tall"] = {run, routine.answer};
        }
    }
};

int main() {
    serve([](const Input &input) { return new Meataxe64(input); });
}
