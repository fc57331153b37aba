// The life of a call: its options, its errors, Ctrl-C, and the release of what it owns.

#include <stdlib.h>
#include <string.h>

#include "job.h"

void check(Job *job, gfmat_status status)
{
    if (status == GFMAT_CANCELLED) {
        job->interrupted = true;
        GAP_THROW();
    }
    if (status != GFMAT_OK)
        ErrorQuit("gfmat: %g", (Int)MakeString(gfmat_last_error()), 0);
}

void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count ? count : 1, size ? size : 1);
    if (!memory)
        ErrorQuit("gfmat: out of memory", 0, 0);
    return memory;
}

// Zeroed memory, which the job frees at the next call of this function or at its end.
void *scratch(Job *job, size_t count, size_t size)
{
    free(job->buffer);
    job->buffer = NULL;
    return job->buffer = allocate(count, size);
}

// A copy of a string that GAP's garbage collector cannot move, or null for `fail`.
const char *keep_string(Job *job, int slot, Obj string)
{
    if (string == Fail)
        return NULL;
    RequireStringRep("gfmat", string);
    size_t len = GET_LEN_STRING(string);
    if (strlen(CONST_CSTR_STRING(string)) != len)
        ErrorQuit("gfmat: a name holds a zero byte", 0, 0);
    free(job->strings[slot]);
    job->strings[slot] = NULL;
    job->strings[slot] = allocate(len + 1, 1);
    return memcpy(job->strings[slot], CONST_CSTR_STRING(string), len);
}

// The function of gap/elements.g that has this name.
Obj helper(const char *name)
{
    return ELM_REC(ValGVar(GVarName("GFMAT_Private")), RNamName(name));
}

static int is_interrupted(void *data, const char *phase, size_t done, size_t total)
{
    return SyIsIntr() != 0;
}

static Obj option(Obj options, const char *name)
{
    UInt key = RNamName(name);
    return ISB_REC(options, key) ? ELM_REC(options, key) : NULL;
}

static void set_options(Job *job, Obj options)
{
    Obj value;
    check(job, gfmat_options_new(&job->options));
    check(job, gfmat_options_set_progress(job->options, is_interrupted, NULL));
    if ((value = option(options, "threads")))
        check(job, gfmat_options_set_threads(job->options, UInt_ObjInt(value)));
    if ((value = option(options, "seed")))
        check(job, gfmat_options_set_seed(job->options, UInt8_ObjInt(value)));
    if ((value = option(options, "algorithm")))
        check(job, gfmat_options_set_algorithm(job->options, keep_string(job, 0, value)));
    if ((value = option(options, "effort")))
        check(job, gfmat_options_set_effort(job->options, UInt8_ObjInt(value)));
    if ((value = option(options, "checkpoint"))) {
        Obj every = option(options, "checkpointEvery");
        double seconds = every ? (double)UInt8_ObjInt(every) : -1;
        const char *path = keep_string(job, 0, value);
        check(job, gfmat_options_set_checkpoint(job->options, path, seconds, true));
    }
    job->shape = (value = option(options, "shape")) ? (Shape)UInt_ObjInt(value) : COMPRESSED;
    job->indeterminate = (value = option(options, "indeterminate")) ? Int_ObjInt(value) : 1;
    if ((value = option(options, "knownPrimes"))) {
        for (Int i = 1; i <= LEN_LIST(value); i++) {
            const char *prime = keep_string(job, 0, ELM_LIST(value, i));
            check(job, gfmat_options_add_known_prime(job->options, prime));
        }
    }
}

void release_inputs(Job *job)
{
    while (job->input_count > 0)
        gfmat_matrix_free(job->inputs[--job->input_count]);
    free(job->inputs);
    job->inputs = NULL;
}

static void release(Job *job)
{
    return_field(job->field);
    gfmat_options_free(job->options);
    release_inputs(job);
    free(job->buffer);
    gfmat_poly_free(job->poly);
    gfmat_module_free(job->module);
    for (int i = 0; i < MAX_DEPTH; i++)
        gfmat_value_free(job->open[i]);
    gfmat_value_free(job->answer);
    free(job->strings[0]);
    free(job->strings[1]);
    free(job);
}

// With the option `orFail`, the answer on a singular matrix is `fail` and not an error.
static Obj answer(Job *job, Obj name, Obj args, Obj options)
{
    import_container(job, 0, args, true);
    gfmat_status status =
        gfmat_call(keep_string(job, 0, name), job->open[0], job->options, &job->answer);
    if (status == GFMAT_SINGULAR && option(options, "orFail"))
        return Fail;
    check(job, status);
    gfmat_value_free(job->open[0]);
    job->open[0] = NULL;
    Obj result = export_value(job, job->answer);
    // The checkpoint goes only now that GAP holds the answer. If it cannot go, that does no harm.
    gfmat_options_remove_checkpoint(job->options);
    return result;
}

// Returns a list that holds the result, or an empty one after Ctrl-C. A `q` of 0 names no field.
Obj run_job(Obj name, Obj q, Obj args, Obj options)
{
    Obj volatile result = new_list();
    // The job is on the heap, since changes to a local variable may be lost in a longjmp.
    Job *volatile job = allocate(1, sizeof(Job));
    GAP_TRY
    {
        set_options(job, options);
        if (q != INTOBJ_INT(0))
            take_field(job, UInt8_ObjInt(q));
        PushPlist(result, answer(job, name, args, options));
    }
    GAP_CATCH
    {
        if (!job->interrupted) {
            release(job);
            GAP_THROW();
        }
    }
    release(job);
    return result;
}
