"""The portfolio problem as a dense linear system, and the figures of qpest analyze. See docs/markets.md."""
import numpy as np

import markets

ZERO = 1e-12  # eigenvalues and errors below this are rounding


class System:
    """A x = b for a scenario, with x = (eta, theta, w) and A = rho + star_r + star_p."""

    def __init__(self, folder, scenario):
        path, self.returns = folder / scenario["market.file"], None
        if scenario.get("market.kind") == "moments":
            table = markets.read_table(path)
            self.mean, sigma, last = table[:, 0], table[:, 1:], None
        else:
            horizon = scenario.get("market.horizon", 1)
            self.returns, last = markets.read_prices(path, scenario.get("market.assets"), horizon)
            self.mean, sigma = self.returns.mean(axis=0), np.cov(self.returns.T)
        n, self.trace = len(sigma), np.trace(sigma)
        s = scenario.get("market.shrinkage", 0)
        self.shrinkage = s = ledoit_wolf(self.returns) if s == "ledoit_wolf" else s
        self.sigma = (1 - s) * sigma + s * self.trace / n * np.eye(n)
        self.costs = last if scenario.get("portfolio.budget") == "prices" else np.ones(n)
        self.wealth = scenario.get("portfolio.wealth", 1)
        self.target = self.target_return(scenario)

        scales = 1 / np.array([np.linalg.norm(self.mean), np.linalg.norm(self.costs)])
        if scenario.get("algorithm.scaling") == "paper":
            scales[:] = 1 / self.trace
        scales *= scenario.get("algorithm.constraint_weight", 1)
        self.rho, self.star_r, self.star_p = np.zeros((3, n + 2, n + 2))
        self.rho[2:, 2:] = self.sigma / self.trace
        self.star_r[0, 2:] = self.star_r[2:, 0] = scales[0] * self.mean
        self.star_p[1, 2:] = self.star_p[2:, 1] = scales[1] * self.costs
        self.a = self.rho + self.star_r + self.star_p
        self.b = np.concatenate([scales * [self.target, self.wealth], np.zeros(n)])
        self.values, self.vectors = np.linalg.eigh(self.a)
        self.x = self.solve(ZERO)

    def target_return(self, scenario):
        objective = scenario.get("portfolio.objective", "target_return")
        if objective == "target_return":
            return scenario.get("portfolio.target_return", self.wealth * self.mean.sum() / self.costs.sum())
        excess = self.mean - scenario.get("portfolio.risk_free", 0) * self.costs
        direction = np.linalg.solve(self.sigma, {"min_variance": self.costs, "max_sharpe": excess}[objective])
        return self.wealth * (self.mean @ direction) / (self.costs @ direction)

    def solve(self, cutoff):
        """Inverts A on the eigenvalues whose magnitude is at least the cutoff."""
        kept = abs(self.values) >= cutoff
        return self.vectors[:, kept] @ (self.b @ self.vectors[:, kept] / self.values[kept])


def ledoit_wolf(returns):
    """The shrinkage of Ledoit and Wolf, Journal of Multivariate Analysis 88 (2004), lemmas 3.2 to 3.4."""
    periods, assets = returns.shape
    centred = returns - returns.mean(axis=0)
    sample = centred.T @ centred / periods
    noise = sum(np.sum((np.outer(row, row) - sample) ** 2) for row in centred) / periods**2
    return min(1, noise / np.sum((sample - np.trace(sample) / assets * np.eye(assets)) ** 2))


def analyze(folder, scenario):
    system = System(folder, scenario)
    sizes = abs(system.values)
    least = sizes[sizes > ZERO].min()
    kappa = scenario.get("algorithm.kappa", 1 / least)
    cut, weights = system.solve((1 - ZERO) / kappa), system.x[2:]
    risk = weights @ system.sigma @ weights
    figures = {
        "assets": len(weights), "trace_sigma": system.trace, "shrinkage": system.shrinkage,
        "target_return": system.target, "lambda_min": least, "lambda_max": sizes.max(), "kappa": kappa,
        "kappa_error": np.linalg.norm(cut - system.x) / np.linalg.norm(system.x),
        "p_w": cut @ cut / (system.b @ system.b) / kappa**2, "p_project": cut[2:] @ cut[2:] / (cut @ cut),
        "risk": risk if risk > ZERO * system.trace * (weights @ weights) else 0,
        "wrong_signs": int(np.sum(np.sign(weights) != np.sign(system.mean))), "weights": weights,
    }
    if system.returns is not None:
        # Each chance is the squared norm of the amplitudes that the paper's postselection keeps.
        delta = 1 / abs(system.returns).max()
        chi = delta * system.returns / np.sqrt(system.returns.size)
        uniform = np.full(len(chi), len(chi) ** -0.5)
        figures.update({
            "periods": len(chi), "delta": delta, "p_chi": np.sum(chi**2),
            "p_r": np.sum((uniform @ chi) ** 2) / np.sum(chi**2),
            "p_chi_tilde": np.sum(((chi - np.outer(uniform, uniform @ chi)) / 2) ** 2),
        })
    return figures
