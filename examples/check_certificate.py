"""A second checker of certificates, written from docs/certificate-format.md alone.

    python3 check_certificate.py problem.json certificate.json [TOLERANCE]

It exits with 0 if the certificate is valid, 1 if a condition fails and 2 if it is malformed.
The problem must be as `matchpoint convert` writes it, and is trusted. No limit bounds the work.
"""

import json
import re
import sys
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from math import inf  # The only float here. It is compared, and never added or multiplied.
from pathlib import Path
from typing import Any

Conditions = Iterator[tuple[str, bool]]  # Each may rely on those before it.
NUMBER = re.compile(r"[+-]?(\d+/0*[1-9]\d*|(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?)", re.ASCII)
FORMAT, SIDES = "matchpoint-certificate", ("left", "right")
KEYS = {  # For each claim, the keys that it needs and the one that it may have.
    "optimal": ({"x", "rho"}, "squaredDistance"),
    "bounded": ({"x", "rho", "radius"}, "squaredDistance"),
    "cheapest": ({"x", "rho"}, "cost"),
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
        self.c = on_edges("costs", None) if "costs" in file else None
        self.a, self.w = on_edges("target", "0"), on_edges("weights", "1")
        self.least_w = min(map(number, each(file.get("weights", "1"), 1)), default=1)
        self.l, self.u = on_edges("lower", "0", -inf), on_edges("upper", None)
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


def point_conditions(p: Problem, file: Any, tolerance: Fraction) -> Conditions:
    claim, edges = file["claim"], range(len(p.edges))
    listed = [(index(e), number(value)) for e, value in map(items, items(file["x"]))]
    expect("two sides in rho", isinstance(file["rho"], dict) and set(file["rho"]) == set(SIDES))
    rho = {(s, i): number(r) for s in SIDES for i, r in enumerate(items(file["rho"][s]))}
    stated = {k: number(file[k]) for k in ("radius", "squaredDistance", "cost") if k in file}
    yield "claim", (claim == "cheapest") == (p.c is not None)
    yield "edges", increasing([e for e, _ in listed], len(edges))
    yield "rho", rho.keys() == p.lo.keys()
    yield "radius", claim != "bounded" or 0 <= stated["radius"] <= tolerance
    x, total = dict.fromkeys(edges, Fraction(0)) | dict(listed), dict.fromkeys(rho, Fraction(0))
    for e in edges:
        yield "nonnegative" if p.l[e] == 0 and x[e] < 0 else "bound", p.l[e] <= x[e] <= p.u[e]
        for v in p.edges[e]:
            total[v] += x[e]
    yield "margin", all(p.lo[v] <= total[v] <= p.hi[v] for v in rho)
    end = {v: p.lo[v] if rho[v] > 0 else p.hi[v] for v in rho if rho[v] != 0}
    for v in end:
        yield "leaning", abs(end[v]) != inf if claim == "bounded" else total[v] == end[v]
    pi = [rho[u] + rho[v] for u, v in p.edges]
    if p.c is not None:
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
    expect("the keys of its claim", set(file) - {"format", "version", "claim", optional} == needed)
    expect(f"the format {FORMAT}", file.get("format", FORMAT) == FORMAT)
    versions = [2] if claim == "cheapest" or "others" in file else [1, 2]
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
