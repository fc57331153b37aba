// The operations on modules.

#include "job.h"

// Each argument is [dimension, generators].
static void import_modules(Job *job, Obj args)
{
    for (Int i = 0; i < LEN_LIST(args) && i < 2; i++) {
        Obj module = ELM_LIST(args, i + 1);
        size_t dimension = UInt_ObjInt(ELM_LIST(module, 1));
        import_matrices(job, ELM_LIST(module, 2));
        check(job, gfmat_module_new(job->field->handle, dimension, inputs(job), job->input_count,
                                    &job->modules[i]));
        release_inputs(job);
    }
}

static Obj export_factor(Job *job, size_t index)
{
    const gfmat_module *module;
    const gfmat_matrix *generator;
    size_t multiplicity, degree, dimension, len;
    check(job, gfmat_composition_factor(job->composition, index, &module, &multiplicity, &degree));
    check(job, gfmat_module_dimension(module, &dimension));
    check(job, gfmat_module_generators_len(module, &len));
    Obj record = NEW_PREC(4), generators = new_list();
    for (size_t i = 0; i < len; i++) {
        check(job, gfmat_module_generator(module, i, &generator));
        PushPlist(generators, export_matrix(job, generator));
    }
    set(record, "generators", generators);
    set(record, "dimension", ObjInt_UInt(dimension));
    set(record, "multiplicity", ObjInt_UInt(multiplicity));
    set(record, "splittingDegree", ObjInt_UInt(degree));
    return record;
}

Obj chop(Job *job, Obj args)
{
    const gfmat_matrix *basis;
    size_t len;
    import_modules(job, args);
    check(job, gfmat_module_chop(job->modules[0], job->options, &job->composition));
    Obj record = NEW_PREC(3), factors = new_list(), series = new_list();
    check(job, gfmat_composition_factors_len(job->composition, &len));
    for (size_t i = 0; i < len; i++)
        PushPlist(factors, export_factor(job, i));
    set(record, "factors", factors);
    check(job, gfmat_composition_series_len(job->composition, &len));
    size_t *steps = scratch(job, len, sizeof(size_t));
    check(job, gfmat_composition_series(job->composition, steps, len));
    for (size_t i = 0; i < len; i++)
        PushPlist(series, ObjInt_UInt(steps[i] + 1));
    set(record, "series", series);
    check(job, gfmat_composition_basis(job->composition, &basis));
    set(record, "basis", export_matrix(job, basis));
    return record;
}

Obj is_irreducible(Job *job, Obj args)
{
    bool answer;
    import_modules(job, args);
    check(job, gfmat_module_is_irreducible(job->modules[0], job->options, &answer));
    return answer ? True : False;
}

Obj isomorphism(Job *job, Obj args)
{
    import_modules(job, args);
    gfmat_module **modules = job->modules;
    check(job, gfmat_module_isomorphism(modules[0], modules[1], job->options, &job->matrix));
    return export_matrix(job, job->matrix);
}
