"""Lists of entries and edges, the options that choose columns, and labels."""

import gzip
import re
import shlex

import networkx
import numpy as np
import pandas
import pytest

import qsvtc
from qsvtc.problem import Labels
from reading import entries, read, written

pytestmark = pytest.mark.usefixtures("folder")

VOTES = [(20, 9, 1.5), (3, 100, 4), (20, 100, 2), (3, 11, 5)]
BY_ID = [[0, 5, 4], [1.5, 0, 2]]
IDS = Labels(("3", "20"), ("9", "11", "100"))
EDGES = [(10, 2), (2, 7), (7, 10), (10, 7)]
ADJACENCY = [[0, 1, 0], [0, 0, 1], [1, 1, 0]]


def lines(pattern, rows=VOTES):
    return "".join(pattern.format(*row) + "\n" for row in rows)


def refusal(action, *arguments, **keywords):
    with pytest.raises(qsvtc.QsvtcError) as caught:
        action(*arguments, **keywords)
    return caught.value


@pytest.mark.parametrize(
    ("name", "text", "options"),
    [
        ("r.csv", "userId,movieId,rating,timestamp\n" + lines("{},{},{},881250949"), {}),
        ("r.csv", "Votes\n\n,score,item_id,user_id\n" + lines("0,{2},{1},{0}"), {}),
        ("r.csv", "row;col;value;\n" + lines("{};{};{};").replace(".", ","), {}),
        ("r.txt", '"i" "j" "x"\n' + lines('"7" {} {} {}'), {}),
        ("r.txt", "# user item rating\n" + lines("{:.18e} {:.18e} {:.18e}"), {}),
        ("r.dat", lines("{}::{}::{}::978300760"), {}),
        ("r.edges", "% bip weighted\n% 4 2 3\n" + lines("{} {}\t{}"), {}),
        ("u.data", lines("{}\t{}\t{}\t881250949"), {"form": "entries"}),
        ("u1.base", lines("{} {} {}").replace(".", ","), {"form": "entries"}),
        ("r.csv", "who,what,stars\n" + lines("{},{},{}"), {"form": "entries"}),
        ("r.csv", lines('"a, b",{2},{1},{0}'), {"form": "entries", "columns": (3, 2, 1)}),
        ("r.csv", "user,item,a,b\n" + lines("{},{},7,{}"), {"columns": ("user", 1, "b")}),
    ],
)
def test_entries_are_placed_by_their_sorted_ids(name, text, options):
    for file in written(name, text), written(f"{name}.gz", gzip.compress(text.encode())):
        loaded = read(file, **options)
        assert loaded.values.tolist() == BY_ID and loaded.labels == IDS
        assert len(loaded.notes) == 1 and "a list of 4 entries" in loaded.notes[0]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.txt", "# Directed graph\n# FromNodeId\tToNodeId\n" + lines("{}\t{}", EDGES)),
        ("g.txt", "% asym unweighted\n" + lines("{} {}", EDGES) + "% the end\n"),
        ("g.csv", "Source,Target,Type,Weight\n" + lines("{},{},Directed,1", EDGES)),
        ("g.txt", "Links\n# From Node Id\tTo Node Id\n" + lines("{}\t{}", EDGES)),
        ("g.edges", "Links\n" + lines("{}\t{}", EDGES)),
        ("g.csv", "node_1,node_2\n" + lines("{},{}", EDGES)),
        ("g.edges", lines("{},{}", EDGES)),
        ("g.txt", lines("{} {} {{'colour': 'red, #1'}}", EDGES)),
    ],
)
def test_edges_give_the_adjacency_matrix(name, text):
    loaded = read(written(name, text))
    assert loaded.values.tolist() == ADJACENCY and loaded.labels.rows == ("2", "7", "10")
    assert len(loaded.notes) == 1 and "runs one way" in loaded.notes[0]


@pytest.mark.parametrize(
    "kind", [networkx.Graph, networkx.DiGraph, networkx.MultiGraph, networkx.MultiDiGraph]
)
def test_a_graph_and_its_edge_list_agree_with_networkx(kind):
    graph = kind([(12, 3, {"weight": np.float64(2.5)}), (3, 5), (5, 5), (5, 12), (5, 12)])
    wanted = networkx.to_numpy_array(graph, [3, 5, 12]).tolist()
    networkx.write_edgelist(graph, "g.edgelist")
    assert entries("g.edgelist", symmetric=not graph.is_directed()) == wanted
    graph.add_node(40)
    problem = qsvtc.load(graph, 0.1)
    assert problem.matrix.entries[:3, :3].tolist() == wanted
    assert problem.labels.columns == ("3", "5", "12", "40")


