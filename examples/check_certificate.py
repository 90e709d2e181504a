"""A second checker of certificates, written from docs/certificate-format.md alone.

    python3 check_certificate.py problem.json certificate.json [TOLERANCE]

It exits with 0 if the certificate is valid, 1 if a condition fails and 2 if it is malformed.
The problem must be as `matchpoint convert` writes it, and is trusted. No limit bounds the work.
"""

import json
import re
import sys
from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise
from math import inf
from pathlib import Path
from typing import Any

Json = Any
Bound = Fraction | float  # The only floats are -inf and inf, which are compared and never added.
NUMBER = re.compile(r"[+-]?(\d+/0*[1-9]\d*|(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?)", re.ASCII)
SIDES = ("left", "right")
KEYS = {  # For each claim, the keys that it needs and those that it may have.
    "optimal": ({"x", "rho"}, {"squaredDistance"}),
    "bounded": ({"x", "rho", "radius"}, {"squaredDistance"}),
    "cheapest": ({"x", "rho"}, {"cost"}),
    "infeasible": ({"side", "vertices"}, {"others"}),
}


class RejectedError(Exception):
    """A condition fails. The argument is its name."""


def need(condition: str, holds: bool) -> None:
    if not holds:
        raise RejectedError(condition)


def expect(what: str, holds: bool) -> None:
    if not holds:
        raise ValueError(f"expected {what}")


def parse(text: str) -> Json:
    """Read JSON with every number as the Fraction that is written, and no key twice."""

    def record(pairs: list[tuple[str, Json]]) -> Json:
        expect("no repeated key", len(dict(pairs)) == len(pairs))
        return dict(pairs)

    return json.loads(text, parse_int=Fraction, parse_float=Fraction, object_pairs_hook=record)


def number(value: Json) -> Fraction:
    written = isinstance(value, str) and NUMBER.fullmatch(value) is not None
    expect("a number", written or isinstance(value, Fraction))
    return Fraction(value)


def index(value: Json) -> int:
    expect("a whole JSON number", isinstance(value, Fraction) and value.denominator == 1)
    return int(value)


def items(value: Json) -> list[Json]:
    expect("a list", isinstance(value, list))
    return value


def each(value: Json, count: int) -> list[Json]:
    return value if isinstance(value, list) else [value] * count


def bounds(values: Iterable[Json], infinity: float) -> list[Bound]:
    return [infinity if value is None else number(value) for value in values]


def increasing(indices: list[int], count: int) -> bool:
    return all(i < j for i, j in pairwise([-1, *indices, count]))


class Problem:
    """The page's a, c, w, l, u, lo and hi. A vertex is a pair of a side and an index."""

    def __init__(self, file: Json) -> None:
        self.size = {s: len(file[s]) if isinstance(file[s], list) else int(file[s]) for s in SIDES}
        self.edges = [(("left", int(u)), ("right", int(v))) for u, v in file["edges"]]
        m = len(self.edges)
        self.c = [number(c) for c in file["costs"]] if "costs" in file else None
        self.a = [number(a) for a in each(file.get("target", "0"), m)]
        self.w = [number(w) for w in each(file.get("weights", "1"), m)]
        self.l = bounds(each(file.get("lower", "0"), m), -inf)
        self.u = bounds(each(file.get("upper"), m), inf)
        ranges = {
            (side, i): each(margin, 2)
            for side in SIDES
            for i, margin in enumerate(each(file.get("margins", {}).get(side, "1"), self.size[side]))
        }
        self.lo = dict(zip(ranges, bounds((lo for lo, _ in ranges.values()), -inf), strict=True))
        self.hi = dict(zip(ranges, bounds((hi for _, hi in ranges.values()), inf), strict=True))


def check_infeasible(p: Problem, file: Json) -> None:
    expect("a side", file["side"] in SIDES)
    side, other = SIDES if file["side"] == "left" else SIDES[::-1]
    edges = p.edges if side == "left" else [(v, u) for u, v in p.edges]
    vertices, others = ([index(i) for i in items(file.get(k, []))] for k in ("vertices", "others"))
    need("vertices", increasing(vertices, p.size[side]) and increasing(others, p.size[other]))
    s = {(side, i) for i in vertices}
    t = {(other, i) for i in others} if "others" in file else {v for u, v in edges if u in s}
    demand = [p.lo[v] for v in s] + [p.l[e] for e, (u, v) in enumerate(edges) if v in t and u not in s]
    supply = [p.hi[v] for v in t] + [p.u[e] for e, (u, v) in enumerate(edges) if u in s and v not in t]
    need("hall", -inf not in demand and inf not in supply and sum(demand) > sum(supply))


