// Which calls of GAP's own operations come to the package.
//
// GAP multiplies two small matrices in less time than it takes to call a function in its language.
// So the decision is made here, and a call that stays with GAP loses only a few comparisons.

#include "job.h"

// The positions in a list of limits, which gap/switch.g explains.
enum { OVER_GF2 = 1, IN_BYTES, IN_LISTS, NON_ZERO, BELOW_DIAGONAL };

// The entries in a sample, after how many it ends if all were zero, and how many must not be zero
// in a matrix of the least size.
enum { SAMPLE = 256, GLANCE = 32, NON_ZERO_AT_LEAST_SIZE = 96 };

// The positions in the list of hooks. Each function returns false to leave a call to GAP.
enum { PRODUCT_LIMITS = 1, PRODUCT, POWER, INVERSE_LIMITS, INVERSE };

static Obj hooks, is_gf2_matrix, is_8bit_matrix, is_ffe;

static inline Int limit(Obj limits, Int position)
{
    return INT_INTOBJ(ELM_PLIST(limits, position));
}

// The number of rows if this is a plain list or a compressed matrix; otherwise it means nothing.
static inline Int height(Obj mat)
{
    if (IS_PLIST(mat))
        return LEN_PLIST(mat);
    bool may_be = TNUM_OBJ(mat) == T_POSOBJ && SIZE_OBJ(mat) > 2 * sizeof(Obj);
    return may_be && IS_INTOBJ(CONST_ADDR_OBJ(mat)[1]) ? LEN_GF2MAT(mat) : 0;
}

// Both kinds of compressed matrix have the same layout.
static Obj row_of(Obj mat, Int i)
{
    return IS_PLIST(mat) ? ELM_PLIST(mat, i) : ELM_GF2MAT(mat, i);
}

// The length of a row that may be one over a finite field, and otherwise 0.
static Int width(Obj row)
{
    if (!row || !IS_PLIST(row))
        return row && TNUM_OBJ(row) == T_DATOBJ && compression(row) ? LEN_GF2VEC(row) : 0;
    Obj first = LEN_PLIST(row) ? ELM_PLIST(row, 1) : NULL;
    bool is_large = first && TNUM_OBJ(first) == T_POSOBJ && CALL_1ARGS(is_ffe, first) == True;
    return is_large || (first && IS_FFE(first)) ? LEN_PLIST(row) : 0;
}

// The limit on the size that applies to a matrix and that it meets, or else 0.
static Int limit_met(Obj limits, Obj mat)
{
    Int rows = height(mat);
    if (rows < limit(limits, IN_LISTS))
        return 0;
    bool is_known = IS_PLIST(mat) || CALL_1ARGS(is_gf2_matrix, mat) == True
        || CALL_1ARGS(is_8bit_matrix, mat) == True;
    Obj first = is_known ? row_of(mat, 1) : NULL;
    Int cols = width(first);
    if (cols == 0)
        return 0;
    Int position = IS_PLIST(first) ? IN_LISTS : IS_GF2VEC_REP(first) ? OVER_GF2 : IN_BYTES;
    Int least = limit(limits, position);
    return rows >= least && cols >= least ? least : 0;
}

// Whether a sample of the entries, or of those below the diagonal, has so many that are not zero.
static bool has_non_zero(Obj mat, Int needed, bool is_below)
{
    uint64_t state = 1;
    Int found = 0;
    for (int k = 0; k < (found ? SAMPLE : GLANCE) && found < needed; k++) {
        state = state * 6364136223846793005 + 1442695040888963407;
        Int i = (state >> 40) % height(mat);
        Obj row = row_of(mat, i + 1);
        Int cols = is_below && i < width(row) ? i : width(row);
        if (cols == 0)
            continue;
        size_t j = (state >> 16 & 0xffffff) % cols;
        uint64_t q = IS_PLIST(row) ? 0 : compression(row);
        Obj x = q ? entry(row, q, q > 2 ? GetFieldInfo8Bit(q) : NULL, j) : ELM_PLIST(row, j + 1);
        found += x && (IS_FFE(x) ? VAL_FFE(x) != 0 : TNUM_OBJ(x) == T_POSOBJ);
    }
    return found >= needed;
}

// GAP skips the zeros of a matrix and the library does not. So GAP is the faster on a sparse one,
// and the smaller a matrix is, the denser it must be.
bool takes(Obj limits, Obj mat)
{
    Int least = limit_met(limits, mat), needed = limit(limits, NON_ZERO);
    if (least == 0)
        return false;
    if (needed > 0 && needed < NON_ZERO_AT_LEAST_SIZE * least / height(mat))
        needed = NON_ZERO_AT_LEAST_SIZE * least / height(mat);
    return has_non_zero(mat, needed, false)
        && has_non_zero(mat, limit(limits, BELOW_DIAGONAL), true);
}

