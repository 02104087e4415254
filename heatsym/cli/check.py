"""`heatsym check`: its options."""

from __future__ import annotations

from typing import Any

import click

from .. import limits
from .arguments import FILE


@click.command(short_help="Check an answer, or a class's answers.")
@click.argument("problem")
@click.argument("answer", required=False)
@click.option("--answers", metavar="FILE", help="Mark each row of a CSV with an answer column.")
@click.option("--version", type=int, metavar="N", help="Which version, if PROBLEM is a manifest.")
@click.option("--problem", "number", type=int, metavar="N", help="Which problem of that version.")
@click.option("--hint", is_flag=True, help="Give the findings without giving the answer away.")
@click.option(
    "--tolerance",
    type=click.FloatRange(0, 1, max_open=True),
    metavar="0.001",
    help="Accept rounded decimals up to this relative error.",
)
@click.option(
    "--seconds",
    type=click.FloatRange(0, 86_400, min_open=True),
    default=limits.CHECK_SECONDS,
    metavar="S",
    help=f"The time allowed for each answer; by default {limits.CHECK_SECONDS:g}.",
)
@click.option("--json", "as_json", is_flag=True, help="Print JSON, for scripts.")
@click.option(
    "-o",
    "--output",
    type=FILE,
    metavar="FILE",
    help="Write .txt or .json; for a class, .csv or .json.",
)
@click.pass_context
def check(context: click.Context, **options: Any) -> None:
    """Check ANSWER to PROBLEM. Each is text, a file's path, or - for standard input.

    An answer is a whole u, or only its coefficients, steady state or eigenvalues. PROBLEM may be
    a worksheet's manifest.

    \b
    Examples:
      heatsym check "u_t = u_xx; u(0,t) = u(pi,t) = 0; u(x,0) = x" "b_n = 2(-1)^(n+1)/n"
      heatsym check rod.txt answer.tex --hint
      heatsym check rod.txt --answers class.csv -o marked.csv
      heatsym check hw-manifest.json --version 17 --problem 3 answer.txt

    Exit status: 0 correct (or a class is marked), 1 incorrect, 2 bad input, 3 undecided.
    """
    if (options["answer"] is None) == (options["answers"] is None):
        context.fail("give either one ANSWER or --answers FILE")
    from .checking import Request, run

    context.exit(run(Request(**options)))
