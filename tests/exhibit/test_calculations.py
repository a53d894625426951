"""A reader with a calculator works every printed step again."""

import math
import re

import lxml.html
import pytest

from tests.exhibit.cases import ANALYSES
from tests.helpers import RENDERER, word_part

CALCULATOR = {
    "pi": math.pi,
    "sqrt": math.sqrt,
    "log": math.log10,
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)),
    "tan": lambda x: math.tan(math.radians(x)),
    "arccos": lambda x: math.degrees(math.acos(x)),
    "atan2": lambda y, x: math.degrees(math.atan2(y, x)),
}
ROUNDED_UP = ("Compliance distance", "Beam clearance", "Minimum")
ROUNDED_DOWN = ("Maximum compliant", "Maximum power without", "Maximum duty cycle")


def from_html(element):
    inner = (element.text or "") + "".join(
        from_html(child) + (child.tail or "") for child in element
    )
    kind = next(iter(element.classes), element.tag)
    forms = {
        "over": "({})/",
        "under": "({})",
        "fraction": "({})",
        "radicand": "({})",
        "sup": "**({})",
    }
    return forms.get(kind, "{}").format(inner)


def from_word(element):
    kind = element.tag.rpartition("}")[2]
    inner = element.text if kind == "t" else "".join(map(from_word, element))
    if kind == "d":
        return f"|{inner}|" if element[0][0].values() == ["|"] else f"({inner})"
    return {"num": "({})/", "den": "({})", "f": "({})", "rad": "√({})", "sup": "**({})"}.get(
        kind, "{}"
    ).format(inner)


def ends_in_an_equation(row):
    cells = row.findall("{*}tc")
    return cells[1:] and cells[-2].findall("{*}p")[-1].find(".//{*}oMath") is not None


def calculate(text):
    text = re.sub(r"(?<=\d),(?=\d{3})|°", "", text.rpartition("=")[2])
    text = re.sub(r"(sin|cos|tan|log)\s([\d.]+)", r"\1(\2)", text)
    text = re.sub(r"\|(.*)\|", r"abs(\1)", text)
    return eval(
        text.translate({ord("×"): "*", ord("−"): "-", ord("π"): "pi", ord("√"): "sqrt"}).strip(),
        dict(CALCULATOR),
    )


def printed_steps(html, only_equations=False):
    for row in lxml.html.fromstring(html).xpath("//table[@class='steps']//tr[td/b]"):
        if row.xpath("td[2][not(.//i | .//*[@class='math'])]"):
            continue  # a contribution that is only listed
        if only_equations and not row[-2].xpath("(p[last()] | self::*[not(p)])/*[@class='math']"):
            continue  # a sum or a substitution that is text, so that it can wrap
        results = [b.text.replace(",", "").replace("−", "-") for b in row[-1].iter("b")]
        yield " ".join(row[0].text_content().split()), from_html(row[-2]), results


@pytest.mark.parametrize("name", ANALYSES)
def test_each_substitution_gives_its_printed_result(name):
    analysis = ANALYSES[name]
    steps = list(printed_steps(RENDERER.html(analysis)))
    assert len(steps) >= 6
    for title, numbers, results in steps:
        text = re.match(r"-?[\d.]+", results[0])[0]
        value, result = calculate(numbers), float(text)
        digits = max(analysis.site.digits, len(text.replace(".", "").lstrip("-0").rstrip("0")))
        digits = max(digits, 3) if abs(result) >= 100 and "W/m²" not in results[0] else digits
        unit = 10.0 ** (math.floor(math.log10(abs(result))) - digits + 1) if result else 1e-4
        low, high = (-0.5, 0.5)
        if title.startswith(ROUNDED_UP):
            low, high = (0, 1)
        elif title.startswith(ROUNDED_DOWN):
            low, high = (-1, 0)
        assert low - 1e-6 <= (result - value) / unit <= high + 1e-6, (title, numbers, results)
        if len(results) > 1:
            assert float(results[1].split()[0]) == pytest.approx(result / 10)


@pytest.mark.parametrize("name", ANALYSES)
def test_words_equations_are_the_same_arithmetic(name):
    html = RENDERER.html(ANALYSES[name])
    expected = [calculate(numbers) for _, numbers, _ in printed_steps(html, only_equations=True)]
    rows = word_part(RENDERER.convert(html, "docx", "letter")).iter("{*}tr")
    in_math = (row for row in rows if ends_in_an_equation(row))
    equations = ["".join(map(from_word, row.iter("{*}oMath"))) for row in in_math]
    assert [calculate(text) for text in equations if text] == pytest.approx(expected)
