"""Arrays that broadcast, kept small: a grid stays a few short axes until the last product."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

import numpy as np

from .arithmetic import Array


def shape_of(arrays: Sequence[Array]) -> tuple[int, ...]:
    return np.broadcast_shapes(*(array.shape for array in arrays))


def compressed(array: Array) -> Array:
    """The array with length 1 on each axis along which it does not change, as in a meshgrid."""
    for axis in range(array.ndim):
        lines = np.moveaxis(array, axis, 0)
        if len(lines) > 1 and (
            not lines.strides[0] or (lines[-1] == lines[0]).all() and (lines == lines[:1]).all()
        ):
            array = np.moveaxis(lines[:1], 0, axis)
    return array


def crossed(first: Sequence[int], second: Sequence[int]) -> bool:
    """Whether two shapes run along different axes, so that they span a grid."""
    return all(1 in pair for pair in zip(first, second, strict=True))


def woven(matrix: Array, rows: Sequence[int], columns: Sequence[int]) -> Array:
    """A matrix over two crossed shapes, in their broadcast shape."""
    order = [i + half for i in range(len(rows)) for half in (0, len(rows))]
    shape = [a * b for a, b in zip(rows, columns, strict=True)]
    return matrix.reshape((*rows, *columns)).transpose(order).reshape(shape)


def contracted(factors: Sequence[Array]) -> Array:
    """Σ over the last axis of the factors' product; a matrix product where they span a grid."""
    *rest, last = sorted(factors, key=np.size)
    if not rest:
        return last.sum(axis=-1)
    first = reduce(np.multiply, rest)
    if not crossed(first.shape[:-1], last.shape[:-1]):
        return np.einsum("...j,...j->...", first, last)
    if first.shape < last.shape:
        first, last = last, first
    rows, columns = (f.reshape(math.prod(f.shape[:-1]), f.shape[-1]) for f in (first, last))
    return woven(rows @ columns.T, first.shape[:-1], last.shape[:-1])


def added(total: Array | None, term: Array) -> Array:
    """total + term, in the memory of whichever has the full shape. Both must be ours to change."""
    if total is None:
        return term
    large, small = (total, term) if total.size >= term.size else (term, total)
    if large.flags.writeable and large.shape == shape_of((total, term)):
        large += small
        return large
    return total + term


def in_blocks(function: Callable[..., Array], arrays: Sequence[Array], size: int) -> Array:
    """`function(*arrays)`, on parts so small that no array has more than `size` entries."""
    largest = max(arrays, key=np.size)
    if largest.size <= size:
        return function(*arrays)
    axis = int(np.argmax(largest.shape))
    length = largest.shape[axis]
    step = max(1, length * size // largest.size)
    result = np.empty(shape_of(arrays))
    for start in range(0, length, step):
        part = (*[slice(None)] * axis, slice(start, start + step))
        parts = [array[part] if array.shape[axis] > 1 else array for array in arrays]
        result[part] = in_blocks(function, parts, size)
    return result


def selected(mask: Array, arrays: Sequence[Array]) -> tuple[Any, list[Array]]:
    """An index for the points that a mask picks, and the arrays there; a grid stays a grid."""
    if mask.size == max(mask.shape):
        axis = int(np.argmax(mask.shape))
        index = (*[slice(None)] * axis, np.flatnonzero(mask) if mask.size > 1 else slice(None))
        return index, [array[index] if array.shape[axis] > 1 else array for array in arrays]
    whole, *arrays = np.broadcast_arrays(mask, *arrays)
    return whole, [array[whole] for array in arrays]


def filled(values: Array, shape: tuple[int, ...]) -> Array:
    """An array of the whole shape that may be written to."""
    ready = values.shape == shape and values.flags.writeable
    return values if ready else np.array(np.broadcast_to(values, shape))
