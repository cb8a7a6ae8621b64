"""The licences of the scripts, styles and fonts that the site passes on."""

from monpol_book.pages.scripts import mathjax_licence, packaged, vega_licence

FILE = "licences.txt"
# Each copies files of its own into the site.
_PACKAGES = (
    "Sphinx",
    "pydata-sphinx-theme",
    "sphinx-book-theme",
    "sphinx-copybutton",
    "sphinx-exercise",
    "sphinx-togglebutton",
    "myst-nb",
    "Pygments",
)


def licences() -> str:
    """Where a package has only a part's notice, the licence's wording comes from another."""
    reveal = packaged("sphinx-revealjs", "revealjs/LICENSE")
    mit = _from("Permission is hereby granted", reveal)
    open_font = _from(
        "SIL OPEN FONT LICENSE", packaged("sphinx-revealjs", "source-sans-pro/LICENSE")
    )
    texts = {
        "MathJax, with its fonts and its Speech Rule Engine": [mathjax_licence()],
        "Vega and D3": [vega_licence()],
        "reveal.js": [reveal],
        "marked, in reveal.js's notes": ["Copyright Christopher Jeffrey, and MarkedJS", mit],
        "Bootstrap": [packaged("pydata-sphinx-theme", "bootstrap.js.LICENSE.txt"), mit],
        "Popper, in Bootstrap": ["Copyright Federico Zivolo", mit],
        "Font Awesome": [
            packaged("pydata-sphinx-theme", "fontawesome.js.LICENSE.txt"),
            "The icons: https://creativecommons.org/licenses/by/4.0/",
            f"The fonts:\n\n{open_font}",
            f"The code:\n\n{mit}",
        ],
        "clipboard.js": ["Copyright Zeno Rocha", mit],
        **{
            name: [packaged(name, "*.dist-info/LICENSE*", "licenses/LICENSE*")]
            for name in _PACKAGES
        },
    }
    sections = (
        "\n\n".join([f"{name}\n{'=' * len(name)}", *map(str.strip, parts)])
        for name, parts in texts.items()
    )
    return "\n\n\n".join(["This site includes the following software.", *sections]) + "\n"


def _from(words: str, text: str) -> str:
    return text[text.index(words) :]
