/* A nonlinear problem's values: curves in doubles, and tables to many digits. */
#include "core/base/limits.h"
#include "core/explain/writer.h"
#include "core/kinds/nonlinear/nonlinear.h"
#include "core/nonlinear/precise.h"

#include <math.h>

enum {
    VIEW_BITS = 256, /* under chaos, the time goes about as the cube of this */
    PRINT_BITS = 8192,
    VIEW_ORBIT_BITS = 16384,
    VIEW_TAYLOR_STEPS = 4000,
    MOST_ROUGH_DIGITS = 9
};

/* Two courses part where they differ by this share of the solution's size. */
static const double PARTED = 0.02;

/* The courses are the usual one, a looser one to test it by, and a tighter one. */
typedef enum { USUAL, LOOSE, TIGHT, GRADES } Grade;

typedef struct {
    const RvDynamics *d;
    RvMember *member;
    RvPurpose purpose;
    const RvField *field;
    RvInterval range;
    RvCourse *courses[GRADES][2];
    RvTaylor *taylor;
    RvOrbit *orbit;
    double *x;
    double complex *outputs;
    gboolean has_estimated, has_rounded, is_sampled;
    double parting; /* where a curve begins to depend on round-off; or NaN */
} Values;

const char *rv_fate_clause(RvFate fate)
{
    const char *const clauses[] = {
        [RV_GOES_ON] = NULL,
        [RV_BLOWS_UP] = _("the solution blows up"),
        [RV_TURNS_STEEP] = _("the slope becomes infinite"),
        [RV_LEAVES_DOMAIN] = _("the solution leaves the domain of the equation"),
        [RV_HALTS] = _("the solution comes to rest at the edge of the equation’s domain"),
        [RV_OUTGROWS] = _("the solution outgrows the numbers in which it is followed"),
        [RV_STRAYS] = _("tiny errors have grown too large to follow the solution further"),
        [RV_IS_LOST] = _("following the solution takes too many steps"),
    };
    return clauses[fate];
}

static gboolean stays(const Values *v, const RvCourse *course)
{
    return course->fate == RV_HALTS && v->d->is_autonomous && v->d->states.length == 1;
}

static RvCourse *course_to(Values *v, Grade grade, double to);

/* An unstable solution may have neighbours that blow up, and errors carry a course onto one of
 * them. It is then cut where a tighter course leaves it. */
static void test_ending(Values *v, RvCourse *course, double to)
{
    enum { PLACES = 200 };
    double start = course->knots.at->t, way = course->end - start, size = 0;
    RvCourse *tight =
        course->fate == RV_GOES_ON || course->fate >= RV_HALTS ? NULL : course_to(v, TIGHT, to);
    if (!tight || tight->fate == RV_IS_LOST || fabs(tight->end - course->end) <= 1e-3 * fabs(way))
        return;
    double *x = rv_new(double, v->d->states.length), t = start;
    for (int k = 1; k < PLACES; k++) {
        double next = start + way * k / PLACES;
        rv_course_read(course, next, x);
        rv_course_read(tight, next, v->x);
        size = fmax(size, fabs(*v->x));
        if (!(fabs(*x - *v->x) <= PARTED * size))
            break;
        t = next;
    }
    course->end = t;
    course->fate = RV_STRAYS;
}

/* A longer one goes twice as far, so that a table's rows need few. */
static RvCourse *course_to(Values *v, Grade grade, double to)
{
    static const double tolerances[] = {[USUAL] = RV_COURSE_TOLERANCE,
                                        [LOOSE] = 30 * RV_COURSE_TOLERANCE,
                                        [TIGHT] = RV_COURSE_TOLERANCE / 300};
    double start = rv_num_to_double(v->d->start);
    RvCourse **course = &v->courses[grade][to >= start];
    if (*course &&
        ((*course)->fate != RV_GOES_ON || fabs((*course)->end - start) >= fabs(to - start)))
        return *course;
    double way = fmax(fabs(to - start), *course ? 2 * fabs((*course)->end - start) : 0);
    RvArena *scratch = rv_arena_switch(v->member->home);
    *course = rv_course_new(
        v->field, way > fabs(to - start) ? start + copysign(way, to - start) : to,
        tolerances[grade], v->purpose == RV_FOR_VIEW ? RV_MAX_CURVE_STEPS : RV_MAX_COURSE_STEPS);
    rv_arena_switch(scratch);
    if (grade == USUAL)
        test_ending(v, *course, start + copysign(way, to - start));
    return *course;
}

