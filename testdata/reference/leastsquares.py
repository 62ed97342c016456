"""The least-squares route: its problem, designs and circuits. See docs/least-squares.md.

The designs give each source of error a fixed share of the budget, where qpest searches for the best shares.
"""
import itertools
import math

import numpy as np
from numpy.linalg import norm

import markets

ERROR, FAILURE = 0.01, 0.01
MOST_SIMULATED_ASSETS = 6


def least(holds, start=1):
    return next(n for n in itertools.count(start) if holds(n))


def qubits(size):
    return max(1, math.ceil(math.log2(size)))


class Problem:
    """Every feasible portfolio is w = H(f, z)/d, and has the risk |y0 + M z|^2."""

    def __init__(self, returns, shrinkage, jacobi):
        periods, assets = returns.shape
        mean = returns.mean(axis=0)
        x = (returns - mean) / math.sqrt(periods - 1)
        if shrinkage:
            x = np.vstack([math.sqrt(1 - shrinkage) * x, math.sqrt(shrinkage / assets) * norm(x) * np.eye(assets)])
        self.target, self.d = mean.mean(), norm(x, axis=0) if jacobi else np.ones(assets)
        self.h, g = np.linalg.qr(np.column_stack([np.ones(assets), mean]) / self.d[:, None], mode="complete")
        self.f = np.linalg.solve(g[:2].T, [1, self.target])
        turned = x / self.d @ self.h
        self.y0, self.m = turned[:, :2] @ self.f, turned[:, 2:]
        self.z = -np.linalg.lstsq(self.m, self.y0, rcond=None)[0]
        self.r, self.w = self.y0 + self.m @ self.z, self.weights(self.z)
        self.left, self.singular, _ = np.linalg.svd(self.m, full_matrices=False)
        self.alpha, self.amplitude = norm(self.m), norm(self.r) / norm(self.y0)

    def weights(self, z):
        return self.h @ np.concatenate([self.f, z]) / self.d

    def rounding(self, bits):
        """Returns the filter's gap, and the bounds u and e_z, for angles of so many bits."""
        time_bits, asset_bits = map(qubits, self.m.shape)
        delta, sigma = self.alpha * math.sqrt(time_bits + asset_bits) * math.pi / 2**bits, self.singular[-1]
        if delta >= sigma:
            return 0, math.inf, math.inf
        e = norm(self.y0) * math.sqrt(time_bits) * math.pi / 2**bits + delta * norm(self.z)
        u = e / norm(self.r) + 1 - math.sqrt(1 - (delta / sigma) ** 2)
        return (sigma - delta) / self.alpha, u, e / (sigma - delta) + delta * norm(self.r) / (sigma - delta) ** 2

    def gradient_steps(self):
        """The steps of conjugate gradients that bring the risk within the error."""
        residual, direction, last = self.y0, 0, 1
        for steps in itertools.count():
            if residual @ residual <= (1 + ERROR) * (self.r @ self.r):
                return steps
            gradient = self.m.T @ residual
            direction, last = -gradient + gradient @ gradient / last * direction, gradient @ gradient
            image = self.m @ direction
            residual = residual + last / (image @ image) * image

    def query_floor(self, alpha):
        """The queries that tell M from a neighbour with another risk, by the distance of their unitary dilations."""
        shift = 1 - math.sqrt((1 - ERROR) / (1 + ERROR))
        neighbour = self.m - shift * np.outer(self.r, self.z) / (self.z @ self.z)
        basis = np.column_stack([self.left, self.r / norm(self.r)])  # the dilations agree outside it
        distance = norm(dilation(basis.T @ self.m / alpha) - dilation(basis.T @ neighbour / alpha), 2)
        return math.asin(1 - 2 * FAILURE) / (2 * math.asin(distance / 2))


def dilation(a):
    def complement(gram):
        values, vectors = np.linalg.eigh(gram)
        return (vectors * np.sqrt(1 - values)) @ vectors.T

    return np.block([[a, complement(a @ a.T)], [complement(a.T @ a), -a.T]])


def chebyshev_filter(x, gap, order):
    """F(x), which is 1 at 0 and as small as its degree allows from the gap to 1."""
    def chebyshev(x):
        return np.cos(order * np.arccos((1 + gap**2 - 2 * x**2) / (1 - gap**2) + 0j)).real

    return chebyshev(x) / chebyshev(0)


def ripple(gap, order):
    return 1 / math.cosh(2 * order * math.atanh(gap))


def prolate_width(tail):
    """The c for which the first prolate function leaves this much of its energy outside the band."""
    nodes, weights = np.polynomial.legendre.leggauss(40)
    low, high = 0, 20
    for _ in range(50):
        c = (low + high) / 2
        kernel = c / np.pi * np.sinc(c / np.pi * np.subtract.outer(nodes, nodes)) * np.sqrt(np.outer(weights, weights))
        low, high = (c, high) if 1 - np.linalg.eigvalsh(kernel)[-1] > tail else (low, c)
    return c


