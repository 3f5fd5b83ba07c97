/* Names for roots, as in "where γ = c/2m", and weights in terms of them. Only the looks change:
 * everything is worked out in the letters themselves. */
#include "core/letters/work.h"
#include "core/symbolic/normal/forms.h"

enum { LONGEST_UNNAMED = 4, WORTH_OF_TYPED_LETTERS = 2, SPARE_GENERATORS = 6 };

/* A number, or a short polynomial in the letters. */
static gboolean is_short(const RvLetterWork *w, const RvQuotient *q, const RvExpr *f)
{
    for (int g = w->ring->letters.length + 1; g < w->ring->length; g++)
        if (rv_quotient_generators(q) & RV_GENERATOR(g) && w->ring->atoms[g].expr->holds)
            return FALSE;
    return !f->holds ||
           (!rv_quotient_generators_below(q) && rv_expr_length(f) <= LONGEST_UNNAMED) ||
           (f->kind == RV_X_POWER && f->parts.at[0]->kind == RV_X_SYMBOL);
}

static const RvExpr *abbreviate(RvLetterWork *w, const char *names, const RvExpr *meaning)
{
    const RvExpr *symbol = rv_expr_symbol(rv_letter_name(w, names));
    rv_append(w->ring->abbreviations, {.symbol = symbol, .meaning = meaning});
    return symbol;
}

/* The expression as a generator of its own, for writing only; NULL if they are running out. */
static const RvQuotient *stand_in(RvLetterWork *w, const RvExpr *f)
{
    return w->ring->length + SPARE_GENERATORS > RV_GENERATORS
               ? NULL
               : rv_quotient_generator(rv_ring_adjoin(w->ring, f), 1);
}

/* From now on the radical in `value` is written by means of `name`, which equals `value`. */
static void rename_radical(RvLetterWork *w, const RvQuotient *value, const RvQuotient *name)
{
    int g = g_bit_nth_msf(rv_quotient_generators(value), -1);
    if (!name || g < 0 || !w->ring->atoms[g].square || !w->ring->atoms[g].expr->holds ||
        w->ring->atoms[g].expr->kind != RV_X_POWER)
        return;
    const RvQuotient *scale = rv_quotient_div(value, rv_quotient_generator(g, 1));
    if (!(rv_quotient_generators(scale) & RV_GENERATOR(g)))
        rv_append(w->radicals, {g, rv_quotient_div(name, scale)});
}

/* Offers to write the last letter in which `value` is linear by means of `name`. */
static void offer_renaming(RvLetterWork *w, const RvQuotient *value, const RvQuotient *name)
{
    RV_EACH (earlier, w->renamings)
        value = rv_quotient_substitute(value, earlier->generator, earlier->value);
    const RvQuotient *p = name ? rv_quotient_numerator(rv_quotient_sub(value, name)) : NULL;
    for (int x = w->ring->letters.length; p && x > 0; x--) {
        if (rv_quotient_degree(p, x) == 1 && !(rv_quotient_generators(name) & RV_GENERATOR(x))) {
            rv_append(w->renamings,
                      {x, rv_quotient_div(rv_quotient_neg(rv_quotient_coefficient(p, x, 0)),
                                          rv_quotient_coefficient(p, x, 1))});
            return;
        }
    }
}

/* Its own form if that is short, and otherwise a name. `*name` gets it as a quotient for writing.
 */
static const RvExpr *named(RvLetterWork *w, const RvQuotient *value, const char *names,
                           const RvQuotient **name)
{
    const RvExpr *f = rv_letter_weight(w, value);
    *name = value;
    if (is_short(w, value, f))
        return f;
    f = abbreviate(w, names, f);
    *name = stand_in(w, f);
    rename_radical(w, value, *name);
    return f;
}

/* Gives the rate as a quotient for writing, but for its sign. */
static const RvQuotient *name_rate(RvLetterWork *w, RvFactorRoots *roots)
{
    const RvQuotient *rate;
    gboolean decays = rv_expr_looks_negative(rv_ring_write(w->ring, roots->centre));
    const RvQuotient *size = decays ? rv_quotient_neg(roots->centre) : roots->centre;
    const RvExpr *shown =
        named(w, size, decays ? "gamma alpha beta sigma" : "alpha gamma sigma", &rate);
    roots->rates[0] = roots->centre;
    roots->shown[0] = decays ? rv_expr_neg(shown) : shown;
    if (rate != size)
        offer_renaming(w, size, rate);
    return rate;
}

static void name_wave(RvLetterWork *w, RvFactorRoots *roots)
{
    const RvQuotient *rate = name_rate(w, roots), *frequency;
    roots->shown[1] = named(w, roots->spread,
                            !rv_quotient_is_zero(roots->centre) ? "omega omega_d mu nu"
                            : w->problem->shown > 1             ? "omega1 omega2 omega3"
                                                                : "omega omega0 mu nu",
                            &frequency);
    if (rate && frequency && frequency != roots->spread)
        offer_renaming(w, rv_xi_coefficient(roots->base, 0),
                       rv_quotient_add(rv_quotient_pow(rate, 2), rv_quotient_pow(frequency, 2)));
}

