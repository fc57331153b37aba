// Bad arguments get a status and a message, and change nothing. Meant for valgrind too.

#include "check.h"

static void null_pointers(void)
{
    gfmat_matrix *a = matrix(5, 2, 2, "1234"), *b = a;
    const gfmat_matrix *holes[] = { a, NULL };
    const gfmat_field *field;
    gfmat_module *module;
    gfmat_polys *polys;
    gfmat_matrices *list;
    OK(gfmat_matrix_field(a, &field));
    CHECK(strcmp(gfmat_last_error(), "") == 0);
    FAILS(gfmat_matrix_mul(a, NULL, NULL, &b), GFMAT_NULL_POINTER, "'b'");
    FAILS(gfmat_matrix_mul(a, a, NULL, NULL), GFMAT_NULL_POINTER, "'result'");
    FAILS(gfmat_matrix_jordan_form(a, NULL, &polys, &b, NULL), GFMAT_NULL_POINTER, "'transform'");
    FAILS(gfmat_matrix_import_rows(a, 0, 1, GFMAT_ENCODING_U8, NULL, 2), GFMAT_NULL_POINTER,
          "'bytes'");
    FAILS(gfmat_module_new(field, 2, holes, 2, &module), GFMAT_NULL_POINTER, "generators[1]");
    FAILS(gfmat_read(NULL, NULL, NULL, NULL, &list), GFMAT_NULL_POINTER, "'path'");
    CHECK(b == a);
    gfmat_matrix_free(a);
}

// Made from the header: each function with nothing but zeros, which must fail or do nothing.
static void only_zeros(void)
{
#include "zeros.inc"
}

static void sizes(void)
{
    gfmat_matrix *a = matrix(5, 2, 3, "123401"), *b;
    const gfmat_field *field;
    gfmat_poly *f;
    uint8_t bytes[6] = { 0, 0, 0, 0, 5, 0 };
    uint64_t labels[4] = { 0 };
    const gfmat_encoding u8 = GFMAT_ENCODING_U8;
    OK(gfmat_matrix_field(a, &field));
    FAILS(gfmat_matrix_mul(a, a, NULL, &b), GFMAT_SHAPE, "2x3");
    FAILS(gfmat_matrix_minpoly(a, NULL, &f), GFMAT_SHAPE, "square");
    FAILS(gfmat_matrix_get(a, 2, 0, labels), GFMAT_SHAPE, "(2, 0)");
    FAILS(gfmat_matrix_zeros(field, SIZE_MAX, 1, &b), GFMAT_SHAPE, "");
    FAILS(gfmat_matrix_from_bytes(field, 2, 2, u8, bytes, 6, &b), GFMAT_SHAPE, "4 bytes, not 6");
    FAILS(gfmat_matrix_export_rows(a, 0, 2, u8, bytes, 5), GFMAT_SHAPE, "6 bytes, not 5");
    FAILS(gfmat_matrix_export_rows(a, 1, 2, u8, bytes, 6), GFMAT_SHAPE, "from row 1");
    FAILS(gfmat_matrix_import_rows(a, SIZE_MAX, 2, u8, bytes, 6), GFMAT_SHAPE, "from row");
    FAILS(gfmat_poly_new(field, labels, SIZE_MAX, &f), GFMAT_SHAPE, "length");
    FAILS(gfmat_field_modulus(field, labels, 4), GFMAT_SHAPE, "2 values, not 4");
    FAILS(gfmat_matrix_import_rows(a, 0, 2, u8, bytes, 6), GFMAT_INVALID_ELEMENT, "row 1");
    OK(gfmat_matrix_export_rows(a, 0, 2, u8, bytes, 6));
    CHECK(memcmp(bytes, "\0\0\0\4\0\1", 6) == 0);
    gfmat_matrix_free(a);
}

static void other_kinds(void)
{
    gfmat_matrix *a = matrix(5, 2, 2, "1224"), *other = matrix(7, 2, 2, "1001"), *b;
    const gfmat_matrix *one[] = { a };
    const gfmat_field *field;
    gfmat_field *none;
    gfmat_options *options;
    gfmat_matrices *list;
    size_t size;
    OK(gfmat_matrix_field(a, &field));
    OK(gfmat_options_new(&options));
    FAILS(gfmat_field_new(6, &none), GFMAT_INVALID_FIELD, "6");
    FAILS(gfmat_matrix_set(a, 0, 0, 5), GFMAT_INVALID_ELEMENT, "5");
    FAILS(gfmat_matrix_add(a, other, &b), GFMAT_FIELD_MISMATCH, "GF(7)");
    FAILS(gfmat_matrix_inverse(a, NULL, &b), GFMAT_SINGULAR, "singular");
    FAILS(gfmat_matrix_zeros(field, 2000000000, 2000000000, &b), GFMAT_OUT_OF_MEMORY, "memory");
    FAILS(gfmat_encoding_row_bytes(3, field, 1, &size), GFMAT_INVALID_ARGUMENT, "encoding 3");
    FAILS(gfmat_matrix_power_decimal(a, "2.5", NULL, &b), GFMAT_INVALID_ARGUMENT, "2.5");
    FAILS(gfmat_options_set_algorithm(options, "best"), GFMAT_INVALID_ARGUMENT, "eberly");
    FAILS(gfmat_options_set_threads(options, -1), GFMAT_INVALID_ARGUMENT, "threads");
    FAILS(gfmat_options_add_known_prime(options, "-3"), GFMAT_INVALID_ARGUMENT, "-3");
    FAILS(gfmat_read("no/such/file", NULL, NULL, NULL, &list), GFMAT_IO, "no/such/file");
    FAILS(gfmat_write("never", one, 1, "pdf", NULL), GFMAT_INVALID_ARGUMENT, "pdf");
    gfmat_options_free(options);
    gfmat_matrix_free(a);
    gfmat_matrix_free(other);
}

int main(void)
{
    RUN(null_pointers);
    RUN(only_zeros);
    RUN(sizes);
    RUN(other_kinds);
}
