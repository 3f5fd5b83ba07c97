/* Statements to the equations and conditions of a problem. */
#include "core/base/limits.h"
#include "core/language/ranges.h"
#include "core/language/vocabulary.h"

/* The node that stands for a matrix, through names and signs; or NULL. */
static const RvNode *as_matrix(const RvReader *reader, const RvNode *node, int depth)
{
    enum { MOST_NAMES_FOLLOWED = 4 }; /* definitions may be circular */
    if (node->kind == RV_N_MATRIX || node->kind == RV_N_LIST)
        return node;
    const RvDefinition *definition =
        node->kind == RV_N_NAME ? g_hash_table_lookup(reader->definitions, node->text) : NULL;
    if (definition)
        return depth < MOST_NAMES_FOLLOWED ? as_matrix(reader, definition->node, depth + 1) : NULL;
    if (node->kind == RV_N_AT || node->kind == RV_N_CALL)
        return NULL;
    RV_EACH (part, node->parts) {
        const RvNode *found = as_matrix(reader, *part, depth);
        if (found)
            return found;
    }
    return NULL;
}

static void mark_vector(RvReader *reader, const RvNode *node, int length)
{
    while ((node->kind == RV_N_AT || node->kind == RV_N_DERIVATIVE || node->kind == RV_N_GROUP) &&
           node->parts.length > 0)
        node = node->parts.at[0];
    if (node->kind == RV_N_NAME && rv_scope_role(reader->scope, node->text) == RV_NAME_UNKNOWN &&
        !g_hash_table_contains(reader->lengths, node->text))
        g_hash_table_insert(reader->lengths, (gpointer)node->text, GINT_TO_POINTER(length));
}

/* An unknown is a vector if a matrix multiplies it or, failing that, a vector is its value. */
static void find_vectors(RvReader *reader, const RvNode *node, RvNodeKind evidence)
{
    RV_EACH (part, node->parts)
        find_vectors(reader, *part, evidence);
    for (int i = 1; node->kind == evidence && i < node->parts.length; i++) {
        gboolean multiplies = evidence == RV_N_PRODUCT;
        const RvNode *matrix = as_matrix(reader, node->parts.at[i - multiplies], 0);
        int columns = !matrix                     ? 0
                      : matrix->kind == RV_N_LIST ? matrix->parts.length
                                                  : matrix->count;
        if (multiplies && columns > 1)
            mark_vector(reader, node->parts.at[i], columns);
        else if (!multiplies && matrix &&
                 !rv_node_find(node->parts.at[1], reader->scope, RV_NAME_UNKNOWN))
            mark_vector(reader, node->parts.at[0], matrix->parts.length);
    }
}

static void list_unknowns(RvReader *reader, RvClauses clauses)
{
    RvProblem *problem = reader->problem;
    RV_EACH (clause, clauses)
        find_vectors(reader, clause->node, RV_N_PRODUCT);
    RV_EACH (clause, clauses)
        find_vectors(reader, clause->node, RV_N_RELATION);
    RV_EACH (name, reader->scope->unknowns) {
        int length = GPOINTER_TO_INT(g_hash_table_lookup(reader->lengths, *name));
        const char *spelling = rv_scope_spelling(reader->scope, *name);
        for (int k = 0; k < MAX(length, 1); k++) {
            const char *component = length ? rv_printf("%s%d", spelling, k + 1) : spelling;
            if (rv_names_find(problem->unknowns, component) < 0)
                rv_append(problem->unknowns, component);
            if (problem->unknowns.length > RV_MAX_UNKNOWNS)
                rv_refuse_limit(clauses.at[0].node->span, _("the number of unknowns"),
                                RV_MAX_UNKNOWNS);
        }
    }
    problem->shown = problem->unknowns.length;
}

static const RvNode *find_kind(const RvNode *node, RvNodeKind kind)
{
    if (node->kind == kind)
        return node;
    RV_EACH (part, node->parts) {
        const RvNode *found = find_kind(*part, kind);
        if (found)
            return found;
    }
    return NULL;
}

static gboolean is_condition(const RvReader *reader, const RvNode *node)
{
    const RvNode *at = find_kind(node, RV_N_AT);
    return at && !rv_node_find(at->parts.at[1], reader->scope, RV_NAME_VARIABLE) &&
           !rv_node_find(at->parts.at[1], reader->scope, RV_NAME_FREE);
}

