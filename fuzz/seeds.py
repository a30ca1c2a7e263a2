"""seeds.py EDMC FOLDER: writes a first corpus for each fuzzer, in FOLDER/readers and FOLDER/verify."""

import ast
import gzip
import hashlib
import re
import struct
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

TESTS = Path(__file__).resolve().parent.parent / "tests" / "io"
TABLE = ",A,B,C\nA,0,3,4\nB,3,0,*\nC,4,*,0\n"
TSPLIB = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n3 4 5\nEOF\n"
AS_ANCHORS, AS_COVER = b"\x8e", b"\x8f"


def unit_edges(pairs: str) -> str:
    return "; ".join(f"{pair[0]} {pair[1]} 1" for pair in pairs.split())


# Distances and options, chosen so that between them they call for every kind of proof.
QUESTIONS = [
    ("a b 6; b c 8; c d 6; a d 8; a c 10; b d 10; d e 3; c e 5", "-d 2"),
    ("a b 7; b c 7; c d 7; d a 7; a c 9.899; b d 9.899", "-d 2"),
    ("a b 7; b c 7; c d 7; d a 7; a c 9.899; b d 9.899", "-d 2 --exact"),
    ("a b 7; b c 7; c d 7; d a 7; a c 9.899; b d 9.899", "-d 2 --tolerance 1e-5"),
    ("a b 1; b c 1; c d 1; d e 1; e a 9", "-d 3"),
    ("a b 3; b c 5; c d 7; d e 11; e a 13", "-d 1"),
    ("a b 3; b c 5; c d 7; d e 2; e a 3", "-d 1"),
    ("a b 6; a c 5; b c 7; b d 4; c d 8; c e 6; d e 5", "-d 2 --all"),
    ("a b 5; b c 6; a c 7; d e 4; e f 5; d f 6; a d 7; b e 6; c f 8", "-d 2"),
    ("a b 5; b c 6; a c 7; d e 4; e f 5; d f 6; a d 7; b e 6; c f 8", "-d 2 --all"),
    ("h a 5; h b 6; h c 7; h d 5; h e 6; a b 7; b c 6; c d 8; d e 7; e a 6", "-d 2"),
    ("h a 5; h b 6; h c 7; h d 5; h e 6; a b 7; b c 6; c d 8; d e 7; e a 6", "-d 2 --tolerance 0.01"),
    ("a b 3; a c 4; b c 5; d a 5; d b 4; d c 3; e a 4; e b 1; e d 4; e f 1; f c 9", "-d 2"),
    ("a b 0; b c 1; a c 1", "-d 2 --distinct"),
    (unit_edges("ab ac bc bd cd ae af ef eg fg dg"), "-d 2 --distinct"),
    (unit_edges("ax ay az bx by bz"), "-d 2 --distinct"),
    (unit_edges("ab ac bc bd cd de bf ef ag eg fg"), "-d 2 --distinct"),
    (unit_edges("ab ac bc bd cd ce de df ef dg fg ah gh"), "-d 2 --distinct"),
    (unit_edges("ha hb hc hd he hf ab bc cd de ef fa ax cy ez xy yz zx"), "-d 2 --distinct"),
    (unit_edges("ax ay az bx by bz cx cy cz"), "-d 3 --distinct"),
    (unit_edges("ab bc cd da ef fg gh he ae bf cg dh ag"), "-d 2 --distinct"),
    (unit_edges("ab bc ca de ef fd ad be cf ag eg"), "-d 2 --distinct"),
    (unit_edges("ab bc cd de ea ha hb hc hd he"), "-d 2"),
    (unit_edges("ab bc cd de ea ha hb hc hd he"), "-d 3"),
    ("a b 1; b c 1; c d 1; d e 1; e a 1; h a 2; h b 2; h c 2; h d 2; h e 2", "-d 3 --squared --distinct"),
    ("p t 5; q t 5; r t 5", "-d 2 --anchors anchors.csv"),
    ("p t 5; q t 5; r t 7", "-d 2 --anchors anchors.csv"),
]


def reader_seeds() -> Iterator[bytes]:
    """The files in the tests of the readers, and one of each kind that these build in pieces."""
    for source in sorted(TESTS.glob("*_test.cpp")):
        for literal in re.findall(r'"(?:[^"\\\n]|\\.)*\\n"', source.read_text()):
            yield ast.literal_eval(literal).encode()
    yield from (TSPLIB.encode(), TABLE.encode("utf-16"), TABLE.encode("utf-32"), gzip.compress(TABLE.encode(), mtime=0))
    yield b"%%MatrixMarket matrix coordinate real general\n3 3 2\n2 1 3\n1 3 4.5\n"
    yield b"%%MatrixMarket matrix array real symmetric\n2 2\n0\n3\n0\n"
    for name, code in (("f8", "d"), ("f4", "f"), ("f2", "e"), ("i2", "h")):
        header = f"{{'descr': '<{name}', 'fortran_order': False, 'shape': (2, 2), }}\n".encode()
        yield b"\x93NUMPY\1\0" + struct.pack("<H", len(header)) + header + struct.pack(f"<4{code}", 0, 3, 3, 0)
    yield from (b"id,x,y\nA,1.5,-2\nB,3,4\n" + AS_ANCHORS, b"A,B\n#1,C,B\n" + AS_COVER)


def verify_seeds(edmc: Path) -> Iterator[bytes]:
    """Lists of distances, each followed by the certificate that edmc writes for it."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "anchors.csv").write_text("id,x,y\np,3,4\nq,-4,3\nr,0,-5\n")
        for number, (distances, options) in enumerate(QUESTIONS):
            text = distances.replace("; ", "\n").encode() + b"\n"
            certificate = folder / f"{number}.json"
            command = [str(edmc), "solve", "-", *options.split(), "--time-limit=10", f"--certificate={certificate}"]
            subprocess.run(command, input=text, cwd=folder, capture_output=True, check=False)
            if certificate.exists():
                yield text + certificate.read_bytes()


def main(edmc: str, corpus: str) -> None:
    for target, seeds in (("readers", reader_seeds()), ("verify", verify_seeds(Path(edmc).resolve()))):
        folder = Path(corpus, target)
        folder.mkdir(parents=True, exist_ok=True)
        for seed in seeds:
            (folder / hashlib.sha1(seed).hexdigest()).write_bytes(seed)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
