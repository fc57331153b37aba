// Every operation gives an answer that was worked out without the library. Meant for valgrind too.

#include "check.h"

static bool has_entries(const gfmat_matrix *a, const char *digits)
{
    size_t rows, cols;
    uint64_t entry;
    OK(gfmat_matrix_rows(a, &rows));
    OK(gfmat_matrix_cols(a, &cols));
    bool same = strlen(digits) == rows * cols;
    for (size_t k = 0; same && digits[k]; k++) {
        OK(gfmat_matrix_get(a, k / cols, k % cols, &entry));
        same = entry == (uint64_t)(digits[k] - '0');
    }
    return same;
}

#define GIVES(function, digits, ...)                                                               \
    do {                                                                                           \
        gfmat_matrix *result;                                                                      \
        OK(function(__VA_ARGS__, &result));                                                        \
        CHECK(has_entries(result, digits));                                                        \
        gfmat_matrix_free(result);                                                                 \
    } while (0)

// Appends the coefficients, constant term first.
static void spell(const gfmat_poly *f, char *text)
{
    uint64_t labels[16];
    ptrdiff_t degree;
    OK(gfmat_poly_degree(f, &degree));
    CHECK(degree < 16);
    OK(gfmat_poly_coefficients(f, labels, degree + 1));
    for (ptrdiff_t i = 0; i <= degree; i++)
        sprintf(text + strlen(text), "%d", (int)labels[i]);
}

// Frees the list.
static bool is_list(gfmat_polys *polys, const char *expected)
{
    char text[100] = "";
    const gfmat_poly *f;
    size_t len, exponent;
    OK(gfmat_polys_len(polys, &len));
    for (size_t i = 0; i < len; i++) {
        OK(gfmat_polys_get(polys, i, &f, &exponent));
        spell(f, text);
        sprintf(text + strlen(text), "^%zu ", exponent);
    }
    gfmat_polys_free(polys);
    return strcmp(text, expected) == 0;
}

static void fields(void)
{
    gfmat_field *field;
    uint64_t q, p, z, modulus[3], other[] = { 1, 0, 1 };
    size_t degree;
    OK(gfmat_field_new(9, &field));
    OK(gfmat_field_order(field, &q));
    OK(gfmat_field_characteristic(field, &p));
    OK(gfmat_field_degree(field, &degree));
    OK(gfmat_field_generator(field, &z));
    OK(gfmat_field_modulus(field, modulus, 3));
    CHECK(q == 9 && p == 3 && degree == 2 && z == 3 && modulus[0] == 2 && modulus[1] == 2);
    GIVES(gfmat_matrix_identity, "1001", field, 2);
    gfmat_field_free(field);
    OK(gfmat_field_with_modulus(3, other, 3, &field));
    OK(gfmat_field_modulus(field, modulus, 3));
    CHECK(memcmp(modulus, other, sizeof other) == 0);
    gfmat_field_free(field);
}

static void rows_in_bulk(void)
{
    gfmat_matrix *a = matrix(3, 3, 6, "120011" "000000" "222222");
    uint8_t packed[4];
    uint16_t wide[6] = { 1, 0, 2, 0, 0, 1 };
    const gfmat_field *field;
    size_t size;
    OK(gfmat_matrix_field(a, &field));
    OK(gfmat_encoding_row_bytes(GFMAT_ENCODING_PACKED, field, 6, &size));
    CHECK(size == 2);
    OK(gfmat_matrix_import_rows(a, 1, 1, GFMAT_ENCODING_U16, wide, sizeof wide));
    OK(gfmat_matrix_export_rows(a, 1, 2, GFMAT_ENCODING_PACKED, packed, 4));
    CHECK(packed[0] == 1 + 2 * 9 && packed[1] == 1 && packed[2] == 242 && packed[3] == 2);
    GIVES(gfmat_matrix_from_bytes, "102001222222", field, 2, 6, GFMAT_ENCODING_PACKED, packed, 4);
    GIVES(gfmat_matrix_from_bytes, "", field, 5, 0, GFMAT_ENCODING_U64, NULL, 0);
    gfmat_matrix_free(a);
}

static void arithmetic(void)
{
    gfmat_matrix *a = matrix(7, 2, 2, "1234"), *s = matrix(7, 2, 2, "2436"), *none = a;
    size_t rank;
    uint64_t determinant;
    GIVES(gfmat_matrix_add, "3663", a, s);
    GIVES(gfmat_matrix_sub, "6505", a, s);
    GIVES(gfmat_matrix_scaled, "3625", a, 3);
    GIVES(gfmat_matrix_transpose, "1324", a);
    GIVES(gfmat_matrix_clone, "1234", a);
    GIVES(gfmat_matrix_mul, "1241", a, s, NULL);
    GIVES(gfmat_matrix_inverse, "5153", a, NULL);
    GIVES(gfmat_matrix_power, "5153", a, -1, NULL);
    // The order of GL(2, 7) is 2016.
    GIVES(gfmat_matrix_power_decimal, "0311", a, "2016000000000000000000000002", NULL);
    GIVES(gfmat_matrix_nullspace, "21", s, NULL);
    GIVES(gfmat_matrix_echelon, "12", s, NULL);
    GIVES(gfmat_matrix_solve, "2030", a, s, NULL);
    OK(gfmat_matrix_solve(s, a, NULL, &none));
    OK(gfmat_matrix_rank(s, NULL, &rank));
    OK(gfmat_matrix_determinant(a, NULL, &determinant));
    CHECK(none == NULL && rank == 1 && determinant == 5);
    gfmat_matrix_free(a);
    gfmat_matrix_free(s);
}

