/* From text to problem: sorting statements into definitions, ranges, equations and expressions. */
#include "core/base/limits.h"
#include "core/notation/asides.h"
#include "core/notation/calculus.h"
#include "core/paste/paste.h"
#include "core/problem/proposals.h"

typedef struct {
    const RvNode *name, *range;
} Defined;

typedef struct {
    RvReader reader;
    RvNodes statements; /* all, for the reading */
    RV_ARRAY(Defined) defined;
    RvClauses clauses;
    RvNodes expressions;
    RvStatements typed; /* all but those of the checks */
    RvCheckLines checks;
} Sorter;

static gboolean define(Sorter *sorter, const RvNode *node, const RvNode *range)
{
    const RvReader *reader = &sorter->reader;
    if (node->kind != RV_N_ALL || node->parts.length == 0)
        return FALSE;
    const RvNode *value = node->parts.at[node->parts.length - 1]->parts.at[1];
    RV_EACH (relation, node->parts) {
        const RvNode *name = (*relation)->parts.at[0];
        if ((*relation)->count != '=' || name->kind != RV_N_NAME ||
            rv_scope_role(reader->scope, name->text) != RV_NAME_DEFINED)
            return FALSE;
    }
    RV_EACH (relation, node->parts) {
        const RvNode *name = (*relation)->parts.at[0];
        RvDefinition *definition = rv_new(RvDefinition, 1);
        definition->node = value;
        if (!g_hash_table_insert(reader->definitions, (gpointer)name->text, definition))
            rv_refuse(RV_FAULT_MEANING, name->span, _("Remove one of the two."),
                      _("%s is given a value twice"), name->text);
        rv_append(sorter->defined, {name, node->parts.length == 1 ? range : node});
    }
    return TRUE;
}

/* The n ≥ 2 of "for n in 2..10". */
static const RvNode *lower_bound_of(const RvNode *range)
{
    RvNode *nodes = rv_new(RvNode, 2);
    nodes[1] = (RvNode){.kind = RV_N_RELATION,
                        .span = range->span,
                        .count = RV_T_AT_LEAST,
                        .parts = {range->parts.at, 2}};
    nodes[0] = (RvNode){.kind = RV_N_ALL, .span = range->span};
    rv_append(nodes[0].parts, &nodes[1]);
    return nodes;
}

static void sort_statement(Sorter *sorter, RvStatement statement)
{
    RvReader *reader = &sorter->reader;
    gboolean is_range = rv_token_is(statement.tokens.at, "for");
    int skipped = is_range + (is_range && rv_token_is(statement.tokens.at + 1, "all"));
    if (is_range && statement.tokens.length == skipped + 1 &&
        g_strcmp0(statement.tokens.at[skipped].text, reader->scope->variable) == 0)
        return; /* for all n */
    if (skipped > 0 && skipped < statement.tokens.length)
        statement = rv_statement_new(
            (RvTokens){statement.tokens.at + skipped, statement.tokens.length - skipped},
            statement.line);

    const RvNode *node = rv_statement_parse(&statement, reader->scope, &reader->problem->notes);
    node = rv_node_ungrouped(node)->kind == RV_N_ALL ? rv_node_ungrouped(node) : node;
    if (is_range && node->kind != RV_N_ALL && node->kind != RV_N_RANGE)
        rv_refuse(RV_FAULT_MEANING, node->span, _("Write it as in for n >= 2."),
                  _("what follows ‘for’ is not a range"));
    rv_append(sorter->statements, node);
    if (node->kind == RV_N_RANGE ? define(sorter, node->parts.at[0], node)
                                 : define(sorter, node, NULL))
        return;
    if (node->kind == RV_N_ALL && node->parts.length > 0)
        rv_append(sorter->clauses, {node, statement.line, is_range});
    else if (node->kind != RV_N_RANGE)
        rv_append(sorter->expressions, node);
    else if (is_range && reader->scope->calculus == RV_DISCRETE &&
             rv_node_find(node->parts.at[0], reader->scope, RV_NAME_VARIABLE))
        rv_append(sorter->clauses, {lower_bound_of(node), statement.line, TRUE});
}

