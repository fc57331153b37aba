// The arguments of a job from GAP, and its answer back.

#include <ctype.h>
#include <string.h>

#include "job.h"

static void import_module(Job *job, Obj dimension, Obj generators)
{
    import_matrices(job, generators);
    gfmat_module_free(job->module);
    job->module = NULL;
    check(job, gfmat_module_new(job->field->handle, UInt_ObjInt(dimension),
                                (const gfmat_matrix *const *)job->inputs, job->input_count,
                                &job->module));
}

// Adds an argument as gap/arguments.g makes it: the name of its kind, and its content.
static gfmat_status add(Job *job, size_t depth, Obj key, Obj argument)
{
    Obj kind = ELM_LIST(argument, 1), content = ELM_LIST(argument, 2);
    gfmat_value *to = job->open[depth];
#define IS(text) (strcmp(CONST_CSTR_STRING(kind), text) == 0)
#define ADD(suffix, ...) gfmat_value_add_##suffix(to, keep_string(job, 0, key), __VA_ARGS__)
    if (IS("matrix")) {
        import_matrices(job, NewPlistFromArgs(content));
        return ADD(matrix, job->inputs[0]);
    } else if (IS("module")) {
        import_module(job, ELM_LIST(argument, 3), content);
        return ADD(module, job->module);
    } else if (IS("polynomial")) {
        import_poly(job, content);
        return ADD(poly, job->poly);
    } else if (IS("permutation")) {
        size_t degree = UInt_ObjInt(ELM_LIST(argument, 3));
        uint32_t *images = scratch(job, degree, sizeof(uint32_t));
        for (size_t i = 0; i < degree; i++)
            images[i] = INT_INTOBJ(POW(INTOBJ_INT(i + 1), content)) - 1;
        return ADD(permutation, images, degree);
    } else if (IS("list") || IS("record")) {
        import_container(job, depth + 1, content, IS("record"));
        gfmat_status status = ADD(value, job->open[depth + 1]);
        gfmat_value_free(job->open[depth + 1]);
        job->open[depth + 1] = NULL;
        return status;
    }
    return IS("field")     ? ADD(field, job->field->handle)
           : IS("bool")    ? ADD(bool, content == True)
           : IS("real")    ? ADD(real, VAL_MACFLOAT(content))
           : IS("integer") ? ADD(decimal, keep_string(job, 1, content))
                           : ADD(text, keep_string(job, 1, content));
}

// Builds job->open[depth]. The items of a record are pairs of a name and an argument.
void import_container(Job *job, size_t depth, Obj items, bool is_record)
{
    if (depth == MAX_DEPTH)
        ErrorQuit("gfmat: an argument has too many lists within each other", 0, 0);
    check(job, (is_record ? gfmat_value_new_record : gfmat_value_new_list)(&job->open[depth]));
    for (Int i = 1; i <= LEN_LIST(items); i++) {
        Obj item = ELM_LIST(items, i), key = is_record ? ELM_LIST(item, 1) : Fail;
        check(job, add(job, depth, key, is_record ? ELM_LIST(item, 2) : item));
        release_inputs(job);
    }
}

// Makes the field of a value that of the job, and returns its order.
static Obj use_field(Job *job, const gfmat_value *value)
{
    const gfmat_field *field;
    uint64_t q;
    check(job, gfmat_value_field(value, &field));
    check(job, gfmat_field_order(field, &q));
    if (!job->field || job->field->q != q) {
        return_field(job->field);
        job->field = NULL;
        take_field(job, q);
    }
    return ObjInt_UInt8(q);
}

static Obj export_module(Job *job, const gfmat_value *value)
{
    const gfmat_module *module;
    const gfmat_matrix *generator;
    size_t dimension, len;
    Obj q = use_field(job, value), generators = new_list();
    check(job, gfmat_value_module(value, &module));
    check(job, gfmat_module_dimension(module, &dimension));
    check(job, gfmat_module_generators_len(module, &len));
    for (size_t i = 0; i < len; i++) {
        check(job, gfmat_module_generator(module, i, &generator));
        PushPlist(generators, export_matrix(job, generator));
    }
    return CALL_3ARGS(helper("Module"), q, generators, INTOBJ_INT(dimension));
}

static Obj export_permutation(Job *job, const gfmat_value *value)
{
    size_t degree;
    check(job, gfmat_value_len(value, &degree));
    uint32_t *images = scratch(job, degree, sizeof(uint32_t));
    check(job, gfmat_value_permutation(value, images, degree));
    Obj permutation = NEW_PERM4(degree);
    memcpy(ADDR_PERM4(permutation), images, degree * sizeof(uint32_t));
    return permutation;
}

// The component that GAP's custom would give the name: is_exact becomes isExact.
static UInt component(Job *job, const char *name)
{
    char *text = scratch(job, strlen(name) + 1, 1), *end = text;
    for (; *name; name++)
        *end++ = *name == '_' && name[1] ? toupper(*++name) : *name;
    return RNamName(text);
}

static Obj export_container(Job *job, const gfmat_value *value, bool is_record)
{
    const gfmat_value *item;
    const char *name;
    size_t len;
    check(job, gfmat_value_len(value, &len));
    Obj container = is_record ? NEW_PREC(len) : new_list();
    for (size_t i = 0; i < len; i++) {
        check(job, gfmat_value_item(value, i, &item));
        Obj exported = export_value(job, item);
        if (is_record) {
            check(job, gfmat_value_name(value, i, &name));
            AssPRec(container, component(job, name), exported);
        } else {
            PushPlist(container, exported);
        }
    }
    return container;
}

// Declares `name`, and fills it by one of the functions that read a value.
#define READ(type, name, suffix)                                                                   \
    type name;                                                                                     \
    check(job, gfmat_value_##suffix(value, &name))

Obj export_value(Job *job, const gfmat_value *value)
{
    READ(gfmat_kind, kind, kind);
    switch (kind) {
    case GFMAT_KIND_NONE:
        return Fail;
    case GFMAT_KIND_BOOL: {
        READ(bool, truth, bool);
        return truth ? True : False;
    }
    case GFMAT_KIND_INDEX: {
        READ(int64_t, index, integer);
        return ObjInt_Int8(index + 1);
    }
    case GFMAT_KIND_REAL: {
        READ(double, real, real);
        return NEW_MACFLOAT(real);
    }
    case GFMAT_KIND_INTEGER:
    case GFMAT_KIND_TEXT: {
        READ(const char *, text, text);
        return kind == GFMAT_KIND_TEXT ? MakeString(text) : IntStringInternal(NULL, text);
    }
    case GFMAT_KIND_ELEMENT: {
        READ(uint64_t, label, element);
        use_field(job, value);
        return element_of(job->field, label);
    }
    case GFMAT_KIND_MATRIX: {
        READ(const gfmat_matrix *, a, matrix);
        use_field(job, value);
        return export_matrix(job, a);
    }
    case GFMAT_KIND_POLY: {
        READ(const gfmat_poly *, f, poly);
        Obj q = use_field(job, value), coefficients = export_poly(job, f);
        return CALL_3ARGS(helper("Polynomial"), q, coefficients, ObjInt_Int(job->indeterminate));
    }
    case GFMAT_KIND_PERMUTATION:
        return export_permutation(job, value);
    case GFMAT_KIND_MODULE:
        return export_module(job, value);
    case GFMAT_KIND_LIST:
    case GFMAT_KIND_RECORD:
        return export_container(job, value, kind == GFMAT_KIND_RECORD);
    default:
        ErrorQuit("gfmat: an answer has the unknown kind %d", kind, 0);
    }
}
