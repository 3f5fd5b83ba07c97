/* A matrix's companion and Jordan forms, after Iwasaki and Hochstadt. */
#include "core/methods/working.h"

enum { LARGEST_BY_MINORS = 5, LARGEST_IN_CLOSED_FORM = 6, LARGEST_WITH_PROJECTORS = 6 };

/* Each matrix's usual letter, and one to use if the problem has taken that. */
static const char COMPANION[] = "CK", CYCLIC_BASIS[] = "QW", FROBENIUS[] = "FG";

static const RvFormula *shown(const RvWriter *w, const RvFormula *name, const RvMatrix *a)
{
    return rv_write_equality(name, rv_write_matrix(w, a));
}

static const RvNum *principal_minor(const RvMatrix *a, unsigned subset)
{
    RvInts lines = {0};
    for (int i = 0; i < a->rows; i++)
        if (subset >> i & 1)
            rv_append(lines, i);
    RvMatrix *minor = rv_matrix_new(lines.length, lines.length);
    for (int k = 0; k < lines.length * lines.length; k++)
        minor->entries[k] = RV_ENTRY(a, lines.at[k / lines.length], lines.at[k % lines.length]);
    return rv_matrix_determinant(minor);
}

static void show_minors(const RvWriter *w, const RvMatrix *a)
{
    for (int size = 1; size <= a->rows; size++) {
        RvFormulas minors = {0};
        const RvNum *sum = rv_int(0);
        for (unsigned subset = 1; subset < 1U << a->rows; subset++) {
            if (__builtin_popcount(subset) != size)
                continue;
            const RvNum *minor = principal_minor(a, subset);
            sum = rv_num_add(sum, minor);
            rv_append(minors, rv_write_number(w, minor));
        }
        const RvFormula *terms =
            minors.length > 1 ? rv_f_node(RV_F_SUM, NULL, 0, minors) : minors.at[0];
        rv_steps_show(w->steps, rv_f_chain(RV_FORMULAS(
                                    rv_f_symbol(rv_printf("a%d", size)),
                                    size % 2 ? rv_f_neg(rv_f_group(terms)) : terms,
                                    rv_write_number(w, rv_num_scale(sum, size % 2 ? -1 : 1, 1)))));
    }
}

static void explain_polynomials(const RvWriter *w, const RvResolvent *resolvent, gboolean in_full)
{
    gboolean by_minors = in_full && resolvent->a->rows <= LARGEST_BY_MINORS;
    rv_steps_add(w->steps, _("Characteristic polynomial"),
                 !in_full ? NULL
                          : _("Its k-th coefficient after the leading 1 is (−1)ᵏ times the sum of "
                              "the k × k principal minors (Iwasaki’s Theorem 2)."));
    if (by_minors)
        show_minors(w, resolvent->a);
    const RvPoly *chi = resolvent->characteristic;
    rv_steps_show(w->steps, rv_f_chain(RV_FORMULAS(
                                rv_f_apply(rv_f_symbol("chi"), w->xi), rv_write_poly(w, chi),
                                rv_write_factors(w, rv_poly_factor(chi), w->xi))));
    rv_steps_add(
        w->steps, _("Minimal polynomial"),
        !in_full ? NULL
                 : _("This is the monic polynomial of least degree that the matrix satisfies."));
    rv_steps_show(w->steps, rv_f_equals(rv_f_apply(rv_f_symbol("mu"), w->xi),
                                        rv_write_factors(w, resolvent->factors, w->xi)));
}