static void read_range(RvReader *reader, const RvNode *range, const RvNum **low, const RvNum **high)
{
    *low = rv_evaluate_real(reader, range->parts.at[1]);
    *high = rv_evaluate_real(reader, range->parts.at[2]);
    if (rv_num_compare(*low, *high) >= 0)
        rv_refuse(RV_FAULT_MEANING, range->span, _("Write the smaller end first."),
                  _("this range is empty"));
}

static void read_plot_range(Sorter *sorter, const RvNode *range)
{
    RvReader *reader = &sorter->reader;
    const RvNode *name = range->parts.at[0];
    gboolean gives_value = name->kind == RV_N_ALL && name->parts.length == 1; /* k = 2 in 0..10 */
    const RvNode *ranged = gives_value ? name->parts.at[0]->parts.at[0] : name;
    RV_EACH (defined, sorter->defined) {
        if (defined->name == ranged ||
            (name->kind == RV_N_NAME && g_str_equal(defined->name->text, name->text))) {
            defined->range = range;
            return;
        }
    }
    RvRole role =
        name->kind == RV_N_NAME ? rv_scope_role(reader->scope, name->text) : RV_NAME_UNKNOWN;
    RV_EACH (tried, reader->problem->parameters) {
        if (role == RV_NAME_FREE &&
            g_str_equal(tried->name, rv_scope_spelling(reader->scope, name->text))) {
            read_range(reader, range, &tried->low, &tried->high);
            return;
        }
    }
    if (role != RV_NAME_VARIABLE && (reader->scope->has_equation || role != RV_NAME_FREE))
        rv_refuse(RV_FAULT_MEANING, name->span,
                  rv_printf(_("Write %s in 0..10 for the plot, or k = 2 in 0..10 for a slider."),
                            reader->problem->variable),
                  _("only the variable or a parameter can have a range"));
    read_range(reader, range, &reader->problem->plot_from, &reader->problem->plot_to);
}

gboolean rv_names_a_constant(const char *name)
{
    return name[0] == 'C' && name[1] && name[1 + strspn(name + 1, "0123456789")] == '\0';
}

static const RvMatrix *constant_matrix(RvValue value)
{
    RvMatrix *matrix = value.entries ? rv_matrix_new(value.rows, value.columns) : NULL;
    for (int k = 0; matrix && k < rv_value_size(value); k++) {
        matrix->entries[k] = value.entries[k]->value;
        if (!matrix->entries[k])
            return NULL;
    }
    return matrix;
}

static void read_parameter(RvReader *reader, const Defined *defined)
{
    const RvDefinition *definition = g_hash_table_lookup(reader->definitions, defined->name->text);
    const char *name = rv_scope_spelling(reader->scope, defined->name->text);
    rv_append(reader->problem->defined, {name, constant_matrix(definition->value)});
    if (!definition->is_used && !rv_names_a_constant(name) && reader->scope->has_equation)
        rv_notes_add(
            &reader->problem->notes, defined->name->span,
            rv_printf(_("%s is not used. A starting value is written as in y(0) = 1."), name));
    gboolean is_chained = defined->range && defined->range->kind != RV_N_RANGE;
    RvParameter parameter = {.name = name,
                             .value_span =
                                 is_chained ? RV_NOWHERE : rv_node_number_span(definition->node)};
    if ((parameter.value_span.begin < 0 && !rv_names_a_constant(name)) ||
        rv_reader_frees(reader, defined->name->text))
        return;
    parameter.value = rv_evaluate_constant(reader, definition->node);
    parameter.is_index =
        rv_names_find(reader->problem->indices, name) >= 0 && rv_num_is_integer(parameter.value);
    if (defined->range && !is_chained)
        read_range(reader, defined->range, &parameter.low, &parameter.high);
    rv_append(reader->problem->parameters, parameter);
}

/* In a = 1, 1, 2, 3 the first term was taken for a definition. */
static void restore_first_term(Sorter *sorter)
{
    RvNodes all = sorter->statements;
    if (sorter->defined.length != 1 || sorter->expressions.length < 2 ||
        all.at[0]->kind != RV_N_ALL || all.at[0]->parts.length == 0)
        return;
    RvNodes terms = {0};
    rv_append(terms, all.at[0]->parts.at[0]->parts.at[0]);
    RV_EACH (term, sorter->expressions) {
        if (rv_node_find(*term, sorter->reader.scope, RV_NAME_DEFINED))
            return;
        rv_append(terms, *term);
    }
    sorter->expressions = terms;
}

