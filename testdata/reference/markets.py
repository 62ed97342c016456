"""Makes the synthetic market files, and reads any file of the same layout."""
import csv
import datetime

import numpy as np


def factor_prices(seed, assets, rows):
    """Prices from two common factors and heavy-tailed noise. RandomState's streams never change."""
    random = np.random.RandomState(seed)
    loadings = [[0.007], [0]] + random.normal(0, 0.004, (2, assets))
    noise = random.standard_t(5, (rows, assets)) * random.uniform(0.006, 0.016, assets)
    returns = random.normal(0.0008, 0.0008, assets) + random.normal(size=(rows, 2)) @ loadings + noise
    return random.uniform(20, 200, assets) * np.cumprod(1 + returns, axis=0)


def price_file(prices):
    days = (datetime.date(2021, 1, 4) + datetime.timedelta(7 * (i // 5) + i % 5) for i in range(len(prices)))
    lines = ["date," + ",".join(f"S{j + 1}" for j in range(prices.shape[1]))]
    lines += [",".join([str(day)] + ["" if np.isnan(p) else f"{p:.2f}" for p in row]) for day, row in zip(days, prices)]
    return "\n".join(lines) + "\n"


def moments_file(prices):
    returns = prices[1:] / prices[:-1] - 1
    names = [f"S{j + 1}" for j in range(prices.shape[1])]
    table = 252 * np.column_stack([returns.mean(axis=0), np.cov(returns.T)])
    lines = ["asset,mean," + ",".join(names)]
    lines += [",".join([name] + [f"{x:.6f}" for x in row]) for name, row in zip(names, table)]
    return "\n".join(lines) + "\n"


def synthetic_files():
    prices = factor_prices(1, 12, 121)
    prices[:9, 10] = prices[[40, 41, 77], 11] = prices[-1, 9] = np.nan  # a late start, gaps and an early end
    return {
        "synthetic.csv": price_file(prices),
        "synthetic_wide.csv": price_file(factor_prices(2, 14, 9)),  # more assets than periods
        "synthetic_moments.csv": moments_file(factor_prices(3, 5, 500)),
    }


def read_table(path, columns=None):
    """Returns the numbers under the named headings, or all of them, with NaN for an empty cell."""
    with open(path, newline="") as file:
        headings, *rows = csv.reader(file)
    chosen = [headings.index(name) for name in columns or headings[1:]]
    return np.array([[float(row[j] or "nan") for j in chosen] for row in rows])


def read_prices(path, assets=None, horizon=1):
    """Returns the returns of the periods in which every asset has both prices, and the last complete prices."""
    prices = read_table(path, assets)
    returns = prices[horizon:] / prices[:-horizon] - 1
    return returns[~np.isnan(returns).any(axis=1)], prices[~np.isnan(prices).any(axis=1)][-1]
