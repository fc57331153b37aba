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

// How a matrix goes back to GAP. Over a field with more than 256 elements it is always plain.
typedef enum { PLAIN, COMPRESSED_ROWS, COMPRESSED } Shape;

// No argument has more lists and records within each other.
enum { MAX_DEPTH = 8 };

typedef struct {
    Field *field;
    gfmat_options *options;
    gfmat_matrix **inputs;
    size_t input_count;
    void *buffer;
    gfmat_poly *poly;
    gfmat_module *module;
    // The arguments, and the lists and records in them that are being built.
    gfmat_value *open[MAX_DEPTH];
    gfmat_value *answer;
    char *strings[2];
    Shape shape;
    Int indeterminate;
    bool interrupted;
} Job;

// A list to push onto. NewEmptyPlist makes one whose type says for good that it is empty.
static inline Obj new_list(void)
{
    return NEW_PLIST(T_PLIST, 0);
}

// Short names must not meet those of GAP, of the C library or of other packages.
#pragma GCC visibility push(hidden)

// job.c
Obj run_job(Obj name, Obj q, Obj args, Obj options);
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
uint64_t compression(Obj row);
Obj entry(Obj row, uint64_t compressed, Obj info, size_t j);
void import_matrices(Job *job, Obj list);
Obj export_matrix(Job *job, const gfmat_matrix *a);
void import_poly(Job *job, Obj coefficients);
Obj export_poly(Job *job, const gfmat_poly *f);

// values.c
void import_container(Job *job, size_t depth, Obj pairs, bool is_record);
Obj export_value(Job *job, const gfmat_value *value);

// gates.c
void init_gates(void);
bool takes(Obj limits, Obj mat);
Obj new_gate(Obj limits, Obj method);
void set_hooks(Obj hooks);
void restore_hooks(void);

#pragma GCC visibility pop

#endif
