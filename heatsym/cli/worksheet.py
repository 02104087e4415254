"""`heatsym worksheet`."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from .. import limits
from .arguments import FILE, given_text, refuse_overwriting
from .output import echo, screen

if TYPE_CHECKING:
    from ..homework.papers import Paper
    from ..homework.sheet import Sheet

_COUNT = 6


@click.command(short_help="Make homework sheets with exact keys.")
@click.argument("file", metavar="[SHEET.toml]", required=False)
@click.option(
    "--count",
    type=click.IntRange(1, limits.SHEET_PROBLEMS),
    metavar="N",
    help=f"How many problems; {_COUNT} by default.",
)
@click.option("--family", multiple=True, metavar="NAME", help="One or more, parted by commas.")
@click.option("--difficulty", multiple=True, metavar="1|2|3", help="By default it rises.")
@click.option(
    "--seed",
    type=click.IntRange(0, limits.SEED),
    metavar="N",
    help="The same seed, the same sheet.",
)
@click.option(
    "--versions",
    type=click.IntRange(1, limits.VERSIONS),
    metavar="N",
    help="Make N different sheets of the same shapes.",
)
@click.option(
    "--wording", type=click.Choice(["equations", "words"]), help="How the problems are stated."
)
@click.option("--parts", multiple=True, metavar="PART", help="Also ask: steady,terms,value,limit.")
@click.option(
    "--key",
    type=click.Choice(["answers", "outline", "worked"]),
    help="How much the key shows; the answers by default.",
)
@click.option(
    "--coefficients",
    type=click.IntRange(0, limits.PRINTED_TERMS),
    metavar="N",
    help="Tabulate the first N coefficients in the key.",
)
@click.option("--title", metavar="TEXT", help="The sheet's title.")
@click.option("--course", metavar="TEXT", help="The course, shown under the title.")
@click.option("-o", "--output", type=FILE, metavar="FILE", help="Write .tex, .pdf, .md or .txt.")
@click.option("--force", is_flag=True, help="Overwrite files that exist.")
def worksheet(file: str | None, output: Path | None, force: bool, **options: Any) -> None:
    """Make a sheet, its key and a manifest for marking: from options, or from SHEET.toml.

    \b
    Families, with their difficulties:
      1, 2, 3   dirichlet, neumann, mixed, periodic
      2, 3      steady-source, radial, line
      3         robin, source, moving-ends, rectangle

    \b
    Examples:
      heatsym worksheet --count 6 --seed 1 -o hw.tex
      heatsym worksheet --family neumann,robin --wording words --key worked -o hw.pdf
      heatsym worksheet week3.toml --versions 30 -o week3.pdf

    Without -o, the sheet and its key are printed.
    """
    from ..homework.dice import fresh_seed
    from ..homework.publishing import file_names, papers_of, publish, require_free
    from ..homework.typesetting import as_text

    sheet = _sheet(file, **options)
    if output:
        paths = file_names(output, sheet.versions)
        refuse_overwriting(file or "", *paths)
        require_free(paths, force)
    if sheet.seed is None:
        sheet = replace(sheet, seed=fresh_seed())
        if sheet.is_random:
            echo(
                f"Seed {sheet.seed}; add --seed {sheet.seed} to make this sheet again.", error=True
            )
    if not output:
        papers = list(papers_of(sheet))
        both = (replace(paper, is_key=is_key) for paper in papers for is_key in (False, True))
        echo("\n\n".join(as_text(paper, screen()) for paper in both).rstrip())
    elif sheet.versions == 1:
        papers = publish(papers_of(sheet), output, force)
        echo(f"Wrote {paths[0]}, {paths[1]} and {paths[2]}", error=True)
    else:
        from tqdm import tqdm

        with tqdm(
            papers_of(sheet), total=sheet.versions, unit="version", disable=None, leave=False
        ) as bar:
            papers = publish(bar, output, force)
        echo(f"Wrote {paths[0]} to {paths[-3]}, their keys, and {paths[-1]}", error=True)
    for warning in _warnings(papers):
        echo(f"Warning: {warning}", error=True)


def _sheet(
    file: str | None,
    count: int | None,
    family: tuple[str, ...],
    difficulty: tuple[str, ...],
    wording: str | None,
    parts: tuple[str, ...],
    **settings: Any,
) -> Sheet:
    """An option takes the place of what the file says."""
    from ..homework.fields import Fields
    from ..homework.sheet import Item, Sheet, drawn_from, parts_from

    if file is None:
        wishes = (",".join(given) if given else None for given in (family, difficulty))
        sheet = Sheet((Item(drawn_from(count or _COUNT, *wishes)),))
    elif count or family or difficulty:
        raise click.UsageError(
            f"{file} lists its problems; put count, family and difficulty in a [[problem]] there"
        )
    else:
        from ..homework.sheet_file import parse_sheet
        from ..reading import read_text

        text = given_text(file, "sheet") if file == "-" else read_text(file)
        sheet = parse_sheet(text, "standard input" if file == "-" else file)
    for name in ("title", "course"):
        Fields(settings).text(name)
    manner: dict[str, Any] = {"wording": wording} if wording else {}
    manner |= {"parts": parts_from(",".join(parts))} if parts else {}
    items = tuple(replace(item, manner=replace(item.manner, **manner)) for item in sheet.items)
    return replace(sheet, items=items, **{k: v for k, v in settings.items() if v is not None})


def _warnings(papers: list[Paper]) -> list[str]:
    found = {
        f"the key to problem {number} is not confirmed by quadrature, because {question.doubt}": 0
        for paper in papers
        for number, question in enumerate(paper.questions, 1)
        if question.doubt
    }
    different = len({tuple(entry.text for entry in paper.record.problems) for paper in papers})
    if different < len(papers):
        advice = "give more values to draw from, or add a problem from a family"
        found[f"only {different} of the {len(papers)} versions differ; {advice}"] = 0
    if left := papers[0].sheet.students[len(papers) :]:
        found[f"there is no version for the students from {left[0]} on"] = 0
    return list(found)
