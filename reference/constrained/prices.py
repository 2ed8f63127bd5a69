"""How far a bound of a quadratic programme can move before its multiplier stops telling the truth."""

import math

import numpy as np

from reference.problems.constrained import SolvedProgram


def price_range(program: SolvedProgram, j: int, tol: float = 1e-9) -> tuple[float, float]:
    """The v for which the same constraints stay active once row j reads Cⱼx ≤ fⱼ + v.

    Over that range x and μ are affine in v, and a linear programme's value changes by exactly -μⱼv.
    """
    slack = program.f - program.C @ program.x
    if not 0 <= j < len(slack):
        raise ValueError(f"j must number one of the {len(slack)} inequalities from 0, not {j}")
    active = slack <= tol
    B, moved = np.vstack([program.C[active], program.A]), np.eye(len(slack))[j]
    system = np.block([[program.H, B.T], [B, np.zeros((len(B), len(B)))]])
    if np.linalg.matrix_rank(system) < len(system):
        raise ValueError("the solution or its multipliers are not unique")
    side = np.concatenate([np.zeros_like(program.x), moved[active], np.zeros_like(program.b)])
    dx, dmu, _ = np.split(np.linalg.solve(system, side), [len(program.x), len(system) - len(program.b)])
    # Both the active rows' multipliers and the other rows' slacks must stay non-negative.
    levels = np.append(program.mu[active], slack[~active])
    slopes = np.append(dmu, (moved - program.C @ dx)[~active])
    rising, falling = slopes > tol, slopes < -tol
    return (
        float(np.max(-levels[rising] / slopes[rising], initial=-math.inf)),
        float(np.min(-levels[falling] / slopes[falling], initial=math.inf)),
    )
