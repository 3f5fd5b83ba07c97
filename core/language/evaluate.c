/* Syntax trees to linear expressions. */
#include "core/base/limits.h"
#include "core/language/linear.h"

static RvValue value_new(int rows, int columns)
{
    return (RvValue){rows, columns, rv_new(RvLinear, rows * columns)};
}

static RvValue scalar(RvLinear a)
{
    RvValue value = value_new(1, 1);
    value.entries[0] = a;
    return value;
}

static RvForcing constant(const RvReader *reader, const RvNum *x)
{
    return rv_forcing_constant(reader->scope->calculus, x);
}

static RvValue known(RvForcing f)
{
    return scalar(rv_linear_known(f));
}

static RvLinear atom(const RvReader *reader, RvAtomKind kind, int index, int order,
                     const RvNode *node)
{
    return rv_linear_atom(
        reader->scope->calculus,
        (RvAtom){.kind = kind, .index = index, .order = order, .span = node->span});
}

static int size_of(RvValue value)
{
    return value.rows * value.columns;
}

static gboolean is_vector(RvValue value)
{
    return value.rows == 1 || value.columns == 1;
}

static G_NORETURN void refuse_shapes(RvValue a, RvValue b)
{
    rv_refuse(RV_FAULT_MEANING, RV_NOWHERE, _("Check the number of rows and columns."),
              _("the sizes don't fit: %d × %d and %d × %d"), a.rows, a.columns, b.rows, b.columns);
}

static gboolean is_zero(RvValue value)
{
    return size_of(value) == 1 && value.entries->atoms.length == 0 &&
           value.entries->known.terms.length == 0;
}

/* A row may stand for a column, and 0 for a zero vector. */
static RvValue combine(RvValue a, RvValue b, RvLinear (*operation)(RvLinear, RvLinear))
{
    gboolean fits =
        size_of(a) == size_of(b) && (a.rows == b.rows || (is_vector(a) && is_vector(b)));
    if (!fits && !is_zero(a) && !is_zero(b))
        refuse_shapes(a, b);
    RvValue result = is_zero(a) ? value_new(b.rows, b.columns) : value_new(a.rows, a.columns);
    for (int k = 0; k < size_of(result); k++)
        result.entries[k] = operation(a.entries[k % size_of(a)], b.entries[k % size_of(b)]);
    return result;
}

static RvValue multiply(RvValue a, RvValue b)
{
    if (size_of(a) == 1 || size_of(b) == 1) {
        RvValue product =
            size_of(a) == 1 ? value_new(b.rows, b.columns) : value_new(a.rows, a.columns);
        for (int k = 0; k < size_of(product); k++)
            product.entries[k] =
                rv_linear_mul(a.entries[k % size_of(a)], b.entries[k % size_of(b)]);
        return product;
    }
    if (b.rows == 1 && b.columns == a.columns)
        b = (RvValue){b.columns, 1, b.entries};
    if (a.columns != b.rows)
        refuse_shapes(a, b);
    RvValue product = value_new(a.rows, b.columns);
    for (int k = 0; k < size_of(product); k++) {
        for (int j = 0; j < a.columns; j++) {
            RvLinear term = rv_linear_mul(a.entries[k / b.columns * a.columns + j],
                                          b.entries[j * b.columns + k % b.columns]);
            product.entries[k] = j ? rv_linear_add(product.entries[k], term) : term;
        }
    }
    return product;
}

static RvValue advance(RvValue a, int order)
{
    RvValue advanced = value_new(a.rows, a.columns);
    for (int k = 0; k < size_of(a); k++)
        advanced.entries[k] = rv_linear_advance(a.entries[k], order);
    return advanced;
}

static RvLinear demand_scalar(RvValue value, const RvNode *node)
{
    if (size_of(value) != 1)
        rv_refuse(RV_FAULT_MEANING, node->span, _("Use a single expression here."),
                  _("a matrix or a vector can't stand here"));
    return value.entries[0];
}

static RvForcing demand_known(RvReader *reader, const RvNode *node, const char *otherwise)
{
    RvLinear a = demand_scalar(rv_evaluate(reader, node), node);
    if (a.atoms.length > 0)
        rv_refuse_nonlinear(otherwise);
    return a.known;
}

RvForcing rv_evaluate_known(RvReader *reader, const RvNode *node)
{
    gboolean allowed = reader->allows_symbols;
    reader->allows_symbols = FALSE;
    RvForcing f = demand_known(reader, node, _("an unknown stands inside a function"));
    reader->allows_symbols = allowed;
    return f;
}