const RvCourse *rv_nonlinear_course(const RvMember *member, double to)
{
    return course_to(member->data, USUAL, to);
}

static double double_at(Values *v, Grade grade, int unknown, double t)
{
    RvCourse *course = course_to(v, grade, t);
    rv_course_read(course,
                   stays(v, course) && (t - course->end) * course->direction > 0 ? course->end : t,
                   v->x);
    v->field->read(v->field, (RvMoment){t, t}, v->x, v->outputs);
    return creal(v->outputs[unknown]);
}

static double reach(const RvMember *member, double to)
{
    Values *v = member->data;
    const RvCourse *course = course_to(v, USUAL, to);
    if (course->fate == RV_GOES_ON || stays(v, course) ||
        (course->end - to) * course->direction > 0)
        return to;
    v->member->singularity = rv_fate_clause(course->fate);
    return course->end;
}

static void make_taylor(gpointer data)
{
    Values *v = data;
    gboolean is_quick = v->purpose == RV_FOR_VIEW;
    RvArena *scratch = rv_arena_switch(v->member->home);
    v->taylor = rv_taylor_new(v->d, is_quick ? VIEW_BITS : PRINT_BITS,
                              is_quick ? VIEW_TAYLOR_STEPS : RV_MAX_TAYLOR_STEPS);
    rv_arena_switch(scratch);
}

/* The digits on which two courses agree. */
static const RvNum *rough_value(Values *v, int unknown, double t, int digits)
{
    double value = double_at(v, TIGHT, unknown, t),
           gap = fabs(value - double_at(v, USUAL, unknown, t));
    double held = fmin(MIN(digits, MOST_ROUGH_DIGITS),
                       gap > 0 ? floor(log10(fabs(value) / gap)) : gap + digits);
    if (!isfinite(value + gap) || held < 1)
        return NULL;
    v->has_rounded = TRUE;
    return rv_num_round(rv_num_from_double(value), (int)held);
}

static const RvNum *value(const RvMember *member, int unknown, const RvNum *x, int digits)
{
    Values *v = member->data;
    double t = rv_num_to_double(x), end = reach(member, t);
    const RvCourse *course = course_to(v, USUAL, t);
    if (end != t || (course->fate == RV_BLOWS_UP &&
                     fabs(course->end - t) < 1e-9 * fabs(t - course->knots.at->t)))
        return NULL;
    if (!v->has_estimated)
        rv_attempt(make_taylor, v);
    v->has_estimated = TRUE;
    const RvNum *found =
        v->taylor && !course->is_stiff ? rv_taylor_value(v->taylor, unknown, x, digits) : NULL;
    return found ? found : rough_value(v, unknown, t, digits);
}

static const char *excuse(const RvMember *member, const RvNum *x)
{
    Values *v = member->data;
    double t = rv_num_to_double(x);
    const RvCourse *course = course_to(v, USUAL, t);
    return course->fate != RV_GOES_ON && (t - course->end) * course->direction > -1e-6 * fabs(t)
               ? rv_printf(_("Near %s = %s, %s."), member->problem->variable,
                           rv_formula_text(rv_f_double(course->end, 6)),
                           rv_fate_clause(course->fate))
               : _("No digit holds this far. The method rk8pd goes on, with no promise.");
}

typedef struct {
    Values *v;
    int unknown;
} Unknown;

static RvSample sample_at(gpointer data, double t)
{
    const Unknown *own = data;
    return (RvSample){t, double_at(own->v, USUAL, own->unknown, t), 0};
}

static void find_parting(Values *v, int unknown, RvSamples samples)
{
    double size = 0, start = rv_num_to_double(v->d->start);
    RV_EACH (sample, samples)
        size = fmax(size, cabs(sample->value));
    const RvCourse *course = course_to(v, USUAL, samples.at[samples.length - 1].x);
    if (course->fate != RV_GOES_ON || course->is_stiff || course->direction < 0)
        return;
    course_to(v, LOOSE, course->end);
    RV_EACH (sample, samples)
        if (sample->x > start && !(sample->x >= v->parting) &&
            fabs(double_at(v, LOOSE, unknown, sample->x) - creal(sample->value)) > PARTED * size)
            v->parting = sample->x;
}