static void explain_companion_form(const RvWriter *w, const RvFormula *name,
                                   const RvResolvent *resolvent, const RvJordan *jordan,
                                   gboolean in_full)
{
    const RvMatrix *basis = rv_resolvent_companion_basis(resolvent),
                   *companion = rv_matrix_companion(resolvent->characteristic);
    const RvFormula *c = rv_write_letter(w, COMPANION), *q = rv_write_letter(w, CYCLIC_BASIS);
    if (!basis) {
        rv_steps_add(
            w->steps, _("Frobenius form"),
            _("The minimal polynomial is shorter than the characteristic one, so no vector is "
              "cyclic and the matrix is not similar to a companion matrix: it is not one scalar "
              "equation in disguise. It takes one companion block for each invariant factor."));
        RvFormulas invariants = {0};
        for (int k = jordan->invariants.length - 1; k >= 0; k--)
            rv_append(invariants, rv_write_poly(w, jordan->invariants.at[k]));
        rv_steps_show(w->steps, rv_f_list(rv_fold(invariants, "…")));
        rv_steps_show(w->steps,
                      shown(w, rv_write_letter(w, FROBENIUS), rv_jordan_frobenius_form(jordan)));
    } else if (rv_matrix_equal(resolvent->a, companion)) {
        rv_steps_add(w->steps, _("Companion form"), _("It is a companion matrix already."));
    } else {
        rv_steps_add(
            w->steps, _("Companion form"),
            in_full ? rv_printf(
                          _("The two polynomials agree, so the system is one scalar equation in "
                            "disguise. The last column of %s is a cyclic vector v, and each column "
                            "before it is the matrix times the next, plus the next coefficient of "
                            "χ times v (Iwasaki’s Propositions 4 and 5)."),
                          q->text)
                    : _("The two polynomials agree, so it is similar to a companion matrix."));
        rv_steps_show(w->steps,
                      rv_f_equals(name, rv_f_product(RV_FORMULAS(q, c, rv_f_pow_int(q, -1)))));
        rv_steps_show(w->steps, shown(w, c, companion));
        rv_steps_show(w->steps, shown(w, q, basis));
    }
}

static void explain_projectors(const RvWriter *w, const RvFormula *name,
                               const RvResolvent *resolvent, const RvJordan *jordan)
{
    const RvMatrix *a = resolvent->a, *adjoint = rv_matrix_adjoint(a);
    gboolean is_normal = rv_matrix_equal(rv_matrix_mul(a, adjoint), rv_matrix_mul(adjoint, a));
    RvFormulas fractions = {0}, run = {0};
    for (int i = 0; i < jordan->eigenvalues.length; i++) {
        const RvEigenvalue *eigenvalue = &jordan->eigenvalues.at[i];
        const RvFormula *e = rv_f_symbol(rv_printf("E%d", i + 1)),
                        *n = rv_f_symbol(rv_printf("N%d", i + 1));
        const RvFormula *pole = rv_f_add(w->s, rv_write_number(w, rv_num_neg(eigenvalue->value)));
        int tag = rv_printing_tag(&w->printing, eigenvalue->factor);
        for (int j = 0; j < eigenvalue->blocks.at[0]; j++) {
            rv_append(
                fractions,
                rv_f_tag(rv_f_div(j ? rv_f_pow_int(n, j) : e, rv_f_pow_int(pole, j + 1)), tag));
            if (j <= 1)
                rv_append(run, rv_f_tag(shown(w, j ? n : e, eigenvalue->terms.at[j]), tag));
        }
    }
    rv_steps_add(w->steps, _("Projectors from the resolvent"),
                 rv_printf("%s%s",
                           _("Split the resolvent into partial fractions, as Hochstadt does. Each "
                             "residue E projects onto an eigenvalue’s generalised eigenspace, and "
                             "any higher terms are the powers of a nilpotent N there."),
                           is_normal ? _(" This matrix is normal, so the projectors are orthogonal "
                                         "and there is no nilpotent part.")
                                     : ""));
    rv_steps_show(w->steps, rv_write_equality(
                                rv_f_pow_int(rv_f_sub(rv_f_mul(w->s, rv_f_symbol("I")), name), -1),
                                rv_f_sum(rv_fold(fractions, "⋯"))));
    if (a->rows <= LARGEST_WITH_PROJECTORS)
        rv_steps_show_run(w->steps, run);
}

static const RvFormula *write_matrix(const RvWriter *w, gconstpointer a)
{
    return rv_write_matrix(w, a);
}

void rv_show_matrix(const RvWriter *w, const char *name, const RvMatrix *a)
{
    gboolean is_exact = TRUE;
    for (int k = 0; k < a->rows * a->columns; k++)
        is_exact &= rv_num_is_exact(a->entries[k]);
    if (is_exact)
        rv_show_readably(w, rv_f_symbol(name), write_matrix, a);
    else
        rv_steps_show(w->steps, shown(w, rv_f_symbol(name), a));
}

