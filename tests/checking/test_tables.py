"""Class tables as spreadsheets save them, and the process that marks them."""

import csv
import io
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from heatsym import HeatsymError
from heatsym.checking.marking import Marker
from heatsym.checking.tables import as_csv, read_table

SUM = "sum(1/n, n=1..oo)"


def answers(text):
    table = read_table(text, "class.csv")
    return [(table.cell(row, "name"), table.cell(row, "answer")) for row in table.rows]


@pytest.mark.parametrize(
    "text",
    [
        f'name,answer\nA,"{SUM}"\nB,x\n',
        f"Name;Answer\nA;{SUM}\n;\nB;x",
        f"sep=;\nStudent name; Final answer ;\nA; {SUM};\nB;x;\n",
        f"Answers\n\nWeek 3, rods\nanswer\tname\n{SUM}\tA\nx\tB\n",
        f"name,answer\nA,{SUM}\nname,answer\nB,x\n",
    ],
)
def test_layouts(text):
    assert answers(text) == [("A", SUM), ("B", "x")]


def test_a_cell_may_span_lines_but_an_open_quote_spoils_only_its_own():
    text = 'name,answer\nA,"b_1 = 1\nb_2 = 0"\nB,"x\nC,"y"\nD,z\n'
    assert answers(text) == [("A", "b_1 = 1\nb_2 = 0"), ("B", "x"), ("C", "y"), ("D", "z")]


def test_extra_cells_are_a_fault_of_their_row():
    first, second = read_table(f"answer,name\n{SUM},A\nx,B", "class.csv").rows
    assert "3 cells for 2 headings" in first.fault
    assert second.fault is None


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("A,x\nB,y", "no column headed answer"),
        ("name,answer\n", "no answers"),
        ("answer,solution\n1,2", "two"),
    ],
)
def test_refusals(text, words):
    with pytest.raises(HeatsymError, match=words):
        read_table(text, "class.csv")


@pytest.mark.parametrize("delimiter", [",", ";"])
def test_written_cells_stay_text_whichever_delimiter_is_expected(delimiter):
    cells = ["=1+1", "-x", "+x", "@SUM(A1)", " =A1", "\t=A1", "a;=A1", "a,=A1", "1/2", "b_n = 1"]
    text = as_csv([cells], delimiter)
    for guess in ",;":
        (row,) = csv.reader(io.StringIO(text), delimiter=guess)
        assert not any(cell.startswith(tuple("=+-@\t")) for cell in row)
    assert next(csv.reader([text], delimiter=delimiter))[-2:] == ["'1/2", "b_n = 1"]


STAND_IN = """
import json, sys, time
print(flush=True)
for line in sys.stdin:
    answer = json.loads(line)[1]
    if answer == "endless": time.sleep(600)
    if answer == "fatal": sys.exit(1)
    print(json.dumps({"verdict": answer}), flush=True)
"""


def test_a_row_that_hangs_or_kills_the_process_spoils_no_other():
    def mark():
        with Marker(False, None, 0.01) as marker:
            marker.command = (sys.executable, "-c", STAND_IN)
            return [marker.marked("", a)["verdict"] for a in ("a", "endless", "b", "fatal", "c")]

    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(mark).result() == ["a", "undecided", "b", "undecided", "c"]