/* A heading in Markdown, or an exercise's #3, begins a comment. */
static G_NORETURN void refuse_empty(const char *text)
{
    const char *hash = text + strspn(text, " \t\r\n");
    RvSpan marks = {(int)(hash - text), (int)(hash - text + (ptrdiff_t)strspn(hash, "#"))};
    if (*hash == '#' && hash[strcspn(hash, "=\n")] == '=')
        rv_refuse_with_mend(RV_FAULT_MEANING, marks, _("Remove the # to have the line read."),
                            (RvEdit){_("Remove it"), marks, ""},
                            _("the equation stands in a comment"));
    rv_refuse(RV_FAULT_MEANING, (RvSpan){0, 0},
              _("Type an equation, such as y'' + y = 0 or a(n) = a(n-1) + a(n-2)."),
              _("there is nothing to solve yet"));
}

/* With no equation and no expression, the last definition is what is asked about. */
static void read_subject(Sorter *sorter)
{
    RvReader *reader = &sorter->reader;
    if (reader->scope->has_equation && sorter->expressions.length > 0)
        rv_refuse_with_mend(
            RV_FAULT_MEANING, sorter->expressions.at[0]->span,
            _("Add = and a right-hand side, or start the line with # to make it a comment."),
            (RvEdit){_("Add = 0"),
                     {sorter->expressions.at[0]->span.end, sorter->expressions.at[0]->span.end},
                     " = 0"},
            _("this is not an equation: it has no ="));
    if (sorter->clauses.length > 0 &&
        (reader->scope->has_equation || sorter->expressions.length == 0)) {
        rv_read_equations(reader, sorter->clauses);
        return;
    }
    for (int i = sorter->defined.length - 1; i >= 0 && sorter->expressions.length == 0; i--) {
        const RvDefinition *definition =
            g_hash_table_lookup(reader->definitions, sorter->defined.at[i].name->text);
        if (rv_node_number_span(definition->node).begin < 0 || i == 0)
            rv_append(sorter->expressions, sorter->defined.at[i].name);
    }
    if (sorter->expressions.length == 0)
        refuse_empty(reader->problem->text);
    RV_EACH (clause, sorter->clauses)
        rv_read_half_line(reader, clause->node);
    restore_first_term(sorter);
    rv_read_expressions(reader, sorter->expressions);
}

/* Statements typed on one line are shown on one. */
static void write_reading(const Sorter *sorter)
{
    RvProblem *problem = sorter->reader.problem;
    RvFormulas line = {0};
    for (int i = 0; i < sorter->statements.length; i++) {
        const RvNode *node = sorter->statements.at[i], *next = i + 1 < sorter->statements.length
                                                                   ? sorter->statements.at[i + 1]
                                                                   : NULL;
        const RvFormula *formula = rv_node_formula(node, sorter->reader.scope);
        rv_append(line, sorter->expressions.length > 0 && node == sorter->expressions.at[0]
                            ? rv_request_formula(problem, formula)
                            : formula);
        if (next && next->span.begin > node->span.end &&
            !memchr(problem->text + node->span.end, '\n',
                    (gsize)(next->span.begin - node->span.end)))
            continue;
        rv_append(problem->reading, line.length == 1 ? line.at[0] : rv_f_list(line));
        line = (RvFormulas){0};
    }
}

