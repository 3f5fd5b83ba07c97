/* Texts with no equation: fractions, Brand's sequences, remainders, GCDs, matrices, term lists. */
#include "core/base/limits.h"
#include "core/notation/vocabulary.h"
#include "core/problem/reader.h"

static void read_polynomials(RvReader *reader, const RvNode *node, RvForm form)
{
    if (node->parts.length > RV_MAX_EQUATIONS)
        rv_refuse_limit(node->span, _("the number of polynomials"), RV_MAX_EQUATIONS);
    RV_EACH (part, node->parts)
        rv_append(reader->problem->subjects,
                  rv_expr_placed(rv_evaluate_scalar(reader, *part), (*part)->span));
    reader->problem->form = form;
}

static void read_terms(RvReader *reader, RvNodes nodes)
{
    RV_EACH (node, nodes)
        if (rv_node_find(*node, reader->scope, RV_NAME_FREE))
            rv_refuse(RV_FAULT_MEANING, (*node)->span,
                      _("Write an equation with =, one expression alone, or a list of numbers."),
                      _("this is neither an equation nor a number in a list"));
    reader->problem->terms = rv_evaluate_terms(reader, nodes);
    reader->problem->form = RV_FORM_LIST;
    reader->problem->calculus = RV_DISCRETE;
    reader->problem->variable = "n";
}

static const RvNode *through_names(const RvReader *reader, const RvNode *node)
{
    const RvDefinition *definition =
        node->kind == RV_N_NAME ? g_hash_table_lookup(reader->definitions, node->text) : NULL;
    return definition ? definition->node : node;
}

static gboolean holds_matrix(const RvReader *reader, const RvNode *node)
{
    RV_EACH (part, node->parts)
        if (holds_matrix(reader, *part))
            return TRUE;
    return through_names(reader, node)->kind == RV_N_MATRIX;
}

static void read_matrix(RvReader *reader, const RvNode *node)
{
    RvProblem *problem = reader->problem;
    RvValue value = rv_evaluate(reader, node);
    for (int k = 0; reader->lettering.is_general && k < rv_value_size(value); k++)
        rv_append(problem->subjects, value.entries[k]);
    if (!reader->lettering.is_general)
        problem->matrix = rv_evaluate_matrix(reader, node);
    if (value.rows != value.columns)
        rv_refuse(RV_FAULT_MEANING, through_names(reader, node)->span,
                  _("Give it as many rows as columns."),
                  _("the matrix must be square, but it has %d rows and %d columns"), value.rows,
                  value.columns);
    problem->matrix_name =
        node->kind == RV_N_NAME ? rv_scope_spelling(reader->scope, node->text) : "A";
    problem->form = RV_FORM_MATRIX;
}

static gboolean is_telling(const RvReader *reader, const RvNode *node)
{
    return rv_node_holds_sequence(node) || rv_node_find(node, reader->scope, RV_NAME_FREE);
}

/* What shows the kind of an expression and its variable: itself or, when it is made of defined
 * names as in f mod g, the first definition that does. */
static const RvNode *telling_node(const RvReader *reader, const RvNode *node)
{
    const RvNode *first = NULL;
    GHashTableIter definitions;
    g_hash_table_iter_init(&definitions, reader->definitions);
    for (gpointer value; g_hash_table_iter_next(&definitions, NULL, &value);) {
        const RvNode *defined = ((const RvDefinition *)value)->node;
        if ((!first || defined->span.begin < first->span.begin) && is_telling(reader, defined))
            first = defined;
    }
    return first && !is_telling(reader, node) ? first : node;
}

void rv_read_half_line(const RvReader *reader, const RvNode *clause)
{
    RV_EACH (relation, clause->parts) {
        int sign = (*relation)->count;
        const RvNode *large = (*relation)->parts.at[sign == '<' || sign == RV_T_AT_MOST];
        if (sign == '=' || sign == RV_T_UNEQUAL ||
            !rv_node_find(large, reader->scope, RV_NAME_VARIABLE))
            rv_refuse(RV_FAULT_MEANING, (*relation)->span,
                      _("Remove it, or write the formula with steps such as u(t - 1)."),
                      _("transforms are one-sided, so the variable can't be bounded above"));
        const RvNode *small = (*relation)->parts.at[sign == '>' || sign == RV_T_AT_LEAST];
        if (rv_word_is_one_of(reader->scope->variable, "t n") && g_strcmp0(small->text, "0") != 0)
            rv_refuse(RV_FAULT_MEANING, (*relation)->span,
                      _("Remove it, or write the formula with steps such as u(t - 1)."),
                      _("a formula is transformed from 0 on"));
    }
}