/* The writer for a matrix's forms, whose letters avoid its name. */
static RvWriter writer_beside(const RvWriter *w, const RvFormula *name)
{
    RvWriter beside = *w;
    beside.printing.taken = (RvNames){0};
    RV_EACH (taken, w->printing.taken)
        rv_append(beside.printing.taken, *taken);
    rv_append(beside.printing.taken, name->text);
    return beside;
}

/* P = QV, where Q makes the matrix a companion and V makes that a Jordan matrix. */
static void explain_by_companion(const RvWriter *w, const RvFormula *name,
                                 const RvResolvent *resolvent, RvJordan *jordan)
{
    gboolean is_companion =
        rv_matrix_equal(resolvent->a, rv_matrix_companion(resolvent->characteristic));
    const RvMatrix *v = rv_explain_vandermonde(
        w, jordan, (is_companion ? name : rv_write_letter(w, COMPANION))->text);
    jordan->p = is_companion ? v : rv_matrix_mul(rv_resolvent_companion_basis(resolvent), v);
    const RvFormula *product =
        rv_f_mul(is_companion ? rv_f_int(1) : rv_write_letter(w, CYCLIC_BASIS),
                 rv_write_letter(w, RV_VANDERMONDE));
    rv_steps_add(w->steps, _("Jordan form"),
                 is_companion ? _("Vandermonde’s matrix is the basis.")
                              : _("Make the two changes of basis one after the other."));
    rv_steps_show(w->steps, rv_f_equals(rv_write_letter(w, RV_JORDAN_BASIS), product));
}

const RvJordan *rv_explain_matrix(const RvWriter *w, const RvFormula *name,
                                  const RvResolvent *resolvent, gboolean in_full)
{
    RvWriter beside = writer_beside(w, name);
    w = &beside;
    RvJordan *jordan = rv_new(RvJordan, 1);
    *jordan = *rv_jordan_new(resolvent, 2 * RV_SHOWN_DIGITS);
    const RvFormula *p = rv_write_letter(w, RV_JORDAN_BASIS), *j = rv_write_letter(w, RV_JORDAN);
    gboolean is_cyclic = jordan->invariants.length == 1;
    explain_polynomials(w, resolvent, in_full);
    explain_companion_form(w, name, resolvent, jordan, in_full);
    if (in_full && !is_cyclic)
        explain_projectors(w, name, resolvent, jordan);
    if (in_full && is_cyclic)
        explain_by_companion(w, name, resolvent, jordan);
    else
        rv_steps_add(w->steps, _("Jordan form"),
                     !in_full ? NULL
                              : _("Take chains …, Nv, v from each projector’s range, the longest "
                                  "first. Each chain makes one block."));
    rv_show_matrix(w, p->text, jordan->p);
    rv_show_matrix(w, j->text, jordan->j);
    rv_steps_show(w->steps,
                  rv_f_equals(name, rv_f_product(RV_FORMULAS(p, j, rv_f_pow_int(p, -1)))));
    return jordan;
}

void rv_explain_propagators(const RvWriter *w, const RvFormula *name, const RvResolvent *resolvent,
                            gboolean in_full)
{
    const RvJordan *jordan = in_full ? rv_jordan_new(resolvent, RV_SHOWN_DIGITS) : NULL;
    RvWriter beside = writer_beside(w, name);
    if (jordan && jordan->invariants.length == 1)
        explain_projectors(&beside, name, resolvent, jordan);
    if (resolvent->a->rows > LARGEST_IN_CLOSED_FORM) {
        rv_steps_add(w->steps, _("Exponential"),
                     _("It is too large to show here. The command line’s JSON holds every entry."));
        return;
    }
    rv_steps_add(w->steps, _("Exponential"),
                 !in_full ? NULL
                          : _("Read each fraction of the resolvent back as a Laplace transform: "
                              "Nʲ/(s − λ)^(j+1) gives Nʲ tʲ e^(λt)/j!."));
    rv_show_propagator(w, name, resolvent);
    RvWriter discrete = *w;
    discrete.calculus = RV_DISCRETE;
    discrete.x = discrete.printing.x = rv_f_symbol("n");
    rv_steps_add(w->steps, _("Powers"),
                 !in_full ? NULL
                          : _("Read as sequences, the same fractions give C(n, j) Nʲ λ^(n−j)."));
    rv_show_propagator(&discrete, name, resolvent);
}