static Sorter sort_text(const char *text, RvLettering lettering)
{
    RvProblem *problem = rv_new(RvProblem, 1);
    problem->text = text;
    RvPasted pasted = rv_paste_read(text, &problem->notes);
    problem->passed = pasted.passed;
    problem->first_index = pasted.first_index;
    RvStatements statements = rv_asides_detach(rv_statements_split(text, pasted.tokens));
    rv_calculus_rewrite(statements, &problem->notes);
    RvCheckLines checks = rv_check_lines_detach(&statements);
    statements = rv_near_detach(problem, statements);
    rv_differentials_rewrite(statements);
    problem->request = rv_request_detach(statements);
    statements = rv_functions_join(statements, problem->request.ask != RV_ASK_NOTHING);
    RV_EACH (statement, statements)
        rv_statement_check_chain(statement, &problem->notes);
    RvClues clues = {problem->request.variables, pasted.variable, pasted.passed_tokens,
                     checks.length > 0 ? checks.at[0] : (RvStatements){0}};
    RvScope *scope = rv_scope_new(text, statements, &clues);
    if (problem->request.ask && scope->has_equation)
        rv_refuse(RV_FAULT_MEANING, problem->request.whole,
                  _("Remove it. The equation’s steps can be worked by the transform."),
                  statements.length == 1
                      ? _("an unknown function has no formula to transform")
                      : _("a transform is taken of a formula, and can't stand beside an equation"));
    problem->calculus = scope->calculus;
    problem->variable = scope->variable ? rv_scope_spelling(scope, scope->variable) : "t";

    Sorter sorter = {.reader = {.scope = scope,
                                .problem = problem,
                                .definitions = rv_table_new(),
                                .lengths = rv_table_new(),
                                .lettering = lettering,
                                .allows_letters = lettering.is_general},
                     .typed = statements,
                     .checks = checks};
    rv_reader_free_constants(&sorter.reader, statements);
    RV_EACH (statement, statements)
        sort_statement(&sorter, *statement);
    return sorter;
}

const RvProblem *rv_problem_read(const char *text)
{
    return rv_problem_read_as(text, (RvLettering){0});
}

const RvProblem *rv_problem_read_as(const char *text, RvLettering lettering)
{
    rv_blame((RvSpan){0, 0});
    Sorter sorter = sort_text(text, lettering);
    RvNodes assumptions = rv_assumptions_detach(&sorter.reader, sorter.statements, &sorter.clauses,
                                                &sorter.expressions);
    read_subject(&sorter);
    write_reading(&sorter);
    rv_reader_list_letters(&sorter.reader, sorter.typed);
    RV_EACH (node, sorter.statements)
        if ((*node)->kind == RV_N_RANGE && !lettering.is_general)
            read_plot_range(&sorter, *node);
    RV_EACH (line, sorter.checks)
        rv_read_proposal(&sorter.reader, sorter.typed, *line);
    RV_EACH (defined, sorter.defined)
        read_parameter(&sorter.reader, defined);
    rv_read_assumptions(&sorter.reader, assumptions);

    RvProblem *problem = sorter.reader.problem;
    problem->start = problem->start ? problem->start : rv_int(0);
    rv_blame(problem->equations.length ? problem->equations.at[0].span
                                       : sorter.statements.at[0]->span);
    return problem;
}

const RvProblem *rv_problem_freeing(const RvProblem *problem, const char *name)
{
    RvLettering lettering = {.is_general = TRUE, .freed = name};
    RV_EACH (parameter, problem->parameters)
        lettering.lacks_values |= parameter->is_tried;
    lettering.values = lettering.lacks_values ? rv_problem_values(problem) : NULL;
    return rv_problem_read_as(problem->text, lettering);
}

const RvNum *rv_constant_read(const char *text)
{
    Sorter sorter = sort_text(text, (RvLettering){0});
    if (sorter.statements.length != 1 || sorter.expressions.length != 1)
        rv_refuse(RV_FAULT_SYNTAX, (RvSpan){0, (int)strlen(text)},
                  _("Write one number, such as 3/10 or 2pi."), _("this is not a number"));
    return rv_evaluate_constant(&sorter.reader, sorter.expressions.at[0]);
}

const RvParameter *rv_problem_find_parameter(const RvProblem *problem, const char *name)
{
    RV_EACH (parameter, problem->parameters)
        if (g_str_equal(parameter->name, name))
            return parameter;
    return NULL;
}

const RvValues *rv_problem_values(const RvProblem *problem)
{
    const RvValues *values = NULL;
    RV_EACH (parameter, problem->parameters)
        values = rv_values_with(parameter->name, parameter->value, values);
    return values;
}

RvProblem *rv_problem_copy(const RvProblem *problem)
{
    RvProblem *copy = rv_new(RvProblem, 1);
    *copy = *problem;
    copy->unknowns = (RvNames){0};
    copy->equations = (RvEquations){0};
    copy->conditions = (RvConditions){0};
    RV_EACH (unknown, problem->unknowns)
        rv_append(copy->unknowns, *unknown);
    RV_EACH (equation, problem->equations)
        rv_append(copy->equations, *equation);
    RV_EACH (condition, problem->conditions)
        rv_append(copy->conditions, *condition);
    return copy;
}
