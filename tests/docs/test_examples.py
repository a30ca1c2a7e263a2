"""Runs the examples of README.md and docs/, each page in order and in a folder of its own.

    ```console   `$ command` lines, each with the output that it must give; `...` stands for any text
    ```sh        commands that must succeed; from edmc, a no or an unknown is a success too
    ```python    a program; those of one page share their variables
    ```cpp       a whole program, which is built against the installed library and must return 0

A comment on the line above a block marks it: `<!-- not run -->` leaves it out, and `<!-- file: NAME -->` saves it
for the examples that follow. Blocks in other languages are not run.
"""

import doctest
import os
import re
import subprocess
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).resolve().parents[2]
BLOCK = re.compile(r"(?:^<!-- ([^\n]*) -->\n+)?^```(\w*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)
ON_ERROR = """trap '[[ $? = [13] && $BASH_COMMAND = *edmc\\ * ]] || exit 2' ERR\n"""


def shell(script):
    done = subprocess.run(
        ["bash", "-c", f"{ON_ERROR}{script}\ntrue"], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    )
    return done.returncode, done.stdout


def run_script(script):
    status, output = shell(script)
    assert status == 0, f"{script}\n{output}"


def run_session(session):
    for step in re.split(r"^\$ ", session, flags=re.MULTILINE)[1:]:
        command, expected = re.split(r"(?<!\\)\n", step, maxsplit=1)
        status, output = shell(command)
        assert status == 0 or "error" in expected, f"$ {command}\n{output}"
        flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
        assert doctest.OutputChecker().check_output(expected, output, flags), f"$ {command}\n{output}"


def run_cpp(source, build):
    Path("example.cpp").write_text(source)
    run_script(f"""
        cmake --install '{build}' --prefix installed
        cmake -G Ninja -S '{CHECKOUT}/tests/package' -B example -DCMAKE_PREFIX_PATH="$PWD/installed" \\
            -DPROGRAMS="$PWD/example.cpp"
        cmake --build example
        example/example""")


def has_examples(page):
    return any(language in ("console", "sh", "python", "cpp") for _, language, _ in BLOCK.findall(page.read_text()))


PAGES = [page for page in [CHECKOUT / "README.md", *sorted(CHECKOUT.glob("docs/*.md"))] if has_examples(page)]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page, program, monkeypatch):
    Path("examples").symlink_to(CHECKOUT / "examples")
    Path("build").mkdir()
    Path("build/edmc").symlink_to(program)
    monkeypatch.setenv("PATH", f"{Path('build').resolve()}:{os.environ['PATH']}")
    variables = {"__name__": "example"}
    for mark, language, text in BLOCK.findall(page.read_text()):
        if mark == "not run":
            continue
        if mark.startswith("file: "):
            Path(mark.removeprefix("file: ")).write_text(text)
        elif language == "console":
            run_session(text)
        elif language == "sh":
            run_script(text)
        elif language == "python":
            exec(compile(text, page.name, "exec"), variables)
        elif language == "cpp":
            run_cpp(text, program.parent)


@pytest.mark.parametrize("session", ["$ echo one\ntwo\n", "$ cat absent.csv\n...\n"])
def test_a_wrong_example_fails(session):
    with pytest.raises(AssertionError):
        run_session(session)