def test_an_edge_that_is_listed_both_ways_counts_once():
    written("g.txt", "# Undirected graph: g\n# FromNodeId ToNodeId\n" + lines("{} {}", EDGES))
    assert entries("g.txt") == [[0, 1, 1], [1, 0, 1], [1, 1, 0]]
    assert "1 edge listed both ways" in read("g.txt").notes[0]
    assert entries("g.txt", symmetric=False) == ADJACENCY
    error = refusal(read, written("g.edges", "a b 1\nb a 2\n"), symmetric=True)
    assert "(a, b) has the weight 1 one way and 2" in error.cause


def test_ids_may_be_words_or_too_long_for_a_float():
    text = f"from,to\nNew York,Op. #5\n{2**60 + 1},{2**60}\nNA,007\n"
    labels = read(written("g.csv", text)).labels
    assert labels.rows == ("007", str(2**60), str(2**60 + 1), "NA", "New York", "Op. #5")


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("1 2 3\n2 1 1\n1 2 4\n", "were added; that concerns 1 pair, such as (1, 2)"),
        ("1 2\n2 3\n3 NA\n", "`NA` was read as an id"),
        ("1 2\n2 0.5\n", "not whole"),
        ("1 2\n2 01\n", "two ids"),
        ("Al,Jo Li\nAl,jo\xa0li.\n", "two ids"),
        ("#REF! 2\n2 3\n3 4\n", "`#REF!` was read as an id"),
        ("boss aide\nann bob\nbob cy\n", "could name the columns"),
        ("0,1,2\n5,6,1.5\n", "could name the columns"),
    ],
)
def test_a_doubtful_list_is_warned_of(text, warning):
    assert warning in read(written("g.edges", text)).notes[1]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("1 2\n2 3 4\n", {}, "line 2 has 3 cells in place of 2"),
        ("1,2,1\n,3,4\n", {}, "line 2 has no id in column 0"),
        ("1,2,1\n2,3,x\n", {"missing": 0}, "line 2 has `x`"),
        ("1,2,1\n2,3,inf\n", {"missing": 0}, "line 2 has `inf`"),
        ("1,2,1\n2,3,\n", {}, "`missing = 0`"),
        ("from,to,km,hours\n1,2,3,4\n", {}, "`columns = [0, 1, 2]`"),
        ("from,to\n", {}, "lists no entry"),
        ("1\n2\n", {}, "only one cell"),
        ("1 2\n", {"columns": (0, 2)}, "none at position 2"),
        ("1 2\n", {"columns": (0, 0)}, "twice"),
        ("from to\n1 2\n", {"columns": ("form", "to")}, "did you mean `from`"),
        ("1 2\n", {"form": "entries", "symmetric": True}, "does not apply"),
        ("1 2\n", {"form": "table", "qubits": 2}, "does not apply"),
        ("1 2\n", {"form": "graf"}, "did you mean `graph`"),
    ],
)
def test_a_bad_list_is_refused(text, options, message):
    assert message in str(refusal(read, written("g.edges", text), **options))


def test_a_long_list_stays_sparse_and_is_no_table(cli):
    written("u.data", lines("{}\t{}\t3", [(k % 7, 2 * k) for k in range(70_000)]))
    assert read("u.data", form="entries").values.shape == (7, 70_000)
    assert "`--load form=entries`" in cli("estimate u.data --tau 1").err


@pytest.mark.parametrize(
    ("text", "form", "shape"),
    [
        (lines("{}\t{}", EDGES), "graph", "3×3"),
        (lines("{},{},{},881250949"), "entries", "2×3"),
        (lines("u{},m{},{}"), "entries", "2×3"),
        (lines("n{} n{}", EDGES), "graph", "3×3"),
        ("who,what,n\n" + lines("u{},m{},{}"), "entries", "2×3"),
        ("gene_id,cell,n\n" + lines("{},{},{}"), "entries", "2×3"),
    ],
)
def test_a_table_of_ids_is_told_of_form(cli, text, form, shape):
    command = f"estimate {written('m.txt', text)} --tau 5% --set method=table"
    flag = re.search(r"look like ids.*?`(--load .*?)`", cli(command).err)[1]
    done = cli(shlex.split(f"{command} {flag}"))
    assert flag == f"--load form={form}" and f"read {shape}" in done.err
    assert "ids" not in cli(f"{command} --load form=table").err


@pytest.mark.parametrize(
    "text", ["# from 1 to 9\n1 2 3 4\n", "source,a,b,target\n1,2,3,4\n", "i,j,k,l\n1,2,3,4\n"]
)
def test_like_names_leave_a_table_a_table(text):
    assert entries(written("m.csv", text)) == [[1, 2, 3, 4]]


