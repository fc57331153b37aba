// One call from GAP, and the conversions that it needs.
//
// GAP leaves a function by longjmp on an error, and moves its objects whenever it allocates. So all
// that a call owns hangs on its Job, which is released on every way out, and the library is only
// ever given memory from malloc. Its threads never touch GAP.

#ifndef GFMAT_JOB_H
#define GFMAT_JOB_H

#if __has_include("gap_all.h")
#include "gap_all.h"
#include "vec8bit.h"
#include "vecgf2.h"
#else
#include "src/gap_all.h"
#include "src/vec8bit.h"
#include "src/vecgf2.h"
#endif

#include <gfmat.h>

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "rows are copied as little-endian bytes"
#endif

typedef struct {
    gfmat_field *handle;
    uint64_t q;
    // If GAP has tables for the field: its number, and the maps between GAP's values and labels.
    FF ff;
    uint16_t *labels, *values;
    // For 2 < q <= 256: the maps between the bytes of GAP's rows and those of the packed encoding.
    uint8_t packed_bytes[256], gap_bytes[256];
} Field;

typedef struct {
    Field *field;
    gfmat_options *options;
    gfmat_matrix **inputs;
    size_t input_count;
    void *buffer;
    gfmat_matrix *matrix, *transform;
    gfmat_matrices *matrices;
    gfmat_poly *poly;
    gfmat_polys *polys;
    gfmat_order *order;
    gfmat_module *modules[2];
    gfmat_composition *composition;
    char *strings[2];
    bool interrupted;
} Job;

static inline const gfmat_matrix *const *inputs(const Job *job)
{
    return (const gfmat_matrix *const *)job->inputs;
}

// A list to push onto. NewEmptyPlist makes one whose type says for good that it is empty.
static inline Obj new_list(void)
{
    return NEW_PLIST(T_PLIST, 0);
}

static inline void set(Obj record, const char *name, Obj value)
{
    AssPRec(record, RNamName(name), value);
}

// Short names must not meet those of GAP, of the C library or of other packages.
#pragma GCC visibility push(hidden)

// job.c
typedef Obj (*Operation)(Job *job, Obj args);
Obj run_job(Operation operation, Obj q, Obj args, Obj options);
void check(Job *job, gfmat_status status);
void *allocate(size_t count, size_t size);
void *scratch(Job *job, size_t count, size_t size);
const char *keep_string(Job *job, int slot, Obj string);
Obj helper(const char *name);
void release_inputs(Job *job);

// field.c
void take_field(Job *job, uint64_t q);
void return_field(Field *field);
uint64_t label_of(const Field *field, Obj element);
Obj element_of(const Field *field, uint64_t label);

// convert.c
void import_matrices(Job *job, Obj list);
Obj export_matrix(Job *job, const gfmat_matrix *a);
void import_poly(Job *job, Obj coefficients);
Obj export_poly(Job *job, const gfmat_poly *f);
Obj export_polys(Job *job, const gfmat_polys *polys);

// modules.c
Obj chop(Job *job, Obj args);
Obj is_irreducible(Job *job, Obj args);
Obj isomorphism(Job *job, Obj args);

#pragma GCC visibility pop

#endif
