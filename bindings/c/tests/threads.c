// Cancellation, progress, and life in a process with threads, signals and forks.

#include <pthread.h>
#include <signal.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

static gfmat_cancel *cancel;
static pthread_t first_thread;

// Tries for years to factor 2^1277 - 1, of which no factor is known, unless it is cancelled.
static gfmat_status endless(gfmat_options *options)
{
    // x^1277 + x^18 + x^11 + x^10 + 1 is irreducible.
    static const uint64_t labels[1278] = { [0] = 1, [10] = 1, [11] = 1, [18] = 1, [1277] = 1 };
    gfmat_field *field;
    gfmat_poly *f;
    gfmat_matrix *a;
    gfmat_order *order;
    OK(gfmat_field_new(2, &field));
    OK(gfmat_poly_new(field, labels, 1278, &f));
    OK(gfmat_poly_companion(f, &a));
    OK(gfmat_options_set_effort(options, 1ULL << 36));
    gfmat_status status = gfmat_matrix_order(a, options, &order);
    gfmat_matrix_free(a);
    gfmat_poly_free(f);
    gfmat_field_free(field);
    return status;
}

static int stop_at_third(void *data, const char *phase, size_t done, size_t total)
{
    CHECK(pthread_equal(pthread_self(), first_thread) && phase && done <= total);
    return ++*(int *)data == 3;
}

static void progress_cancels(void)
{
    gfmat_options *options;
    OK(gfmat_options_new(&options));
    for (int threads = 0; threads < 3; threads++) {
        int calls = 0;
        OK(gfmat_options_set_threads(options, threads));
        OK(gfmat_options_set_progress(options, stop_at_third, &calls));
        FAILS(endless(options), GFMAT_CANCELLED, "cancelled");
        CHECK(calls == 3);
    }
    gfmat_options_free(options);
}

static void on_signal(int number)
{
    if (number == SIGVTALRM && pthread_equal(pthread_self(), first_thread))
        gfmat_cancel_trigger(cancel);
}

static void a_signal_cancels(void)
{
    gfmat_options *options;
    gfmat_matrix *a = matrix(2, 1, 1, "1");
    size_t rank;
    OK(gfmat_options_new(&options));
    OK(gfmat_cancel_new(&cancel));
    OK(gfmat_options_set_cancel(options, cancel));
    // This timer's signal goes to the busy thread, unless that blocks it.
    CHECK(sigaction(SIGVTALRM, &(struct sigaction){ .sa_handler = on_signal }, NULL) == 0);
    CHECK(setitimer(ITIMER_VIRTUAL, &(struct itimerval){ .it_value.tv_usec = 200000 }, NULL) == 0);
    FAILS(endless(options), GFMAT_CANCELLED, "cancelled");
    gfmat_cancel_free(cancel);
    FAILS(gfmat_matrix_rank(a, options, &rank), GFMAT_CANCELLED, "cancelled");
    OK(gfmat_options_set_cancel(options, NULL));
    OK(gfmat_matrix_rank(a, options, &rank));
    gfmat_options_free(options);
    gfmat_matrix_free(a);
}

// Work that the pool shares, and work that the caller keeps.
static void *use_everything(void *shared)
{
    gfmat_matrix *small = random_matrix(251, 100, 2);
    const gfmat_matrix *both[] = { shared, small };
    for (int i = 0; i < 2; i++) {
        gfmat_matrix *form, *t;
        gfmat_polys *polys;
        OK(gfmat_matrix_frobenius_form(both[i], NULL, &polys, &form, &t));
        CHECK(conjugates(t, both[i], form));
        gfmat_polys_free(polys);
        gfmat_matrix_free(form);
        gfmat_matrix_free(t);
    }
    gfmat_matrix_free(small);
    return NULL;
}

static void threads_and_forks(void)
{
    gfmat_matrix *shared = random_matrix(251, 400, 1);
    pthread_t threads[3];
    for (int i = 0; i < 3; i++)
        CHECK(pthread_create(&threads[i], NULL, use_everything, shared) == 0);
    for (int i = 0; i < 3; i++) {
        int status;
        use_everything(shared);
        pid_t child = fork();
        if (child == 0) {
            alarm(300);
            if (i > 0)
                use_everything(shared);
            exit(EXIT_SUCCESS);
        }
        CHECK(waitpid(child, &status, 0) == child && WIFEXITED(status) && !WEXITSTATUS(status));
    }
    for (int i = 0; i < 3; i++)
        CHECK(pthread_join(threads[i], NULL) == 0);
    gfmat_matrix_free(shared);
}

// With an argument, runs only what is quick under valgrind.
int main(int argc, char **argv)
{
    (void)argv;
    alarm(600);
    first_thread = pthread_self();
    RUN(progress_cancels);
    if (argc > 1)
        return EXIT_SUCCESS;
    RUN(a_signal_cancels);
    RUN(threads_and_forks);
}
