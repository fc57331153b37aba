// Fields, and the passage between GAP's elements and labels.

#include <stdlib.h>

#include "job.h"

// Opening a field takes longer than work on a small matrix, so recent fields are kept. A job
// removes its field from here while it runs, since a break loop may start other jobs meanwhile.
enum { SLOTS = 29 };
static Field *recent[SLOTS];

static void free_field(Field *field)
{
    if (field) {
        gfmat_field_free(field->handle);
        free(field->labels);
        free(field->values);
        free(field);
    }
}

void return_field(Field *field)
{
    // A field without a handle was left unfinished by an error.
    if (!field || !field->handle) {
        free_field(field);
        return;
    }
    free_field(recent[field->q % SLOTS]);
    recent[field->q % SLOTS] = field;
}

// GAP stores Z(q)^i as the value i + 1, and its label is p^i for i below the degree. If digit i of
// a label is not zero, the element is Z(q)^i plus the one whose label is smaller by p^i.
static void make_tables(Field *field)
{
    field->ff = FiniteFieldBySize(field->q);
    field->labels = allocate(field->q, sizeof(uint16_t));
    field->values = allocate(field->q, sizeof(uint16_t));
    uint64_t p = CHAR_FF(field->ff);
    const FFV *successors = SUCC_FF(field->ff);
    for (uint64_t label = 1; label < field->q; label++) {
        uint64_t unit = 1, i = 0;
        for (; label / unit % p == 0; i++)
            unit *= p;
        FFV value = SUM_FFV(field->values[label - unit], i + 1, successors);
        field->values[label] = value;
        field->labels[value] = label;
    }
}

// GAP puts as many entries into a byte as we do, but numbers the elements in its own way.
static void make_byte_tables(Field *field)
{
    Obj info = GetFieldInfo8Bit(field->q);
    unsigned per_byte = ELS_BYTE_FIELDINFO_8BIT(info), count = 1;
    for (unsigned i = 0; i < per_byte; i++)
        count *= field->q;
    for (unsigned byte = 0; byte < count; byte++) {
        unsigned packed = 0;
        for (unsigned i = per_byte; i-- > 0;) {
            unsigned digit = GETELT_FIELDINFO_8BIT(info)[256 * i + byte];
            packed = packed * field->q + label_of(field, FFE_FELT_FIELDINFO_8BIT(info, digit));
        }
        field->packed_bytes[byte] = packed;
        field->gap_bytes[packed] = byte;
    }
}

void take_field(Job *job, uint64_t q)
{
    Field **slot = &recent[q % SLOTS];
    if (*slot && (*slot)->q == q) {
        job->field = *slot;
        *slot = NULL;
        return;
    }
    Field *field = job->field = allocate(1, sizeof(Field));
    field->q = q;
    if (q <= 65536) {
        make_tables(field);
        if (2 < q && q <= 256)
            make_byte_tables(field);
    }
    check(job, gfmat_field_new(q, &field->handle));
}

uint64_t label_of(const Field *field, Obj element)
{
    if (field->ff && IS_FFE(element)) {
        FF own = FLD_FFE(element);
        uint64_t value = VAL_FFE(element);
        if (own == field->ff)
            return field->labels[value];
        if (CHAR_FF(own) == CHAR_FF(field->ff)) {
            if (value == 0)
                return 0;
            // Z(r)^k is Z(q)^(k (q - 1) / (r - 1)) if that exponent is whole, else outside GF(q).
            uint64_t scaled = (value - 1) * (field->q - 1), units = SIZE_FF(own) - 1;
            if (scaled % units == 0)
                return field->labels[scaled / units + 1];
        }
    }
    return UInt8_ObjInt(CALL_2ARGS(helper("Label"), ObjInt_UInt8(field->q), element));
}

Obj element_of(const Field *field, uint64_t label)
{
    if (field->ff)
        return NEW_FFE(field->ff, field->values[label]);
    return CALL_2ARGS(helper("Element"), ObjInt_UInt8(field->q), ObjInt_UInt8(label));
}
