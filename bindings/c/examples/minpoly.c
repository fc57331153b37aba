// Prints the factored minimal polynomial of the first matrix in a file, or of a small one.
//
//     cc minpoly.c $(pkg-config --cflags --libs gfmat) -o minpoly && ./minpoly [FILE]

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include <gfmat.h>

static void check(gfmat_status status)
{
    if (status != GFMAT_OK) {
        fprintf(stderr, "minpoly: %s\n", gfmat_last_error());
        exit(EXIT_FAILURE);
    }
}

static gfmat_matrix *small_matrix(void)
{
    const uint8_t entries[4][4] = { {0, 1, 0, 0}, {2, 0, 0, 0}, {0, 0, 1, 1}, {0, 0, 0, 1} };
    gfmat_field *field;
    gfmat_matrix *a;
    check(gfmat_field_new(3, &field));
    check(gfmat_matrix_from_bytes(field, 4, 4, GFMAT_ENCODING_U8, entries, sizeof entries, &a));
    gfmat_field_free(field);
    return a;
}

static gfmat_matrix *first_matrix(const char *path)
{
    gfmat_matrices *all;
    const gfmat_matrix *first;
    gfmat_matrix *a;
    check(gfmat_read(path, NULL, NULL, NULL, &all));
    check(gfmat_matrices_get(all, 0, &first));
    check(gfmat_matrix_clone(first, &a));
    gfmat_matrices_free(all);
    return a;
}

static void print_power(const gfmat_poly *f, size_t exponent)
{
    ptrdiff_t degree;
    check(gfmat_poly_degree(f, &degree));
    uint64_t *labels = malloc((degree + 1) * sizeof(uint64_t));
    check(gfmat_poly_coefficients(f, labels, degree + 1));
    printf("(x^%td", degree);
    for (ptrdiff_t i = degree - 1; i >= 0; i--) {
        if (labels[i] != 0)
            printf(" + %" PRIu64 "*x^%td", labels[i], i);
    }
    printf(")^%zu\n", exponent);
    free(labels);
}

int main(int argc, char **argv)
{
    gfmat_matrix *a = argc > 1 ? first_matrix(argv[1]) : small_matrix();
    gfmat_poly *minpoly;
    gfmat_polys *factors;
    size_t len;
    check(gfmat_matrix_minpoly(a, NULL, &minpoly));
    check(gfmat_poly_factor(minpoly, NULL, &factors));
    check(gfmat_polys_len(factors, &len));
    for (size_t i = 0; i < len; i++) {
        const gfmat_poly *f;
        size_t exponent;
        check(gfmat_polys_get(factors, i, &f, &exponent));
        print_power(f, exponent);
    }
    gfmat_polys_free(factors);
    gfmat_poly_free(minpoly);
    gfmat_matrix_free(a);
    return EXIT_SUCCESS;
}
