// The kernel extension's functions. Their callers in gap/ have checked the arguments.

#include "job.h"

static Obj FuncGFMAT_RUN(Obj self, Obj name, Obj q, Obj args, Obj options)
{
    return run_job(name, q, args, options);
}

static Obj FuncGFMAT_TAKES(Obj self, Obj limits, Obj mat)
{
    return takes(limits, mat) ? True : False;
}

static Obj FuncGFMAT_GATE(Obj self, Obj limits, Obj method)
{
    return new_gate(limits, method);
}

static Obj FuncGFMAT_SET_HOOKS(Obj self, Obj hooks)
{
    set_hooks(hooks == Fail ? NULL : hooks);
    return NULL;
}

static StructGVarFunc functions[] = {
    GVAR_FUNC_4ARGS(GFMAT_RUN, name, q, args, options),
    GVAR_FUNC_2ARGS(GFMAT_TAKES, limits, mat),
    GVAR_FUNC_2ARGS(GFMAT_GATE, limits, method),
    GVAR_FUNC_1ARGS(GFMAT_SET_HOOKS, hooks),
    { 0 },
};

static Int init_kernel(StructInitInfo *module)
{
    InitHdlrFuncsFromTable(functions);
    init_gates();
    return 0;
}

static Int post_restore(StructInitInfo *module)
{
    restore_hooks();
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
        .postRestore = post_restore,
    };
    return &module;
}
