"""The density route's circuit, as matrices applied to all its registers. See docs/simulator.md.

A state has an axis for each clock qubit, the most significant first, and then one for the system. A density matrix
has those axes twice. The data is not rounded.
"""
import numpy as np

from analysis import System


def exp_i(hermitian, time):
    values, vectors = np.linalg.eigh(hermitian)
    return (vectors * np.exp(1j * time * values)) @ vectors.conj().T


def controlled(unitary):
    return np.kron(np.diag([1, 0]), np.eye(len(unitary))) + np.kron(np.diag([0, 1]), unitary)


def channel_of(unitary):
    return np.kron(unitary, unitary.conj())


def partial_swap(rho, time):
    """The channel on (control, system) of a controlled exp(i time SWAP) with a copy of rho, which is traced out."""
    size = len(rho)
    swap = np.eye(size**2).reshape(size, size, -1).transpose(1, 0, 2).reshape(size**2, -1)
    gate = controlled(exp_i(swap, time)).reshape(2 * size, size, 2 * size, size)
    return np.einsum("atbk,kl,ctdl->acbd", gate, rho, gate.conj(), optimize=True).reshape(4 * size**2, -1)


def one_tick(system, evolution, steps, time):
    """The controlled exp(iA time): a unitary, or on the route a channel. A negative time reverses each Lie step."""
    if evolution == "exact":
        return controlled(exp_i(system.a, time))
    factors = [controlled(exp_i(term, time / steps)) for term in (system.star_p, system.star_r, system.rho)]
    if evolution == "route":
        factors = [channel_of(factors[0]), channel_of(factors[1]), partial_swap(system.rho, time / steps)]
    return np.linalg.matrix_power(np.linalg.multi_dot(factors[::-1] if time > 0 else factors), steps)


def apply(matrix, state, axes):
    moved = np.moveaxis(state, axes, range(len(axes)))
    return np.moveaxis((matrix @ moved.reshape(len(matrix), -1)).reshape(moved.shape), range(len(axes)), axes)


def accepted_state(system, evolution, steps, bits, kappa):
    """Returns the density matrix of the system when the flag is 1 and the clock 0. Its trace is the chance of that."""
    size, ticks, mixed = len(system.b), 2**bits, evolution == "route"
    t0 = np.pi / (2 * abs(system.values).max())
    window = np.sqrt(2 / ticks) * np.sin(np.pi * (np.arange(ticks) + 0.5) / ticks)
    readings = [2 * np.pi * (k if k < ticks / 2 else k - ticks) / (ticks * t0) for k in range(ticks)]
    flag = np.array([1 / (kappa * value) if abs(value) >= 1 / kappa else 0 for value in readings])

    def evolve(state, time, qubits):
        tick = one_tick(system, evolution, steps, time)
        for j in qubits:
            axes = [bits - 1 - j, bits] + [2 * bits - j, 2 * bits + 1] * mixed
            state = apply(np.linalg.matrix_power(tick, 2**j), state, axes)
        return state

    def on_clock(operation, state):
        """Applies a linear operation to the clock of a state, or to both sides of a density matrix."""
        once = operation(state.reshape(ticks, -1))
        if not mixed:
            return once
        return operation(once.reshape(-1, ticks * size).conj().T.reshape(ticks, -1))

    start = np.kron(window, system.b / np.linalg.norm(system.b))
    shape = ([2] * bits + [size]) * (1 + mixed)
    state = evolve((np.outer(start, start) if mixed else start).reshape(shape), t0, range(bits))
    # numpy's fft has the sign of the inverse quantum Fourier transform.
    state = on_clock(lambda s: np.fft.ifft(flag[:, None] * np.fft.fft(s, axis=0), axis=0), state)
    state = evolve(state.reshape(shape), -t0, reversed(range(bits)))
    state = on_clock(lambda s: window @ s, state)
    return state.reshape(size, size) if mixed else np.outer(state, state.conj())


def unit(vector):
    return vector / np.linalg.norm(vector)


def simulate(folder, scenario):
    system, evolution = System(folder, scenario), scenario["simulator.evolution"]
    kappa, bits, steps = (scenario.get("algorithm." + key) for key in ("kappa", "clock_bits", "lie_steps"))
    state = accepted_state(system, evolution, steps, bits, kappa)
    success, on_assets = np.trace(state).real, np.trace(state[2:, 2:]).real
    portfolio, x, w = state[2:, 2:] / on_assets, unit(system.x), unit(system.x[2:])

    squared_norm = on_assets * (system.b @ system.b) * kappa**2
    swap_test = np.trace(system.rho[2:, 2:] @ portfolio).real
    chances = np.diag(portfolio).real
    long_short = np.sign(system.mean) * np.sqrt(chances)
    figures = {
        "p_success": success, "fidelity": (x @ state @ x).real / success,
        "error": abs(np.linalg.eigvalsh(portfolio - np.outer(w, w))).sum() / 2,
        "copies": 2 * steps * (2**bits - 1) if evolution == "route" else 0,
        "readouts.squared_norm.exact": squared_norm, "readouts.swap_test.exact": swap_test,
        "readouts.risk.exact": system.trace * squared_norm * swap_test,
        "readouts.assets.probabilities": chances,
        "readouts.long_short.weights": np.sqrt(squared_norm) * long_short,
        "readouts.long_short.error": np.linalg.norm(long_short - w),
    }
    if "portfolio.sector" in scenario:
        members = [scenario["market.assets"].index(name) for name in scenario["portfolio.sector"]]
        figures["readouts.sector.exact"] = chances[members].sum()
    if "portfolio.compare" in scenario:
        other = unit(np.array(scenario["portfolio.compare"]))
        figures["readouts.overlap.exact"] = (other @ portfolio @ other).real
    return figures
