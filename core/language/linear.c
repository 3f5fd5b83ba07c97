#include "core/language/linear.h"

#include "core/base/limits.h"

RvLinear rv_linear_known(RvForcing known)
{
    return (RvLinear){.known = known};
}

RvLinear rv_linear_atom(RvCalculus calculus, RvAtom atom)
{
    RvLinear a = {.known.calculus = calculus};
    atom.coefficient = rv_forcing_constant(calculus, rv_int(1));
    rv_append(a.atoms, atom);
    return a;
}

static void collect(RvLinear *sum, RvAtom atom)
{
    if (abs(atom.order) > RV_MAX_ORDER)
        rv_refuse_limit(RV_NOWHERE, _("the order"), RV_MAX_ORDER);
    RV_EACH (like, sum->atoms) {
        if (like->kind == atom.kind && like->index == atom.index && like->order == atom.order &&
            (!atom.point || rv_num_equal(like->point, atom.point))) {
            like->coefficient = rv_forcing_add(like->coefficient, atom.coefficient);
            return;
        }
    }
    rv_append(sum->atoms, atom);
}

RvLinear rv_linear_add(RvLinear a, RvLinear b)
{
    RvLinear sum = rv_linear_known(rv_forcing_add(a.known, b.known));
    RV_EACH (atom, a.atoms)
        rv_append(sum.atoms, *atom);
    RV_EACH (atom, b.atoms)
        collect(&sum, *atom);
    return sum;
}

RvLinear rv_linear_sub(RvLinear a, RvLinear b)
{
    return rv_linear_add(a, rv_linear_scale(b, rv_forcing_constant(b.known.calculus, rv_int(-1))));
}

RvLinear rv_linear_scale(RvLinear a, RvForcing factor)
{
    RvLinear scaled = rv_linear_known(rv_forcing_mul(a.known, factor));
    RV_EACH (atom, a.atoms) {
        rv_append(scaled.atoms, *atom);
        scaled.atoms.at[scaled.atoms.length - 1].coefficient =
            rv_forcing_mul(atom->coefficient, factor);
    }
    return scaled;
}

static RvLinear shift(RvLinear a, int by)
{
    RvLinear shifted = rv_linear_known(rv_forcing_shift(a.known, by));
    RV_EACH (each, a.atoms) {
        RvAtom atom = *each;
        atom.coefficient = rv_forcing_shift(atom.coefficient, by);
        if (atom.kind == RV_ATOM_AT_POINT)
            atom.point = rv_num_add(atom.point, rv_int(by));
        else if (atom.kind != RV_ATOM_OF_SYMBOL)
            atom.order += by;
        collect(&shifted, atom);
    }
    return shifted;
}

static RvLinear differentiate(RvLinear a)
{
    RvLinear derivative = rv_linear_known(rv_forcing_derivative(a.known));
    RV_EACH (each, a.atoms) {
        RvAtom atom = *each;
        atom.coefficient = rv_forcing_derivative(each->coefficient);
        if (atom.coefficient.terms.length > 0)
            collect(&derivative, atom);
        atom = *each;
        atom.order++;
        if (atom.kind != RV_ATOM_OF_SYMBOL)
            collect(&derivative, atom);
    }
    return derivative;
}

RvLinear rv_linear_advance(RvLinear a, int order)
{
    if (a.known.calculus == RV_DISCRETE)
        return shift(a, order);
    for (int k = 0; k < order; k++)
        a = differentiate(a);
    return a;
}

const RvAtom *rv_linear_find(RvLinear a, RvAtomKind kind)
{
    RV_EACH (atom, a.atoms)
        if (atom->kind == kind)
            return atom;
    return NULL;
}

void rv_refuse_nonlinear(const char *what)
{
    rv_refuse(RV_FAULT_MEANING, RV_NOWHERE,
              _("Each term may hold one unknown, to the first power. Try the equation's linear "
                "approximation."),
              _("this term is not linear: %s"), what);
}

RvLinear rv_linear_mul(RvLinear a, RvLinear b)
{
    RvCalculus calculus = a.known.calculus;
    gboolean acts = rv_linear_find(a, RV_ATOM_OF_NOTHING) != NULL;
    if (a.atoms.length == 0)
        return rv_linear_scale(b, a.known);
    if (b.atoms.length == 0 && (!acts || rv_forcing_value(b.known)))
        return rv_linear_scale(a, b.known);
    if (!acts && rv_linear_find(b, RV_ATOM_OF_NOTHING))
        rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, _("Write it as in (D + 1) y."),
                  _("an operator must stand before what it acts on"));

    /* In a product of operators, the 2 of D + 2 is twice the identity. */
    if (rv_linear_find(b, RV_ATOM_OF_NOTHING) && b.known.terms.length > 0) {
        RvLinear identity = rv_linear_atom(
            calculus, (RvAtom){.kind = RV_ATOM_OF_NOTHING, .span = b.atoms.at[0].span});
        b = rv_linear_add(rv_linear_sub(b, rv_linear_known(b.known)),
                          rv_linear_scale(identity, b.known));
    }
    RvLinear product =
        a.known.terms.length ? rv_linear_scale(b, a.known) : rv_linear_known(a.known);
    RV_EACH (atom, a.atoms) {
        if (atom->kind != RV_ATOM_OF_NOTHING)
            rv_refuse_nonlinear(_("it multiplies two unknowns"));
        product = rv_linear_add(
            product, rv_linear_scale(rv_linear_advance(b, atom->order), atom->coefficient));
    }
    return product;
}
