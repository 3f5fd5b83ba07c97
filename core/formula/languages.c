#include "core/formula/languages.h"

#include "core/formula/symbols.h"

static const RvLanguageRow LANGUAGES[RV_LANGUAGE_COUNT] = {
    [RV_SYMPY] =
        {
            .name = "sympy",
            .preamble = "from sympy import *\n\n",
            .comment = {"# ", ""},
            .power = "**",
            .brackets = "()",
            .list = "[#1]",
            .row = "[#1]",
            .between_rows = ", ",
            .matrix = "Matrix([#1])",
            .exact = "S(#1)",
            .symbols = "#1 = symbols('#2')\n",
            .function = "#1 = Function('#1')\n",
            .reserved =
                "Function Matrix N O Q S symbols False None True and as assert async await break "
                "class continue def del elif else except finally for from global if import in is "
                "lambda nonlocal not or pass raise return try while with yield",
            .underscore = '_',
        },
    [RV_MATHEMATICA] =
        {
            .name = "mathematica",
            .comment = {"(* ", " *)"},
            .power = "^",
            .brackets = "[]",
            .list = "{#1}",
            .row = "{#1}",
            .between_rows = ", ",
            .matrix = "{#1}",
            .reserved = "C D E I K N O GCD LCM",
            .reserves_capitalised = TRUE,
            .underscore = '$',
            .greek = "\\[",
            .capital_greek = "\\[Capital",
        },
    [RV_MATLAB] =
        {
            .name = "matlab",
            .comment = {"% ", ""},
            .power = "^",
            .brackets = "()",
            .list = "[#1]",
            .row = "#1",
            .between_rows = "; ",
            .matrix = "[#1]",
            .exact = "sym(#1)",
            .long_exact = "sym('#1')",
            .calls_round = TRUE,
            .symbols = "syms #2\n",
            .function = "syms #1(#2)\n",
            .reserved = "i j inf nan NaN eps syms clear integer matrix positive rational break "
                        "case catch classdef continue else elseif end for function global if "
                        "otherwise parfor persistent return spmd switch try while",
            .underscore = '_',
        },
};

