"""Teaches Numba to pass the kernel's tables as bare pointers. Imported only where Numba is installed.

Numba copies seven words for every array into every call, tests every index for a minus sign and
copies records byte by byte. With some thirty tables, that took most of the time to run and to compile.
"""

from __future__ import annotations

import operator
from typing import Any

from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, models, register_model, type_callable

from .jit import copy_row, lean


class Rows(types.Type):
    """A one-dimensional table."""

    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(f"Rows({dtype})")


class Grid(types.Type):
    """A two-dimensional table; `grid[i]` is `Rows`."""

    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(f"Grid({dtype})")


@register_model(Rows)
class _RowsModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Rows) -> None:
        super().__init__(manager, kind, manager.lookup(kind.dtype).get_data_type().as_pointer())


@register_model(Grid)
class _GridModel(models.StructModel):
    def __init__(self, manager: Any, kind: Grid) -> None:
        super().__init__(manager, kind, [("rows", Rows(kind.dtype)), ("width", types.intp)])


@type_callable(operator.getitem)
def _type_of_item(_context: Any) -> Any:
    def typer(table: Any, index: Any) -> Any:
        if isinstance(table, (Rows, Grid)) and isinstance(index, types.Integer):
            return table.dtype if isinstance(table, Rows) else Rows(table.dtype)
        return None

    return typer


@type_callable(operator.setitem)
def _type_of_assignment(_context: Any) -> Any:
    return lambda table, index, value: types.none if isinstance(table, Rows) else None


def _index(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return context.cast(builder, arguments[1], signature.args[1], types.intp)


@lower_builtin(operator.getitem, Grid, types.Integer)
def _get_row(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    grid = context.make_helper(builder, signature.args[0], arguments[0])
    return builder.gep(grid.rows, [builder.mul(_index(context, builder, signature, arguments), grid.width)])


@lower_builtin(operator.getitem, Rows, types.Integer)
def _get_item(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    address = builder.gep(arguments[0], [_index(context, builder, signature, arguments)])
    return context.unpack_value(builder, signature.args[0].dtype, address)


@lower_builtin(operator.setitem, Rows, types.Integer, types.Any)
def _set_item(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    dtype = signature.args[0].dtype
    address = builder.gep(arguments[0], [_index(context, builder, signature, arguments)])
    context.pack_value(builder, dtype, context.cast(builder, arguments[2], signature.args[2], dtype), address)
    return context.get_dummy_value()


@type_callable(copy_row)
def _type_of_copy(_context: Any) -> Any:
    return lambda target, to, source, row: types.none if isinstance(target, Rows) and target == source else None


@lower_builtin(copy_row, Rows, types.Integer, Rows, types.Integer)
def _copy_row(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    addresses = builder.gep(arguments[0], [arguments[1]]), builder.gep(arguments[2], [arguments[3]])
    cgutils.raw_memmove(builder, *addresses, context.get_constant(types.intp, 1), signature.args[0].dtype.size)
    return context.get_dummy_value()


@type_callable(lean)
def _type_of_lean(_context: Any) -> Any:
    """The same named tuple, with `Rows` and `Grid` in place of its contiguous arrays."""

    def typer(group: Any) -> Any:
        kinds = [(Rows, Grid)[kind.ndim - 1](kind.dtype) if isinstance(kind, types.Array) else kind for kind in group]
        return types.NamedTuple(kinds, group.instance_class)

    return typer


@lower_builtin(lean, types.BaseNamedTuple)
def _lean(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    members = []
    for old, new, member in zip(signature.args[0], signature.return_type, cgutils.unpack_tuple(builder, arguments[0])):
        if isinstance(old, types.Array):
            array = context.make_array(old)(context, builder, member)
            member = array.data
            if isinstance(new, Grid):
                grid = context.make_helper(builder, new)
                grid.rows, grid.width = array.data, builder.extract_value(array.shape, 1)
                member = grid._getvalue()
        members.append(member)
    return context.make_tuple(builder, signature.return_type, members)
