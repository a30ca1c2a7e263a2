"""The report page, in headless Chromium."""

import csv
import html
import json
import math
import re
import subprocess
from pathlib import Path

import pytest

# No name resolves, so neither the page nor the browser can use the network.
CHROMIUM = ["chromium", "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking"]
CHROMIUM += ["--host-resolver-rules=MAP * ~NOTFOUND", "--user-data-dir=profile", "--window-size=1280,900", "--dump-dom"]


def look_at(path):
    probe = Path(__file__).with_name("probe.js").read_text()
    Path("probed.html").write_text(f"{Path(path).read_text()}<script>{probe}</script>")
    done = subprocess.run(
        [*CHROMIUM, Path("probed.html").resolve().as_uri()], capture_output=True, text=True, timeout=180
    )
    found = re.search(r'<pre id="probe">(.*?)</pre>', done.stdout)
    assert found, done.stderr
    seen = json.loads(html.unescape(found[1]))
    assert seen["requests"] == 0
    return seen


def shifts(seen, action):
    return [
        end - start for pair in zip(seen["start"], seen[action], strict=True) for start, end in zip(*pair, strict=True)
    ]


def test_the_globe_turns_pans_and_zooms(run, checkout):
    run(["solve", checkout / "examples/globe.csv", "-d", "3", "--report", "page.html"])
    seen = look_at("page.html")
    assert seen["verdict"].startswith("yes, within 0.001") and seen["hovered"].startswith("Abidjan")
    assert seen["pixels"]["point"] > 500 and seen["pixels"]["flagged"] == 0 and seen["pattern"] > 0
    assert sum(int(bar.split()[0].replace(",", "")) for bar in seen["bars"]) == 3041 and len(seen["rows"]) == 20
    assert shifts(seen, "shiftDragged") == pytest.approx([60, 30] * 2) != shifts(seen, "dragged")
    assert math.dist(*seen["zoomed"]) == pytest.approx(math.e**3 * math.dist(*seen["start"]))


def test_a_conflict_is_red_and_labels_stay_text(run):
    labels = ["</script><img src=x>", "<!--<script>", '{{DATA}} & "q"']
    with open("in.csv", "w", newline="") as file:
        rows = [("from", "to", "distance"), (*labels[:2], 2), (*labels[1:], 3), (*labels[::2], 6)]
        csv.writer(file).writerows(rows)
    run("solve in.csv -d 2 --report page.html", status=1)
    seen = look_at("page.html")
    assert seen["verdict"].startswith("no") and seen["pixels"]["flagged"] > 300
    assert seen["hovered"].startswith(labels[0]) and (seen["scripts"], seen["images"]) == (3, 0)


def test_a_fit_shows_its_outlier_and_its_loose_point(run, misread):
    misread.write_text(misread.read_text() + "K,loose,2.000\n")
    run(f"fit {misread} -d 2 --robust --report page.html")
    seen = look_at("page.html")
    assert seen["rows"][0][:3] == ["L", "N", "13.770"] and float(seen["rows"][0][4]) == pytest.approx(-3, abs=0.01)
    assert seen["pixels"]["flagged"] > 300 and seen["pixels"]["undetermined"] > 10
    assert shifts(seen, "dragged") == pytest.approx([60, 30] * 2)


def test_with_no_layout_there_is_a_diagram(run, endless):
    run(f"solve {endless} -d 2 --method fill-in --time-limit 0.05 --report page.html", status=3)
    seen = look_at("page.html")
    assert seen["verdict"].startswith("unknown") and seen["pixels"]["point"] > 0


def test_a_hundred_thousand_points(run):
    side = 317
    steps = {(1, 0): 9, (0, 1): 16, (1, 1): 25, (1, -1): 25, (2, 0): 36, (0, 2): 64}
    with open("grid.csv", "w") as file:
        file.write("from,to,squared_distance\n")
        for x, y in (divmod(k, side) for k in range(side * side)):
            inside = [
                (x + dx, y + dy, size) for (dx, dy), size in steps.items() if x + dx < side and 0 <= y + dy < side
            ]
            file.writelines(f"p{x}.{y},p{u}.{v},{size}\n" for u, v, size in inside)
    run("solve grid.csv -d 2 --report page.html")
    seen = look_at("page.html")
    assert Path("page.html").stat().st_size < 12e6 and seen["pixels"]["point"] > 50_000
    assert "Zoom in" in seen["omitted"] and "Zoom in" not in seen["omittedWhenZoomed"]