static const RvNum *demand_constant(const RvReader *reader, RvLinear a, const RvNode *node)
{
    const RvNum *value = a.atoms.length == 0 ? rv_forcing_value(a.known) : NULL;
    if (!value)
        rv_refuse(RV_FAULT_MEANING, node->span, _("Write a number here."),
                  _("this must be a constant, and not depend on %s"),
                  a.atoms.length ? _("an unknown") : reader->scope->variable);
    return value;
}

const RvNum *rv_evaluate_constant(RvReader *reader, const RvNode *node)
{
    return demand_constant(reader, demand_scalar(rv_evaluate(reader, node), node), node);
}

const RvNum *rv_evaluate_real(RvReader *reader, const RvNode *node)
{
    const RvNum *value = rv_evaluate_constant(reader, node);
    if (!rv_num_is_real(value))
        rv_refuse(RV_FAULT_MEANING, node->span, _("Write a real number here."),
                  _("this can't be complex"));
    return value;
}

const RvMatrix *rv_evaluate_matrix(RvReader *reader, const RvNode *node)
{
    RvValue value = rv_evaluate(reader, node);
    RvMatrix *matrix = rv_matrix_new(value.rows, value.columns);
    for (int k = 0; k < size_of(value); k++)
        matrix->entries[k] = demand_constant(reader, value.entries[k], node);
    return matrix;
}

static G_NORETURN void refuse_valueless(const RvReader *reader, const RvNode *name)
{
    const char *spelling = rv_scope_spelling(reader->scope, name->text),
               *text = reader->problem->text;
    int end = (int)strlen(text);
    const char *line =
        rv_printf("%s%s = 1", end > 0 && text[end - 1] != '\n' ? "\n" : "", spelling);
    rv_refuse_with_mend(
        RV_FAULT_MEANING, name->span,
        rv_printf(_("Add a line such as %s = 1, or write %s(%s) if it is an unknown."), spelling,
                  spelling, reader->problem->variable),
        (RvEdit){rv_printf(_("Add a slider for %s"), spelling), {end, end}, line},
        rv_printf(_("%s has no value"), spelling));
}

static void list_free_names(RvReader *reader, const RvNode *node)
{
    if (node->kind == RV_N_NAME && rv_scope_role(reader->scope, node->text) == RV_NAME_FREE) {
        const char *spelling = rv_scope_spelling(reader->scope, node->text);
        if (rv_names_find(reader->problem->symbol_names, spelling) < 0)
            rv_append(reader->problem->symbol_names, spelling);
    }
    RV_EACH (part, node->parts)
        list_free_names(reader, *part);
}

/* A name without a value, or an expression such as a² that is not linear in such names. */
static RvValue symbol(RvReader *reader, const RvNode *node)
{
    RvFormulas *symbols = &reader->problem->symbols;
    const RvFormula *formula = rv_node_formula(node, reader->scope);
    int index = 0;
    while (index < symbols->length && !rv_formula_equal(symbols->at[index], formula))
        index++;
    if (index == RV_MAX_ORDER)
        rv_refuse_limit(node->span, _("the number of names without values"), RV_MAX_ORDER);
    if (index == symbols->length)
        rv_append(*symbols, formula);
    list_free_names(reader, node);
    return scalar(atom(reader, RV_ATOM_OF_SYMBOL, index, 0, node));
}

static gboolean is_nonlinear_in_symbols(const RvReader *reader, const RvNode *node)
{
    if (!reader->allows_symbols ||
        (node->kind != RV_N_PRODUCT && node->kind != RV_N_POWER && node->kind != RV_N_CALL))
        return FALSE;
    int degree = 0;
    RV_EACH (part, node->parts)
        if (rv_node_find(*part, reader->scope, RV_NAME_FREE))
            degree += node->kind == RV_N_PRODUCT && (*part)->kind != RV_N_DIVISOR ? 1 : 2;
    if (degree > 0 && rv_node_find(node, reader->scope, RV_NAME_UNKNOWN))
        refuse_valueless(reader, rv_node_find(node, reader->scope, RV_NAME_FREE));
    return degree > 1;
}

static RvValue unknown(RvReader *reader, const RvNode *node)
{
    int length = GPOINTER_TO_INT(g_hash_table_lookup(reader->lengths, node->text));
    const char *name = rv_scope_spelling(reader->scope, node->text);
    RvValue value = value_new(MAX(length, 1), 1);
    for (int k = 0; k < value.rows; k++) {
        int index = rv_names_find(reader->problem->unknowns,
                                  length ? rv_printf("%s%d", name, k + 1) : name);
        value.entries[k] = atom(reader, RV_ATOM_OF_UNKNOWN, index, 0, node);
    }
    return value;
}

