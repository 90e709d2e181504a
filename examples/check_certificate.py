"""A second checker of certificates, written from docs/certificate-format.md alone.

    python3 check_certificate.py problem.json certificate.json [TOLERANCE]

It exits with 0 if the certificate is valid, 1 if a condition fails and 2 if it is malformed.
The problem must be as `matchpoint convert` writes it, and is trusted. No limit bounds the work.
"""

import json
import re
import sys
from collections.abc import Iterator
from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, ROUND_FLOOR, Context
from fractions import Fraction
from itertools import pairwise
from math import inf  # The only float here. It is compared, and never added or multiplied.
from pathlib import Path
from typing import Any

Conditions = Iterator[tuple[str, bool]]  # Each may rely on those before it.
NUMBER = re.compile(r"[+-]?(\d+/0*[1-9]\d*|(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?)", re.ASCII)
FORMAT, SIDES = "matchpoint-certificate", ("left", "right")
KEYS = {  # For each claim, the keys that it needs and any one that it may have.
    "optimal": ({"x", "rho"}, "squaredDistance"),
    "bounded": ({"x", "rho", "radius"}, "squaredDistance"),
    "cheapest": ({"x", "rho"}, "cost"),
    "within": ({"x", "rho", "radius"}, None),
    "infeasible": ({"side", "vertices"}, "others"),
}


def expect(what: str, holds: bool, value: Any = None) -> Any:
    if not holds:
        raise ValueError(f"expected {what}")
    return value


def parse(text: bytes | str) -> Any:
    def record(pairs: list[tuple[str, Any]]) -> Any:
        return expect("no repeated key", len(dict(pairs)) == len(pairs), dict(pairs))

    return json.loads(text, parse_int=Fraction, parse_float=Fraction, object_pairs_hook=record)


def number(value: Any) -> Fraction:
    written = isinstance(value, str) and bool(NUMBER.fullmatch(value))
    return Fraction(expect("a number", written or isinstance(value, Fraction), value))


def index(value: Any) -> int:
    return int(expect("a whole number", isinstance(value, Fraction) and value % 1 == 0, value))


def items(value: Any) -> list[Any]:
    return expect("a list", isinstance(value, list), value)


def each(value: Any, count: int) -> list[Any]:
    return value if isinstance(value, list) else [value] * count


def increasing(indices: list[int], count: int) -> bool:
    return all(i < j for i, j in pairwise([-1, *indices, count]))


class Problem:
    """The page's a, c, w, l, u, lo and hi. A vertex is a pair of a side and an index."""

    def __init__(self, file: Any) -> None:
        def on_edges(key: str, default: str | None, null: float = inf) -> list[Any]:
            values = each(file.get(key, default), len(self.edges))
            return [null if value is None else number(value) for value in values]

        self.size = {s: len(file[s]) if isinstance(file[s], list) else int(file[s]) for s in SIDES}
        self.edges = [(("left", int(u)), ("right", int(v))) for u, v in file["edges"]]
        scaling = "distance" in file
        plan = "costs" in file and not scaling
        self.claims = ["within"] if scaling else ["cheapest"] if plan else ["optimal", "bounded"]
        self.a, self.c = on_edges("target", "1" if scaling else "0"), on_edges("costs", "0")
        self.w = on_edges("weights", "1")
        self.least_w = min(map(number, each(file.get("weights", "1"), 1)), default=1)
        self.l, self.u = on_edges("lower", None if scaling else "0", -inf), on_edges("upper", None)
        for e, a in enumerate(self.a if scaling else []):
            self.l[e] = max(self.l[e], -inf if a < 0 else 0)
            self.u[e] = min(self.u[e], inf if a > 0 else 0)
        given = {s: each(file.get("margins", {}).get(s, "1"), self.size[s]) for s in SIDES}
        ranges = {(s, i): each(margin, 2) for s in SIDES for i, margin in enumerate(given[s])}
        self.lo = {v: -inf if lo is None else number(lo) for v, (lo, _) in ranges.items()}
        self.hi = {v: inf if hi is None else number(hi) for v, (_, hi) in ranges.items()}


def cut_conditions(p: Problem, file: Any) -> Conditions:
    side = expect("a side", file["side"] in SIDES, file["side"])
    other = "right" if side == "left" else "left"
    vertices, others = ([index(i) for i in items(file.get(k, []))] for k in ("vertices", "others"))
    yield "vertices", increasing(vertices, p.size[side]) and increasing(others, p.size[other])
    edges = [(e, *(ends if side == "left" else ends[::-1])) for e, ends in enumerate(p.edges)]
    s = {(side, i) for i in vertices}
    t = {(other, i) for i in others} if "others" in file else {v for _, u, v in edges if u in s}
    demand = [p.lo[v] for v in s] + [p.l[e] for e, u, v in edges if v in t and u not in s]
    supply = [p.hi[v] for v in t] + [p.u[e] for e, u, v in edges if u in s and v not in t]
    yield "hall", -inf not in demand and inf not in supply and sum(demand) > sum(supply)


def exp_between(t: Fraction, digits: int, far: int) -> list[Any]:
    """Two numbers round exp(t). They share so many digits, unless t is further from 0 than `far`."""
    if t == 0 or abs(t) > far:
        return [1, 1] if t == 0 else [0, Fraction(1, 2**far)] if t < 0 else [2**far, inf]
    down, up = (
        Context(digits + len(str(far)), way, MIN_EMIN, MAX_EMAX)
        for way in (ROUND_FLOOR, ROUND_CEILING)
    )
    least, most = (it.exp(it.divide(t.numerator, t.denominator)) for it in (down, up))
    return [
        Fraction(down.next_minus(least)),
        Fraction(up.next_plus(most)),
    ]  # exp rounds to nearest.


