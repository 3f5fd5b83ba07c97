/* Which names are letters. */
#include "core/base/limits.h"
#include "core/formula/symbols.h"
#include "core/notation/vocabulary.h"
#include "core/problem/reader.h"

enum { SHORTEST_WORD = 3 };

void rv_reader_free_constants(RvReader *reader, RvStatements statements)
{
    RvScope *scope = reader->scope;
    gboolean raises_e = FALSE;
    RV_EACH (statement, statements)
        RV_EACH (token, statement->tokens)
            raises_e |= rv_token_is(token, "E") && token[1].kind == '^';
    const char *const names[] = {"I", raises_e ? NULL : "E",
                                 scope->calculus == RV_DISCRETE ? "i" : NULL};
    for (gsize i = 0; i < G_N_ELEMENTS(names) && reader->lettering.lacks_values; i++)
        if (names[i] && rv_scope_role(scope, names[i]) == RV_NAME_CONSTANT)
            rv_append(scope->letters, names[i]);
}

void rv_reader_vet_letter(const RvReader *reader, const RvNode *name)
{
    const char *subscript, *stem = rv_strndup(name->text, rv_symbol_split(name->text, &subscript));
    gboolean is_capitals = !stem[strspn(stem, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")];
    if (g_utf8_strlen(stem, -1) < SHORTEST_WORD || rv_greek_letter(stem) || is_capitals ||
        rv_word_is_one_of(stem, RV_LETTER_MACROS) ||
        rv_names_find(reader->vouched, name->text) >= 0)
        return;
    gboolean is_called =
        strchr("([", reader->scope->text[name->span.end]) && reader->scope->text[name->span.end];
    if (!is_called && g_hash_table_contains(reader->scope->declared, name->text))
        return;
    rv_refuse_misspelling(name->text, stem, name->span);
    if (is_called)
        rv_refuse(RV_FAULT_SYNTAX, name->span, _("If it is a factor, give it a value."),
                  _("there is no function ‘%s’"), name->text);
    rv_scope_refuse_valueless(reader->scope, name->text, name->span,
                              rv_printf(_("%s > 0 to keep it as a letter"), name->text));
}

void rv_reader_list_letters(RvReader *reader, RvStatements statements)
{
    RvProblem *problem = reader->problem;
    RvNames ordered = {0};
    RV_EACH (statement, reader->met.length ? statements : (RvStatements){0}) {
        gboolean defines = statement->tokens.at[1].kind == '=';
        RV_EACH (token, statement->tokens) {
            const char *name =
                token->kind == RV_T_NAME ? rv_scope_spelling(reader->scope, token->text) : "";
            if (rv_names_find(reader->met, name) < 0 || rv_names_find(ordered, name) >= 0 ||
                (defines && token == statement->tokens.at))
                continue;
            if (ordered.length == RV_MAX_LETTERS)
                rv_refuse(RV_FAULT_LIMIT, token->span, _("Give some of them values."),
                          _("the number of letters is past the limit of %d"), RV_MAX_LETTERS);
            rv_append(ordered, name);
        }
    }
    RvFormulas shown = {0};
    RV_EACH (name, ordered) {
        const RvNum *tried = rv_reader_tried(reader, *name);
        if (tried && g_strcmp0(*name, reader->lettering.freed) != 0)
            rv_append(problem->parameters,
                      {.name = *name,
                       .value = tried,
                       .value_span = RV_NOWHERE,
                       .is_tried = TRUE,
                       .is_index = rv_names_find(problem->indices, *name) >= 0});
        else
            rv_append(problem->letters, *name);
        rv_append(problem->defined, {*name, NULL});
        rv_append(shown, rv_f_symbol(*name));
    }
    if (shown.length > 0)
        rv_append(problem->reading,
                  rv_f_phrase(RV_FORMULAS(rv_f_words(shown.length > 1 ? _("letters") : _("letter")),
                                          rv_f_list(shown))));
}