static const RvNum *constant_of(const RvReader *reader, RvForcing f, RvSpan span)
{
    if (!rv_forcing_value(f))
        rv_refuse(RV_FAULT_MEANING, span, _("Write a condition as in y(0) = 1."),
                  _("a condition can't depend on %s"), reader->problem->variable);
    return rv_forcing_value(f);
}

static RvCondition condition_of(const RvReader *reader, RvLinear a, RvSpan span)
{
    RvCondition condition = {.span = span,
                             .value = rv_num_neg(constant_of(reader, a.known, span)),
                             .value_span = RV_NOWHERE};
    RV_EACH (atom, a.atoms) {
        const RvNum *weight = constant_of(reader, atom->coefficient, span);
        if (atom->kind == RV_ATOM_AT_POINT) {
            rv_append(condition.probes, {weight, atom->point, atom->index, atom->order});
        } else if (atom->kind == RV_ATOM_OF_SYMBOL) {
            while (condition.symbols.length <= atom->index)
                rv_append(condition.symbols, rv_int(0));
            condition.symbols.at[atom->index] = rv_num_neg(weight);
        } else {
            rv_refuse(RV_FAULT_MEANING, atom->span,
                      _("Give every unknown in a condition its point, as in y'(0)."),
                      _("this mixes an unknown function with its value at a point"));
        }
    }
    return condition;
}

static void add_conditions(RvReader *reader, const RvNode *relation, RvValue rows,
                           gboolean is_chained)
{
    const RvNode *right = relation->parts.at[1];
    int count = rv_value_size(rows);
    for (int k = 0; k < count; k++) {
        RvCondition condition = condition_of(reader, rows.entries[k], relation->span);
        const RvNode *value =
            right->kind == RV_N_MATRIX && right->parts.length == count ? right->parts.at[k] : right;
        if (relation->parts.at[0]->kind == RV_N_AT && !is_chained && (count == 1 || value != right))
            condition.value_span = rv_node_number_span(value);
        if (reader->problem->conditions.length == RV_MAX_CONDITIONS)
            rv_refuse_limit(relation->span, _("the number of conditions"), RV_MAX_CONDITIONS);
        rv_append(reader->problem->conditions, condition);
    }
}

static void check_row(RvLinear row, const RvNode *relation)
{
    const RvAtom *idle = rv_linear_find(row, RV_ATOM_OF_NOTHING),
                 *value = rv_linear_find(row, RV_ATOM_AT_POINT);
    if (idle)
        rv_refuse(RV_FAULT_MEANING, idle->span,
                  _("Write it as in (D + 1) y, or give the name a value."),
                  _("this operator has nothing to act on"));
    if (value)
        rv_refuse(
            RV_FAULT_MEANING, value->span,
            _("Put the number in its place. If a product was meant, write * before the bracket."),
            _("an equation can't hold an unknown's value at a point"));
    if (row.atoms.length == 0)
        rv_refuse(RV_FAULT_MEANING, relation->span,
                  _("An unknown is written y' or a(n), and a parameter k = 2."),
                  _("this equation has no unknown"));
}

static void read_relations(RvReader *reader, const RvClause *clause, RvDrafts *drafts)
{
    RvNodes relations = clause->node->parts;
    reader->allows_symbols = is_condition(reader, clause->node);
    for (int i = 0; i < relations.length; i++) {
        RvNode relation = *relations.at[i];
        if (relation.count != '=')
            rv_refuse(RV_FAULT_MEANING, relation.span, _("Write an equation, with =."),
                      _("inequalities can't be solved"));
        /* y(0) = y'(0) = 0 gives each its value. */
        const RvNode *sides[] = {relation.parts.at[0],
                                 relations.at[relations.length - 1]->parts.at[1]};
        relation.parts.at = sides;
        RvValue rows = rv_evaluate_difference(reader, &relation);
        if (reader->allows_symbols) {
            add_conditions(reader, &relation, rows, relations.length > 1);
            continue;
        }
        for (int k = 0; k < rv_value_size(rows); k++)
            check_row(rows.entries[k], &relation);
        rv_append(*drafts, {rows, relations.at[i], clause->line, NULL, NULL});
    }
    reader->allows_symbols = FALSE;
}

static G_NORETURN void refuse_coefficient(const RvReader *reader, const RvAtom *atom)
{
    rv_refuse(RV_FAULT_MEANING, atom->span,
              reader->scope->calculus == RV_DISCRETE
                  ? _("Only the forcing may vary. Dividing by a summing factor often removes the "
                      "variable coefficient.")
                  : _("A single ODE with polynomial coefficients gets a series solution; others "
                      "must have constant ones."),
              _("the coefficient of this unknown depends on %s"), reader->problem->variable);
}

