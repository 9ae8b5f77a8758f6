"""Links and practice sets of the first release (format version 1), and the numbers they show.

People keep these in slides and papers. A page may be reworded, but each link must still open
and show these numbers. Never change or remove an entry, unless its number was wrong.
Links whose numbers are drawn in the browser are in tests/browser/test_released_links.py.
"""

import re
from urllib.parse import parse_qsl

import pytest
from driving import cards, errors, open_page, text

UTRECHT = "calculator?cases=79,100,153,278&totals=1810,681,1385,1021"
UTRECHT_RATIOS = (
    "published?form=common&as=ratio&ratio=RR&values=3.3644,2.5310,6.2384&spread=limits"
    "&lower=2.5388,1.9469,4.9180&upper=4.4585,3.2903,7.9133&interval=delta&level=0.9"
)
LINKS = {
    "start": [],  # It shows no result, which would give the first lesson away.
    "practice?level=compute&seed=12": ["108", "215", "5.00", "3.40", "−0.200", "2.53"],
    "practice?level=interpret&seed=12": ["−1.20", "−4.47", "0.49", "0.47", "2.16", "3.56"],
    "calculator": ["438", "235", "685"],
    f"{UTRECHT}&design=cohort&model=log-binomial&interval=delta&level=0.9&a=Age&b=Weight": [
        *("5.86", "2.29", "9.44", "1.34", "0.54", "2.14", "0.215", "0.095", "0.336", "1.090")
    ],
    f"{UTRECHT}&model=logistic&interval=delta": ["2.71", "1.34"],
    f"{UTRECHT}&interval=bootstrap&resamples=500&seed=7": ["1.83", "10.06", "0.43", "2.33"],
    "calculator?cases=3,6,8,225&noncases=20,12,18,166&design=case-control&interval=mover": [
        *("9.04", "3.7", "−11.4", "21.9", "0.414", "−0.378", "0.811")
    ],
    "calculator?cases=3,6,8,225&totals=23,18,26,391&design=case-control&interval=profile": [
        *("9.04", "3.74", "−3.29", "17.21", "0.414", "−0.266", "0.811")
    ],
    "calculator?cases=12,20,31,44&person_time=1200.5,800,950,410.25&interval=delta": [
        *("5.96", "2.37", "9.55", "1.44", "10.49", "0.556")
    ],
    "published?values=0.04,1.33,0.49": ["6.42", "2.60", "0.405"],
    "published?form=common&as=ratio&ratio=RR&values=1.9,2.4,6.1&baseline=0.02&interval=delta"
    "&spread=covariance&covariance=0.04,0.02,0.02,0.05,0.02,0.03": [
        *("5.60", "2.36", "8.84", "2.80", "1.18", "4.42", "0.459", "1.064")
    ],
    "published?form=common&as=ratio&values=0.5,2,1.5&reference=10"
    "&spread=limits&lower=0.3,1.5,1&upper=0.8,2.7,2.2&widest=1": ["4.00", "−2.85", "2.85"],
    # Utrecht's risk ratios and 95% limits, which give the 90% interval of its counts above.
    f"{UTRECHT_RATIOS}&also=counts&cases=79,100,153,278&totals=1810,681,1385,1021": [
        *("1.34", "0.54", "2.14")
    ],
    f"{UTRECHT_RATIOS}&also=within&a_with_b=2.4648,2.0588,2.9508": ["1.34", "0.54", "2.14"],
    # 3 / 2, times exp(±√2 ln 2); and 4 × 3 - 4 - 2 + 1.
    "published?form=strata&ratio=RR&strata=2,3&strata_lower=1,1.5&strata_upper=4,6"
    "&baselines=risks&baseline=0.01&baseline_b=0.04": ["1.50", "0.56", "4.00", "7.00"],
    "power?design=case-control&rare=1": ["938", "469", "3,442"],
    "power?design=case-control&rare=1&people=1500&association=2": ["94.7", "1.47", "44.3"],
    "power?design=cohort&ratios=2,3,7&baseline=0.03&prevalence_a=0.5&prevalence_b=0.25"
    "&power=0.9&alpha=0.01": ["4,046", "149,642"],
    "power?design=case-control&controls=2": ["1,030", "3,803"],
    "subgroups?table=Diabetes+90/600+150/600%0AOthers+72/1,800+120/1,800&treatment=aspirin"
    "&outcome=stroke&goal=avoid&planned=no&examined=4&interval=delta&level=0.95": [
        *("10.0", "2.7", "38", "7.3", "2.6", "12.1", "0.60")
    ],
    # 40 - 20 - 20 + 10 per 100 without C, 70 - 30 - 30 + 20 with it, and their Wald limits.
    "three?cases=10,20,20,40,20,30,30,70&totals=100,100,100,100,100,100,100,100&design=cohort"
    "&a=dust&b=smoke&c=radon&outcome=cancer&interval=delta&level=0.95": [
        *("10.0", "30.0", "20.0", "−3.5", "43.5")
    ],
    # Odds ratios of 1, 2, 2, 4, 2, 3, 3 and 9 give RERIs of 1 and 5.
    "three?cases=10,20,20,40,20,30,30,90&noncases=50,50,50,50,50,50,50,50&design=case-control": [
        *("1.00", "5.00", "4.00")
    ],
    "upload": [],
    "methods": [],
    "validation": [],
}


def opened(link):
    name, _, query = link.partition("?")
    app = open_page(name, **dict(parse_qsl(query)))
    assert not errors(app) and "In the link" not in text(app)
    return app


@pytest.mark.parametrize("link", LINKS, ids=lambda link: link[:30])
def test_a_link_opens_and_shows_its_numbers(link):
    app = opened(link)
    shown = " ".join([text(app), *(value for _, value in cards(app))])
    assert app.title
    assert set(LINKS[link]) <= set(re.findall(r"−?\d+(?:,\d{3})*(?:\.\d+)?", shown))


def test_a_practice_set_on_models_keeps_its_studies():
    shown = text(opened("practice?level=model&seed=12"))
    studies = (
        "Umberlea followed everyone for one year",
        "Orrowind is a cohort in which ember fever is common",
        "Umberlea followed people for very different lengths of time",
        "Orrowind matched each case of ember fever",
    )
    places = [shown.index(study) for study in studies]
    assert places == sorted(places)
