/* What the command line's commands share. */
#pragma once

#include "core/answer/answer.h"
#include "core/methods/method.h"

enum { RV_EXIT_ANSWERED = 0, RV_EXIT_REFUSED = 1, RV_EXIT_USAGE = 2 };

/* One run of a command. */
typedef struct {
    const char *command;
    int argc;
    char **argv;
    gboolean takes_many; /* files */
    char **files;        /* as they were given, or NULL */
    char *name;          /* of the problem, for messages: its file's, "<stdin>" or "<text>" */
    char *path;          /* of its file, or NULL */
    char *text;
    RvBudget budget;
    RvAnswer *answer;
} RvCli;

/* Reads the command's options beside those that all commands take. Like each function here that
 * gives an int, it returns an exit status, having printed the reason for any but RV_EXIT_ANSWERED.
 */
int rv_cli_parse(RvCli *cli, const GOptionEntry *options);

/* Makes another of the files the problem, and reads it. */
int rv_cli_load(RvCli *cli, const char *file);

/* Starts the time limit. */
void rv_cli_start_clock(RvCli *cli);

/* The problem's file without its folder and ".rsv", or NULL. The caller frees it. */
char *rv_cli_dup_stem(const RvCli *cli);

/* Writes `contents`, which it takes, to a file; or for NULL reports `error`. */
int rv_cli_save(const RvCli *cli, const char *path, GBytes *contents, const GError *error);

/* Reads and solves the problem, and prints its notes. `digits` is as for rv_answer_new_precise().
 */
int rv_cli_solve(RvCli *cli, int digits);

/* Then solves a fraction again in the sense that --as names. Without that, one whose text names
 * none is a Laplace transform. */
int rv_cli_take_sense(RvCli *cli, const char *name, int digits);

#define RV_SENSE_OPTION(target)                                                                    \
    {                                                                                              \
        "as", 0, 0, G_OPTION_ARG_STRING, &(target), N_("What a fraction is taken for"),            \
            "laplace|z|series"                                                                     \
    }

/* Under rv_answer_run(): refuses a problem with letters that are only tried, and names them. */
void rv_cli_demand_values(const RvCli *cli);

/* Print a message and return the status for it. */
int rv_cli_refuse(const RvCli *cli, const GError *error);
int rv_cli_misuse(const RvCli *cli, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The method with this name, or NULL after saying which there are. */
const RvMethod *rv_cli_find_method(const RvCli *cli, const char *name);

/* Under rv_answer_run(): the value of an option's constant expression. */
const RvNum *rv_cli_read_number(const char *option, const char *text);

/* Once the problem is solved: the value of --step, or 0 if `text` is NULL. Returns an exit status.
 */
int rv_cli_read_step(RvCli *cli, const char *text, double *value);

/* Starts the time limit afresh, for a command whose output shows that it is getting on. */
void rv_cli_extend_deadline(RvCli *cli);

/* Ends the time limit, for work that must not be cut short. */
void rv_cli_lift_deadline(void);

/* Runs the command whose function has this name in the module of those that draw. */
int rv_cli_run_from_module(RvCli *cli, const char *function);

int rv_command_solve(RvCli *cli);
int rv_command_table(RvCli *cli);
int rv_command_compare(RvCli *cli);
int rv_command_plot(RvCli *cli);
int rv_command_report(RvCli *cli);
int rv_command_worksheet(RvCli *cli);