static void add_equation(RvReader *reader, RvLinear row, const RvDraft *draft, int shift)
{
    RvProblem *problem = reader->problem;
    row = rv_linear_advance(row, shift);
    RvEquation equation = {.span = draft->node->span,
                           .forcing = rv_forcing_scale(row.known, rv_int(-1)),
                           .shift = shift,
                           .has_parameters =
                               rv_node_find(draft->node, reader->scope, RV_NAME_DEFINED) != NULL};
    for (int j = 0; j < problem->unknowns.length; j++)
        rv_append(equation.operators, rv_poly_int(0));
    RV_EACH (atom, row.atoms) {
        const RvNum *coefficient = rv_forcing_value(atom->coefficient);
        if (!coefficient)
            refuse_coefficient(reader, atom);
        equation.operators.at[atom->index] = rv_poly_add(
            equation.operators.at[atom->index], rv_poly_monomial(coefficient, atom->order));
    }
    if (problem->equations.length == RV_MAX_EQUATIONS)
        rv_refuse_limit(equation.span, _("the number of equations"), RV_MAX_EQUATIONS);
    rv_append(problem->equations, equation);
}

/* One ODE whose coefficients are polynomials once their denominators are cleared. */
static void add_series_equation(RvReader *reader, const RvDraft *draft)
{
    RvLinear row = draft->rows.entries[0];
    RvRatio *ratios = rv_new(RvRatio, row.atoms.length);
    const RvPoly *common = rv_poly_int(1);
    for (int k = 0; k < row.atoms.length; k++) {
        rv_blame(row.atoms.at[k].span);
        if (!rv_expr_to_ratio(rv_forcing_expr(row.atoms.at[k].coefficient), &ratios[k]))
            refuse_coefficient(reader, &row.atoms.at[k]);
        common = rv_poly_lcm(common, ratios[k].denominator);
    }
    RvEquation equation = {.span = draft->node->span, .forcing.calculus = RV_CONTINUOUS};
    for (int k = 0; k <= rv_poly_degree(common); k++) {
        RvTerm term = {.coefficient = rv_num_neg(rv_poly_coefficient(common, k)), .power = k};
        equation.forcing = rv_forcing_add(
            equation.forcing, rv_forcing_mul(row.known, rv_forcing_from_term(RV_CONTINUOUS, term)));
    }
    for (int k = 0; k < row.atoms.length; k++) {
        int order = row.atoms.at[k].order;
        const RvPoly *coefficient =
            rv_poly_mul(ratios[k].numerator, rv_poly_quotient(common, ratios[k].denominator));
        while (equation.coefficients.length <= order && !rv_poly_is_zero(coefficient))
            rv_append(equation.coefficients, rv_poly_int(0));
        if (!rv_poly_is_zero(coefficient))
            equation.coefficients.at[order] = coefficient;
    }
    if (equation.coefficients.length == 0)
        refuse_coefficient(reader, row.atoms.at);
    rv_append(reader->problem->equations, equation);
    reader->problem->kind = RV_PROBLEM_SERIES;
}

/* Σ(n+1) − Σ(n) = summand(n+1), from Σ(start) = summand(start). */
static void add_running_sum(RvReader *reader, const RvRunningSum *running, const RvDraft *draft)
{
    const RvNum *start = reader->problem->start;
    RvLinear sum = rv_linear_atom(RV_DISCRETE, (RvAtom){.index = running->unknown});
    RvLinear excess = rv_linear_sub(sum, running->summand);
    check_row(excess, draft->node);
    if (rv_value_lowest_order((RvValue){1, 1, &excess}) < 0)
        rv_refuse(RV_FAULT_MEANING, draft->node->span,
                  _("Shift the index, so that no term under σ lies before it."),
                  _("σ would sum terms from before the start"));
    add_equation(reader, rv_linear_sub(rv_linear_advance(excess, 1), sum), draft, 0);

    RvForcing first = rv_forcing_mul(excess.known, rv_forcing_impulse(RV_DISCRETE, start));
    RvCondition condition = {
        .span = draft->node->span, .value_span = RV_NOWHERE, .is_hidden = TRUE};
    condition.value = first.terms.length ? rv_num_neg(first.terms.at->coefficient) : rv_int(0);
    RV_EACH (atom, excess.atoms)
        rv_append(condition.probes, {rv_forcing_value(atom->coefficient),
                                     rv_num_add(start, rv_int(atom->order)), atom->index, 0});
    rv_append(reader->problem->conditions, condition);
}

