"""Joins the files of web/ and the compiled core into one page.

python3 tools/release/page.py BINDINGS_FOLDER REHEARSAL_PDF VERSION OUTPUT
"""

import base64
import hashlib
import re
import subprocess
import sys
from pathlib import Path

WEB: Path = Path(__file__).resolve().parents[2] / "web"
PACKAGES: Path = WEB.parent / "tools/browser/node_modules"
SCRIPTS: list[str] = "words core state parts files verdict further results pictures exploring evidence comparing downloads page".split()
MOST_BYTES: int = 25_000_000


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def own(name: str) -> str:
    return read(WEB / name)


def library(package: str, path: str) -> str:
    """A package's script, after its licence."""
    return f"/* {package}\n{read(PACKAGES / package / 'LICENSE')}*/\n{read(PACKAGES / package / path)}\n;\n"


def packed(path: Path) -> str:
    return base64.b64encode(subprocess.check_output(["zstd", "-19", "-T0", "--stdout", path])).decode()


def page(bindings: Path, rehearsal: Path, version: str) -> bytes:
    script = '\n"use strict";\n' + library("preact", "dist/preact.umd.js") + "\n".join(own(f"{name}.js") for name in SCRIPTS)
    # Browsers can unpack only gzip, with which the page would pass its limit.
    unpacker = library("fzstd", "umd/index.js")
    parts = {
        "STYLE": own("page.css"),
        "SCRIPT": script,
        "SCRIPT_HASH": "sha256-" + base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        "WORKER": unpacker + read(bindings / "lastro.js") + own("worker.js"),
        "CORE": packed(bindings / "lastro_bg.wasm"),
        "REHEARSAL": packed(rehearsal),
        "VERSION": version,
    }
    return re.sub(r"@([A-Z_]+)@", lambda found: parts[found[1]], own("page.html")).encode()


def main() -> None:
    bindings, rehearsal, version, output = sys.argv[1:]
    made = page(Path(bindings), Path(rehearsal), version)
    if len(made) > MOST_BYTES:
        sys.exit(f"the page has {len(made)} bytes, over the limit of {MOST_BYTES}")
    Path(output).write_bytes(made)


if __name__ == "__main__":
    main()