const RvFormula *rv_request_formula(const RvProblem *problem, const RvFormula *formula)
{
    RvAsk ask = problem->request.ask;
    if (problem->request.name && ask >= RV_ASK_INVERSE_LAPLACE)
        return rv_f_equals(
            rv_f_apply(rv_f_symbol(problem->request.name), rv_f_symbol(problem->variable)),
            formula);
    if (ask == RV_ASK_SERIES)
        return rv_f_phrase(RV_FORMULAS(rv_f_words(_("the series of")), formula));
    return ask == RV_ASK_NOTHING || ask == RV_ASK_CONVOLUTION
               ? formula
               : rv_f_operated(ask == RV_ASK_Z || ask == RV_ASK_INVERSE_Z ? "𝒵" : "ℒ",
                               ask >= RV_ASK_INVERSE_LAPLACE, formula);
}

static void read_transformed(RvReader *reader, const RvNode *node, const char *variable)
{
    RvProblem *problem = reader->problem;
    RvScope *scope = reader->scope;
    RvRequest *request = &problem->request;
    gboolean convolves = !request->ask;
    scope->variable =
        variable ? variable : rv_strndup(request->variables, strcspn(request->variables, " "));
    problem->variable = rv_scope_spelling(scope, scope->variable);
    problem->calculus = scope->calculus =
        request->ask == RV_ASK_Z || (convolves && g_str_equal(scope->variable, "n"))
            ? RV_DISCRETE
            : RV_CONTINUOUS;
    request->ask = convolves ? RV_ASK_CONVOLUTION : request->ask;
    rv_append(scope->letters, "sigma");
    RV_EACH (part, convolves ? node->parts : ((RvNodes){&node, 1}))
        rv_append(problem->subjects,
                  rv_expr_placed(rv_evaluate_scalar(reader, *part), (*part)->span));
    problem->form = RV_FORM_EXPRESSION;
}

void rv_read_expressions(RvReader *reader, RvNodes expressions)
{
    RvProblem *problem = reader->problem;
    RvScope *scope = reader->scope;
    const RvNode *node = expressions.at[0];
    const char *likely = g_steal_pointer(&scope->variable);
    if (expressions.length == 1 &&
        (problem->request.ask || (node->kind == RV_N_CALL && g_str_equal(node->text, "∗")))) {
        read_transformed(reader, node, likely);
        return;
    }
    if (problem->request.ask)
        rv_refuse(RV_FAULT_MEANING, expressions.at[1]->span,
                  _("Remove the others, or start their lines with #."),
                  _("only one formula can be transformed at a time"));
    problem->request.whole = problem->request.formula = node->span;
    if (node->kind == RV_N_NAME && !holds_matrix(reader, node))
        node = through_names(reader, node);
    const RvNode *row = through_names(reader, node);
    if (expressions.length > 1 ||
        (row->kind == RV_N_MATRIX && row->count == row->parts.length && row->count > 1)) {
        read_terms(reader, expressions.length > 1 ? expressions : row->parts);
        return;
    }
    if (holds_matrix(reader, node)) {
        read_matrix(reader, node);
        return;
    }
    const RvNode *telling = telling_node(reader, node);
    reader->allows_sequences = scope->has_sequences = rv_node_holds_sequence(telling);
    const RvNode *free = rv_node_find(telling, scope, RV_NAME_FREE);
    scope->variable = scope->has_sequences || !free ? "s" : rv_node_likely_variable(telling, scope);
    scope->calculus =
        scope->has_sequences || g_str_equal(scope->variable, "n") ? RV_DISCRETE : RV_CONTINUOUS;
    problem->calculus = scope->calculus;
    problem->variable = rv_scope_spelling(scope, scope->variable);
    if (scope->has_sequences || !rv_word_is_one_of(scope->variable, "s xi z x t n"))
        reader->allows_letters = FALSE;
    if (node->kind == RV_N_MOD || (node->kind == RV_N_CALL && g_str_equal(node->text, "gcd"))) {
        read_polynomials(reader, node, node->kind == RV_N_MOD ? RV_FORM_MOD : RV_FORM_GCD);
        return;
    }
    if (!free && !scope->has_sequences)
        rv_refuse(
            RV_FAULT_MEANING, node->span,
            _("Type an equation such as y' = -y, a fraction in s, a matrix or a list of terms."),
            _("there is no equation here, only a number"));
    rv_append(problem->subjects, rv_expr_placed(rv_evaluate_scalar(reader, node), node->span));
    problem->form = scope->has_sequences ? RV_FORM_BRACES : RV_FORM_EXPRESSION;
}
