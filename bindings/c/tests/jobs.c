// Jobs by name, and checkpoints. The arguments are the names of all commands of `gfmat`.
// The GAP package does all its work through these jobs, and its tests check every answer.

#include <unistd.h>

#include "check.h"

// The commands that C leaves out. A program can time its own calls.
static const char *const left_out[] = { "bench" };

static void has_job(const char *command)
{
    gfmat_value *arguments, *answer = NULL;
    bool is_expected = true;
    for (size_t i = 0; i < sizeof left_out / sizeof *left_out; i++)
        is_expected &= strcmp(command, left_out[i]) != 0;
    OK(gfmat_value_new_record(&arguments));
    bool exists = gfmat_call(command, arguments, NULL, &answer) == GFMAT_OK
        || !strstr(gfmat_last_error(), "there is no job");
    CHECK(exists == is_expected);
    gfmat_value_free(arguments);
    gfmat_value_free(answer);
}

static const gfmat_value *member(const gfmat_value *record, const char *name)
{
    const gfmat_value *found;
    OK(gfmat_value_member(record, name, &found));
    return found;
}

static int64_t integer(const gfmat_value *value)
{
    int64_t n;
    OK(gfmat_value_integer(value, &n));
    return n;
}

// S4 on its 4 points and on its 6 pairs: the permutation module has two endomorphisms.
static void permutations(void)
{
    const uint32_t images[2][4] = { { 1, 2, 3, 0 }, { 1, 0, 2, 3 } }, repeated[] = { 0, 0 };
    gfmat_value *generators, *points, *arguments, *answer;
    gfmat_field *field;
    OK(gfmat_field_new(2, &field));
    OK(gfmat_value_new_list(&generators));
    OK(gfmat_value_new_list(&points));
    OK(gfmat_value_new_record(&arguments));
    for (int i = 0; i < 2; i++) {
        OK(gfmat_value_add_permutation(generators, NULL, images[i], 4));
        OK(gfmat_value_add_integer(points, NULL, i));
    }
    OK(gfmat_value_add_value(arguments, "module", generators));
    FAILS(gfmat_call("endomorphisms", arguments, NULL, &answer), GFMAT_INVALID_ARGUMENT, "field");
    OK(gfmat_value_add_field(arguments, "field", field));
    OK(gfmat_call("endomorphisms", arguments, NULL, &answer));
    CHECK(integer(member(answer, "dimension")) == 2);
    gfmat_value_free(answer);

    OK(gfmat_value_add_value(arguments, "set", points));
    OK(gfmat_call("orbit", arguments, NULL, &answer));
    CHECK(integer(member(answer, "size")) == 6);
    const gfmat_matrix *a;
    FAILS(gfmat_value_matrix(member(answer, "size"), &a), GFMAT_INVALID_ARGUMENT, "not a matrix");
    gfmat_value_free(answer);

    OK(gfmat_value_add_integer(arguments, "limit", 5));
    CHECK(gfmat_call("orbit", arguments, NULL, &answer) == GFMAT_LIMIT_EXCEEDED);
    OK(gfmat_value_add_integer(arguments, "limit", -1));
    FAILS(gfmat_call("orbit", arguments, NULL, &answer), GFMAT_INVALID_ARGUMENT, "cannot be -1");
    FAILS(gfmat_call("chop", arguments, NULL, &answer), GFMAT_INVALID_ARGUMENT, "argument 'set'");
    FAILS(gfmat_value_add_integer(points, "name", 1), GFMAT_INVALID_ARGUMENT, "without one");
    CHECK(gfmat_value_add_permutation(generators, NULL, repeated, 2) != GFMAT_OK);
    gfmat_value_free(generators);
    gfmat_value_free(points);
    gfmat_value_free(arguments);
    gfmat_field_free(field);
}

static void checkpoints(void)
{
    gfmat_matrix *a = random_matrix(3, 40, 1), *b = random_matrix(3, 40, 2);
    gfmat_options *options;
    size_t rank;
    OK(gfmat_options_new(&options));
    OK(gfmat_options_set_checkpoint(options, "state", 0, true));
    OK(gfmat_matrix_rank(a, options, &rank));
    CHECK(rank == 40 && access("state", F_OK) == 0);

    OK(gfmat_options_set_checkpoint(options, "state", -1, false));
    CHECK(gfmat_matrix_rank(b, options, &rank) == GFMAT_CHECKPOINT);
    OK(gfmat_options_remove_checkpoint(options));
    CHECK(access("state", F_OK) == 0);
    OK(gfmat_matrix_rank(a, options, &rank));
    CHECK(rank == 40 && access("state", F_OK) != 0);
    gfmat_options_free(options);
    gfmat_matrix_free(a);
    gfmat_matrix_free(b);
}

int main(int argc, char **argv)
{
    CHECK(argc > 1);
    for (int i = 1; i < argc; i++)
        has_job(argv[i]);
    printf("ok %d commands\n", argc - 1);
    RUN(permutations);
    RUN(checkpoints);
}