def drift_on(p: Problem, e: int, x: Fraction, pi: Fraction, radius: Fraction) -> Any:
    """At least |x(e) − ŝ(e)|, and hardly more where that is near the radius."""
    a, sign = p.a[e], -1 if p.a[e] < 0 else 1
    if a == 0:
        return 0
    far = 64 + sum(n.bit_length() for value in (a, x, radius) for n in value.as_integer_ratio())
    digits = 30 + len(str(abs(x) // (radius or 1)))
    ends = exp_between(sign * (pi - p.c[e]), digits, far)
    clamped = [min(max(sign * inf if z == inf else a * z, p.l[e]), p.u[e]) for z in ends]
    return max(inf if abs(s) == inf else abs(x - s) for s in clamped)


def point_conditions(p: Problem, file: Any, tolerance: Fraction) -> Conditions:
    claim, edges = file["claim"], range(len(p.edges))
    listed = [(index(e), number(value)) for e, value in map(items, items(file["x"]))]
    expect("two sides in rho", isinstance(file["rho"], dict) and set(file["rho"]) == set(SIDES))
    rho = {(s, i): number(r) for s in SIDES for i, r in enumerate(items(file["rho"][s]))}
    stated = {k: number(file[k]) for k in ("radius", "squaredDistance", "cost") if k in file}
    yield "claim", claim in p.claims
    yield "edges", increasing([e for e, _ in listed], len(edges))
    yield "rho", rho.keys() == p.lo.keys()
    yield "radius", "radius" not in stated or 0 <= stated["radius"] <= tolerance
    x, total = dict.fromkeys(edges, Fraction(0)) | dict(listed), dict.fromkeys(rho, Fraction(0))
    yield "sign", claim != "within" or all(x[e] == 0 or x[e] * p.a[e] > 0 for e in edges)
    for e in edges:
        yield "nonnegative" if p.l[e] == 0 and x[e] < 0 else "bound", p.l[e] <= x[e] <= p.u[e]
        for v in p.edges[e]:
            total[v] += x[e]
    yield "margin", all(p.lo[v] <= total[v] <= p.hi[v] for v in rho)
    end = {v: p.lo[v] if rho[v] > 0 else p.hi[v] for v in rho if rho[v] != 0}
    for v in end:
        yield "leaning", abs(end[v]) != inf if "radius" in stated else total[v] == end[v]
    pi = [rho[u] + rho[v] for u, v in p.edges]
    if claim == "within":
        terms = [drift_on(p, e, x[e], pi[e], stated["radius"]) for e in edges]
        terms += [abs(total[v] - end[v]) for v in end]
        yield "drift", inf not in terms and sum(terms) <= stated["radius"]
        return
    if claim == "cheapest":
        for e in edges:
            yield "optimality", p.c[e] == pi[e] or x[e] == (p.l[e] if p.c[e] > pi[e] else p.u[e])
        yield "cost", "cost" not in stated or stated["cost"] == sum(p.c[e] * x[e] for e in edges)
        return
    s = [p.a[e] + pi[e] / p.w[e] for e in edges]
    clamped = [min(max(s[e], p.l[e]), p.u[e]) for e in edges]
    if claim == "optimal":
        yield "optimality", all(x[e] == clamped[e] for e in edges)
    else:
        gap = sum(p.w[e] * ((x[e] - s[e]) ** 2 - (clamped[e] - s[e]) ** 2) for e in edges)
        gap += 2 * sum(rho[v] * (total[v] - end[v]) for v in end)
        yield "gap", gap <= stated["radius"] ** 2 * p.least_w
    distance = sum(p.w[e] * (x[e] - p.a[e]) ** 2 for e in edges)
    yield "squared-distance", stated.get("squaredDistance", distance) == distance


def conditions(p: Problem, file: Any, tolerance: Fraction) -> Conditions:
    expect("an object with a claim", isinstance(file, dict) and file.get("claim") in list(KEYS))
    claim, (needed, optional) = file["claim"], KEYS[file["claim"]]
    keys = set(file) - {"format", "version", "claim"}
    expect("the keys of its claim", needed <= keys <= needed | {optional})
    expect(f"the format {FORMAT}", file.get("format", FORMAT) == FORMAT)
    first = 3 if claim == "within" else 2 if claim == "cheapest" or "others" in file else 1
    versions = list(range(first, 4))
    expect(f"a version in {versions}", "version" not in file or index(file["version"]) in versions)
    return point_conditions(p, file, tolerance) if "x" in file else cut_conditions(p, file)


def verdict(problem: bytes | str, certificate: bytes | str, tolerance: str = "1e-6") -> str:
    sys.set_int_max_str_digits(0)
    try:
        p, file = Problem(parse(problem)), parse(certificate)
        failed = (name for name, holds in conditions(p, file, number(tolerance)) if not holds)
        return next((f"REJECTED {name}" for name in failed), f"VERIFIED {file['claim']}")
    except (ValueError, KeyError, TypeError, RecursionError) as error:
        return f"MALFORMED: {error!r}"


if __name__ == "__main__":
    try:
        result = verdict(*(Path(name).read_bytes() for name in sys.argv[1:3]), *sys.argv[3:])
    except (OSError, TypeError) as error:
        result = f"Give a problem's file, a certificate's, and perhaps a tolerance: {error}"
    print(result)
    sys.exit({"VERIFIED": 0, "REJECTED": 1}.get(result.split()[0], 2))