/* ρ(cos θ ± i sin θ), where ρ may be negative and sin θ is not. */
static void name_turn(RvLetterWork *w, RvFactorRoots *roots)
{
    const RvQuotient *c = rv_xi_coefficient(roots->base, 0), *size;
    const RvQuotient *rho = roots->rates[0] = rv_ring_either_root(w->ring, c);
    rv_letter_guard(w, rv_quotient_is_zero(roots->centre) ? c : rv_quotient_pow(c, -1));
    roots->shown[0] = named(w, rho, "rho r R", &size);
    const RvQuotient *cosine = rv_ring_reduce(w->ring, rv_quotient_div(roots->centre, rho));
    const RvExpr *known = rv_letter_weight(w, cosine);
    if (rv_expr_is_call(known, RV_COS) || known->value) {
        roots->shown[1] =
            known->value ? rv_expr_constant(rv_num_angle(
                               known->value,
                               rv_num_sqrt(rv_num_sub(rv_int(1), rv_num_pow_int(known->value, 2)))))
                         : known->parts.at[0];
        roots->spread =
            rv_quotient_mul(rho, rv_letter_read(w, rv_expr_call(RV_SIN, roots->shown[1])));
        return;
    }
    const RvQuotient *sine = rv_letter_read(
        w, rv_expr_sqrt(rv_ring_write(
               w->ring, rv_quotient_sub(rv_quotient_int(1),
                                        rv_quotient_div(rv_quotient_pow(roots->centre, 2), c)))));
    const RvExpr *theta = roots->shown[1] =
        abbreviate(w, "theta phi psi", rv_expr_call(RV_ACOS, known));
    RvAbbreviation *angle = &w->ring->abbreviations.at[w->ring->abbreviations.length - 1];
    angle->cosine = cosine;
    angle->sine = sine;
    roots->spread = rv_quotient_mul(rho, sine);
    rename_radical(w, sine, stand_in(w, rv_expr_call(RV_SIN, theta)));
    const RvQuotient *shown_cosine = stand_in(w, rv_expr_call(RV_COS, theta));
    if (size && size != rho)
        offer_renaming(w, c, rv_quotient_pow(size, 2));
    if (size && shown_cosine)
        offer_renaming(w, roots->centre, rv_quotient_mul(size, shown_cosine));
}

static void name_real_pair(RvLetterWork *w, RvFactorRoots *roots)
{
    const RvQuotient *names[2], *c = rv_xi_coefficient(roots->base, 0);
    roots->rates[0] = rv_quotient_add(roots->centre, roots->spread);
    roots->rates[1] = rv_quotient_sub(roots->centre, roots->spread);
    if (rv_quotient_is_zero(roots->centre)) {
        roots->shown[0] = named(w, roots->spread, "mu kappa nu", names);
        roots->shown[1] = rv_expr_neg(roots->shown[0]);
        if (names[0] && names[0] != roots->spread)
            offer_renaming(w, c, rv_quotient_neg(rv_quotient_pow(names[0], 2)));
        return;
    }
    const char *stem = w->problem->unknowns.length != 1 ? "lambda" : "r";
    const RvQuotient *below = rv_quotient_denominator(rv_quotients_content(
        (RvQuotients){(const RvQuotient *[]){roots->centre, roots->spread}, 2}));
    const RvFormula *both =
        rv_f_div(rv_f_relation(rv_letter_show(w, rv_quotient_mul(roots->centre, below)), "±",
                               rv_letter_show(w, rv_quotient_mul(roots->spread, below))),
                 rv_letter_show(w, below));
    for (int k = 0; k < 2; k++) {
        roots->shown[k] = rv_letter_weight(w, roots->rates[k]);
        if (roots->shown[k]->holds)
            roots->shown[k] = abbreviate(
                w, rv_printf("%s%d %s%d m%d", stem, k + 1, stem, k + 3, k + 1), roots->shown[k]);
        names[k] = roots->shown[k]->holds ? stand_in(w, roots->shown[k]) : NULL;
    }
    const RvFormula *pair =
        rv_f_equals(rv_f_list(RV_FORMULAS(rv_letter_formula(w->problem, roots->shown[0]),
                                          rv_letter_formula(w->problem, roots->shown[1]))),
                    both);
    for (int k = 1; k <= 2 && roots->shown[0]->holds; k++)
        w->ring->abbreviations.at[w->ring->abbreviations.length - k].pair = pair;
    if (!names[0] || !names[1])
        return;
    rename_radical(w, roots->spread, rv_quotient_scale(rv_quotient_sub(names[0], names[1]), 1, 2));
    offer_renaming(w, roots->centre, rv_quotient_scale(rv_quotient_add(names[0], names[1]), 1, 2));
    offer_renaming(w, c, rv_quotient_mul(names[0], names[1]));
}

