// The kernel extension: one function for GAP, which runs an operation by its name.
// The callers in gap/ have checked the kinds of the arguments, and will finish the results.

#include <string.h>

#include "job.h"

#define A (job->inputs[0])
#define B (job->inputs[1])

// An operation whose arguments are matrices. It makes one call, and returns an expression.
#define ON_MATRICES(name, call, result)                                                            \
    static Obj name(Job *job, Obj args)                                                            \
    {                                                                                              \
        import_matrices(job, args);                                                                \
        check(job, call);                                                                          \
        return result;                                                                             \
    }

#define TO_MATRIX(name, ...)                                                                       \
    ON_MATRICES(name, gfmat_matrix_##name(__VA_ARGS__, job->options, &job->matrix),                \
                export_matrix(job, job->matrix))
#define TO_POLY(name)                                                                              \
    ON_MATRICES(name, gfmat_matrix_##name(A, job->options, &job->poly), export_poly(job, job->poly))
#define TO_POLYS(name)                                                                             \
    ON_MATRICES(name, gfmat_matrix_##name(A, job->options, &job->polys),                           \
                export_polys(job, job->polys))
#define TO_FORM(name)                                                                              \
    ON_MATRICES(name,                                                                              \
                gfmat_matrix_##name(A, job->options, &job->polys, &job->matrix, &job->transform),  \
                export_form(job))

static Obj export_form(Job *job)
{
    Obj record = NEW_PREC(3);
    set(record, "blocks", export_polys(job, job->polys));
    set(record, "form", export_matrix(job, job->matrix));
    set(record, "transform", export_matrix(job, job->transform));
    return record;
}

TO_MATRIX(mul, A, B)
TO_MATRIX(inverse, A)
TO_MATRIX(nullspace, A)
TO_MATRIX(echelon, A)
TO_MATRIX(solve, A, B)
TO_MATRIX(conjugator, A, B)
TO_POLY(charpoly)
TO_POLY(minpoly)
TO_POLYS(invariant_factors)
TO_POLYS(elementary_divisors)
TO_FORM(frobenius_form)
TO_FORM(jordan_form)
TO_FORM(generalized_jordan_form)

static Obj rank(Job *job, Obj args)
{
    size_t rank;
    import_matrices(job, args);
    check(job, gfmat_matrix_rank(A, job->options, &rank));
    return ObjInt_UInt(rank);
}

static Obj determinant(Job *job, Obj args)
{
    uint64_t label;
    import_matrices(job, args);
    check(job, gfmat_matrix_determinant(A, job->options, &label));
    return element_of(job->field, label);
}

static Obj is_similar(Job *job, Obj args)
{
    bool answer;
    import_matrices(job, args);
    check(job, gfmat_matrix_is_similar(A, B, job->options, &answer));
    return answer ? True : False;
}

// The arguments are [[matrix], digits of the exponent].
static Obj power(Job *job, Obj args)
{
    import_matrices(job, ELM_LIST(args, 1));
    const char *exponent = keep_string(job, 0, ELM_LIST(args, 2));
    check(job, gfmat_matrix_power_decimal(A, exponent, job->options, &job->matrix));
    return export_matrix(job, job->matrix);
}

static Obj factor(Job *job, Obj coefficients)
{
    import_poly(job, coefficients);
    check(job, gfmat_poly_factor(job->poly, job->options, &job->polys));
    return export_polys(job, job->polys);
}

static Obj integer(const char *digits)
{
    return IntStringInternal(NULL, digits);
}

static Obj order(Job *job, Obj args)
{
    const char *digits;
    uint64_t scalar;
    size_t len, exponent;
    bool is_exact;
    import_matrices(job, args);
    check(job, gfmat_matrix_order(A, job->options, &job->order));
    Obj record = NEW_PREC(6), primes = new_list(), cofactors = new_list();
    check(job, gfmat_order_order(job->order, &digits));
    set(record, "order", integer(digits));
    check(job, gfmat_order_projective_order(job->order, &digits));
    set(record, "projectiveOrder", integer(digits));
    check(job, gfmat_order_scalar(job->order, &scalar));
    set(record, "scalar", element_of(job->field, scalar));
    check(job, gfmat_order_is_exact(job->order, &is_exact));
    set(record, "isExact", is_exact ? True : False);
    check(job, gfmat_order_primes_len(job->order, &len));
    for (size_t i = 0; i < len; i++) {
        check(job, gfmat_order_prime(job->order, i, &digits, &exponent));
        Obj prime = integer(digits);
        PushPlist(primes, NewPlistFromArgs(prime, ObjInt_UInt(exponent)));
    }
    set(record, "primes", primes);
    check(job, gfmat_order_cofactors_len(job->order, &len));
    for (size_t i = 0; i < len; i++) {
        check(job, gfmat_order_cofactor(job->order, i, &digits));
        PushPlist(cofactors, integer(digits));
    }
    set(record, "cofactors", cofactors);
    return record;
}

// The arguments are [path, format or fail].
static Obj read_file(Job *job, Obj args)
{
    const char *path = keep_string(job, 0, ELM_LIST(args, 1));
    const char *format = keep_string(job, 1, ELM_LIST(args, 2));
    const gfmat_field *field = job->field ? job->field->handle : NULL;
    const gfmat_matrix *a;
    size_t len;
    check(job, gfmat_read(path, field, format, job->options, &job->matrices));
    check(job, gfmat_matrices_len(job->matrices, &len));
    Obj list = new_list();
    for (size_t i = 0; i < len; i++) {
        check(job, gfmat_matrices_get(job->matrices, i, &a));
        if (!job->field) {
            uint64_t q;
            check(job, gfmat_matrix_field(a, &field));
            check(job, gfmat_field_order(field, &q));
            take_field(job, q);
        }
        PushPlist(list, export_matrix(job, a));
    }
    return list;
}

// The arguments are [path, format or fail, matrices].
static Obj write_file(Job *job, Obj args)
{
    const char *path = keep_string(job, 0, ELM_LIST(args, 1));
    const char *format = keep_string(job, 1, ELM_LIST(args, 2));
    import_matrices(job, ELM_LIST(args, 3));
    check(job, gfmat_write(path, inputs(job), job->input_count, format, job->options));
    return True;
}

#define NAMED(operation) { #operation, operation }

static const struct {
    const char *name;
    Operation operation;
} operations[] = {
    NAMED(mul), NAMED(power), NAMED(inverse), NAMED(rank), NAMED(determinant), NAMED(nullspace),
    NAMED(echelon), NAMED(solve), NAMED(charpoly), NAMED(minpoly), NAMED(factor),
    NAMED(invariant_factors), NAMED(elementary_divisors), NAMED(frobenius_form),
    NAMED(jordan_form), NAMED(generalized_jordan_form), NAMED(is_similar), NAMED(conjugator),
    NAMED(order), NAMED(chop), NAMED(is_irreducible), NAMED(isomorphism), NAMED(read_file),
    NAMED(write_file),
};

static Obj FuncGFMAT_RUN(Obj self, Obj name, Obj q, Obj args, Obj options)
{
    RequireStringRep(SELF_NAME, name);
    for (size_t i = 0; i < ARRAY_SIZE(operations); i++) {
        if (strcmp(operations[i].name, CONST_CSTR_STRING(name)) == 0)
            return run_job(operations[i].operation, q, args, options);
    }
    ErrorQuit("gfmat: there is no operation %g", (Int)name, 0);
}

static StructGVarFunc functions[] = {
    GVAR_FUNC_4ARGS(GFMAT_RUN, name, q, args, options),
    { 0 },
};

static Int init_kernel(StructInitInfo *module)
{
    InitHdlrFuncsFromTable(functions);
    return 0;
}

static Int init_library(StructInitInfo *module)
{
    InitGVarFuncsFromTable(functions);
    return 0;
}

StructInitInfo *Init__Dynamic(void)
{
    static StructInitInfo module = {
        .type = MODULE_DYNAMIC,
        .name = "gfmat",
        .initKernel = init_kernel,
        .initLibrary = init_library,
    };
    return &module;
}