/* A pattern that is no statement must hold together as a factor does. */
static const struct {
    const char *call;
    int arguments;
    const char *patterns[RV_LANGUAGE_COUNT];
} CALLS[] = {
    /* Statements */
    {"=", 2, {"Eq(#1, #2)", "#1 == #2", "#1 == #2"}},
    {"≈", 2, {"Eq(#1, #2, evaluate=False)", "#1 == #2", "#1 == #2"}},
    {"≠", 2, {"Ne(#1, #2)", "#1 != #2", "#1 ~= #2"}},
    {"<", 2, {"#1 < #2", "#1 < #2", "#1 < #2"}},
    {">", 2, {"#1 > #2", "#1 > #2", "#1 > #2"}},
    {"≤", 2, {"#1 <= #2", "#1 <= #2", "#1 <= #2"}},
    {"≥", 2, {"#1 >= #2", "#1 >= #2", "#1 >= #2"}},
    {"and", 2, {"And(#1, #2)", "(#1 && #2)", "(#1 & #2)"}},
    {"or", 2, {"Or(#1, #2)", "(#1 || #2)", "(#1 | #2)"}},
    {"assign", 2, {"#1 = #2", "#1 = #2", "#1 = #2"}},
    {"case", 2, {"(#1, #2)", "{#1, #2}", "#2, #1"}},
    {"cases", 1, {"Piecewise(#1)", "Piecewise[{#1}, Indeterminate]", "piecewise(#1)"}},
    {"cases", 2, {"Piecewise(#1, (#2, True))", "Piecewise[{#1}, #2]", "piecewise(#1, #2)"}},

    /* Constants */
    {"pi", 0, {"pi", "Pi", "sym(pi)"}},
    {"e", 0, {"E", "E", "exp(sym(1))"}},
    {"i", 0, {"I", "I", "sym(1i)"}},
    {"infinity", 0, {"oo", "Infinity", "sym(Inf)"}},

    /* Derivatives of a name have y(t), t, the order, y and the point */
    {"prime", 5, {"Derivative(#1, #2)", "#4'[#5]", "diff(#1, #2)"}},
    {"second", 5, {"Derivative(#1, #2, 2)", "#4''[#5]", "diff(#1, #2, 2)"}},
    {"nth", 5, {"Derivative(#1, #2, #3)", "Derivative[#3][#4][#5]", "diff(#1, #2, #3)"}},
    {"prime at", 5, {"Derivative(#1, #2).subs(#2, #5)", "#4'[#5]", "subs(diff(#1, #2), #2, #5)"}},
    {"second at",
     5,
     {"Derivative(#1, #2, 2).subs(#2, #5)", "#4''[#5]", "subs(diff(#1, #2, 2), #2, #5)"}},
    {"nth at",
     5,
     {"Derivative(#1, #2, #3).subs(#2, #5)", "Derivative[#3][#4][#5]",
      "subs(diff(#1, #2, #3), #2, #5)"}},

    /* Calculus and matrices */
    {"derivative", 3, {"Derivative(#1, #2, #3)", "D[#1, {#2, #3}]", "diff(#1, #2, #3)"}},
    {"integral", 2, {"Integral(#1, #2)", "Integrate[#1, #2]", "int(#1, #2)"}},
    {"integral",
     4,
     {"Integral(#1, (#2, #3, #4))", "Integrate[#1, {#2, #3, #4}]", "int(#1, #2, #3, #4)"}},
    {"sum", 4, {"Sum(#1, (#2, #3, #4))", "Sum[#1, {#2, #3, #4}]", "symsum(#1, #2, #3, #4)"}},
    {"product",
     4,
     {"Product(#1, (#2, #3, #4))", "Product[#1, {#2, #3, #4}]", "symprod(#1, #2, #3, #4)"}},
    {"root sum",
     3,
     {"RootSum(#3, Lambda(#2, #1), #2)", "RootSum[Function[#2, #3], Function[#2, #1]]",
      "sum(subs(#1, #2, root(#3, #2)))"}},
    {"laplace",
     3,
     {"LaplaceTransform(#1, #2, #3)", "LaplaceTransform[#1, #2, #3]", "laplace(#1, #2, #3)"}},
    {"inverse laplace",
     3,
     {"InverseLaplaceTransform(#1, #2, #3, None)", "InverseLaplaceTransform[#1, #2, #3]",
      "ilaplace(#1, #2, #3)"}},
    {"ztransform",
     3,
     {"Sum(@1/#3**#2, (#2, 0, oo))", "ZTransform[#1, #2, #3]", "ztrans(#1, #2, #3)"}},
    {"inverse ztransform", 3, {NULL, "InverseZTransform[#1, #2, #3]", "iztrans(#1, #2, #3)"}},
    {"generating",
     3,
     {"Sum(@1*#3**#2, (#2, 0, oo))", "GeneratingFunction[#1, #2, #3]",
      "symsum(@1*#3^#2, #2, 0, Inf)"}},
    {"det", 1, {"det(#1)", "Det[#1]", "det(#1)"}},
    {"dot", 2, {"(@1*@2)", "Dot[#1, #2]", "(@1*@2)"}},

    /* Elementary functions; an odd root is the real one */
    {"exp", 1, {"exp(#1)", "Exp[#1]", "exp(#1)"}},
    {"log", 1, {"log(#1)", "Log[#1]", "log(#1)"}},
    {"sqrt", 1, {"sqrt(#1)", "Sqrt[#1]", "sqrt(#1)"}},
    {"sin", 1, {"sin(#1)", "Sin[#1]", "sin(#1)"}},
    {"cos", 1, {"cos(#1)", "Cos[#1]", "cos(#1)"}},
    {"tan", 1, {"tan(#1)", "Tan[#1]", "tan(#1)"}},
    {"sec", 1, {"sec(#1)", "Sec[#1]", "sec(#1)"}},
    {"csc", 1, {"csc(#1)", "Csc[#1]", "csc(#1)"}},
    {"cot", 1, {"cot(#1)", "Cot[#1]", "cot(#1)"}},
    {"sinh", 1, {"sinh(#1)", "Sinh[#1]", "sinh(#1)"}},
    {"cosh", 1, {"cosh(#1)", "Cosh[#1]", "cosh(#1)"}},
    {"tanh", 1, {"tanh(#1)", "Tanh[#1]", "tanh(#1)"}},
    {"sech", 1, {"sech(#1)", "Sech[#1]", "sech(#1)"}},
    {"csch", 1, {"csch(#1)", "Csch[#1]", "csch(#1)"}},
    {"coth", 1, {"coth(#1)", "Coth[#1]", "coth(#1)"}},
    {"sign", 1, {"sign(#1)", "Sign[#1]", "sign(#1)"}},
    {"floor", 1, {"floor(#1)", "Floor[#1]", "floor(#1)"}},
    {"asin", 1, {"asin(#1)", "ArcSin[#1]", "asin(#1)"}},
    {"acos", 1, {"acos(#1)", "ArcCos[#1]", "acos(#1)"}},
    {"atan", 1, {"atan(#1)", "ArcTan[#1]", "atan(#1)"}},
    {"root", 2, {"real_root(#1, #2)", "Surd[#1, #2]", "nthroot(#1, #2)"}},
    {"log_base", 2, {"log(#1, #2)", "Log[#2, #1]", "(log(#1)/log(#2))"}},
    {"abs", 1, {"Abs(#1)", "Abs[#1]", "abs(#1)"}},
    {"ceil", 1, {"ceiling(#1)", "Ceiling[#1]", "ceil(#1)"}},
    {"re", 1, {"re(#1)", "Re[#1]", "real(#1)"}},
    {"im", 1, {"im(#1)", "Im[#1]", "imag(#1)"}},
    {"mod", 2, {"Mod(#1, #2)", "Mod[#1, #2]", "(#1 - @2*floor(@1/@2))"}},

    /* Steps, impulses and waves; a step is 1 at 0, where MATLAB has 1/2 */
    {"step", 1, {"Heaviside(#1, 1)", "UnitStep[#1]", "heaviside(#1)"}},
    {"unit", 1, {"Heaviside(#1, 1)", "UnitStep[#1]", "heaviside(#1 + 1/2)"}},
    {"dirac", 1, {"DiracDelta(#1)", "DiracDelta[#1]", "dirac(#1)"}},
    {"dirac", 2, {"DiracDelta(#1, #2)", "Derivative[#2][DiracDelta][#1]", "dirac(#2, #1)"}},
    {"kronecker", 1, {"KroneckerDelta(#1, 0)", "KroneckerDelta[#1, 0]", "kroneckerDelta(#1)"}},
    {"square", 1, {"((-1)**floor(@1/pi))", "((-1)^Floor[@1/Pi])", "((-1)^floor(@1/sym(pi)))"}},
    {"sawtooth",
     1,
     {"(Mod(@1/pi, 2) - 1)", "(Mod[@1/Pi, 2] - 1)", "(@1/sym(pi) - 2*floor(@1/(2*sym(pi))) - 1)"}},
    {"triangle",
     1,
     {"(2*acos(cos(#1))/pi - 1)", "(2*ArcCos[Cos[#1]]/Pi - 1)", "(2*acos(cos(#1))/sym(pi) - 1)"}},

    /* Special functions */
    {"factorial", 1, {"factorial(#1)", "Factorial[#1]", "factorial(#1)"}},
    {"binomial", 2, {"binomial(#1, #2)", "Binomial[#1, #2]", "nchoosek(#1, #2)"}},
    {"gamma", 1, {"gamma(#1)", "Gamma[#1]", "gamma(#1)"}},
    {"harmonic", 1, {"harmonic(#1)", "HarmonicNumber[#1]", "harmonic(#1)"}},
    {"erf", 1, {"erf(#1)", "Erf[#1]", "erf(#1)"}},
    {"erfi", 1, {"erfi(#1)", "Erfi[#1]", "erfi(#1)"}},
    {"Ei", 1, {"Ei(#1)", "ExpIntegralEi[#1]", "ei(#1)"}},
    {"Si", 1, {"Si(#1)", "SinIntegral[#1]", "sinint(#1)"}},
    {"Ci", 1, {"Ci(#1)", "CosIntegral[#1]", "cosint(#1)"}},
    {"lambertw", 1, {"LambertW(#1)", "ProductLog[#1]", "lambertw(#1)"}},
    {"besselj", 2, {"besselj(#1, #2)", "BesselJ[#1, #2]", "besselj(#1, #2)"}},
    {"bessely", 2, {"bessely(#1, #2)", "BesselY[#1, #2]", "bessely(#1, #2)"}},
    {"besseli", 2, {"besseli(#1, #2)", "BesselI[#1, #2]", "besseli(#1, #2)"}},
    {"besselk", 2, {"besselk(#1, #2)", "BesselK[#1, #2]", "besselk(#1, #2)"}},
    {"airyai", 1, {"airyai(#1)", "AiryAi[#1]", "airy(0, #1)"}},
    {"airyai prime", 1, {"airyaiprime(#1)", "AiryAiPrime[#1]", "airy(1, #1)"}},
    {"airybi", 1, {"airybi(#1)", "AiryBi[#1]", "airy(2, #1)"}},
    {"airybi prime", 1, {"airybiprime(#1)", "AiryBiPrime[#1]", "airy(3, #1)"}},
};

