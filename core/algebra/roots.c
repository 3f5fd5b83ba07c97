/* Certified numerical roots. */
#include "core/algebra/private.h"
#include "core/base/complex.h"

#include <math.h>

typedef struct {
    acb_ptr at;
    slong length;
} Balls;

static void balls_clear(gpointer data)
{
    Balls *balls = data;
    _acb_vec_clear(balls->at, balls->length);
}

static acb_ptr balls_new(slong length)
{
    Balls *balls = rv_new(Balls, 1);
    *balls = (Balls){_acb_vec_init(length), length};
    return ((Balls *)rv_defer(balls_clear, balls))->at;
}

/* Aberth's iteration in doubles, from points on a circle. FALSE unless it settles. */
static gboolean guess_roots(acb_ptr guesses, const RvPoly *p)
{
    enum { MOST_SWEEPS = 100 };
    const double settled = 1e-9, tilt = 0.7; /* so that the points are not symmetric */
    int degree = rv_poly_degree(p), moving = degree;
    double complex *c = rv_new(double complex, degree + 1), *z = rv_new(double complex, degree);
    for (int k = 0; k <= degree; k++)
        c[k] = rv_num_to_complex(rv_poly_coefficient(p, k));
    for (int i = 0; i < degree; i++)
        z[i] = pow(cabs(c[0] / c[degree]), 1.0 / degree) * cexp(I * (2 * G_PI * i + tilt) / degree);
    for (int sweep = 0; sweep < MOST_SWEEPS && moving > 0; sweep++) {
        moving = 0;
        for (int i = 0; i < degree; i++) {
            double complex value = c[degree], slope = 0, repulsion = 0;
            for (int k = degree - 1; k >= 0; k--) {
                slope = slope * z[i] + value;
                value = value * z[i] + c[k];
                repulsion += k == i ? 0 : 1 / (z[i] - z[k]);
            }
            double complex step = value / (slope - value * repulsion);
            z[i] -= step;
            if (!isfinite(cabs(z[i])))
                return FALSE;
            moving += cabs(step) > settled * cabs(z[i]);
            acb_set_d_d(guesses + i, creal(z[i]), cimag(z[i]));
        }
    }
    return moving == 0;
}

/* Whether so many iterations at `bits` bits isolate every root to the working precision. */
static gboolean isolate(acb_ptr roots, const RvPoly *p, long bits, long iterations, gboolean resume)
{
    int degree = rv_poly_degree(p);
    acb_ptr coefficients = balls_new(degree + 1);
    for (int k = 0; k <= degree; k++)
        acb_set(coefficients + k, rv_num_enclose(rv_poly_coefficient(p, k), bits));
    for (int k = 0; k < degree; k++) /* coefficients that were too blurred leave no guess */
        resume &= acb_is_finite(roots + k);
    acb_ptr guesses = resume ? balls_new(degree) : NULL;
    if (resume)
        _acb_vec_set(guesses, roots, degree);
    if (_acb_poly_find_roots(roots, coefficients, guesses, degree + 1, iterations, bits) < degree)
        return FALSE;
    for (int k = 0; k < degree; k++)
        if (acb_rel_accuracy_bits(roots + k) < rv_precision())
            return FALSE;
    if (!rv_poly_is_real(p))
        return TRUE;
    if (!_acb_poly_validate_real_roots(roots, coefficients, degree + 1, bits))
        return FALSE;
    for (int k = 0; k < degree; k++)
        if (arb_contains_zero(acb_imagref(roots + k)))
            arb_zero(acb_imagref(roots + k));
    return TRUE;
}

/* Arb's own search spends nearly all its time in getting near the roots, which doubles do far
 * sooner. From there each iteration doubles the digits. For very many, Arb's is the quicker. */
static gboolean isolate_quickly(acb_ptr roots, const RvPoly *p)
{
    enum { LEAST_DEGREE = 8, MOST_BITS = 4096, GUARD_BITS = 64 };
    long bits = rv_precision() + GUARD_BITS + rv_poly_degree(p);
    return rv_poly_degree(p) >= LEAST_DEGREE && bits <= MOST_BITS && guess_roots(roots, p) &&
           isolate(roots, p, bits, g_bit_storage((gulong)bits), TRUE);
}