def risk_design(p):
    """Gives 5% of the error to the bits, 15% to the filter's leak, and 90% of the failure to the estimation."""
    bits = least(lambda bits: 2 * p.rounding(bits)[1] <= 0.05 * ERROR)
    gap, u, _ = p.rounding(bits)
    a = p.amplitude * (1 - u)
    order = least(lambda order: ripple(gap, order) ** 2 * (1 - a**2) / a**2 <= 0.15 * ERROR)
    leak = ripple(gap, order) ** 2 * (1 - a**2) / a**2
    above = (1 + ERROR) * (1 + leak / 2) / ((1 + leak) * (1 + u) ** 2)
    below = (1 - ERROR) * (1 + leak / 2) / (1 - u) ** 2
    half_width = min(abs(math.asin(a * math.sqrt(h)) - math.asin(a)) for h in (above, below) if a**2 * h < 1)
    steps = math.ceil((prolate_width(0.9 * FAILURE) / half_width - 1) / 2)

    def least_leak(order):
        """The exact leak of the filter whose gap suits this spectrum best."""
        gaps = np.geomspace(gap, min(0.99, 8 * gap), 200)[:, None]
        filtered = chebyshev_filter(p.singular / p.alpha, gaps, order) * (p.y0 @ p.left)
        return np.sum(filtered**2, axis=1).min() / (p.r @ p.r)

    return {
        "bits": bits, "gap": gap, "l": order, "leak_bound": leak, "dtheta": half_width, "L": steps,
        "queries": 4 * steps * order, "sqrt_risk_data_bound": u,
        "fitted_queries": 4 * steps * least(lambda order: least_leak(order) <= leak),
    }


def pass_design(p, data_share, share):
    """Sizes the run that prepares the portfolio, from the error's share for the bits, and that for bits and filter."""
    allowed = ERROR * p.d.min() * norm(p.w)
    bits = least(lambda bits: p.rounding(bits)[2] <= data_share * allowed)
    gap, _, e_z = p.rounding(bits)
    order = least(lambda order: ripple(gap, order) * (norm(p.z) + e_z) + e_z <= share * allowed)
    x = np.linspace(0, 1, 200001)[1:]
    peak = 1.01 * np.max((1 - chebyshev_filter(x, gap, order)) / x)
    scale = math.hypot(norm(p.f), peak * norm(p.y0) / p.alpha)
    return {"bits": bits, "gap": gap, "l": order, "peak": peak, "Lambda": scale}


def state_design(p):
    design = pass_design(p, 0.1, 1)
    runs = 2 * math.ceil(math.pi / (4 * math.asin(p.d.min() * norm(p.w) / design["Lambda"])) - 0.5) + 1
    return {**design, "runs": runs, "queries": runs * (2 * design["l"] - 1)}


def error_norm_quantile(registers, share):
    """A quantile of |e|, for independent errors whose density is the squared transform of cos^2(pi x/2)."""
    step, size = 0.01, 2**18
    e = (np.arange(4 * size) + 0.5) * math.sqrt(step * size) / (4 * size)
    density = (2 * np.sinc(e / np.pi) + np.sinc(e / np.pi - 1) + np.sinc(e / np.pi + 1)) ** 2
    squares = np.bincount(np.rint(e**2 / step).astype(int), density / density.sum())
    total = np.fft.irfft(np.fft.rfft(squares, 4 * size) ** registers)
    return math.sqrt(step * np.searchsorted(np.cumsum(total), share))


