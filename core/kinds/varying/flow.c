#include "core/kinds/varying/flow.h"

#include "core/algebra/enclosure.h"
#include "core/base/limits.h"
#include "core/kinds/varying/taylor.h"

#include <math.h>

/* A disc may be this much wider than the last, and this share of the way to a singular end. */
static const double WIDENING = 1.4, TOWARD_END = 0.9, FIRST_RADIUS = 4;

enum { TELLING_STEPS = 40 };

/* Where a step begins. Past an impulse there, the matrix is that of the side that the path is bound
 * for. */
typedef struct {
    const RvNum *x;
    const RvMatrix *matrix;
    const RvStretch *stretch;
    double radius;  /* to try */
    gboolean leaps; /* it is the step between an integrable end and its margin */
} Node;

/* The way to one side, at one precision. */
typedef struct {
    int direction;
    long bits;
    RV_ARRAY(Node) nodes;
    int stretches;
    double margin; /* of the last stretch's far end, if that is integrable */
    RvArena *room; /* of the one step whose series are kept */
    const RvTaylorStep *step;
    int step_node;
    RvArena *shelf; /* of the latest point asked for, which each unknown asks for in turn */
    const RvNum *latest;
    const RvMatrix *latest_matrix;
} Path;

struct RvFlow {
    const RvOdeSystem *system;
    const RvNum *origin;
    RvArena *arena;
    int patience;
    RV_ARRAY(Path *) paths;
};

RvFlow *rv_flow_new(const RvOdeSystem *system, const RvNum *origin)
{
    RvFlow *flow = rv_new(RvFlow, 1);
    *flow = (RvFlow){system, origin, rv_arena_new_child(), .patience = RV_MAX_TAYLOR_STEPS};
    return flow;
}

void rv_flow_set_patience(RvFlow *flow, int steps)
{
    flow->patience = steps;
}

const RvMatrix *rv_flow_product(const RvMatrix *a, const RvMatrix *b)
{
    RvMatrix *product = rv_matrix_new(a->rows, b->columns);
    for (int i = 0; i < a->rows; i++)
        for (int j = 0; j < b->columns; j++)
            RV_ENTRY(product, i, j) =
                rv_nums_dot(&RV_ENTRY(a, i, 0), &RV_ENTRY(b, 0, j), b->columns, a->columns);
    return product;
}

/* The matrix after the impulses at x, or for a `direction` of −1 before them. */
static const RvMatrix *kicked(const RvFlow *flow, const RvMatrix *matrix, const RvNum *x,
                              int direction)
{
    const RvNum *const *jump = rv_ode_system_jump(flow->system, x);
    int n = flow->system->size;
    RvMatrix *result = rv_matrix_columns(matrix, 0, n + 1);
    for (int i = 0; jump && i < n; i++)
        RV_ENTRY(result, i, n) = rv_num_addmul(RV_ENTRY(result, i, n), jump[i], rv_int(direction));
    return result;
}

static G_NORETURN void refuse_steps(const RvFlow *flow)
{
    rv_refuse(
        RV_FAULT_LIMIT, RV_NOWHERE,
        _("Choose a nearer point. For a stiff problem, the method bdf gives values in doubles."),
        _("this needs too many Taylor steps: the limit is %d"), flow->patience);
}

static double margin_of(const Path *path, const RvStretch *stretch, const RvStretchEnd *end)
{
    if (!stretch->is_defined || end->kind != RV_END_INTEGRABLE)
        return 0;
    double margin = rv_stretch_margin(
        stretch, end->at, end == &stretch->from ? path->direction : -path->direction, path->bits);
    if (margin == 0)
        rv_refuse(RV_FAULT_LIMIT, RV_NOWHERE, _("Ask for fewer digits."),
                  _("so many digits can't be carried through a point where a coefficient is not "
                    "analytic"));
    return margin;
}