const RvLanguageRow *rv_language_row(RvLanguage language)
{
    return &LANGUAGES[language];
}

gboolean rv_language_find(const char *name, RvLanguage *language)
{
    for (int i = 0; i < RV_LANGUAGE_COUNT; i++)
        if (g_str_equal(LANGUAGES[i].name, name)) {
            *language = (RvLanguage)i;
            return TRUE;
        }
    return FALSE;
}

const char *rv_language_preamble(RvLanguage language)
{
    return LANGUAGES[language].preamble ? LANGUAGES[language].preamble : "";
}

const char *rv_language_comment(RvLanguage language, const char *text)
{
    /* A line's end or *) would end it early, and Mathematica reads \.2a as * even here. */
    GString *safe = g_string_append(rv_string_new(), text);
    g_string_replace(safe, "*", "∗", 0);
    g_string_replace(safe, "\\", "∖", 0);
    return rv_printf("%s%s%s", LANGUAGES[language].comment[0],
                     g_strdelimit(safe->str, "\n\r\f\v", ' '), LANGUAGES[language].comment[1]);
}

const char *rv_language_pattern(RvLanguage language, const char *call, int arguments)
{
    for (gsize i = 0; i < G_N_ELEMENTS(CALLS); i++)
        if (CALLS[i].arguments == arguments && g_str_equal(CALLS[i].call, call))
            return CALLS[i].patterns[language];
    return NULL;
}