static Obj gate1(Obj self, Obj mat)
{
    Obj pair = ENVI_FUNC(self);
    return takes(ELM_PLIST(pair, 1), mat) ? CALL_1ARGS(ELM_PLIST(pair, 2), mat) : TRY_NEXT_METHOD;
}

static Obj gate2(Obj self, Obj mat, Obj other)
{
    Obj pair = ENVI_FUNC(self), method = ELM_PLIST(pair, 2);
    return takes(ELM_PLIST(pair, 1), mat) ? CALL_2ARGS(method, mat, other) : TRY_NEXT_METHOD;
}

// A method that passes the call to another if the limits allow its first argument.
Obj new_gate(Obj limits, Obj method)
{
    Obj pair = NewPlistFromArgs(limits, method);
    Obj gate = NARG_FUNC(method) == 1 ? NewFunctionC("gfmat", 1, "mat", (ObjFunc)gate1)
                                      : NewFunctionC("gfmat", 2, "mat, other", (ObjFunc)gate2);
    SET_ENVI_FUNC(gate, pair);
    CHANGED_BAG(gate);
    return gate;
}

// GAP's arithmetic goes through tables of C functions, and for plain lists never reaches a method.
// While there are hooks, the entries for matrices are those below, and GAP's own are kept here.
static ArithMethod2 products[T_POSOBJ + 1][T_POSOBJ + 1], powers[T_POSOBJ + 1][T_INTNEG + 1];
static ArithMethod1 inverses[T_POSOBJ + 1], same_inverses[T_POSOBJ + 1];
static bool are_tables_changed;

#define HOOK(position) ELM_PLIST(hooks, position)

static Obj product(Obj a, Obj b)
{
    Obj limits = HOOK(PRODUCT_LIMITS), result = False;
    if (height(a) >= limit(limits, IN_LISTS) && takes(limits, a) && limit_met(limits, b))
        result = CALL_2ARGS(HOOK(PRODUCT), a, b);
    return result != False ? result : products[TNUM_OBJ(a)][TNUM_OBJ(b)](a, b);
}

static Obj power(Obj a, Obj n)
{
    Obj result = takes(HOOK(PRODUCT_LIMITS), a) ? CALL_2ARGS(HOOK(POWER), a, n) : False;
    return result != False ? result : powers[TNUM_OBJ(a)][TNUM_OBJ(n)](a, n);
}

static Obj inverse(Obj a)
{
    Obj result = takes(HOOK(INVERSE_LIMITS), a) ? CALL_2ARGS(HOOK(INVERSE), a, False) : False;
    return result != False ? result : inverses[TNUM_OBJ(a)](a);
}

static Obj same_inverse(Obj a)
{
    Obj result = takes(HOOK(INVERSE_LIMITS), a) ? CALL_2ARGS(HOOK(INVERSE), a, True) : False;
    return result != False ? result : same_inverses[TNUM_OBJ(a)](a);
}

static bool may_be_matrix(UInt tnum)
{
    return tnum == T_POSOBJ || (FIRST_PLIST_TNUM <= tnum && tnum < T_PLIST_CYC);
}

// Makes the tables agree with the hooks. A saved workspace has the hooks but not the tables.
void restore_hooks(void)
{
    if (are_tables_changed == (hooks != NULL))
        return;
    are_tables_changed = hooks != NULL;
#define SWITCH(table, kept, ours) (hooks ? (kept = table, table = ours) : (table = kept))
    for (UInt a = 0; a <= T_POSOBJ; a++) {
        if (!may_be_matrix(a))
            continue;
        SWITCH(InvFuncs[a], inverses[a], inverse);
        SWITCH(InvSameMutFuncs[a], same_inverses[a], same_inverse);
        for (UInt b = 0; b <= T_POSOBJ; b++) {
            if (may_be_matrix(b))
                SWITCH(ProdFuncs[a][b], products[a][b], product);
        }
        for (UInt n = T_INT; n <= T_INTNEG; n++)
            SWITCH(PowFuncs[a][n], powers[a][n], power);
    }
}

void set_hooks(Obj list)
{
    hooks = list;
    restore_hooks();
}

void init_gates(void)
{
    InitGlobalBag(&hooks, "gfmat:hooks");
    InitHandlerFunc((ObjFunc)gate1, "gfmat:gate1");
    InitHandlerFunc((ObjFunc)gate2, "gfmat:gate2");
    InitFopyGVar("IsGF2MatrixRep", &is_gf2_matrix);
    InitFopyGVar("Is8BitMatrixRep", &is_8bit_matrix);
    InitFopyGVar("IsFFE", &is_ffe);
}
