"""Try every command and page of an installed Synth, from a folder outside the checkout.

Run it with the Python of the environment that Synth is installed in.
"""

import re
import subprocess
import sys
import tempfile
import urllib.parse
import urllib.request
from pathlib import Path

from synth.cli import COMMANDS

SYNTH = str(Path(sys.executable).with_name("synth"))
FILES = {
    "numbers.txt": "372.40994\n150.05\n",
    "list.tsv": "number\tcaption\n150\tPsychology\n155\tDevelopment\n",
    "old.synth": "format 1\nscheme ddc\nT1-05  Serials\n150  Psychology\n    example 150.5\n",
    "new.synth": "format 1\nextends old.synth\n150\n    no standard subdivisions\n",
}
TRIALS = [
    ("check 372.40994", 0, "Australia"),
    ("check --schedule ddc21 291.1013", 0, "licensed"),
    ("check 622.33(430)", 0, "Germany"),
    ("show 616", 0, "616.001-616.009"),
    ("build 150 T1-05", 0, "150.5"),
    ("suggest psychology periodicals", 0, "150.5"),
    ("shorten 372.40994 --length 7", 0, "372.409"),
    ("sort numbers.txt", 0, "150.05\n372.40994"),
    ("entries 17:7", 0, "7:17"),
    ("same 17:7 7:17", 0, "same"),
    ("audit numbers.txt --html report.html", 1, "150.5"),
    ("import list.tsv -o imported", 0, ""),
    ("check --schedule imported 155", 0, "Development"),
    ("export old.synth --format csv", 0, "Psychology"),
    ("explain zeros --lang pt", 0, "zeros"),
    ("check --lang es 641.5", 0, "Cocina"),
    ("test old.synth", 0, ""),
    ("diff old.synth new.synth", 1, "150.5"),
]


def try_pages(folder: str) -> None:
    words = [SYNTH, "serve", "--port", "0", "--schedule", "ddc23"]  # The trials have already compiled this one.
    with subprocess.Popen(words, cwd=folder, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:[0-9]+/", server.stdout.readline())[0]
            opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            waiting, seen = [address, address + "api/check?number=150.5", address + "openapi.json"], set()
            while waiting:
                url = waiting.pop()
                if url.startswith(address) and url not in seen:
                    seen.add(url)
                    text = opener.open(url, timeout=60).read().decode()
                    links = re.findall(r'(?:href=|src=|from )"([\w./-]+)"', text)
                    waiting += [urllib.parse.urljoin(url, link) for link in links]
            assert any(url.endswith(".js") for url in seen), seen
            print(f"synth serve: {len(seen)} pages and files")
        finally:
            server.terminate()


with tempfile.TemporaryDirectory() as outside:
    untried = set(COMMANDS) - {line.split()[0] for line, _, _ in TRIALS} - {"serve"}
    assert not untried, f"add a trial of {untried}"
    for name, content in FILES.items():
        Path(outside, name).write_text(content)
    for line, status, expected in TRIALS:
        done = subprocess.run([SYNTH, *line.split()], cwd=outside, capture_output=True, text=True)
        assert done.returncode == status and expected in done.stdout, f"synth {line}\n{done.stdout}{done.stderr}"
        print(f"synth {line}")
    try_pages(outside)