def series_degree(tau, tail):
    """The least degree at which the Jacobi-Anger series of exp(i tau cos t) leaves out no more than the tail."""
    size = 4 * math.ceil(tau) + 256
    bessel = abs(np.fft.fft(np.exp(1j * tau * np.cos(2 * np.pi * np.arange(size) / size)))[: size // 2]) / size
    return int(np.argmax(2 * np.cumsum(bessel[::-1])[::-1] <= tail)) - 1


def weights_design(p):
    design = pass_design(p, 0.01, 0.08)
    quantile = error_norm_quantile(len(p.w), 1 - 0.8 * FAILURE)
    tau = design["Lambda"] * norm(1 / p.d) * quantile / (0.92 * ERROR * norm(p.w))
    runs = 2 * series_degree(tau, 0.1 * FAILURE)
    return {**design, "q": quantile, "tau": tau, "runs": runs, "queries": runs * 2 * design["l"]}


def tree(vectors, bits):
    """Returns a function that applies the rotations that prepare each vector, to the last axis of a state."""
    levels, values = [], vectors
    while values.shape[-1] > 1:
        left, right = values[..., 0::2], values[..., 1::2]
        levels.insert(0, np.rint(np.arctan2(right, left) * 2**bits / (2 * np.pi)) * 2 * np.pi / 2**bits)
        values = np.hypot(left, right)

    def apply(state, inverse=False):
        for angles in levels[::-1] if inverse else levels:
            cos, sin = np.cos(angles), np.sin(-angles if inverse else angles)
            rotations = np.moveaxis([[cos, -sin], [sin, cos]], (0, 1), (-2, -1))
            state = (rotations @ state.reshape(*state.shape[:-1], angles.shape[-1], 2, -1)).reshape(state.shape)
        return state

    return apply


class Encoding:
    """The trees of M and y0 with rounded angles. A state has a row for each column of M, and a column for each time."""

    def __init__(self, p, bits):
        rows, columns = p.m.shape
        padded = np.zeros((2 ** qubits(columns), 2 ** qubits(rows)))
        padded[:columns, :rows] = p.m.T
        self.columns, self.norms = tree(padded, bits), tree(norm(padded, axis=1), bits)
        self.start = np.zeros(padded.shape)
        self.start[0, 0] = 1
        self.start = tree(np.pad(p.y0, (0, padded.shape[1] - rows)), bits)(self.start)

    def query(self, state):
        return self.norms(self.columns(state).T, inverse=True).T

    def unquery(self, state):
        return self.columns(self.norms(state.T).T, inverse=True)

    def walk(self, state, forward):
        """Applies W = S U (1 - 2 P_R) U^T, or its inverse."""
        s = -np.ones((len(state), 1))
        s[0] = 1
        inner = self.unquery(state if forward else s * state)
        inner[:, 0] *= -1
        return s * self.query(inner) if forward else self.query(inner)


def risk_circuit(p, design):
    order, encoding = design["l"], Encoding(p, design["bits"])
    phases = np.pi * np.arange(2 * order + 1) / (2 * order + 1)
    taps = np.fft.fft(chebyshev_filter(np.sin(phases), design["gap"], order)).real / len(phases)
    total = taps[0] * encoding.start
    for direction in (1, -1):
        state = encoding.start
        for m in range(1, order + 1):
            state = encoding.walk(state, direction > 0)
            total = total + taps[direction * m] * state
    success = total[0] @ total[0]

    def relative_error(probability):
        return probability / p.amplitude**2 / (1 + design["leak_bound"] / 2) - 1

    # The clock starts in the Slepian sequence, so the error of its phase 2 theta has that sequence's spectrum.
    band, lags, points = 2 * design["dtheta"], np.arange(2 * design["L"] + 1), 2**22
    window = np.linalg.eigh(np.sinc(band / np.pi * np.subtract.outer(lags, lags)))[1][:, -1]
    readings = np.sin(math.asin(math.sqrt(success)) + np.pi * np.arange(points) / points) ** 2
    miss = np.sum(abs(np.fft.fft(window, points)[abs(relative_error(readings)) > ERROR]) ** 2) / points
    return {"p_filter": success, "bias": relative_error(success), "miss": miss}


def state_circuit(p, design):
    """Reads the matrix that the rounded trees encode, and applies the polynomial to its singular values."""
    encoding, encoded = Encoding(p, design["bits"]), []
    for j in range(p.m.shape[1]):
        state = np.zeros(encoding.start.shape)
        state[j, 0] = 1
        encoded.append(encoding.query(state)[0])
    right, singular, left = np.linalg.svd(encoded, full_matrices=False)
    inverted = (1 - chebyshev_filter(singular, design["gap"], design["l"])) / singular
    w = p.weights(-norm(p.y0) / p.alpha * right @ (inverted * (left @ encoding.start[0])))
    return {
        "amplitude": p.d.min() * norm(w) / design["Lambda"], "queries": 2 * design["l"] - 1, "weights": w,
        "trace_distance": norm(w / norm(w) - p.w * (p.w @ w) / (p.w @ p.w) / norm(w)),
    }


def least_squares(folder, case):
    returns, _ = markets.read_prices(folder / case["file"], case["assets"])
    p, unscaled = (Problem(returns, case.get("shrinkage", 0), jacobi) for jacobi in (True, False))
    figures = {
        "target_return": p.target, "risk": p.r @ p.r, "alpha": p.alpha, "k": p.alpha / p.singular[-1],
        "amplitude": p.amplitude, "z_norm": norm(p.z), "f_norm": norm(p.f), "d_min": p.d.min(),
        "cg_steps": p.gradient_steps(), "floor_queries": p.query_floor(p.alpha),
        "fewest_queries": p.query_floor(1.01 * p.singular[0]),
        "risk_design": risk_design(p),
        "state_design": {**state_design(p), "unscaled_queries": state_design(unscaled)["queries"]},
    }
    if len(p.w) <= MOST_SIMULATED_ASSETS:
        figures["weights_design"] = weights_design(p)
        figures["risk_circuit"] = risk_circuit(p, figures["risk_design"])
        figures["state_circuit"] = state_circuit(p, figures["state_design"])
    return figures
