# The catalogues of the languages in LINGUAS. `./update` beside this file collects the strings.
i18n.gettext('resolvent')
