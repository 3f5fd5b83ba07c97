"""Closed forms beyond exponential polynomials: how many each program finds, and how fast."""

import json
import re
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass

import sympy

from peers import GIAC, MAXIMA
from timing import Command, Programs, Timed, duration, in_process, print_table, whole_process

PATIENCE = 20  # seconds for a peer's whole process


@dataclass
class Problem:
    """An ODE in y(t), or a recurrence in y(n), with y or y and y′ given at `start`."""

    equation: str
    start: int
    values: tuple[int, ...]

    @property
    def is_recurrence(self) -> bool:
        return "y(n" in self.equation

    def spelt(self, derivative: Callable[[int], str]) -> str:
        return re.sub(r"y('*)(?!\()", lambda found: derivative(len(found[1])), self.equation)

    @property
    def conditions(self) -> str:
        primes = ("", "'")
        return ",".join(f"y{primes[k]}({self.start})={v}" for k, v in enumerate(self.values))


PROBLEMS = [
    Problem("y'+2*t*y=t", 0, (1,)),
    Problem("t*y'+2*y=4*t^2", 1, (2,)),
    Problem("y'+tan(t)*y=1/cos(t)", 0, (1,)),
    Problem("y'-2*t*y=1", 0, (0,)),
    Problem("(t+1)*y'+y=log(t)", 1, (10,)),
    Problem("y'-y=(2*t-1)*exp(t^2)", 0, (2,)),
    Problem("y''+y=1/cos(t)", 0, (0, 0)),
    Problem("y''+y=tan(t)", 0, (0, 0)),
    Problem("y''-2*y'+y=exp(t)/t", 1, (0, 0)),
    Problem("y''+3*y'+2*y=1/(1+exp(t))", 0, (0, 0)),
    Problem("y''+2*y'+y=exp(-t)*log(t)", 1, (0, 0)),
    Problem("t^2*y''-3*t*y'+4*y=0", 1, (1, 0)),
    Problem("4*t^2*y''+17*y=0", 1, (1, 0)),
    Problem("t^2*y''-2*t*y'+2*y=t^3*log(t)", 1, (0, 0)),
    Problem("t*y''-(1+t)*y'+y=0", 1, (1, 0)),
    Problem("(1+t^2)*y''+2*t*y'-2*y=0", 0, (1, 0)),
    Problem("t^2*y''+t*y'+(t^2-1)*y=0", 1, (1, 0)),
    Problem("y''-t*y=0", 0, (1, 0)),
    Problem("y(n+1)=(n+1)*y(n)", 0, (1,)),
    Problem("y(n+1)=y(n)+1/((n+1)*(n+2))", 0, (0,)),
    Problem("(n+1)*y(n+1)=(n+3)*y(n)", 0, (1,)),
    Problem("(n+2)*y(n+1)=(4*n+2)*y(n)", 0, (1,)),
]


def output_of(command: Command, script: str) -> str:
    with tempfile.TemporaryDirectory() as folder:  # Giac leaves files where it runs
        return subprocess.run(
            command, input=script, capture_output=True, text=True, cwd=folder, timeout=PATIENCE
        ).stdout.strip()


def resolvent(programs: Programs, problem: Problem) -> Timed:
    timed = in_process([programs.core, "closed", f"{problem.equation},{problem.conditions}"])
    return Timed(timed.milliseconds, json.loads(timed.output).get("solution", {}).get("y", ""))


def giac(problem: Problem) -> Timed:
    command = (
        f"rsolve({problem.equation},y(n),{problem.conditions})"
        if problem.is_recurrence
        else f"desolve([{problem.equation},{problem.conditions}],t,y)"
    )
    formula = output_of(GIAC, command).strip("[]")
    seconds = sympy.sympify(output_of(GIAC, f"time({command})"))
    return Timed(1000 * float(min(seconds) if isinstance(seconds, list) else seconds), formula)