// Over GF(2), with the elementary divisors x + 1, (x + 1)^2 and x^2 + x + 1.
static const char BLOCKS[] = "11000" "01000" "00100" "00001" "00011";

static void polynomials(void)
{
    gfmat_matrix *a = matrix(2, 5, 5, BLOCKS);
    const gfmat_field *field;
    const uint64_t labels[] = { 1, 1, 1 };
    gfmat_poly *f, *g;
    gfmat_polys *factors;
    char text[20] = "";
    OK(gfmat_matrix_minpoly(a, NULL, &f));
    spell(f, text);
    CHECK(strcmp(text, "11011") == 0);
    GIVES(gfmat_matrix_evaluate, "0000000000000000000000000", a, f, NULL);
    OK(gfmat_poly_field(f, &field));
    OK(gfmat_poly_new(field, labels, 3, &g));
    GIVES(gfmat_poly_companion, "0111", g);
    gfmat_poly_free(f);
    OK(gfmat_matrix_charpoly(a, NULL, &f));
    OK(gfmat_poly_factor(f, NULL, &factors));
    CHECK(is_list(factors, "11^3 111^1 "));
    OK(gfmat_matrix_invariant_factors(a, NULL, &factors));
    CHECK(is_list(factors, "11^1 11011^1 "));
    OK(gfmat_matrix_elementary_divisors(a, NULL, &factors));
    CHECK(is_list(factors, "11^1 11^2 111^1 "));
    gfmat_poly_free(f);
    gfmat_poly_free(g);
    gfmat_matrix_free(a);
}

#define HAS_FORM(function, blocks, digits)                                                         \
    do {                                                                                           \
        gfmat_polys *polys;                                                                        \
        gfmat_matrix *form, *t;                                                                    \
        OK(function(a, NULL, &polys, &form, &t));                                                  \
        CHECK(is_list(polys, blocks) && has_entries(form, digits) && conjugates(t, a, form));      \
        gfmat_matrix_free(form);                                                                   \
        gfmat_matrix_free(t);                                                                      \
    } while (0)

static void forms(void)
{
    gfmat_matrix *a = matrix(2, 5, 5, BLOCKS), *other = matrix(2, 1, 1, "1"), *b, *t;
    bool similar;
    HAS_FORM(gfmat_matrix_frobenius_form, "11^1 11011^1 ", "1000000100000100000101101");
    HAS_FORM(gfmat_matrix_jordan_form, "11^1 11^2 111^1 ", "1000000100010000000100011");
    HAS_FORM(gfmat_matrix_generalized_jordan_form, "11^1 11^2 111^1 ", "1000001100001000000100011");
    OK(gfmat_matrix_transpose(a, &b));
    OK(gfmat_matrix_is_similar(a, b, NULL, &similar));
    OK(gfmat_matrix_conjugator(a, b, NULL, &t));
    CHECK(similar && conjugates(t, a, b));
    gfmat_matrix_free(t);
    OK(gfmat_matrix_is_similar(a, other, NULL, &similar));
    OK(gfmat_matrix_conjugator(a, other, NULL, &t));
    CHECK(!similar && t == NULL);
    gfmat_matrix_free(a);
    gfmat_matrix_free(b);
    gfmat_matrix_free(other);
}

static void orders(void)
{
    // The square is 3, a primitive root.
    gfmat_matrix *a = matrix(7, 2, 2, "0130");
    gfmat_order *order;
    const char *full, *projective, *prime;
    size_t primes, cofactors, exponent;
    uint64_t scalar;
    bool exact;
    OK(gfmat_matrix_order(a, NULL, &order));
    OK(gfmat_order_order(order, &full));
    OK(gfmat_order_projective_order(order, &projective));
    OK(gfmat_order_scalar(order, &scalar));
    OK(gfmat_order_is_exact(order, &exact));
    CHECK(strcmp(full, "12") == 0 && strcmp(projective, "2") == 0 && scalar == 3 && exact);
    OK(gfmat_order_primes_len(order, &primes));
    OK(gfmat_order_cofactors_len(order, &cofactors));
    OK(gfmat_order_prime(order, 0, &prime, &exponent));
    CHECK(primes == 2 && cofactors == 0 && strcmp(prime, "2") == 0 && exponent == 2);
    FAILS(gfmat_order_cofactor(order, 0, &prime), GFMAT_SHAPE, "index 0");
    gfmat_order_free(order);
    gfmat_matrix_free(a);
}

