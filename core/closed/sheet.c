#include "core/closed/sheet.h"

#include "core/explain/writer.h"
#include "core/symbolic/integral.h"

RvSheet rv_sheet_new(const RvProblem *problem, const RvNum *near, RvSteps *steps)
{
    return (RvSheet){.problem = problem,
                     .steps = steps,
                     .near = near,
                     .x = rv_f_symbol(problem->variable),
                     .digits = steps && steps->style.decimal ? RV_SHOWN_DIGITS : 0,
                     .allows_integrals = TRUE};
}

RvSheet rv_sheet_silent(const RvSheet *sheet)
{
    RvSheet silent = *sheet;
    silent.steps = NULL;
    return silent;
}

void rv_sheet_step(const RvSheet *sheet, const char *title, const char *sentence)
{
    if (sheet->steps)
        rv_steps_add(sheet->steps, title, sentence);
}

int rv_sheet_mark(const RvSheet *sheet)
{
    return sheet->steps ? sheet->steps->items.length : 0;
}

void rv_sheet_undo(const RvSheet *sheet, int mark)
{
    if (sheet->steps)
        sheet->steps->items.length = mark;
}

static const RvExpr *resolve(const RvExpr *f, gpointer data)
{
    const RvSheet *sheet = data;
    RV_EACH (stand_in, sheet->stand_ins)
        if (rv_expr_equal(f, stand_in->letter))
            return rv_expr_constant(stand_in->value);
    if (f->kind != RV_X_CALL || f->function < RV_SECH || f->function > RV_COTH)
        return rv_expr_map(f, resolve, data);
    RvFunction function = f->function == RV_SECH   ? RV_COSH
                          : f->function == RV_CSCH ? RV_SINH
                                                   : f->function;
    const RvExpr *call = rv_expr_node((RvExpr){
        .kind = RV_X_CALL, .function = function, .parts = RV_EXPRS(resolve(f->parts.at[0], data))});
    return function == f->function ? call : rv_expr_pow_int(call, -1);
}

/* Γ(2/3) for (−1/3)! */
static const RvFormula *with_gamma(const RvFormula *f)
{
    const RvFormula *x =
        f->kind == RV_F_CALL && g_str_equal(f->text, "factorial") ? f->parts.at[0] : NULL;
    const RvFormula *size = x && x->kind == RV_F_NEGATION ? x->parts.at[0] : x;
    if (size && size->kind == RV_F_FRACTION && size->parts.at[0]->kind == RV_F_NUMBER &&
        size->parts.at[1]->kind == RV_F_NUMBER) {
        const RvNum *value = rv_num_div(rv_num_parse(size->parts.at[0]->text),
                                        rv_num_parse(size->parts.at[1]->text));
        return rv_f_call(
            "gamma",
            rv_num_formula(rv_num_addmul(rv_int(1), value, rv_int(size == x ? 1 : -1)), 0));
    }
    RvFormulas parts = {0};
    RV_EACH (part, f->parts)
        rv_append(parts, with_gamma(*part));
    return rv_f_node(f->kind, f->text, f->count, parts);
}

/* Numbers such as J₁(1) are calls, which printing alone would not round. */
static const RvExpr *with_calls_worked_out(const RvExpr *f, gpointer data)
{
    const RvNum *value = f->holds || f->value ? NULL : rv_expr_at(f, rv_int(0), FALSE);
    return value && rv_num_has_digits(value, RV_SHOWN_DIGITS)
               ? rv_expr_constant(value)
               : rv_expr_map(f, with_calls_worked_out, data);
}

const RvFormula *rv_sheet_print(const RvSheet *sheet, const RvExpr *f)
{
    f = sheet->stand_ins.length ? resolve(f, (gpointer)sheet) : f;
    return with_gamma(rv_expr_formula(sheet->digits ? with_calls_worked_out(f, NULL) : f, sheet->x,
                                      sheet->digits));
}

int rv_sheet_size(const RvSheet *sheet, const RvExpr *f)
{
    return rv_formula_size(rv_sheet_print(sheet, f));
}

const RvFormula *rv_sheet_formula(const RvSheet *sheet, const RvExpr *f)
{
    return sheet->steps ? rv_sheet_print(sheet, f) : sheet->x;
}

const char *rv_sheet_text(const RvSheet *sheet, const RvExpr *f)
{
    return sheet->steps ? rv_formula_text(rv_sheet_formula(sheet, f)) : "";
}

const RvFormula *rv_sheet_integral(const RvSheet *sheet, const RvExpr *f)
{
    const RvFormula *body = rv_sheet_formula(sheet, f);
    gboolean is_negative = body->kind == RV_F_NEGATION;
    const RvFormula *integral = rv_f_node(
        RV_F_INTEGRAL, NULL, 0, RV_FORMULAS(is_negative ? body->parts.at[0] : body, sheet->x));
    return is_negative ? rv_f_neg(integral) : integral;
}

void rv_sheet_show(const RvSheet *sheet, RvFormulas sides)
{
    if (sheet->steps)
        rv_steps_show(sheet->steps, rv_f_chain(sides));
}

void rv_sheet_define(const RvSheet *sheet, const RvFormula *name, const RvExpr *f)
{
    rv_sheet_show(sheet, RV_FORMULAS(name, rv_sheet_formula(sheet, f)));
}

static gboolean is_taken(const RvProblem *problem, const char *name)
{
    RV_EACH (defined, problem->defined)
        if (g_str_equal(defined->name, name))
            return TRUE;
    return g_str_equal(problem->variable, name) || rv_names_find(problem->unknowns, name) >= 0 ||
           rv_names_find(problem->symbol_names, name) >= 0;
}

const char *rv_sheet_name(const RvSheet *sheet, const char *names, const char *other)
{
    const char *name = NULL;
    for (const char *at = names; *at; at += strcspn(at, " "), at += *at == ' ') {
        name = rv_strndup(at, strcspn(at, " "));
        if (!is_taken(sheet->problem, name) && g_strcmp0(name, other) != 0)
            return name;
    }
    return rv_printf("%s_new", name);
}

const RvFormula *rv_sheet_indexed(const char *name, const char *index)
{
    return rv_f_symbol(rv_indexed_name(name, index));
}

const RvExpr *rv_sheet_simplify(const RvSheet *sheet, const RvExpr *f)
{
    return rv_expr_simplify(f, sheet->keeps_bars ? NULL : sheet->near);
}

const RvExpr *rv_sheet_integrate(const RvSheet *sheet, const RvExpr *f)
{
    static const char *const bound[] = {"tau", "sigma", "rho", "eta", "zeta"};
    const RvExpr *antiderivative = rv_expr_antiderivative(f, sheet->near);
    for (gsize i = 0; !antiderivative && sheet->allows_integrals && i < G_N_ELEMENTS(bound); i++) {
        const RvExpr *u = rv_expr_symbol(rv_sheet_name(sheet, bound[i], NULL));
        if (!rv_expr_holds(f, u))
            antiderivative = rv_expr_scale(
                rv_expr_over(RV_X_INTEGRAL, rv_expr_compose(rv_expr_without_coefficient(f), u), u,
                             rv_expr_constant(sheet->near), rv_expr_variable()),
                rv_expr_coefficient(f));
    }
    return antiderivative;
}
