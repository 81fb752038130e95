#!/usr/bin/env python3
"""Prints the tables of docs/inertia.md and draws its figure. Usage: inertia_page.py STUDY.json FIGURE.svg"""
import json
import math
import sys
from collections import defaultdict
from html import escape
from pathlib import Path
from statistics import geometric_mean, median
from urllib.parse import parse_qsl

SOURCES = {"PAPER": "As published", "AUTO": "alpha=auto", "PROVED": "Tuned and proved", "FREE": "Tuned freely"}
SIZES = ["small", "medium", "large"]


def read(path):
    """Each family's sizes, and for each source, family and method the ratio of evaluations at each size."""
    study = json.loads(Path(path).read_text())
    costs = defaultdict(dict)
    for solve in study["solves"]:
        if solve["outcome"]["status"] == "converged":
            costs[tuple(solve["on"]), solve["setting"]][solve["seed"]] = max(solve["outcome"]["evaluations"], 1)
    sizes = defaultdict(list)
    ratios = defaultdict(lambda: defaultdict(dict))
    for pair in study["pairs"]:
        name, size = pair["on"]
        family, _, options = name.partition("?")
        # A case that is moved away from the origin repeats its family.
        if "shift" in dict(parse_qsl(options)):
            continue
        if size not in sizes[family]:
            sizes[family].append(size)
        method, twin = (costs[tuple(pair["on"]), pair[side]] for side in ("method", "twin"))
        if both := method.keys() & twin.keys():
            ratio = geometric_mean(method[seed] / twin[seed] for seed in both)
            ratios[pair["source"], family][pair["method"].partition(":")[0]][size] = ratio
    return sizes, ratios, proved_wins(study["pairs"], costs)


def proved_wins(pairs, costs):
    """For each case, whether its best proved setting of all methods has inertia, and gains over 1%. A setting must solve every seed."""
    seeds, best = defaultdict(int), defaultdict(lambda: {"method": math.inf, "twin": math.inf})
    for (on, _), solved in costs.items():
        seeds[on] = max(seeds[on], len(solved))
    for pair in (pair for pair in pairs if pair["source"] == "PROVED"):
        on = tuple(pair["on"])
        for side, least in best[on].items():
            if solved := costs[on, pair[side]]:
                best[on][side] = min(least, geometric_mean(solved.values())) if len(solved) == seeds[on] else least
    return {on: least["method"] < 0.99 * least["twin"] for on, least in best.items()}


def by_method(ratios):
    cells = defaultdict(lambda: defaultdict(list))
    for (source, _), methods in ratios.items():
        for method, by_size in methods.items():
            cells[method][source] += by_size.values()
    rows = [["Method", *SOURCES.values()], ["---"] * (1 + len(SOURCES))]
    rows += [[f"`{method}`", *(f"{median(own[source]):.2f}" if own[source] else "" for source in SOURCES)] for method, own in cells.items()]
    return "\n".join("| " + " | ".join(row) + " |" for row in rows)


def summary(sizes, methods):
    """The number of methods with a ratio at every size, and their mean at each. So all sizes show the same methods."""
    whole = [ratio for ratio in methods.values() if len(ratio) == len(sizes)]
    return len(whole), [geometric_mean(ratio[size] for ratio in whole) for size in sizes if whole]


def table(sizes, ratios, sources):
    heads = [f"{SOURCES[source]}: {size}" if size == "small" else size for source in sources for size in [*SIZES, "methods"]]
    rows = [["Family", "Sizes", *heads], ["---"] * (2 + len(heads))]
    for family, own in sizes.items():
        rows.append([family, ", ".join(own)])
        for source in sources:
            count, means = summary(own, ratios[source, family])
            rows[-1] += [f"{mean:.2f}" if mean >= 0.1 else f"{mean:.2g}" for mean in means] + [""] * (3 - len(means)) + [str(count)]
    return "\n".join("| " + " | ".join(row) + " |" for row in rows)


def figure(sizes, ratios):
    left, top, panel, gap, row = 150, 62, 170, 22, 15
    least, most = 0.03, 2
    bottom = top + row * len(sizes)

    def text(x, y, words, anchor="middle"):
        return f'<text x="{x:.1f}" y="{y}" text-anchor="{anchor}">{escape(words)}</text>'

    parts = [text(10, 18, "Evaluations with inertia over those without. Left of 1, inertia gains. A larger dot is a larger problem.", "start")]
    for i, family in enumerate(sizes):
        parts.append(text(left - 10, top + row * i + 11, family, "end"))
        if i % 2:
            parts.append(f'<rect x="{left}" y="{top + row * i}" width="{4 * panel + 3 * gap}" height="{row}" fill="#f3f3f3"/>')
    for j, (source, title) in enumerate(SOURCES.items()):
        def place(ratio):
            return left + j * (panel + gap) + panel * math.log(min(max(ratio, least), most) / least) / math.log(most / least)

        parts.append(text(left + j * (panel + gap) + panel / 2, top - 10, title))
        for tick, label in [(least, f"≤{least}"), (0.1, "0.1"), (0.3, "0.3"), (1, "1"), (most, f"≥{most}")]:
            parts.append(f'<path d="M{place(tick):.1f} {top}V{bottom}" stroke="{"#000" if tick == 1 else "#ccc"}"/>')
            parts.append(text(place(tick) + (8 if tick == least else 0), bottom + 14, label))
        for i, (family, own) in enumerate(sizes.items()):
            means = summary(own, ratios[source, family])[1]
            for k, mean in reversed(list(enumerate(means))):
                colour = ["#08306b", "#3182bd", "#9ecae1"][k]
                parts.append(f'<circle cx="{place(mean):.1f}" cy="{top + row * i + 7.5}" r="{2.2 + 1.8 * k:.1f}" fill="{colour}"/>')
    return (f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {left + 4 * (panel + gap)} {bottom + 24}" font-family="sans-serif" font-size="11">\n'
            '<rect width="100%" height="100%" fill="#fff"/>\n' + "\n".join(parts) + "\n</svg>\n")


if len(sys.argv) != 3:
    sys.exit(__doc__)
all_sizes, all_ratios, wins = read(sys.argv[1])
Path(sys.argv[2]).write_text(figure(all_sizes, all_ratios))
print(by_method(all_ratios), table(all_sizes, all_ratios, ["PAPER", "AUTO"]), table(all_sizes, all_ratios, ["PROVED", "FREE"]), sep="\n\n")
print(f"\nThe best proved setting has inertia in {sum(wins.values())} of {len(wins)} cases, of",
      *sorted({name.partition("?")[0] for (name, _), won in wins.items() if won}))