// S3 on three points over GF(2) is the sum of the trivial module and one of dimension 2.
static void modules(void)
{
    gfmat_matrix *a = matrix(2, 3, 3, "010100001"), *b = matrix(2, 3, 3, "010001100"), *t;
    const gfmat_matrix *generators[] = { a, b }, *generator, *basis;
    const gfmat_field *field;
    const gfmat_module *factor;
    gfmat_module *module;
    gfmat_composition *composition;
    size_t len, dimension, multiplicity, degree, series[2], rank;
    bool irreducible;
    OK(gfmat_matrix_field(a, &field));
    OK(gfmat_module_new(field, 3, generators, 2, &module));
    gfmat_matrix_free(a);
    gfmat_matrix_free(b);
    OK(gfmat_module_field(module, &field));
    OK(gfmat_module_generators_len(module, &len));
    OK(gfmat_module_is_irreducible(module, NULL, &irreducible));
    CHECK(len == 2 && !irreducible);
    OK(gfmat_module_chop(module, NULL, &composition));
    OK(gfmat_composition_factors_len(composition, &len));
    OK(gfmat_composition_factor(composition, 1, &factor, &multiplicity, &degree));
    OK(gfmat_module_dimension(factor, &dimension));
    CHECK(len == 2 && dimension == 2 && multiplicity == 1 && degree == 1);
    OK(gfmat_composition_series_len(composition, &len));
    OK(gfmat_composition_series(composition, series, len));
    OK(gfmat_composition_basis(composition, &basis));
    OK(gfmat_matrix_rank(basis, NULL, &rank));
    CHECK(series[0] + series[1] == 1 && rank == 3);
    OK(gfmat_module_generator(factor, 1, &generator));
    GIVES(gfmat_matrix_power, "1001", generator, 3, NULL);
    OK(gfmat_module_isomorphism(factor, factor, NULL, &t));
    CHECK(has_entries(t, "1001"));
    gfmat_matrix_free(t);
    gfmat_composition_free(composition);
    gfmat_module_free(module);
}

// Writes into the current folder.
static void files(void)
{
    gfmat_matrix *a = matrix(3, 2, 3, "120012"), *b = matrix(3, 1, 1, "2");
    const gfmat_matrix *both[] = { a, b }, *found;
    const gfmat_field *field;
    gfmat_matrices *list;
    size_t len;
    OK(gfmat_write("both.txt.gz", both, 2, "meataxe-keyword", NULL));
    OK(gfmat_read("both.txt.gz", NULL, NULL, NULL, &list));
    OK(gfmat_matrices_len(list, &len));
    OK(gfmat_matrices_get(list, 0, &found));
    CHECK(len == 2 && has_entries(found, "120012"));
    gfmat_matrices_free(list);
    OK(gfmat_write("a.csv", both, 1, NULL, NULL));
    FAILS(gfmat_read("a.csv", NULL, NULL, NULL, &list), GFMAT_INVALID_ARGUMENT, "field");
    OK(gfmat_matrix_field(a, &field));
    OK(gfmat_read("a.csv", field, "csv", NULL, &list));
    OK(gfmat_matrices_get(list, 0, &found));
    CHECK(has_entries(found, "120012") && remove("a.csv") == 0 && remove("both.txt.gz") == 0);
    gfmat_matrices_free(list);
    gfmat_matrix_free(a);
    gfmat_matrix_free(b);
}

static void files_with_another_modulus(void)
{
    const uint64_t modulus[] = { 1, 0, 1, 1 };
    gfmat_field *own, *assumed;
    gfmat_matrices *list;
    const gfmat_matrix *found;
    FILE *file = fopen("stored", "w");
    CHECK(file && fputs("1 8 1 2\n27\n", file) >= 0 && fclose(file) == 0);
    OK(gfmat_field_with_modulus(2, modulus, 4, &own));
    OK(gfmat_field_assume_conway(own, &assumed));
    FAILS(gfmat_read("stored", own, NULL, NULL, &list), GFMAT_UNSUPPORTED, "Conway");
    OK(gfmat_read("stored", assumed, NULL, NULL, &list));
    OK(gfmat_matrices_get(list, 0, &found));
    OK(gfmat_write("stored", &found, 1, NULL, NULL));
    CHECK(has_entries(found, "27") && remove("stored") == 0);
    gfmat_matrices_free(list);
    gfmat_field_free(assumed);
    gfmat_field_free(own);
}

int main(void)
{
    RUN(fields);
    RUN(rows_in_bulk);
    RUN(arithmetic);
    RUN(polynomials);
    RUN(forms);
    RUN(orders);
    RUN(modules);
    RUN(files);
    RUN(files_with_another_modulus);
}
