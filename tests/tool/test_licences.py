"""The site passes on other people's software with its licences."""

import re

import pytest

from monpol_book.pages.scripts import packaged
from monpol_book.site.licences import licences


@pytest.mark.parametrize(
    ("name", "holder", "wording"),
    [
        ("MathJax", "The MathJax Consortium", "TERMS AND CONDITIONS FOR USE, REPRODUCTION"),
        ("Vega", "Interactive Data Lab", 'CONTRIBUTORS "AS IS"'),
        ("reveal.js", "Hakim El Hattab", "Permission is hereby granted"),
        ("Bootstrap", "The Bootstrap Authors", "Permission is hereby granted"),
        ("Font Awesome", "Fonticons", "PERMISSION & CONDITIONS"),
        ("clipboard.js", "Zeno Rocha", "Permission is hereby granted"),
        ("Sphinx", "Sphinx team", "Redistribution and use"),
        ("pydata-sphinx-theme", "Copyright", "Redistribution and use"),
    ],
)
def test_each_has_its_holder_and_its_wording(name, holder, wording):
    _, *parts = re.split(r"(?m)^\n\n(.+)\n=+\n", licences())
    text = next(parts[k + 1] for k in range(0, len(parts), 2) if parts[k].startswith(name))
    assert holder in text
    assert wording in text


def test_a_missing_text_stops_the_build():
    with pytest.raises(FileNotFoundError, match="sphinx-mathjax-offline lacks"):
        packaged("sphinx-mathjax-offline", "COPYING")