RvDefinition *rv_reader_use_definition(RvReader *reader, const RvNode *node)
{
    RvDefinition *definition = g_hash_table_lookup(reader->definitions, node->text);
    if (!definition || definition->in_progress)
        rv_refuse(RV_FAULT_MEANING, node->span, _("Give it a number."),
                  _("%s is defined in terms of itself"), node->text);
    definition->is_used = TRUE;
    return definition;
}

static RvValue defined(RvReader *reader, const RvNode *node)
{
    RvDefinition *definition = rv_reader_use_definition(reader, node);
    if (!definition->value.entries || reader->allows_symbols) {
        definition->in_progress = TRUE;
        definition->value = rv_evaluate(reader, definition->node);
        definition->in_progress = FALSE;
    }
    RvValue value = definition->value;
    if (value.entries->atoms.length > 0)
        definition->value.entries = NULL; /* a symbol is allowed only where it is asked for */
    return value;
}

static RvValue operator_named(const RvReader *reader, const RvNode *node)
{
    RvLinear identity = atom(reader, RV_ATOM_OF_NOTHING, 0, 0, node);
    if (g_str_equal(node->text, "Delta"))
        return scalar(rv_linear_sub(rv_linear_advance(identity, 1), identity));
    if (g_str_equal(node->text, "nabla"))
        return scalar(rv_linear_sub(identity, rv_linear_advance(identity, -1)));
    if (g_str_equal(node->text, "sigma"))
        rv_refuse(RV_FAULT_MEANING, node->span, _("Write it as in σy(n) or σ(y(n) + n)."),
                  _("σ must stand straight before what it sums"));
    return scalar(rv_linear_advance(identity, 1));
}

static RvValue name(RvReader *reader, const RvNode *node)
{
    switch (rv_scope_role(reader->scope, node->text)) {
    case RV_NAME_UNKNOWN:
        return unknown(reader, node);
    case RV_NAME_VARIABLE:
        return known(rv_forcing_variable(reader->scope->calculus));
    case RV_NAME_DEFINED:
        return defined(reader, node);
    case RV_NAME_OPERATOR:
        return operator_named(reader, node);
    case RV_NAME_CONSTANT:
        return known(constant(reader, *node->text == 'p'                    ? rv_num_pi()
                                      : g_ascii_tolower(*node->text) == 'e' ? rv_num_exp(rv_int(1))
                                                                            : rv_num_i()));
    default:
        if (!reader->allows_symbols)
            refuse_valueless(reader, node);
        return symbol(reader, node);
    }
}

static int small_exponent(RvReader *reader, const RvNode *node, int least)
{
    long exponent;
    const RvNum *value = rv_forcing_value(rv_evaluate_known(reader, node));
    if (value && rv_num_compare(rv_num_abs(value), rv_int(RV_MAX_ORDER)) > 0)
        rv_refuse_limit(node->span, _("the order"), RV_MAX_ORDER);
    if (!value || !rv_num_to_long(value, &exponent) || exponent < least)
        rv_refuse(RV_FAULT_MEANING, node->span, _("Write a whole number here."),
                  _("the power of an operator or a matrix must be a whole number, %d or more"),
                  least);
    return (int)exponent;
}

/* How many times a factor takes the running sum: σ once, σ² twice, anything else never. */
static int sums_in(RvReader *reader, const RvNode *factor)
{
    const RvNode *base = factor->kind == RV_N_POWER ? factor->parts.at[0] : factor;
    if (base->kind != RV_N_NAME || !g_str_equal(base->text, "sigma") ||
        rv_scope_role(reader->scope, "sigma") != RV_NAME_OPERATOR)
        return 0;
    return factor == base ? 1 : small_exponent(reader, factor->parts.at[1], 1);
}

static RvValue running_sum(RvReader *reader, RvValue summand, const RvNode *node)
{
    RvNames *unknowns = &reader->problem->unknowns;
    if (unknowns->length >= RV_MAX_UNKNOWNS)
        rv_refuse_limit(node->span, _("the number of unknowns"), RV_MAX_UNKNOWNS);
    rv_append(reader->running_sums, {unknowns->length, demand_scalar(summand, node)});
    rv_append(*unknowns, reader->running_sums.length == 1
                             ? "Sigma"
                             : rv_printf("Sigma%d", reader->running_sums.length));
    return scalar(atom(reader, RV_ATOM_OF_UNKNOWN, unknowns->length - 1, 0, node));
}