/* Begins a stretch at x, where the path has arrived with this matrix. */
static void enter(RvFlow *flow, Path *path, const RvNum *x, const RvMatrix *matrix, double radius)
{
    if (path->stretches >= RV_MAX_STRETCHES)
        rv_refuse_limit(RV_NOWHERE, _("the number of jumps and corners passed"), RV_MAX_STRETCHES);
    gboolean is_past = path->nodes.length == 0 && path->direction < 0;
    RvArena *was = rv_arena_switch(flow->arena);
    RvStretch *stretch = rv_new(RvStretch, 1);
    *stretch = rv_stretch_find(flow->system, rv_num_copy(x), path->direction);
    double margin = margin_of(path, stretch, &stretch->to);
    matrix = rv_matrix_copy(is_past ? matrix : kicked(flow, matrix, x, path->direction));
    gboolean leaps = stretch->from.kind == RV_END_INTEGRABLE;
    rv_append(path->nodes, {stretch->from.at, matrix, stretch,
                            leaps ? margin_of(path, stretch, &stretch->from) : radius, leaps});
    path->margin = margin;
    path->stretches++;
    rv_arena_switch(was);
}

static Path *path_toward(RvFlow *flow, int direction)
{
    RV_EACH (path, flow->paths)
        if ((*path)->direction == direction && (*path)->bits == rv_precision())
            return *path;
    RvArena *was = rv_arena_switch(flow->arena);
    Path *path = rv_new(Path, 1);
    *path = (Path){direction, rv_precision(), .room = rv_arena_new_child(), .step_node = -1,
                   .shelf = rv_arena_new_child()};
    enter(flow, path, flow->origin, rv_matrix_identity(flow->system->size + 1), FIRST_RADIUS);
    rv_append(flow->paths, path);
    rv_arena_switch(was);
    return path;
}

static double distance(const RvNum *a, const RvNum *b)
{
    return fabs(rv_num_to_double(rv_num_sub(a, b)));
}

static const RvTaylorStep *step_from(const RvFlow *flow, Path *path, int index)
{
    if (path->step_node == index)
        return path->step;
    const Node *node = &path->nodes.at[index];
    double radius = node->radius;
    if (node->stretch->from.kind != RV_END_SMOOTH)
        radius = fmin(radius, TOWARD_END * distance(node->x, node->stretch->from.at));
    if (node->stretch->to.kind != RV_END_SMOOTH)
        radius = fmin(radius, TOWARD_END * distance(node->x, node->stretch->to.at));
    path->step_node = -1;
    rv_arena_reset(path->room);
    RvArena *was = rv_arena_switch(path->room);
    path->step = rv_taylor_step_new(flow->system, node->stretch->rows, node->x, radius);
    rv_arena_switch(was);
    if (!path->step)
        refuse_steps(flow);
    path->step_node = index;
    return path->step;
}

/* No entry's integral over a leap exceeds 2^-bits, so its matrix is the identity but for that. */
static const RvMatrix *leap_matrix(const RvFlow *flow, const Path *path)
{
    int n = flow->system->size;
    RvMatrix *matrix = rv_matrix_identity(n + 1);
    for (int k = 0; k < n * (n + 1); k++)
        matrix->entries[k] = rv_num_widen(matrix->entries[k], log2(2 * n + 2) - (double)path->bits,
                                          flow->system->is_real);
    return matrix;
}

static const RvMatrix *matrix_from(const RvFlow *flow, Path *path, int index, const RvNum *x)
{
    const Node *node = &path->nodes.at[index];
    const RvNum *h = rv_num_sub(x, node->x);
    if (rv_num_is_exact(h) && rv_num_is_zero(h))
        return node->matrix;
    return rv_flow_product(node->leaps ? leap_matrix(flow, path)
                                       : rv_taylor_step_matrix(step_from(flow, path, index), h),
                           node->matrix);
}

/* Whether the later half of the steps are all much alike, so that they foretell the rest. */
static gboolean is_steady(const Path *path)
{
    int last = path->nodes.length - 1;
    if (last < TELLING_STEPS || last % TELLING_STEPS != 0)
        return FALSE;
    for (int k = last / 2; k < last; k++) {
        double ratio = path->nodes.at[k].radius / path->nodes.at[last].radius;
        if (ratio < 0.6 || ratio > 4)
            return FALSE;
    }
    return TRUE;
}

