"""The density route in vectorised numpy, as a peer for qpest's simulator.

Usage: simulator.py CLOCK_BITS LIE_STEPS KAPPA TARGET < returns.json
With LIE_STEPS 0 the evolution is exact and the state pure. Prints p_success, error and the seconds taken.

It takes the short cuts that a careful numpy user would: powers by repeated squaring, clock qubits that
enter when they first act and are summed over when they last do, and all products through BLAS.
"""
import json
import sys
import time

import numpy as np


def exp_i(h, t):
    values, vectors = np.linalg.eigh(h)
    return (vectors * np.exp(1j * t * values)) @ vectors.T


def powers(step, repeats, count):
    result = [np.linalg.matrix_power(step, repeats)]
    while len(result) < count:
        result.append(result[-1] @ result[-1])
    return result


def pure(b, forward, window, flag):
    state = np.empty((len(b), len(window)), complex)  # the clock last, so that its transforms are contiguous
    state[:, 0] = b
    for j, u in enumerate(forward):
        np.matmul(u, state[:, :1 << j], out=state[:, 1 << j:2 << j])
    state *= window
    state = np.fft.fft(state)
    state *= flag
    state = np.fft.ifft(state)
    state *= window
    for j, u in reversed(list(enumerate(forward))):
        half = u.conj().T @ state[:, 1 << j:]
        half += state[:, :1 << j]
        state = half
    return state @ state.conj().T


def controlled(ket, channel, blocks, side):
    """Applies a power to blocks[a, b, k, l] on the ket's side, or on both."""
    matrix = ket if side == "ket" else channel
    return (matrix @ blocks.reshape(len(matrix), -1)).reshape(blocks.shape)


def adjoint(blocks):
    return blocks.transpose(1, 0, 3, 2).conj()


def mixed(b, forward, undo, window, flag):
    state = np.empty((len(b), len(b), len(window), len(window)), complex)
    state[:, :, 0, 0] = np.outer(b, b)
    for j, power in enumerate(forward):
        low, high = slice(0, 1 << j), slice(1 << j, 2 << j)
        before = np.ascontiguousarray(state[:, :, low, low])
        state[:, :, high, low] = one_sided = controlled(*power, before, "ket")
        state[:, :, low, high] = adjoint(one_sided)
        state[:, :, high, high] = controlled(*power, before, "both")
    windows, flags = np.outer(window, window), np.outer(flag, np.roll(flag[::-1], 1))
    for a in range(len(b)):  # one K x K plane at a time stays in cache, and half of them are mirror images
        for c in range(a + 1):
            state[a, c] = np.fft.ifft2(np.fft.fft2(state[a, c] * windows) * flags) * windows
            state[c, a] = state[a, c].T.conj()
    for j, power in reversed(list(enumerate(undo))):
        low, high = slice(0, 1 << j), slice(1 << j, 2 << j)
        one_sided = controlled(*power, state[:, :, high, low], "ket")
        two_sided = controlled(*power, state[:, :, high, high], "both")
        state = state[:, :, low, low] + one_sided + adjoint(one_sided) + two_sided
    return state[:, :, 0, 0]


def partial_swap(rho, dt):
    cos, sin, eye = np.cos(dt), np.sin(dt), np.eye(len(rho))
    commutator = np.kron(rho, eye) - np.kron(eye, rho)
    channel = cos**2 * np.kron(eye, eye) + sin**2 * np.outer(rho, eye) + 1j * sin * cos * commutator
    return cos * eye + 1j * sin * rho, channel


def simulate(returns, bits, steps, kappa, target):
    assets = returns.shape[1]
    mean, sigma = returns.mean(axis=0), np.cov(returns.T)
    rho, star_r, star_p = np.zeros((3, assets + 2, assets + 2))
    rho[2:, 2:] = sigma / np.trace(sigma)
    star_r[0, 2:] = star_r[2:, 0] = mean / np.linalg.norm(mean)
    star_p[1, 2:] = star_p[2:, 1] = assets**-0.5
    a, b = rho + star_r + star_p, np.zeros(assets + 2)
    b[:2] = target / np.linalg.norm(mean), assets**-0.5
    b /= np.linalg.norm(b)

    size, t0 = 1 << bits, np.pi / (2 * np.linalg.norm(a, 2))
    window = np.sqrt(2 / size) * np.sin(np.pi * (np.arange(size) + 0.5) / size)
    estimates = 2 * np.pi * np.fft.fftfreq(size) / t0
    flag = np.divide(1 / kappa, estimates, out=np.zeros(size), where=np.abs(estimates) >= 1 / kappa)
    if steps == 0:
        state = pure(b, powers(exp_i(a, t0), 1, bits), window, flag)
    else:
        stars = exp_i(star_r, t0 / steps) @ exp_i(star_p, t0 / steps)
        both = np.kron(stars, stars.conj())
        ket, channel = partial_swap(rho, t0 / steps)
        forward = zip(powers(ket @ stars, steps, bits), powers(channel @ both, steps, bits))
        ket, channel = partial_swap(rho, -t0 / steps)
        undo = zip(powers(stars.conj().T @ ket, steps, bits), powers(both.conj().T @ channel, steps, bits))
        state = mixed(b, forward, undo, window, flag)

    w = np.linalg.solve(a, b)[2:]
    gap = state[2:, 2:] / np.trace(state[2:, 2:]) - np.outer(w, w) / (w @ w)
    return {"p_success": np.trace(state).real, "error": np.abs(np.linalg.eigvalsh(gap)).sum() / 2}


if __name__ == "__main__":
    history = np.array(json.load(sys.stdin))
    start = time.perf_counter()
    answer = simulate(history, int(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3]), float(sys.argv[4]))
    print(json.dumps({**answer, "seconds": time.perf_counter() - start}))