/* From the right, so that each operator finds its operand. */
static RvValue product(RvReader *reader, const RvNode *node)
{
    RvValue result = known(constant(reader, rv_int(1)));
    for (int i = node->parts.length - 1; i >= 0; i--) {
        const RvNode *factor = node->parts.at[i];
        gboolean negated = factor->kind == RV_N_NEGATION;
        int sums = sums_in(reader, negated ? factor->parts.at[0] : factor);
        for (int k = 0; k < sums; k++)
            result = running_sum(reader, result, factor);
        if (sums > 0)
            result = multiply(known(constant(reader, rv_int(negated ? -1 : 1))), result);
        else
            result = i == node->parts.length - 1 ? rv_evaluate(reader, factor)
                                                 : multiply(rv_evaluate(reader, factor), result);
    }
    return result;
}

static RvValue power(RvReader *reader, const RvNode *node)
{
    const RvNode *exponent = node->parts.at[1];
    RvValue base = rv_evaluate(reader, node->parts.at[0]);
    RvLinear first = base.entries[0];
    if (size_of(base) == 1 && first.atoms.length == 0)
        return known(rv_forcing_pow(
            first.known, demand_known(reader, exponent, _("an unknown stands in an exponent"))));

    gboolean is_shift =
        size_of(base) == 1 && first.atoms.length == 1 && first.known.terms.length == 0 &&
        first.atoms.at->kind == RV_ATOM_OF_NOTHING && node->parts.at[0]->kind == RV_N_NAME &&
        reader->scope->calculus == RV_DISCRETE;
    if (is_shift) /* E⁻¹ too */
        return advance(base, small_exponent(reader, exponent, -RV_MAX_ORDER) - 1);
    if (first.atoms.length > 0 && !rv_linear_find(first, RV_ATOM_OF_NOTHING)) {
        const RvNum *value = rv_forcing_value(rv_evaluate_known(reader, exponent));
        if (!value || !rv_num_is_one(value))
            rv_refuse_nonlinear(
                reader->scope->calculus == RV_DISCRETE
                    ? _("it is a power of an unknown")
                    : _("it is a power of an unknown; a derivative is written y^(4)"));
    }
    RvValue result = base;
    for (int k = small_exponent(reader, exponent, 1); k > 1; k--)
        result = multiply(base, result);
    return result;
}

static int shift_of(const RvReader *reader, const RvNode *node, const RvPoly *argument)
{
    long shift;
    const char *x = reader->problem->variable;
    gboolean is_shift =
        argument && rv_poly_degree(argument) == 1 && rv_num_is_one(rv_poly_leading(argument));
    const RvNum *offset = is_shift ? rv_poly_coefficient(argument, 0) : NULL;
    if (reader->scope->calculus == RV_CONTINUOUS && !(is_shift && rv_num_is_zero(offset)))
        rv_refuse(
            RV_FAULT_MEANING, node->span,
            rv_printf(
                _("Take every unknown at %s. If a product was meant, write * before the bracket."),
                x),
            _("this makes it a delay equation: the unknown is taken at another time than %s"), x);
    if (offset && rv_num_compare(rv_num_abs(offset), rv_int(RV_MAX_ORDER)) > 0)
        rv_refuse_limit(node->span, _("the shift"), RV_MAX_ORDER);
    if (!offset || !rv_num_to_long(offset, &shift))
        rv_refuse(
            RV_FAULT_MEANING, node->span,
            rv_printf(_("For an index such as %s/2, put %s = 2^k and write the recurrence in k."),
                      x, x),
            _("an index must be %s shifted by a whole number"), x);
    return (int)shift;
}

/* An unknown at the variable, shifted, or at a point. */
static RvValue at(RvReader *reader, const RvNode *node)
{
    RvValue function = rv_evaluate(reader, node->parts.at[0]);
    RvForcing argument = rv_evaluate_known(reader, node->parts.at[1]);
    const RvNum *point = rv_forcing_value(argument);
    if (!point)
        return advance(function, shift_of(reader, node, rv_forcing_poly(argument)));

    gboolean discrete = reader->scope->calculus == RV_DISCRETE;
    if (discrete ? !rv_num_is_integer(point) : !rv_num_is_real(point))
        rv_refuse(RV_FAULT_MEANING, node->parts.at[1]->span, _("Choose another point."),
                  discrete ? _("a sequence's index must be a whole number")
                           : _("a condition must be at a real point"));
    if (discrete && rv_num_compare(rv_num_abs(point), rv_int(RV_MAX_INDEX)) > 0)
        rv_refuse_limit(node->span, _("the index"), RV_MAX_INDEX);
    for (int k = 0; k < size_of(function); k++) {
        RV_EACH (each, function.entries[k].atoms) {
            each->kind = RV_ATOM_AT_POINT;
            each->point = point;
            each->span = node->span;
        }
    }
    return function;
}

