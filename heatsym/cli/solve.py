"""`heatsym solve`: its options."""

from __future__ import annotations

from typing import Any

import click

from .. import limits
from .arguments import FILE


@click.command(short_help="Solve a problem exactly.")
@click.argument("problem")
@click.option("--set", "values", multiple=True, metavar="L=2", help="Give a symbol a value.")
@click.option("--at", "points", multiple=True, metavar="x=0.5,t=1", help="Evaluate; may repeat.")
@click.option(
    "--coefficients",
    type=click.IntRange(1, limits.PRINTED_TERMS),
    metavar="N",
    help="Tabulate the first N coefficients.",
)
@click.option(
    "--digits", type=click.IntRange(1, limits.DIGITS), metavar="N", help="Digits in each decimal."
)
@click.option("--index", metavar="n", help="The index letter; m,n for a plate.")
@click.option("--letter", metavar="b", help="The coefficient's letter; a,b for a ring.")
@click.option(
    "--parity",
    type=click.Choice(["auto", "odd", "2n-1", "sign"]),
    default="auto",
    help='Odd and even as the shortest, as "k odd", as 2n-1, or as (-1)^n.',
)
@click.option("--half-a0", is_flag=True, help="Write the constant term as a_0/2.")
@click.option("--steps", is_flag=True, help="Give the worked solution.")
@click.option(
    "--detail",
    type=click.Choice(["answer", "outline", "full"]),
    help="How much of the work to show; implies --steps.",
)
@click.option("--latex", is_flag=True, help="Print the answer, or the steps, as LaTeX.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, for scripts.")
@click.option(
    "-o", "--output", type=FILE, metavar="FILE", help="Write .tex, .pdf, .md, .txt or .json."
)
@click.option("--fragment", is_flag=True, help="Write LaTeX to \\input, not a whole document.")
@click.option("--title", metavar="TEXT", help="The document's title.")
@click.option("--plot", type=FILE, metavar="FILE", help="Draw to .png, .pdf, .svg, .jpg or .gif.")
@click.option(
    "--plot-kind",
    type=click.Choice(["profiles", "map", "partial-sums", "roots"]),
    help="What to draw; by default a rod's profiles, or a plate's heat maps.",
)
def solve(**options: Any) -> None:
    """Solve PROBLEM, given as text, as a file's path, or as - for standard input.

    \b
    Examples:
      heatsym solve "u_t = 9u_xx; u(0,t) = 0; u(2,t) = 8; u(x,0) = 2x^2"
      heatsym solve rod.txt --set L=2 --at x=0.5,t=0.01 --coefficients 5
      heatsym solve rod.txt --latex --index n --letter b --parity 2n-1
      heatsym solve rod.txt --steps --plot rod.png -o solution.pdf
    """
    from .solving import Request, run

    run(Request(**options))
