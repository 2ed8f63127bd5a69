"""Matrix products and what they cost. Entries may be of any type, such as fractions."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray


def product_cost(n: int, m: int, p: int, *, exact: bool = False) -> int:
    """Flops of an n×m by m×p product: 2nmp as in the course, or np(2m - 1) exactly."""
    if min(n, m, p) < 1:
        raise ValueError(f"sizes must be positive, not {n}, {m} and {p}")
    return n * p * (2 * m - exact)


def chain_costs(n: int, m: int, p: int, q: int, *, exact: bool = False) -> tuple[int, int]:
    """Flops of (AB)C and of A(BC), for A n×m, B m×p and C p×q: 2np(m + q) and 2mq(n + p)."""
    left = product_cost(n, m, p, exact=exact) + product_cost(n, p, q, exact=exact)
    return left, product_cost(m, p, q, exact=exact) + product_cost(n, m, q, exact=exact)


def strassen_cost(n: int) -> tuple[int, int]:
    """Multiplications and additions for n = 2^r, fully recursive: 7^r and 6(7^r - 4^r)."""
    if n < 1 or n & (n - 1):
        raise ValueError(f"n must be a power of two, not {n}")
    r = int(n).bit_length() - 1
    return 7**r, 6 * (7**r - 4**r)


def block_product(A: ArrayLike, B: ArrayLike, block: int) -> NDArray[Any]:
    """C_ij = Σ_k A_ik B_kj, on square blocks of this size; those at the edges may be smaller."""
    A, B = _factors(A, B)
    if block < 1:
        raise ValueError(f"block must be at least 1, not {block}")
    rows, inner, columns = (_cuts(size, block) for size in (*A.shape, B.shape[1]))
    return np.block([[sum(A[i, k] @ B[k, j] for k in inner) for j in columns] for i in rows])


def strassen(A: ArrayLike, B: ArrayLike, leaf: int = 1) -> NDArray[Any]:
    """AB with seven products of halves in place of eight, down to size `leaf`. Odd sizes are padded."""
    A, B = _factors(A, B)
    if leaf < 1:
        raise ValueError(f"leaf must be at least 1, not {leaf}")
    return _strassen(A, B, leaf)


def _strassen(A: NDArray[Any], B: NDArray[Any], leaf: int) -> NDArray[Any]:
    if min(*A.shape, *B.shape) <= leaf:
        return np.asarray(A @ B)
    (A11, A12, A21, A22), (B11, B12, B21, B22) = _quarters(A), _quarters(B)
    M1 = _strassen(A11 + A22, B11 + B22, leaf)
    M2 = _strassen(A21 + A22, B11, leaf)
    M3 = _strassen(A11, B12 - B22, leaf)
    M4 = _strassen(A22, B21 - B11, leaf)
    M5 = _strassen(A11 + A12, B22, leaf)
    M6 = _strassen(A21 - A11, B11 + B12, leaf)
    M7 = _strassen(A12 - A22, B21 + B22, leaf)
    C = np.block([[M1 + M4 - M5 + M7, M3 + M5], [M2 + M4, M1 - M2 + M3 + M6]])
    return C[: A.shape[0], : B.shape[1]]


def _quarters(M: NDArray[Any]) -> Sequence[NDArray[Any]]:
    rows, columns = ((size + 1) // 2 for size in M.shape)
    even = np.zeros((2 * rows, 2 * columns), dtype=M.dtype)
    even[: M.shape[0], : M.shape[1]] = M
    return even[:rows, :columns], even[:rows, columns:], even[rows:, :columns], even[rows:, columns:]


def _cuts(size: int, block: int) -> list[slice]:
    return [slice(*ends) for ends in pairwise([*range(0, size, block), size])]


def _factors(A: ArrayLike, B: ArrayLike) -> tuple[NDArray[Any], NDArray[Any]]:
    A, B = np.asarray(A), np.asarray(B)
    if A.ndim != 2 or B.ndim != 2 or A.shape[1] != B.shape[0] or 0 in (A.size, B.size):
        raise ValueError(f"cannot multiply matrices of shapes {A.shape} and {B.shape}")
    kind = (
        np.result_type(A, B, np.int64) if {A.dtype.kind, B.dtype.kind} & set("biu") else np.result_type(A, B)
    )
    return A.astype(kind), B.astype(kind)
