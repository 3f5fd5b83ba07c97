/* Every bound on what the program will attempt. Past one it refuses and names it, because FLINT
 * and GMP abort when memory runs out. */
#pragma once

enum {
    RV_MAX_TEXT_BYTES = 2 << 20,
    RV_MAX_STATEMENTS = 20000,
    RV_MAX_SCRIPT_TOKENS = 50000, /* in a script's line, once its names are written out */
    RV_MAX_NOTES = 50,            /* later ones are left out */
    RV_MAX_NESTING = 200,         /* brackets, signs and functions inside one another */
    RV_MAX_ORDER = 500,           /* an equation's order, a polynomial's degree */
    RV_MAX_UNKNOWNS = 60,         /* also a matrix's side */
    RV_MAX_EQUATIONS = 240,
    RV_MAX_CONDITIONS = 2000,
    RV_MAX_LISTED_TERMS = 1000,
    RV_MAX_FORCING_TERMS = 2000,     /* after products are multiplied out */
    RV_MAX_EXPRESSION_SIZE = 200000, /* in numbers, names and signs */
    RV_MAX_SOUGHT_DEGREE = 60,       /* of a polynomial that solves an ODE */
    RV_MAX_VARIED_ORDER = 5,         /* for variation of parameters with variable coefficients */
    RV_MAX_INDEX = 1000000,          /* of a sequence's condition or step */
    RV_MAX_SUMMED_DEGREE = 60,       /* of the polynomials in a search for a sum's closed form */
    RV_MAX_FACTOR_TRIALS = 400,      /* in a search for a recurrence's first-order factor */
    RV_MAX_PERIOD = 12,              /* of a floor or a remainder that is written in waves */
    RV_MAX_SETTLING_TERMS = 5000,    /* up to the last condition, where coefficients vary */
    RV_MAX_DELAYS = 200,             /* in a transform */
    RV_MAX_ORBIT_TERM_BITS = 32768,  /* of a nonlinear recurrence's exact term */
    RV_MAX_ORBIT_STEPS = 1000000,    /* of one, in balls */
    RV_MAX_COURSE_STEPS = 2000000,   /* in doubles, for a nonlinear ODE's table */
    RV_MAX_BASE_CASES = 200,         /* of a divide-and-conquer recurrence */
    RV_MAX_SIGN_TERMS = 1024,        /* that are looked at to show that nothing cancels in one */
    RV_MAX_DIVIDED_TERMS = 200000,   /* that one term of a divide-and-conquer recurrence needs */
    RV_MAX_SEGMENTS = 100,           /* in one period of a forcing */
    RV_MAX_WRITTEN_HARMONICS = 16,   /* that a Fourier series must have set apart */
    RV_MAX_SPREAD_TERMS = 300,       /* of periodic or impulsive forcing, multiplied out */
    RV_MAX_MULTIPLYING_POWER = 12,   /* of t, each of which differentiates a transform */
    RV_MAX_CONVOLVED_INDEX = 20000,  /* that a method reaches by convolving term by term */
    RV_MAX_CHECKED_SUM_TERMS = 1000, /* of a running sum, in checking a proposed answer */
    RV_MAX_TAPE_CELLS = 600,         /* operations in nonlinear equations, for Taylor's method */
    RV_MAX_NORMAL_PARTS = 10000,     /* of an expression that is brought to the normal form */
    RV_MAX_LETTERS = 12,
    RV_MAX_LETTERED_POWER = 12,    /* of the variable, in forcing that is transformed in letters */
    RV_MAX_QUOTIENT_DEGREE = 250,  /* of a polynomial in letters */
    RV_MAX_QUOTIENT_DIGITS = 1200, /* of its coefficients */
    RV_MAX_QUOTIENT_TERMS = 400,   /* of a polynomial in letters */
    RV_MAX_CASES = 16,
    RV_MAX_LETTERED_ORDER = 8,    /* of a problem in letters, over all its unknowns */
    RV_MAX_TYPED_DIGITS = 100000, /* in a number that the problem's text stands for */
    RV_MAX_TERM_DIGITS = 20000000,
    RV_MAX_DECIMAL_DIGITS = 10000,
    RV_MAX_PRECISION = 1 << 17, /* bits tried before a value is given up */
    RV_MAX_ITERATIONS = 10000000,
    RV_MAX_TABLE_ROWS = 100000000,
    RV_MAX_ARENA_MEGABYTES = 1024,
    RV_MIN_FIGURE_SIDE = 160,   /* in pixels of 1/96 inch */
    RV_MAX_FIGURE_SIDE = 19200, /* the 200 inches that PDF allows */
    RV_MAX_IMAGE_SIDE = 32767,  /* the most that cairo allows */
    RV_MAX_IMAGE_MEGAPIXELS = 100,
    RV_MAX_STEPS = 20000000,            /* of a numerical method */
    RV_MAX_TAYLOR_STEPS = 20000,        /* to either side, with variable coefficients */
    RV_MAX_VIEW_STEPS = 300,            /* the same, for a value in a view */
    RV_MAX_CURVE_STEPS = 200000,        /* in doubles, for a curve */
    RV_MAX_TAYLOR_PRECISION = 1 << 16,  /* in bits */
    RV_MAX_STRETCHES = 1000,            /* between the jumps and corners on the way */
    RV_MAX_SERIES_TERMS = 4096,         /* that are summed */
    RV_MAX_DENSE_TERMS = 384,           /* the same, where the coefficients are not rational */
    RV_DOUBTFUL_DIGITS = 50,            /* a determinant that vanishes so far is taken for 0 */
    RV_VANISHING_DIGITS = 250,          /* and so is a value from Taylor's method */
    RV_MAX_QUESTIONS = 200,             /* on a worksheet */
    RV_MAX_TEMPLATE_TRIALS = 4000,      /* choices of values that are tried for one text */
    RV_MAX_TEMPLATE_VALUE = 1000000000, /* of a range's end, without its decimal point */
    RV_DEFAULT_TIMEOUT_SECONDS = 60,
};

/* The effort, as rv_attempt_exactly() counts it, past which decimals stand in for exact forms. */
enum {
    RV_MAX_SOLVING_EFFORT = 500000,
    RV_MAX_SECTION_EFFORT = 250000, /* for each section of a summary */
    RV_MAX_WORKING_EFFORT = 1500000,
};
