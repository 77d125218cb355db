"""The methods beside the command, their errors, Ctrl-C and the example notebook."""

import json
import os
import pickle
import signal
import subprocess
import sys
import traceback
from pathlib import Path

import fivevalued as fv
import nbclient
import nbformat
import pandas
import pytest

CRATE = Path(__file__).parents[1]


def command(line):
    """What the program named by FV prints, or else the one that cargo builds."""
    cargo = ["cargo", "run", "--quiet", "--package", "fv-cli", "--"]
    program = [os.environ["FV"]] if "FV" in os.environ else cargo
    done = subprocess.run(program + line.split(), cwd=CRATE, capture_output=True, check=True)
    return done.stdout


@pytest.mark.parametrize(
    ("method", "options"),
    [
        ("evolve", {"evaluations": 3000}),
        (
            "evolve",
            {"evaluations": 3000, "encoding": "tt", "score": "nl-imbalance", "population": 9},
        ),
        ("evolve", {"evaluations": 3000, "encoding": "tt", "method": "tabu", "start": "6c" * 32}),
        ("evolve", {"evaluations": 3000, "method": "plus", "guide": "0-sum(W^4)"}),
        ("search", {"trials": 200, "where": "degree>=5"}),
        ("search", {"trials": 200, "class_": "symmetric", "min_degree": 5}),
        ("invert", {"trials": 10, "zeros": 48}),
        ("construct", {"method": "concatenation"}),
        ("construct", {"rows": "g0,g0,g0,g1"}),
        ("best", {"resiliency": 1}),
    ],
)
def test_a_seed_gives_what_the_command_gives(method, options):
    flags = " ".join(f"--{k.strip('_').replace('_', '-')} {v}" for k, v in options.items())
    expected = json.loads(command(f"{method} -n 8 --seed 3 --json {flags}"))
    result = getattr(fv, method)(8, seed=3, **options)
    assert result.fields == expected
    assert result.function.truth_table("hex") == result.truth_table
    assert pickle.loads(pickle.dumps(result)) == result


def test_a_sweep_is_the_commands_and_goes_into_pandas(tmp_path):
    sweep = fv.sweep("paper", tmp_path / "python", sizes=[5, 6], runs=2, evaluations=700)
    command(f"sweep paper --out {tmp_path}/command --sizes 5,6 --runs 2 --evaluations 700")
    assert sweep == fv.Sweep(tmp_path / "command")
    frame = pandas.DataFrame(sweep)
    assert len(frame) == 24
    assert [frame[key].dtype.kind for key in ("n", "fitness", "balanced")] == ["i", "f", "b"]
    assert all(
        fv.BooleanFunction(r["truth_table"]).nonlinearity() == r["nonlinearity"] for r in sweep
    )


def test_a_configs_columns_are_numbers(tmp_path):
    config = tmp_path / "config.toml"
    config.write_text("sizes = 5\nruns = 1\n[columns]\nhalf = 'n / 2'")
    assert {row["half"] for row in fv.sweep(config, tmp_path / "out", evaluations=10)} == {2.5}


def test_an_option_without_effect_warns():
    with pytest.warns(UserWarning, match="group"):
        fv.evolve(6, seed=1, evaluations=600, encoding="gp", group="dihedral")


def test_a_callable_gives_the_run_of_its_expression():
    options = {"seed": 1, "evaluations": 2000, "goal": "nl >= 24"}
    ours = fv.evolve(6, score=lambda f: f.nonlinearity(), **options)
    theirs = fv.evolve(6, score="nl", **options)
    assert (ours.function, ours.trace, ours.success) == (theirs.function, theirs.trace, True)


def test_an_exception_in_a_callable_arrives_with_its_traceback():
    calls = []

    def faulty(f):
        calls.append(f)
        return 1 / (20 - len(calls))

    with pytest.raises(ZeroDivisionError) as caught:
        fv.evolve(6, score=faulty, seed=1)
    assert traceback.extract_tb(caught.tb)[-1].name == "faulty"
    assert len(calls) == 20


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: fv.evolve(99), ValueError, "99"),
        (lambda: fv.evolve(-1), ValueError, "negative"),
        (lambda: fv.evolve(6, score="nll"), ValueError, "nl"),
        (lambda: fv.evolve(6, score=3), TypeError, "callable"),
        (lambda: fv.evolve(6, score=lambda f: None), TypeError, "NoneType"),
        (lambda: fv.evolve(6, popsize=3), TypeError, "population"),
        (lambda: fv.evolve(6, population=1), ValueError, "population"),
        (lambda: fv.search(8, trials=0), ValueError, "trials"),
        (lambda: fv.search(8, class_="tight"), ValueError, "strict"),
        (lambda: fv.search(10, min_nonlinearity=490, trials=5), fv.NotFoundError, "no function"),
        (lambda: fv.invert(8, time_limit=float("nan")), ValueError, "time_limit"),
        (lambda: fv.best(8, min_degree=8), ValueError, "impossible"),
        (lambda: fv.construct(8.5), TypeError, "integer"),
        (lambda: fv.sweep("no-such-config", "unused"), ValueError, "neither a file"),
    ],
)
def test_bad_input_names_its_cause(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


@pytest.mark.parametrize(
    "call",
    [
        "fv.evolve(12, evaluations=10**12, progress=True)",
        "fv.evolve(8, score=lambda f: 0, evaluations=10**12, progress=True)",
        "fv.evolve(14, score='algebraic_immunity', encoding='tt', progress=True)",
        "fv.classify([fv.BooleanFunction('x0*x1*x2 + x3*x4*x5', n=19)], progress=True)",
        "fv.invert(12, time_limit=1e6, progress=True)",
        "fv.sweep('paper', 'out', sizes=8, runs=1, evaluations=10**12, progress=True)",
    ],
)
def test_ctrl_c_raises_keyboard_interrupt_and_keeps_stored_work(call, tmp_path):
    code = f"""
import signal, fivevalued as fv
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    {call}
except KeyboardInterrupt:
    print("interrupted")
"""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", code], cwd=tmp_path, **pipes) as child:
        assert child.stderr.read(1) == b"\r", "the progress line shows that it has begun"
        child.send_signal(signal.SIGINT)
        assert child.communicate()[0] == b"interrupted\n"
    if "sweep" in call:
        assert any(tmp_path.rglob("*.checkpoint"))


def test_the_example_notebook_runs_and_shows_its_figures(tmp_path):
    notebook = nbformat.read(CRATE / "example.ipynb", as_version=4)
    nbclient.execute(notebook, cwd=str(tmp_path))
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = "".join(output.get("data", {}).get("text/html", "") for output in outputs)
    assert all(part in shown for part in ("Walsh spectrum", "Best fitness so far", "<iframe"))