static void isolate_surely(acb_ptr roots, const RvPoly *p)
{
    long first = 2 * rv_precision();
    if (p->is_rational) {
        arb_fmpz_poly_complex_roots(roots, rv_poly_integral_multiple(p), 0, rv_precision());
        return;
    }
    for (long bits = first; !isolate(roots, p, bits, 4L * rv_poly_degree(p) + bits, bits > first);
         bits *= 2)
        if (bits > 4L * RV_MAX_PRECISION)
            rv_refuse_precision();
}

/* By falling real part, and in a conjugate pair the upper first. */
static int compare_roots(const RvNum *a, const RvNum *b)
{
    int part = arb_overlaps(acb_realref(a->ball), acb_realref(b->ball));
    return arf_cmp(arb_midref(part ? acb_imagref(b->ball) : acb_realref(b->ball)),
                   arb_midref(part ? acb_imagref(a->ball) : acb_realref(a->ball)));
}

/* For a rational p with no root 0, in the form that has no cancellation. */
static RvNums quadratic_roots(const RvPoly *p)
{
    enum { GUARD_BITS = 64 };
    long was = rv_set_precision(rv_precision() + GUARD_BITS);
    p = rv_poly_monic(p);
    const RvNum *centre = rv_num_scale(rv_poly_coefficient(p, 1), -1, 2),
                *product = rv_poly_coefficient(p, 0);
    const RvNum *square = rv_num_sub(rv_num_mul(centre, centre), product);
    const RvNum *spread = rv_num_of_ball(acb_sqrt, rv_num_ball(square));
    gboolean is_real = rv_num_sign(square) > 0, is_negative = is_real && rv_num_sign(centre) < 0;
    const RvNum *outer = (is_negative ? rv_num_sub : rv_num_add)(centre, spread);
    const RvNum *inner = is_real ? rv_num_div(product, outer) : rv_num_sub(centre, spread);
    RvNums roots = {0};
    rv_append(roots, is_negative ? inner : outer);
    rv_append(roots, is_negative ? outer : inner);
    rv_set_precision(was);
    return roots;
}

static RvNums find_roots(const RvPoly *p)
{
    RvNums found = {0};
    int degree = rv_poly_degree(p);
    if (degree > 0 && rv_poly_valuation(p) > 0) {
        found = find_roots(rv_poly_quotient(p, rv_poly_xi(1)));
        rv_append(found, rv_num_ball(rv_int(0)));
        return found;
    }
    if (degree == 1)
        rv_append(found, rv_num_ball(rv_num_neg(rv_poly_coefficient(rv_poly_monic(p), 0))));
    if (degree <= 1)
        return found;
    if (degree == 2 && p->is_rational)
        return quadratic_roots(p);

    acb_ptr roots = balls_new(degree);
    if (!isolate_quickly(roots, p))
        isolate_surely(roots, p);
    for (int k = 0; k < degree; k++)
        rv_append(found, rv_num_from_acb(roots + k));
    RV_SORT(found, a, b, compare_roots(*a, *b));
    return found;
}

/* The summary, the behaviour and each plot ask for the same roots, so the costly ones are kept. */
RvNums rv_poly_roots(const RvPoly *p)
{
    enum { MOST_KEPT = 64 };
    RvShared *shared = rv_shared();
    RV_EACH (known, shared->known_roots)
        if (known->precision >= shared->precision && rv_poly_equal(known->poly, p))
            return known->roots;
    RvNums roots = find_roots(p);
    if (roots.length < 2 || shared->known_roots.length == MOST_KEPT)
        return roots;
    RvArena *was = rv_arena_switch(rv_arena_root());
    RvKnownRoots known = {rv_poly_copy(p), shared->precision, {0}};
    RV_EACH (root, roots)
        rv_append(known.roots, rv_num_copy(*root));
    rv_append(shared->known_roots, known);
    rv_arena_switch(was);
    return roots;
}