/* In a_n = a_n-1 + a_n-2 nothing is shifted, which is surely not what was meant. */
static void refuse_bare_indices(const RvReader *reader, RvDrafts drafts)
{
    const char *text = reader->problem->text;
    RV_EACH (draft, drafts)
        RV_EACH (atom, draft->rows.entries[0].atoms)
            if (atom->order != 0)
                return;
    const char *index = rv_printf("_%s", reader->problem->variable);
    for (const char *found = strstr(text + drafts.at[0].node->span.begin, index); found;
         found = strstr(found + 1, index)) {
        const char *sign = found + strlen(index);
        if ((*sign != '+' && *sign != '-') || !g_ascii_isdigit(sign[1]))
            continue;
        int length = (int)(sign - found) + (int)strspn(sign + 1, "0123456789");
        RvSpan span = {(int)(found - text) + 1, (int)(found - text) + 1 + length};
        const char *braced = rv_printf("{%.*s}", length, found + 1);
        rv_refuse_with_mend(
            RV_FAULT_SYNTAX, span,
            rv_printf(_("Write _%s for the shifted term, or put spaces round the sign."), braced),
            (RvEdit){_("Put it in braces"), span, braced},
            _("it is unclear whether the number belongs to the index or is added to the term"));
    }
}

/* y′ = 0 beside another equation for y is far more often a condition that lost its (0). */
static void note_conditions_without_point(RvProblem *problem)
{
    if (problem->calculus == RV_DISCRETE || problem->equations.length <= problem->unknowns.length)
        return;
    for (int i = 1; i < problem->equations.length; i++) {
        const RvEquation *equation = &problem->equations.at[i];
        int terms = 0;
        RV_EACH (p, equation->operators)
            terms += rv_poly_is_zero(*p) ? 0 : 1 + rv_poly_degree(*p) - rv_poly_valuation(*p);
        if (terms == 1 && rv_forcing_value(equation->forcing))
            rv_notes_add(
                &problem->notes, equation->span,
                rv_printf(_("Read as an equation that holds for every %s. A starting value "
                            "is written as in y(0) = 1."),
                          problem->variable));
    }
}

/* With nothing shifted, u_t = −u is more likely the subscript of a derivative. */
static void note_subscript_derivative(RvProblem *problem)
{
    if (problem->index_bracket != '_' || !rv_word_is_one_of(problem->variable, "t x"))
        return;
    RV_EACH (equation, problem->equations)
        RV_EACH (p, equation->operators)
            if (rv_poly_degree(*p) > 0)
                return;
    rv_notes_add(&problem->notes, problem->equations.at[0].span,
                 _("The subscript is read as a sequence's index. A derivative is written y'."));
}

void rv_read_equations(RvReader *reader, RvClauses clauses)
{
    RvProblem *problem = reader->problem;
    RvDrafts drafts = {0};
    list_unknowns(reader, clauses);
    RV_EACH (clause, clauses) {
        const RvNum *low = NULL, *high = NULL;
        const RvNode *at = find_kind(clause->node, RV_N_AT);
        if (at && !problem->index_bracket)
            problem->index_bracket = at->count;
        if (!clause->is_range && !rv_range_read(reader, clause, &low, &high))
            read_relations(reader, clause, &drafts);
    }
    if (drafts.length == 0)
        rv_refuse(RV_FAULT_MEANING, clauses.at[0].node->span,
                  _("Add one, such as y' = -y or a(n+1) = 2a(n)."),
                  _("there are conditions but no equation"));
    RV_EACH (clause, clauses)
        rv_range_apply(reader, clause, drafts);
    rv_choose_start(reader, drafts);
    rv_ranges_check(reader, drafts);
    if (problem->calculus == RV_DISCRETE)
        refuse_bare_indices(reader, drafts);

    if (problem->calculus == RV_CONTINUOUS && drafts.length == 1 && problem->unknowns.length == 1 &&
        rv_drafts_have_variable_coefficients(drafts)) {
        add_series_equation(reader, drafts.at);
        return;
    }
    RV_EACH (draft, drafts) {
        rv_blame(draft->node->span);
        for (int k = 0; k < rv_value_size(draft->rows); k++)
            add_equation(reader, draft->rows.entries[k], draft,
                         rv_draft_shift_to_start(reader, draft));
    }
    RV_EACH (running, reader->running_sums)
        add_running_sum(reader, running, drafts.at);
    note_conditions_without_point(problem);
    note_subscript_derivative(problem);
}