static RvValue matrix(RvReader *reader, const RvNode *node)
{
    int columns = node->kind == RV_N_LIST ? node->parts.length : node->count;
    g_assert(columns > 0);
    RvValue value = value_new(node->parts.length / columns, columns);
    for (int k = 0; k < node->parts.length; k++)
        value.entries[k] = demand_scalar(rv_evaluate(reader, node->parts.at[k]), node->parts.at[k]);
    return value;
}

static RvValue derivative(RvReader *reader, const RvNode *node)
{
    if (reader->scope->calculus == RV_DISCRETE || !reader->scope->has_equation)
        rv_refuse(RV_FAULT_MEANING, node->span, _("Write an equation, such as y' = y."),
                  _("a derivative can't stand here"));
    return advance(node->parts.length ? rv_evaluate(reader, node->parts.at[0])
                                      : scalar(atom(reader, RV_ATOM_OF_NOTHING, 0, 0, node)),
                   node->count);
}

static RvValue evaluate(RvReader *reader, const RvNode *node)
{
    const RvNode *operand = node->parts.length ? node->parts.at[0] : NULL;
    if (is_nonlinear_in_symbols(reader, node))
        return symbol(reader, node);
    switch (node->kind) {
    case RV_N_NUMBER:
        return known(constant(reader, rv_num_parse(node->text)));
    case RV_N_NAME:
        return name(reader, node);
    case RV_N_SUM: {
        RvValue sum = rv_evaluate(reader, node->parts.at[0]);
        for (int i = 1; i < node->parts.length; i++)
            sum = combine(sum, rv_evaluate(reader, node->parts.at[i]), rv_linear_add);
        return sum;
    }
    case RV_N_NEGATION:
        return multiply(known(constant(reader, rv_int(-1))), rv_evaluate(reader, operand));
    case RV_N_PRODUCT:
        return product(reader, node);
    case RV_N_DIVISOR:
        return known(rv_forcing_pow(demand_known(reader, operand, _("it divides by an unknown")),
                                    constant(reader, rv_int(-1))));
    case RV_N_POWER:
        return power(reader, node);
    case RV_N_CALL:
        return known(rv_evaluate_call(reader, node));
    case RV_N_AT:
        return at(reader, node);
    case RV_N_DERIVATIVE:
        return derivative(reader, node);
    case RV_N_GROUP:
        return rv_evaluate(reader, operand);
    case RV_N_LIST:
    case RV_N_MATRIX:
        return matrix(reader, node);
    case RV_N_PIECEWISE:
        return known(rv_evaluate_piecewise(reader, node));
    default:
        rv_refuse(RV_FAULT_SYNTAX, node->span,
                  _("Write every term out, and each relation as a statement of its own."),
                  _("this can't stand inside an expression"));
    }
}

void rv_reader_descend(RvReader *reader, const RvNode *node)
{
    if (++reader->depth > 8 * RV_MAX_NESTING)
        rv_refuse_limit(node->span, _("the depth of nesting"), RV_MAX_NESTING);
}

RvValue rv_evaluate(RvReader *reader, const RvNode *node)
{
    rv_reader_descend(reader, node);
    RvSpan outer = rv_blame(node->span);
    RvValue value = evaluate(reader, node);
    const RvNum *number = size_of(value) == 1 && value.entries->known.terms.length == 1
                              ? value.entries->known.terms.at->coefficient
                              : NULL;
    if (number && rv_num_bits(number) > 4L * RV_MAX_TYPED_DIGITS)
        rv_refuse_limit(node->span, _("the number of digits"), RV_MAX_TYPED_DIGITS);
    rv_blame(outer);
    reader->depth--;
    return value;
}

RvValue rv_evaluate_difference(RvReader *reader, const RvNode *relation)
{
    RvValue left = rv_evaluate(reader, relation->parts.at[0]),
            right = rv_evaluate(reader, relation->parts.at[1]);
    rv_blame(relation->span);
    return combine(left, right, rv_linear_sub);
}