static RvCurve sample(const RvMember *member, int unknown, const RvWindow *window)
{
    if (!(window->from < window->to))
        return (RvCurve){0};
    Unknown own = {member->data, unknown};
    course_to(own.v, USUAL, window->from), course_to(own.v, USUAL, window->to);
    RvSamples samples = {0};
    for (int k = 0; k <= window->columns && !window->log_x && member->breaks.length == 0; k++)
        rv_append(samples, sample_at(&own, window->from +
                                               (window->to - window->from) * k / window->columns));
    samples = samples.length ? rv_samples_refine(samples, window, sample_at, &own)
                             : rv_sample_smoothly(window, member->breaks, sample_at, &own);
    if (!own.v->is_sampled && member->breaks.length == 0)
        find_parting(own.v, unknown, samples);
    own.v->is_sampled = TRUE;
    return (RvCurve){.samples = samples};
}

static const char *caveat(const RvMember *member)
{
    const Values *v = member->data;
    if (v->has_rounded)
        return _("These values are estimates in doubles, and each has only the digits on which two "
                 "tolerances agree.");
    if (v->has_estimated)
        return _("These values are estimates by Taylor’s method, whose digits stand still as the "
                 "precision is raised.");
    return isnan(v->parting)
               ? NULL
               : rv_printf(_("Tiny errors grow so fast that from about %s = %s on, the curve shows "
                             "only the kind of motion."),
                           member->problem->variable, rv_formula_text(rv_f_double(v->parting, 2)));
}

static RvInterval range(const RvMember *member)
{
    Values *v = member->data;
    if (!(v->range.low < v->range.high))
        v->range = rv_nonlinear_range(v->d, v->field);
    return v->range;
}

static const RvField *field(const RvMember *member)
{
    return ((const Values *)member->data)->field;
}

static const RvNum *orbit_value(const RvMember *member, int unknown, const RvNum *n, int digits)
{
    return rv_orbit_value(((const Values *)member->data)->orbit, unknown, n, digits);
}

static const RvNum *orbit_term(const RvMember *member, int unknown, const RvNum *n)
{
    return rv_orbit_term(((const Values *)member->data)->orbit, unknown, n);
}

static const char *orbit_excuse(const RvMember *member, G_GNUC_UNUSED const RvNum *n)
{
    return rv_orbit_excuse(((const Values *)member->data)->orbit);
}

const RvMember *rv_nonlinear_member(const RvSolved *solved, RvPurpose purpose)
{
    static const RvMemberOps flow = {.value = value,
                                     .excuse = excuse,
                                     .sample = sample,
                                     .reach = reach,
                                     .range = range,
                                     .field = field,
                                     .caveat = caveat};
    static const RvMemberOps map = {.value = orbit_value,
                                    .term = orbit_term,
                                    .by_steps = orbit_value,
                                    .excuse = orbit_excuse,
                                    .range = range,
                                    .field = field};
    const RvDynamics *d = ((const RvNonlinear *)solved->data)->d;
    if (!d->is_determined && purpose == RV_FOR_PRINT)
        rv_refuse(
            RV_FAULT_MEANING, RV_NOWHERE,
            rv_printf(_("Add a line such as %s."),
                      (char *)rv_defer(g_free, rv_formula_to_plain(rv_f_list(solved->missing)))),
            _("the solutions form a family, and a starting value is missing"));
    RvProblem *problem = rv_problem_copy(d->problem);
    problem->start = d->start;
    Values *v = rv_new(Values, 1);
    RvMember *member = rv_member_new(d->calculus == RV_DISCRETE ? &map : &flow, problem, v);
    *v = (Values){d,
                  member,
                  purpose,
                  rv_field_from_problem(problem, d->initial),
                  .x = rv_new(double, d->states.length),
                  .outputs = rv_new(double complex, problem->shown),
                  .parting = NAN};
    if (d->calculus == RV_DISCRETE)
        v->orbit = purpose == RV_FOR_VIEW ? rv_orbit_new(d, VIEW_ORBIT_BITS, RV_MAX_CURVE_STEPS)
                                          : rv_orbit_new(d, RV_MAX_PRECISION, RV_MAX_ORBIT_STEPS);
    member->dynamics = d;
    member->breaks = v->field->breaks;
    RV_EACH (name, problem->symbol_names)
        rv_member_add_constant(member, *name);
    if (!d->is_determined)
        member->caption =
            rv_printf(_("One solution is drawn, from %s."),
                      rv_formula_text(rv_formula_in_decimals(rv_f_list(solved->missing))));
    return member;
}
