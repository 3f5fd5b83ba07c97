/* Times the core in process, for run.py. Each command prints its median time in milliseconds, and
 * then its result, to be compared with a peer's.
 *
 *   core solve TEXT            from the text to the closed form, printed
 *   core closed TEXT           the same where a search finds it: the JSON, with its check
 *   core term TEXT N           a recurrence's term N, unprinted
 *   core gmp N                 GMP's own Fibonacci number N, unprinted
 *   core samples TEXT END N    N samples of an ODE's solution on 0..END, as a plot takes them
 *   core course TEXT END N     the same for a nonlinear one */
#include "core/answer/answer.h"
#include "core/engine/model.h"
#include "core/engine/readback.h"
#include "core/kinds/kind.h"
#include "core/methods/course.h"

#include <gmp.h>
#include <gsl/gsl_statistics_double.h>
#include <stdio.h>

enum { FEWEST_RUNS = 5, MOST_RUNS = 2000, SAMPLES_SHOWN = 20 };

typedef struct {
    char **arguments;
    RvAnswer *answer;
    gboolean prints;
} Job;

static long whole(const char *text)
{
    return (long)g_ascii_strtoll(text, NULL, 10);
}

static const RvSignal *signal_of(const Job *job)
{
    return rv_model_new(rv_answer_get_solution(job->answer), NULL)->unknowns.at[0].solution;
}

static void write_solution(gpointer data)
{
    const Job *job = data;
    const RvSolution *solution = rv_answer_get_solution(job->answer);
    RvPrinting printing = rv_printing_for(solution, 0, FALSE);
    g_autofree char *text = rv_formula_to_plain(rv_solution_formula(solution, 0, &printing));
    if (job->prints)
        puts(text);
}

static void compute_term(gpointer data)
{
    const Job *job = data;
    const RvNum *term = rv_signal_at(signal_of(job), rv_int(whole(job->arguments[1])), RV_AFTER);
    if (job->prints)
        puts(rv_num_to_fraction(term));
}

static void take_samples(gpointer data)
{
    const Job *job = data;
    int steps = (int)whole(job->arguments[2]);
    RvGridRun run = {.to = g_ascii_strtod(job->arguments[1], NULL), .steps = steps};
    RvGrid grid = {.window = {.to = run.to, .columns = steps}, .runs = {&run, 1}};
    RvSamples samples = rv_sample_function(signal_of(job), &grid);
    for (int i = 0; job->prints && i < samples.length; i += steps / SAMPLES_SHOWN)
        printf("%.17g\n", creal(rv_sample_value(&samples.at[i])));
}

static void follow_course(gpointer data)
{
    const Job *job = data;
    int steps = (int)whole(job->arguments[2]);
    double end = g_ascii_strtod(job->arguments[1], NULL);
    const RvMember *member = rv_solved_member(rv_answer_get_solved(job->answer), RV_FOR_PRINT);
    const RvField *field = member->ops->field(member);
    RvCourse *course = rv_course_new(field, end, RV_COURSE_TOLERANCE, G_MAXINT);
    double *x = rv_new(double, (steps + 1) * field->size);
    for (int i = 0; i <= steps; i++)
        rv_course_read(course, end * i / steps, x + i * field->size);
    for (int i = 0; job->prints && i <= steps; i += steps / SAMPLES_SHOWN)
        printf("%.17g\n", x[i * field->size]);
}

static void write_json(gpointer data)
{
    const Job *job = data;
    g_autoptr(GError) error = NULL;
    g_autofree char *json = rv_answer_to_json(job->answer, NULL, &error);
    if (!json)
        g_error("%s", error->message);
    if (job->prints)
        puts(json);
}

static void run_gmp(const Job *job)
{
    mpz_t number;
    mpz_init(number);
    mpz_fib_ui(number, (unsigned long)whole(job->arguments[0]));
    if (job->prints)
        gmp_printf("%Zd\n", number);
    mpz_clear(number);
}

/* Every run starts from the text, so nothing is remembered from the one before. */
static void run(RvWork work, Job *job)
{
    if (!work) {
        run_gmp(job);
        return;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(RvAnswer) answer = job->answer = rv_answer_new(job->arguments[0], NULL, &error);
    if (answer && work == write_json) /* which takes the answer's lock itself */
        work(job);
    else if (!answer || !rv_answer_run(answer, work, job, NULL, &error))
        g_error("%s", error->message);
}

static double median_milliseconds(RvWork work, Job *job)
{
    double times[MOST_RUNS];
    gsize count = 0;
    gint64 enough = g_get_monotonic_time() + G_USEC_PER_SEC;
    while (count < FEWEST_RUNS || (count < MOST_RUNS && g_get_monotonic_time() < enough)) {
        gint64 began = g_get_monotonic_time();
        run(work, job);
        times[count++] = (double)(g_get_monotonic_time() - began) / 1000;
    }
    return gsl_stats_median(times, 1, count);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        int arguments;
        RvWork work;
    } commands[] = {
        {"solve", 1, write_solution}, {"closed", 1, write_json},
        {"term", 2, compute_term},    {"gmp", 1, NULL},
        {"samples", 3, take_samples}, {"course", 3, follow_course},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (argc != commands[i].arguments + 2 || !g_str_equal(argv[1], commands[i].name))
            continue;
        Job job = {.arguments = argv + 2};
        printf("%g\n", median_milliseconds(commands[i].work, &job));
        job.prints = TRUE;
        run(commands[i].work, &job);
        return 0;
    }
    fputs("usage: core solve TEXT | closed TEXT | term TEXT N | gmp N | samples TEXT END N | "
          "course TEXT END N\n",
          stderr);
    return 2;
}
