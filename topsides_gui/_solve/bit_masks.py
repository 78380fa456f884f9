"""Tests 32 numbers at once, giving a bit for each. numba has no way to say this, but LLVM has."""

from collections.abc import Callable
from typing import Any, cast

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray

LANES = 32


def _lane_test(element: Any, test: Callable[[Any, Any, Any], Any]) -> Any:
    """A test of each of an array's first `LANES` numbers against one value."""

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        array = context.make_array(signature.args[0])(context, builder, arguments[0])
        vector = ir.VectorType(context.get_value_type(element), LANES)
        numbers = builder.load(builder.bitcast(array.data, vector.as_pointer()), align=4)
        first = builder.insert_element(vector(None), arguments[1], ir.IntType(32)(0))
        repeated = builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), LANES)(None))
        bits = builder.bitcast(test(builder, numbers, repeated), ir.IntType(LANES))
        return builder.zext(bits, ir.IntType(64))

    def typed(_: Any, numbers: Any, value: Any) -> Any:
        return types.int64(numbers, element), build

    return intrinsic(typed)


def _lowest_bit(_: Any, bits: Any) -> Any:
    def build(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], ir.IntType(1)(0))

    return types.int64(types.int64), build


bits_below: Callable[[NDArray[np.float32], float], int] = _lane_test(
    types.float32, lambda builder, numbers, limit: builder.fcmp_ordered("<", numbers, limit)
)
bits_sharing: Callable[[NDArray[np.int32], int], int] = _lane_test(
    types.int32,
    lambda builder, numbers, mask: builder.icmp_unsigned(
        "!=", builder.and_(numbers, mask), mask.type(None)
    ),
)
lowest_bit = cast(Callable[[int], int], intrinsic(_lowest_bit))
"""The position of the lowest bit that is set."""
