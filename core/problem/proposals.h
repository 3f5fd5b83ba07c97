/* The answers that a text proposes, in lines such as "check y = A cos t + B sin t". They are set
 * aside before the rest is read, so that their names change nothing in the problem. */
#pragma once

#include "core/problem/reader.h"

typedef RV_ARRAY(RvStatements) RvCheckLines;

/* Takes them out of `statements`. Each line keeps its word "check". */
RvCheckLines rv_check_lines_detach(RvStatements *statements);

/* Adds a line to the problem's proposals and to its reading. `others` are the problem's own. */
void rv_read_proposal(RvReader *reader, RvStatements others, RvStatements line);

/* near.c: the statements without one such as near (1, 2), whose point the problem gets. */
RvStatements rv_near_detach(RvProblem *problem, RvStatements statements);