static gboolean is_word_byte(char c)
{
    return g_ascii_isalnum(c) || c == '_';
}

static gboolean has_word(const char *text, const char *word)
{
    for (const char *at = text; at && (at = strstr(at, word)); at++)
        if ((at == text || !is_word_byte(at[-1])) && !is_word_byte(at[strlen(word)]))
            return TRUE;
    return FALSE;
}

static gboolean is_reserved(RvLanguage language, const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(CALLS); i++)
        if (has_word(CALLS[i].patterns[language], name))
            return TRUE;
    return has_word(LANGUAGES[language].reserved, name) ||
           (LANGUAGES[language].reserves_capitalised && g_ascii_isupper(name[0]) &&
            g_ascii_islower(name[1]));
}

/* With its Greek letters spelt out; NULL if that leaves more than letters, digits and _. */
static const char *in_ascii(const char *symbol)
{
    GString *out = rv_string_new();
    for (const char *c = symbol; *c; c = g_utf8_next_char(c)) {
        const char *greek = rv_greek_name(g_utf8_get_char(c));
        if (!greek && !is_word_byte(*c))
            return NULL;
        g_string_append_len(out, greek ? greek : c, greek ? -1 : 1);
    }
    return g_ascii_isalpha(*out->str) ? out->str : NULL;
}

const char *rv_language_name(RvLanguage language, const char *symbol)
{
    const RvLanguageRow *row = &LANGUAGES[language];
    const char *name = in_ascii(symbol), *subscript;
    if (!name)
        return NULL;
    const char *stem = rv_strndup(name, rv_symbol_split(name, &subscript));
    if (g_ascii_isdigit(*subscript)) /* y_1 is shown as y1 is */
        name = rv_printf("%s%s", stem, subscript);
    GString *out = rv_string_new();
    /* \[Pi] is the constant, and ∇ no letter. */
    if (row->greek && rv_greek_letter(stem) && !has_word("pi nabla vartheta", stem))
        g_string_printf(out, "%s%c%s]%s", g_ascii_isupper(*stem) ? row->capital_greek : row->greek,
                        g_ascii_toupper(*stem), stem + 1, name + strlen(stem));
    else
        g_string_printf(out, is_reserved(language, name) ? "%s_" : "%s", name);
    return g_strdelimit(out->str, "_", row->underscore);
}