def test_frames_and_workbooks_hold_lists():
    frame = pandas.DataFrame(VOTES, columns=["user", "item", "rating"])
    frame.to_excel("r.xlsx", startrow=1, startcol=1)
    unnamed = pandas.DataFrame(np.array(VOTES))
    for held, load in [
        ("r.xlsx", None),
        (frame, None),
        (frame.set_index(["user", "item"]), None),
        (unnamed, {"form": "entries"}),
        (unnamed[[2, 0, 1]], {"form": "entries", "columns": [1, 2, 0]}),
    ]:
        problem = qsvtc.load(held, 0.1, load=load)
        assert problem.matrix.entries.tolist() == BY_ID and problem.labels == IDS
    assert '`load={"form": "entries"}`' in qsvtc.load(unnamed, 0.1).notes[-1]
    assert qsvtc.load(frame, 0.1, load={"form": "table"}).matrix.shape == (4, 3)


def test_columns_and_missing_apply_to_tables():
    written("m.csv", "town,a,kind,b\nEly,,,\nRye,1,ash,NA\nUsk,3,yew,4\n")
    frame = pandas.read_csv("m.csv", index_col=0)
    for held in "m.csv", frame:
        problem = qsvtc.load(held, 0.1, load={"columns": ["b", "a"], "missing": -1})
        assert problem.matrix.entries.tolist() == [[-1, -1], [-1, 1], [4, 3]]
        assert problem.labels == Labels(("Ely", "Rye", "Usk"), ("b", "a"))
        assert "took -1 for 3 missing values" in problem.notes[0]


def test_missing_is_named_and_fills_in_any_format(cli):
    gappy = np.array([[1, np.nan], [3, 4]])
    np.save("m.npy", gappy)
    for name in "m.npy", written("m.csv", "1,\n3,4\n"), written("m.txt", "1 nan\n3 4\n"):
        assert "`--load missing=0`" in cli(f"{name} --tau 1").err
        assert entries(name, missing=0) == [[1, 0], [3, 4]]
    assert "not filled in" in read(written("m.csv", ",1\n,5\n"), missing=2).notes[1]
    assert qsvtc.load(gappy, 1, load={"missing": 2}).matrix.entries.tolist() == [[1, 2], [3, 4]]


@pytest.mark.parametrize(
    ("expression", "labels"),
    [
        ("R", IDS),
        ("-2 * R / 3", IDS),
        ("transpose(2 * R)", IDS.transposed()),
        ("R[0:2, 0:2]", None),
        ("R @ transpose(R)", None),
    ],
)
def test_labels_last_while_rows_and_columns_keep_their_meaning(expression, labels):
    written("r.txt", lines("{} {} {}"))
    text = f'let R = load("r.txt", form = "entries")\nmatrix = {expression}\ntau = 0.1'
    problem = qsvtc.loads(text)
    assert problem.labels == qsvtc.load(problem, 0.2).labels == labels
    assert qsvtc.load(problem, matrix=np.eye(2)).labels is None


def test_decode_writes_the_ids_of_a_list_but_not_the_names_of_a_table(cli):
    written("r.txt", lines("={}|{}|{}"))
    written("t.csv", ",a,b\nx1,1,2\nx2,3,5\n")
    for name, load in ("r.txt", "--load form=entries --load columns=[0,1,2]"), ("t.csv", ""):
        common = f"--tau 5% --set method=table {load}"
        assert cli(f"run {name} {common} --seed 1 -o counts.json").code == 0
        assert cli(f"decode {name} counts.json {common} -o {name}.csv --report r.json").code == 0
    answer = pandas.read_csv("r.txt.csv", index_col=0)
    assert list(answer.index) == ["'=20", "'=3"] and list(answer.columns) == list(IDS.columns)
    assert np.loadtxt("t.csv.csv", delimiter=",").shape == (2, 2)
    decoded = qsvtc.decode("t.csv", "counts.json", "5%", method="table")
    assert decoded.labels == Labels(("x1", "x2"), ("a", "b"))


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("sweep m.csv -o out --no-plots --load delimiter=; --load columns=b,0", "read 2×2"),
        ("m.csv --tau 1 --load form", "NAME=VALUE"),
        ("m.csv --tau 1 --load colums=1", "did you mean `columns`"),
        ("m.csv --tau 1 --load header=yes", "true or false"),
        ("m.csv --tau 1 --load missing=0 --load missing=1", "twice"),
        ("p.svt --load form=graph", 'load("data.csv", form = "graph")'),
        ("estimate h.txt --tau 0.5 --load form=pauli", "2 Pauli terms"),
    ],
)
def test_the_load_flag(cli, line, message):
    written("m.csv", "a;b;c\n1;2;3\n7;5;4\n")
    written("h.txt", "x 1\nz 2\n")
    assert message in cli(line, "matrix = [[1]]\ntau = 0.5").err