const RvFactorRoots *rv_letter_roots(RvLetterWork *w, const RvQuotient *base, gboolean is_complex,
                                     gboolean was_pair)
{
    RV_EACH (known, w->roots)
        if (rv_quotient_equal((*known)->base, base))
            return *known;
    RvFactorRoots *roots = rv_new(RvFactorRoots, 1);
    int degree = rv_xi_degree(base);
    *roots = (RvFactorRoots){
        .base = base,
        .degree = degree,
        .is_complex = is_complex,
        .centre = rv_quotient_scale(rv_xi_coefficient(base, degree - 1), -1, degree)};
    if (degree == 2 && !(is_complex && w->calculus == RV_DISCRETE)) {
        const RvQuotient *square =
            rv_quotient_sub(rv_quotient_pow(roots->centre, 2), rv_xi_coefficient(base, 0));
        roots->spread = rv_ring_either_root(
            w->ring, rv_ring_reduce(w->ring, is_complex ? rv_quotient_neg(square) : square));
    }
    if (degree == 1 && was_pair && w->calculus == RV_CONTINUOUS) {
        name_rate(w, roots);
    } else if (degree == 1) {
        roots->rates[0] = roots->centre;
        roots->shown[0] = rv_letter_weight(w, roots->centre);
    } else if (degree > 2) {
        roots->shown[0] = rv_expr_symbol(rv_letter_name(w, "r rho z"));
    } else {
        (!is_complex                  ? name_real_pair
         : w->calculus == RV_DISCRETE ? name_turn
                                      : name_wave)(w, roots);
    }
    rv_append(w->roots, roots);
    return roots;
}

typedef struct {
    RvLetterWork *w;
    const RvQuotient *q;
    const RvExpr *best;
    int length;
} Choice;

static int count_terms(const RvQuotient *q)
{
    return rv_quotient_length(q) + rv_quotient_length(rv_quotient_denominator(q));
}

/* A form counts only if what it divides by can't vanish in this case. Writing one takes a search,
 * which is not worth making for more terms under a handicap. */
static void offer(Choice *choice, const RvQuotient *q, int handicap)
{
    RvLetterWork *w = choice->w;
    if (choice->best && handicap > 0 && count_terms(q) > count_terms(choice->q))
        return;
    const RvExpr *f = rv_ring_show(w->ring, q);
    int length = rv_expr_length(f) + handicap;
    if (choice->best && length >= choice->length)
        return;
    const RvQuotient *below = rv_quotient_denominator(q);
    if (!rv_quotient_equal(below, rv_quotient_denominator(choice->q)) &&
        rv_quotient_generators(below) &&
        !rv_region_ensures(w->region, rv_letter_read(w, rv_ring_show(w->ring, below)), RV_NOT_NIL))
        return;
    choice->best = f;
    choice->length = length;
}

static void offer_renamed(gpointer data)
{
    Choice *choice = data;
    RvLetterWork *w = choice->w;
    const RvQuotient *forms[] = {choice->q, choice->q}; /* with the radicals above, and below */
    RV_EACH (radical, w->radicals) {
        const RvQuotient *square = w->ring->atoms[radical->generator].square;
        forms[0] = rv_quotient_substitute(forms[0], radical->generator, radical->value);
        forms[1] = rv_quotient_substitute(forms[1], radical->generator,
                                          rv_quotient_div(square, radical->value));
    }
    gboolean has_radicals = forms[0] != choice->q;
    offer(choice, forms[0], 0);
    if (has_radicals)
        offer(choice, forms[1], 0);
    RV_EACH (renaming, w->renamings) {
        const RvQuotient *before = forms[1];
        forms[1] = rv_quotient_substitute(before, renaming->generator, renaming->value);
        if (forms[1] != before)
            offer(choice, forms[1],
                  has_radicals ? -1 : WORTH_OF_TYPED_LETTERS + choice->length / 3);
    }
    for (int g = 1; g < w->ring->length; g++) {
        const RvAtom *atom = &w->ring->atoms[g];
        if (!has_radicals && atom->square && atom->expr->kind == RV_X_POWER &&
            rv_quotient_generators(choice->q) & RV_GENERATOR(g))
            offer(choice,
                  rv_quotient_substitute(
                      choice->q, g, rv_quotient_div(atom->square, rv_quotient_generator(g, 1))),
                  0);
    }
    const RvQuotient *settled = rv_region_settle(w->region, choice->q);
    if (settled != choice->q)
        offer(choice, settled, WORTH_OF_TYPED_LETTERS + choice->length / 3);
}

const RvExpr *rv_letter_weight(RvLetterWork *w, const RvQuotient *q)
{
    Choice choice = {.w = w, .q = rv_ring_reduce(w->ring, q)};
    if (rv_quotient_generators(choice.q))
        rv_attempt(offer_renamed, &choice);
    return choice.best ? choice.best : rv_ring_show(w->ring, choice.q);
}
