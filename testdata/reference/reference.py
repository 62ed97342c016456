"""Writes the synthetic markets and their expected values into this folder. With --check, only compares them."""
import json
import pathlib
import sys

import numpy as np

import analysis
import density
import leastsquares
import markets

FOLDER = pathlib.Path(__file__).parent
DIGITS = 13
TOLERANCE = 1e-7  # of --check, since other processors and builds of numpy round differently


def names(*numbers):
    return [f"S{number}" for number in numbers]


PRICES = {"market.file": "synthetic.csv"}
TARGET = {**PRICES, "portfolio.target_return": 0.002}
SHARES = {"portfolio.budget": "prices", "portfolio.wealth": 1000, "portfolio.target_return": 0.03}
WIDE = {"market.file": "synthetic_wide.csv", "portfolio.target_return": 0.002}
MOMENTS = {"market.file": "synthetic_moments.csv", "market.kind": "moments"}

ANALYSES = {
    "default target, missing prices": PRICES,
    "no missing prices": {**TARGET, "market.assets": names(7, 2, 5, 1, 3)},
    "cutoff": {**TARGET, "algorithm.kappa": 20},
    "paper's scaling": {**TARGET, "algorithm.scaling": "paper"},
    "constraint weight": {**TARGET, "algorithm.constraint_weight": 0.25},
    "prices as the budget": {**PRICES, **SHARES},
    "prices as the budget, paper's scaling": {**PRICES, **SHARES, "algorithm.scaling": "paper"},
    "no wealth": {**TARGET, "portfolio.wealth": 0},
    "horizon": {**PRICES, "market.horizon": 5, "portfolio.target_return": 0.01},
    "shrinkage": {**TARGET, "market.shrinkage": 0.3},
    "Ledoit-Wolf shrinkage": {**TARGET, "market.shrinkage": "ledoit_wolf"},
    "least variance": {**PRICES, "portfolio.objective": "min_variance", "portfolio.wealth": 2},
    "greatest Sharpe ratio": {**PRICES, "portfolio.objective": "max_sharpe", "portfolio.risk_free": 0.0001},
    "singular, as many assets as periods": {**WIDE, "market.assets": names(*range(1, 9))},
    "singular, no risk": WIDE,
    "singular, shrinkage": {**WIDE, "market.shrinkage": 0.2},
    "moments": {**MOMENTS, "portfolio.target_return": 0.25},
    "moments, greatest Sharpe ratio": {**MOMENTS, "portfolio.objective": "max_sharpe", "portfolio.risk_free": 0.02},
}


def circuit(evolution, kappa, clock_bits, lie_steps=None, assets=names(1, 2, 3, 4)):
    return {
        **TARGET, "market.assets": assets, "simulator.evolution": evolution, "algorithm.data_bits": 52,
        "algorithm.kappa": kappa, "algorithm.clock_bits": clock_bits,
        **({"algorithm.lie_steps": lie_steps} if lie_steps else {}),
    }


SIMULATIONS = {
    "short clock": circuit("exact", 15, 5),
    "long clock, every asset": circuit("exact", 100, 11, assets=names(*range(1, 13))),
    "cutoff": circuit("exact", 5, 10),
    "Lie steps": circuit("lie", 15, 8, 3),
    "Lie steps, shrinkage, prices as the budget": {**circuit("lie", 15, 8, 10), **SHARES, "market.shrinkage": 0.3},
    "few copies": circuit("route", 15, 6, 40),
    "many copies": circuit("route", 15, 6, 5000, names(5, 6, 7)),
    "sector": {**circuit("route", 15, 5, 300), "algorithm.readout": "sector", "portfolio.sector": names(2, 4)},
    "overlap": {**circuit("route", 15, 5, 100), "algorithm.readout": "overlap", "portfolio.compare": [3, -1, 2, 1]},
}

LEAST_SQUARES = [
    {"file": "synthetic.csv", "assets": names(1, 2, 3, 4)},
    {"file": "synthetic.csv", "assets": names(3, 5, 6, 8, 9)},
    {"file": "synthetic.csv", "assets": names(7, 8, 9, 10, 11, 12)},
    {"file": "synthetic.csv", "assets": names(*range(1, 13))},
    {"file": "synthetic_wide.csv", "assets": names(1, 2, 3, 4, 5, 6), "shrinkage": 0.4},
    {"file": "synthetic_wide.csv", "assets": names(*range(1, 15)), "shrinkage": 0.2},
]


def expected_values():
    """Returns the contents of each JSON file."""
    def solved(cases, program):
        return [{"name": name, "scenario": case, "expect": program(FOLDER, case)} for name, case in cases.items()]

    return rounded({
        "analyze.json": solved(ANALYSES, analysis.analyze),
        "simulate.json": solved(SIMULATIONS, density.simulate),
        "least-squares.json": {"markets": [{**c, **leastsquares.least_squares(FOLDER, c)} for c in LEAST_SQUARES]},
    })


def rounded(value):
    if isinstance(value, dict):
        return {key: rounded(member) for key, member in value.items()}
    if isinstance(value, (list, np.ndarray)):
        return [rounded(member) for member in value]
    return float(f"{value:.{DIGITS}g}") if isinstance(value, float) else value


def differences(stored, fresh, place):
    if isinstance(fresh, dict) and isinstance(stored, dict) and fresh.keys() == stored.keys():
        for key in fresh:
            yield from differences(stored[key], fresh[key], f"{place}/{key}")
    elif isinstance(fresh, list) and isinstance(stored, list) and len(fresh) == len(stored):
        for i, pair in enumerate(zip(stored, fresh)):
            yield from differences(*pair, f"{place}/{i}")
    elif isinstance(fresh, float) and isinstance(stored, float):
        if not abs(stored - fresh) <= TOLERANCE * abs(fresh):
            yield f"{place}: {stored} is stored, but {fresh} is computed"
    elif stored != fresh:
        yield f"{place} is not what is computed"


def check():
    for name, text in markets.synthetic_files().items():
        yield from differences((FOLDER / name).read_text(), text, name)
    for name, values in expected_values().items():
        yield from differences(json.loads((FOLDER / name).read_text()), values, name)


def write():
    for name, text in markets.synthetic_files().items():
        (FOLDER / name).write_text(text)
    for name, values in expected_values().items():
        cases = values["markets"] if isinstance(values, dict) else values
        text = "[\n" + ",\n".join(map(json.dumps, cases)) + "\n]"  # a line for each case
        (FOLDER / name).write_text(text + "\n" if cases is values else f'{{"markets": {text}}}\n')


if __name__ == "__main__":
    if sys.argv[1:] == ["--check"]:
        sys.exit("\n".join(check()) or None)
    if sys.argv[1:]:
        sys.exit("usage: reference.py [--check]")
    write()
