// What the tests of the C interface share.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <gfmat.h>

#define CHECK(condition)                                                                           \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fprintf(stderr, "%s:%d: %s (last error: %s)\n", __FILE__, __LINE__, #condition,        \
                    gfmat_last_error());                                                           \
            exit(EXIT_FAILURE);                                                                    \
        }                                                                                          \
    } while (0)

#define OK(call) CHECK((call) == GFMAT_OK)
#define FAILS(call, status, words) CHECK((call) == (status) && strstr(gfmat_last_error(), words))
#define RUN(test) (test(), printf("ok %s\n", #test), fflush(stdout))

static inline gfmat_matrix *matrix(uint64_t q, size_t rows, size_t cols, const char *digits)
{
    gfmat_field *field;
    gfmat_matrix *a;
    CHECK(strlen(digits) == rows * cols);
    OK(gfmat_field_new(q, &field));
    OK(gfmat_matrix_zeros(field, rows, cols, &a));
    for (size_t k = 0; digits[k]; k++)
        OK(gfmat_matrix_set(a, k / cols, k % cols, digits[k] - '0'));
    gfmat_field_free(field);
    return a;
}

static inline gfmat_matrix *random_matrix(uint64_t q, size_t n, uint64_t seed)
{
    gfmat_field *field;
    gfmat_matrix *a;
    OK(gfmat_field_new(q, &field));
    OK(gfmat_matrix_random_invertible(field, n, seed, NULL, &a));
    gfmat_field_free(field);
    return a;
}

// Whether T A = B T, with T invertible.
static inline bool conjugates(const gfmat_matrix *t, const gfmat_matrix *a, const gfmat_matrix *b)
{
    gfmat_matrix *left, *right;
    bool equal;
    uint64_t determinant;
    OK(gfmat_matrix_mul(t, a, NULL, &left));
    OK(gfmat_matrix_mul(b, t, NULL, &right));
    OK(gfmat_matrix_equal(left, right, &equal));
    OK(gfmat_matrix_determinant(t, NULL, &determinant));
    gfmat_matrix_free(left);
    gfmat_matrix_free(right);
    return equal && determinant != 0;
}
