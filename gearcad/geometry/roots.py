"""Bracketed roots of one variable.

Importing scipy.optimize takes longer than building and gauging a hundred gears, so it stays off this path.
"""

from collections.abc import Callable

import numpy as np

from gearcad.geometry.arrays import Reals

_GRID = np.linspace(0.0, 1.0, 33)


def root_between(function: Callable[[float], float], low: float, high: float) -> float:
    """Return where `function` changes sign between `low` and `high`, to rounding error.

    This is false position with the Illinois rule, and halving wherever that stalls.

    >>> round(root_between(lambda x: x * x - 2, 0, 2), 14)
    1.4142135623731
    """
    at_low, at_high = function(low), function(high)
    if at_low * at_high >= 0:
        return low if abs(at_low) <= abs(at_high) else high
    precision = 1e-15 * max(abs(low), abs(high))
    for step in range(200):
        guess = high - at_high * (high - low) / (at_high - at_low)
        if step >= 12 and step % 2:
            guess = (low + high) / 2
        value = function(guess)
        if value == 0 or abs(guess - low) <= precision or abs(high - low) <= 4 * precision:
            return guess
        if (value > 0) == (at_high > 0):
            at_low /= 2
        else:
            low, at_low = high, at_high
        high, at_high = guess, value
    return high


def crossings(function: Callable[[Reals], Reals], grid: Reals = _GRID) -> list[float]:
    """Return, in order, the zeros of a function of arrays that show as changes of sign on `grid`."""
    values = function(grid)
    found = [float(t) for t in grid[values == 0]]
    for index in np.flatnonzero(values[:-1] * values[1:] < 0):
        low, high = float(grid[index]), float(grid[index + 1])
        found.append(root_between(lambda t: float(function(np.array([t]))[0]), low, high))
    return sorted(found)


def boundary(holds: Callable[[float], bool], inside: float, outside: float, precision: float) -> float:
    """Return the value nearest `outside` for which `holds` is still true."""
    while abs(outside - inside) > precision:
        middle = (inside + outside) / 2
        inside, outside = (middle, outside) if holds(middle) else (inside, middle)
    return inside