/* Takes the path's next step, unless x lies within it. */
static gboolean advance_toward(RvFlow *flow, Path *path, const RvNum *x)
{
    RV_SCRATCH;
    int last = path->nodes.length - 1;
    Node node = path->nodes.at[last];
    const RvStretchEnd *end = &node.stretch->to;
    const RvTaylorStep *step = node.leaps ? NULL : step_from(flow, path, last);
    double length = step ? rv_taylor_step_length(step) : node.radius;
    gboolean arrives = distance(end->at, node.x) <= length;
    const RvNum *next =
        arrives ? end->at : rv_num_add(node.x, rv_num_from_double(path->direction * length));
    if (rv_num_compare(x, next) != path->direction)
        return FALSE;
    if (last >= flow->patience ||
        (is_steady(path) && distance(x, next) > 4 * length * flow->patience))
        refuse_steps(flow);
    const RvMatrix *matrix = matrix_from(flow, path, last, next);
    double radius = step ? WIDENING * rv_taylor_step_radius(step) : length;
    if (arrives) {
        enter(flow, path, next, matrix, step ? radius : FIRST_RADIUS);
        return TRUE;
    }
    gboolean leaps = distance(end->at, next) <= path->margin;
    RvArena *was = rv_arena_switch(flow->arena);
    rv_append(path->nodes, {rv_num_copy(next), rv_matrix_copy(matrix), node.stretch,
                            leaps ? path->margin : radius, leaps});
    rv_arena_switch(was);
    return TRUE;
}

/* The last node that x lies beyond, or -1 if the path can't come to x. */
static int node_before(RvFlow *flow, Path *path, const RvNum *x)
{
    int low = 0, high = path->nodes.length - 1;
    while (low < high) {
        int middle = (low + high + 1) / 2;
        if (rv_num_compare(x, path->nodes.at[middle].x) == path->direction)
            low = middle;
        else
            high = middle - 1;
    }
    for (; low == path->nodes.length - 1; low++) {
        const RvStretch *stretch = path->nodes.at[low].stretch;
        if (!rv_stretch_is_open(stretch) || (stretch->to.kind == RV_END_SINGULAR &&
                                             rv_num_compare(stretch->to.at, x) != path->direction))
            return -1;
        if (!advance_toward(flow, path, x))
            break;
    }
    return low;
}

/* It lasts until the path is next asked for another point. */
static const RvMatrix *arriving_matrix(RvFlow *flow, Path *path, const RvNum *x)
{
    if (path->latest && rv_num_equal(path->latest, x))
        return path->latest_matrix;
    int index = node_before(flow, path, x);
    if (index < 0)
        return NULL;
    const RvMatrix *matrix = matrix_from(flow, path, index, x);
    path->latest = NULL;
    rv_arena_reset(path->shelf);
    RvArena *was = rv_arena_switch(path->shelf);
    path->latest_matrix = rv_matrix_copy(matrix);
    path->latest = rv_num_copy(x);
    rv_arena_switch(was);
    return path->latest_matrix;
}

const RvMatrix *rv_flow_matrix(RvFlow *flow, const RvNum *x, RvSide side)
{
    int direction = rv_num_compare(x, flow->origin);
    const RvMatrix *matrix = rv_matrix_identity(flow->system->size + 1);
    if (direction != 0) {
        matrix = arriving_matrix(flow, path_toward(flow, direction), x);
        if (!matrix)
            return NULL;
    }
    if (direction < 0)
        return side == RV_BEFORE ? kicked(flow, matrix, x, -1) : matrix;
    return side == RV_AFTER ? kicked(flow, matrix, x, 1) : matrix;
}

typedef struct {
    RvExprs row;
    const RvNum *x;
    RvMatrix *values;
} Probing;

static void evaluate_row(gpointer data)
{
    Probing *probing = data;
    RvMatrix *values = rv_matrix_new(1, probing->row.length);
    for (int k = 0; k < values->columns; k++) {
        values->entries[k] = rv_expr_at(probing->row.at[k], probing->x, FALSE);
        if (!rv_num_is_finite(values->entries[k]))
            return;
    }
    probing->values = values;
}

const RvMatrix *rv_ode_system_probe(const RvOdeSystem *system, int unknown, int order,
                                    const RvNum *x, RvSide side)
{
    RvRows rows = system->rows;
    if (order >= system->orders.at[unknown]) {
        int direction = side == RV_BEFORE ? -1 : 1;
        RvStretch stretch = rv_stretch_find(system, x, direction);
        stretch = stretch.is_defined ? stretch : rv_stretch_find(system, x, -direction);
        if (!stretch.is_defined)
            return NULL;
        rows = stretch.rows;
    }
    Probing probing = {rv_ode_system_derivative(system, rows, unknown, order), x, NULL};
    rv_attempt(evaluate_row, &probing);
    return probing.values;
}
