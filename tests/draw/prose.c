/* Powers in sentences. */
#include "ui/draw/prose.h"

static void test_raising(void)
{
    static const struct {
        const char *sentence, *text, *raised;
    } cases[] = {
        {"at the rate of e^(−2(t − 1)).", "at the rate of e−2(t − 1).", "−2(t − 1)"},
        {"like 2^t.", "like 2t.", "t"},
        {"an open e^(t and a last ^", "an open e^(t and a last ^", ""},
        {"<b> & more", "<b> & more", ""},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        PangoAttrList *scripts = pango_attr_list_new();
        g_autofree char *text = rv_prose_raise(cases[i].sentence, scripts);
        g_autoptr(GString) raised = g_string_new(NULL);
        GSList *attributes = pango_attr_list_get_attributes(scripts);
        for (GSList *link = attributes; link; link = link->next) {
            const PangoAttribute *attribute = link->data;
            if (attribute->klass->type == PANGO_ATTR_BASELINE_SHIFT)
                g_string_append_len(raised, text + attribute->start_index,
                                    attribute->end_index - attribute->start_index);
        }
        g_assert_cmpstr(text, ==, cases[i].text);
        g_assert_cmpstr(raised->str, ==, cases[i].raised);
        g_slist_free_full(attributes, (GDestroyNotify)pango_attribute_destroy);
        pango_attr_list_unref(scripts);
    }
}

static void test_equations_stay_whole(void)
{
    PangoAttrList *scripts = pango_attr_list_new();
    g_autofree char *text = rv_prose_raise("so C = −1 here", scripts);
    PangoLogAttr places[sizeof "so C = -1 here"];
    pango_get_log_attrs(text, -1, 0, NULL, places, G_N_ELEMENTS(places));
    pango_attr_break(text, (int)strlen(text), scripts, 0, places, G_N_ELEMENTS(places));
    for (gsize i = 1; i + 1 < G_N_ELEMENTS(places); i++)
        g_assert_cmpint(places[i].is_line_break, ==,
                        i == strlen("so ") || i == strlen("so C = -1 "));
    pango_attr_list_unref(scripts);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/prose/raising", test_raising);
    g_test_add_func("/prose/equations-stay-whole", test_equations_stay_whole);
    return g_test_run();
}
