"""Compares the pages of some PDFs with those of an original, pixel for pixel, in Poppler and in PDFium.

    python3 pixels.py ORIGINAL FILES.json

The JSON maps each file to what was `added` to it and to its `stamps`, each a page and a rectangle in points, where
the pixels may differ. The exit status is 1 if any other pixel does.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import pypdfium2
from PIL import Image, ImageChops, ImageDraw


def in_poppler(file: str) -> list[Image.Image]:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["pdftoppm", "-r", "72", "-cropbox", file, f"{folder}/page"], capture_output=True, check=False)
        return [Image.open(page).convert("RGB") for page in sorted(Path(folder).iterdir())]


def in_pdfium(file: str) -> list[Image.Image]:
    document = pypdfium2.PdfDocument(file)
    document.init_forms()
    pages = [page.render().to_pil().convert("RGB") for page in document]
    document.close()
    return pages


def differs(page: Image.Image, original: Image.Image, stamps: list[list[float]]) -> bool:
    if page.size != original.size:
        return True
    difference = ImageChops.difference(page, original)
    for left, bottom, right, top in stamps:
        box = (left - 2, page.height - top - 2, right + 2, page.height - bottom + 2)
        ImageDraw.Draw(difference).rectangle(box, fill="black")
    return difference.getbbox() is not None


def main(original: str, listing: str) -> int:
    faults = []
    for viewer, render in [("Poppler", in_poppler), ("PDFium", in_pdfium)]:
        own = render(original)
        for file, facts in json.loads(Path(listing).read_text()).items():
            pages = render(file)
            stamps = [[area for page, area in facts["stamps"] if page == number] for number in range(1, len(own) + 1)]
            if len(pages) != len(own) or any(map(differs, pages, own, stamps)):
                faults.append(f"{viewer} shows other pages for {file}, which was given {facts['added']}")
    print("\n".join(faults))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