def check_point(p: Problem, file: Json, tolerance: Fraction) -> None:
    claim, edges = file["claim"], range(len(p.edges))
    listed = [(index(e), number(value)) for e, value in map(items, items(file["x"]))]
    expect("left and right in rho", isinstance(file["rho"], dict) and set(file["rho"]) == {*SIDES})
    rho = {(s, i): number(r) for s in SIDES for i, r in enumerate(items(file["rho"][s]))}
    stated = {k: number(file[k]) for k in ("radius", "squaredDistance", "cost") if k in file}

    need("claim", (claim == "cheapest") == (p.c is not None))
    need("edges", increasing([e for e, _ in listed], len(edges)))
    need("rho", rho.keys() == p.lo.keys())
    need("radius", claim != "bounded" or 0 <= stated["radius"] <= tolerance)
    x, total = [Fraction(0)] * len(edges), dict.fromkeys(rho, Fraction(0))
    for e, value in listed:
        x[e] = value
        for v in p.edges[e]:
            total[v] += value
    for e in edges:
        need("nonnegative" if p.l[e] == 0 else "bound", p.l[e] <= x[e])
        need("bound", x[e] <= p.u[e])
    need("margin", all(p.lo[v] <= total[v] <= p.hi[v] for v in rho))

    end = {v: p.lo[v] if r > 0 else p.hi[v] for v, r in rho.items() if r != 0}
    need("leaning", all(abs(end[v]) != inf if claim == "bounded" else total[v] == end[v] for v in end))
    pi = [rho[u] + rho[v] for u, v in p.edges]
    if p.c is not None:
        pressed = (e for e in edges if p.c[e] != pi[e])
        need("optimality", all(x[e] == (p.l[e] if p.c[e] > pi[e] else p.u[e]) for e in pressed))
        need("cost", "cost" not in stated or stated["cost"] == sum(p.c[e] * x[e] for e in edges))
        return
    s = [p.a[e] + pi[e] / p.w[e] for e in edges]
    clamped = [min(max(s[e], p.l[e]), p.u[e]) for e in edges]
    if claim == "optimal":
        need("optimality", x == clamped)
    else:
        gap = sum(p.w[e] * ((x[e] - s[e]) ** 2 - (clamped[e] - s[e]) ** 2) for e in edges)
        gap += 2 * sum(rho[v] * (total[v] - end[v]) for v in end)
        need("gap", gap <= stated["radius"] ** 2 * min(p.w, default=1))
    distance = sum(p.w[e] * (x[e] - p.a[e]) ** 2 for e in edges)
    need("squared-distance", stated.get("squaredDistance", distance) == distance)


def verdict(problem: str, certificate: str, tolerance: str = "1e-6") -> tuple[int, str]:
    """Judge the texts of two files. Return the exit code, and the claim or what is wrong."""
    sys.set_int_max_str_digits(0)
    try:
        p, file = Problem(parse(problem)), parse(certificate)
        expect("an object with a claim", isinstance(file, dict) and file.get("claim") in [*KEYS])
        needed, optional = KEYS[file["claim"]]
        keys = set(file) - {"format", "version", "claim"}
        expect("the keys of its claim", needed <= keys <= needed | optional)
        expect("a certificate", file.get("format", "matchpoint-certificate") == "matchpoint-certificate")
        oldest = 2 if file["claim"] == "cheapest" or "others" in file else 1
        expect("a version that has its keys", oldest <= index(file.get("version", Fraction(2))) <= 2)
        if file["claim"] == "infeasible":
            check_infeasible(p, file)
        else:
            check_point(p, file, number(tolerance))
    except RejectedError as failed:
        return 1, f"REJECTED {failed}"
    except ValueError as error:
        return 2, f"MALFORMED: {error}"
    return 0, f"VERIFIED {file['claim']}"


if __name__ == "__main__":
    code, message = verdict(*(Path(name).read_text("utf-8") for name in sys.argv[1:3]), *sys.argv[3:])
    print(message)
    sys.exit(code)