def maxima(problem: Problem) -> Timed:
    start, values = problem.start, problem.values
    warm_up = "load(solve_rec)$ ic1(ode2('diff(y,t)=y,y,t),t=0,y=1)$"
    if problem.is_recurrence:
        equation = re.sub(r"y\((.*?)\)", r"y[\1]", problem.equation)
        call = f"solve_rec({equation},y[n],y[{start}]={values[0]})"
    else:
        equation = problem.spelt(lambda k: f"'diff(y,t,{k})" if k else "y")
        slope = f",'diff(y,t)={values[1]}" if len(values) > 1 else ""
        call = f"ic{len(values)}(ode2({equation},y,t),t={start},y={values[0]}{slope})"
    script = (
        f"display2d:false$ linel:100000$ {warm_up} began:elapsed_real_time()$ found:rhs({call})$ "
        "print(1000*(elapsed_real_time()-began))$ print(found)$"
    )
    milliseconds, formula = output_of(MAXIMA, script).splitlines()[-2:]
    formula = formula.replace("%e", "E").replace("%i", "I").replace("%", "")
    return Timed(float(milliseconds), formula.replace("bessel_", "bessel"))


def with_sympy(problem: Problem) -> Timed:
    start, values = problem.start, problem.values
    left, right = problem.spelt(lambda k: f"diff(y(t),t,{k})").replace("^", "**").split("=")
    slope = f", y(t).diff(t).subs(t, {start}): {values[1]}" if len(values) > 1 else ""
    given = f"{{y({start}): {values[0]}{slope}}}"
    call = (
        f"rsolve({left} - ({right}), y(n), {given})"
        if problem.is_recurrence
        else f"dsolve({left} - ({right}), ics={given}).rhs"
    )
    script = f"""
import time
from sympy import *
t, n, y = Symbol("t"), Symbol("n", integer=True), Function("y")
dsolve(y(t).diff(t) - y(t))
began = time.perf_counter()
found = {call}
print(1000 * (time.perf_counter() - began), found, sep="\\n")
"""
    milliseconds, formula = output_of([sys.executable], script).splitlines()
    return Timed(float(milliseconds), formula)


def is_solution(programs: Programs, problem: Problem, formula: str) -> bool:
    """Whether it is closed, and gives to 12 digits the values that are found without a formula."""
    f = sympy.sympify(formula, {"abs": sympy.Abs, "i": sympy.I})
    if not isinstance(f, sympy.Expr) or f.has(sympy.Integral, sympy.Sum, sympy.Product):
        return False
    text = f"{problem.equation},{problem.conditions}"
    for offset in (3, 7) if problem.is_recurrence else (0.25, 0.75):
        point = problem.start + offset
        table = whole_process([programs.cli, "table", f"--at={point}", "-e", text], runs=1).output
        wanted = float(sympy.Rational(table.rsplit(",", 1)[-1].strip()))
        found = f.subs("n" if problem.is_recurrence else "t", sympy.Rational(point)).evalf(30)
        if not abs(complex(found) - wanted) < 1e-12 * abs(wanted):
            return False
    return True


def times_of(programs: Programs, solve: Callable[[Problem], Timed]) -> dict[int, float]:
    """The milliseconds for each problem that is solved."""
    times = {}
    for index, problem in enumerate(PROBLEMS):
        try:
            timed = solve(problem)
            if is_solution(programs, problem, timed.output):
                times[index] = timed.milliseconds
        except (subprocess.TimeoutExpired, ValueError, TypeError, AttributeError):
            pass  # no answer, or one that is no formula in the variable
    return times


def run(programs: Programs) -> None:
    ours = times_of(programs, lambda problem: resolvent(programs, problem))

    def row(name: str, times: dict[int, float]) -> list[str]:
        shared = [ours[index] for index in times if index in ours]
        theirs, own = (statistics.median(each) for each in (times.values(), shared))
        shown = duration(theirs) if theirs > 0 else "under a tick"
        return [name, f"{len(times)} of {len(PROBLEMS)}", shown, duration(own)]

    peers = {"Giac": giac, "Maxima": maxima, "SymPy": with_sympy}
    print_table(
        ["Program", "Solved", "Median time", "Resolvent's on the same problems"],
        [row("Resolvent", ours), *(row(name, times_of(programs, f)) for name, f in peers.items())],
    )
