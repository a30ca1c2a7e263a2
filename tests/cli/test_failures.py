"""Bad usage, bad outputs, time limits and Ctrl-C."""

import json
import os
import pty
import resource
import signal
import subprocess
from pathlib import Path

import pytest


@pytest.mark.parametrize(
    "words, cause",
    [
        ("", "no command"),
        ("slove x", "'slove' is not a command"),
        ("solve rectangle.csv", "--dimension"),
        ("solve rectangle.csv -d 0", "-d"),
        ("solve rectangle.csv -d 2.5", "2.5"),
        ("solve rectangle.csv -d 2 --robust", "--robust"),
        ("solve rectangle.csv -d 2 --exact --tolerance 1", "--tolerance"),
        ("solve rectangle.csv -d 2 --tolerance -1", "negative"),
        ("solve rectangle.csv -d 2 --time-limit nan", "--time-limit"),
        ("solve rectangle.csv -d 2 --threads -1", "--threads"),
        ("solve rectangle.csv -d 2 --method best", "fill-in"),
        ("solve rectangle.csv -d 2 --points --json", "--points: a value is missing"),
        ("solve rectangle.csv -d 2 --missing --squared", "--missing: a value is missing"),
        ("solve rectangle.csv --points -d2 -d 2", "a value is missing before -d2"),
        ("solve absent.csv -d 2", "absent.csv"),
        ("solve - -d 2 --anchors -", "standard input"),
        ("solve rectangle.csv -d 2 --points - --json", "standard output"),
        ("solve rectangle.csv -d 2 --points - --matrix -", "standard output"),
        ("solve rectangle.csv -d 2 --points a.csv --matrix ./a.csv", "--points"),
        ("solve rectangle.csv -d 2 --points a.csv --matrix absent/m.csv", "absent/m.csv"),
        ("solve rectangle.csv -d 4 --points a.xyz", "xyz"),
    ],
)
def test_bad_usage_is_named_and_writes_nothing(run, rectangle, words, cause):
    done = run(words, status=2)
    assert cause in done.stderr and done.stdout == "" and os.listdir() == [rectangle.name]


def test_help_and_version(run):
    assert "Exit status" in run("--help").stdout and "--tolerance" in run("solve --help").stdout
    assert run("--version").stdout.startswith("edmc 0.")


@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_the_input_is_not_overwritten_through_a_link(run, rectangle, link):
    link(rectangle, "link.csv")
    assert "overwrite" in run(f"solve {rectangle} -d 2 --points link.csv", status=2).stderr


def test_bad_input_names_the_line_and_keeps_earlier_output(run):
    Path("bad.csv").write_text("from,to,distance\na,b,1\nb,c,8o\n")
    Path("p.csv").write_text("earlier")
    message = run("solve bad.csv -d 2 --points p.csv", status=2).stderr
    assert all(part in message for part in ("bad.csv", "line 3", "8o")) and Path("p.csv").read_text() == "earlier"


def test_when_one_output_fails_none_is_replaced(run, rectangle):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

    Path("p.csv").write_text("earlier")
    done = run(f"solve {rectangle} -d 2 --points p.csv --report r.html", status=2, preexec_fn=limit_file_size)
    assert "r.html" in done.stderr and Path("p.csv").read_text() == "earlier"
    assert sorted(os.listdir()) == ["p.csv", rectangle.name]


@pytest.mark.parametrize("flags", ["", "--json", "--matrix -"])
def test_a_closed_pipe_is_an_error(run, rectangle, flags):
    reading, writing = os.pipe()
    os.close(reading)
    assert "cannot write" in run(f"solve {rectangle} -d 2 {flags}", status=2, stdout=writing).stderr
    os.close(writing)


def test_a_file_on_standard_output_sends_the_text_to_standard_error(run, rectangle):
    done = run(f"solve {rectangle} -d 2 --points -")
    assert len(done.stdout.splitlines()) == 6 and done.stderr.startswith("yes")


@pytest.mark.parametrize("flags", ["", "--json"])
def test_control_characters_do_not_reach_the_terminal(run, flags):
    done = run(
        f"solve - -d 2 {flags}", status=1, input='from,to,distance\n"\x1b[2J\x9b",b,2\nb,c,3\n"\x1b[2J\x9b",c,6\n'
    )
    assert "[2J" in done.stdout and not {"\x1b", "\x9b"} & set(done.stdout + done.stderr)


def test_the_time_limit_gives_unknown(run, endless):
    done = run(f"solve {endless} -d 2 --method fill-in --time-limit 0.3 --json", status=3)
    assert json.loads(done.stdout)["verdict"] == "unknown" and done.stderr == ""


def test_the_time_limit_covers_reading(run):
    reading, writing = os.pipe()  # It never ends.
    done = run("solve - -d 2 --time-limit 0.2 --json", status=3, input=None, stdin=reading)
    assert "being read" in json.loads(done.stdout)["reason"]
    os.close(reading), os.close(writing)


def test_the_time_limit_covers_generating(run):
    assert "being made" in run("generate network -n 2000000 --time-limit 0 -o big.csv", status=3).stdout
    assert os.listdir() == []


def test_the_time_limit_covers_writing(run):
    done = run("generate saxe-ring -n 100000 --format table --time-limit 2 -o /dev/null", status=2)
    assert "the time limit passed before it was whole" in done.stderr


def test_a_terminal_shows_progress_and_ctrl_c_gives_unknown(program, endless):
    terminal, attached = pty.openpty()
    words = [program, "solve", endless, "-d", "2", "--method", "fill-in", "--time-limit", "60"]
    process = subprocess.Popen(
        words, stdout=subprocess.PIPE, stderr=attached, text=True, env=os.environ | {"TERM": "xterm"}
    )
    os.close(attached)
    assert os.read(terminal, 200).startswith(b"\r\x1b[K")
    process.send_signal(signal.SIGINT)
    output = process.communicate(timeout=30)[0]
    os.close(terminal)
    assert process.returncode == 3 and output.startswith("unknown") and "interrupted" in output.lower()
