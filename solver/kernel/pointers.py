"""Teaches Numba to pass the kernel's tables as bare pointers. Imported only where Numba is installed.

Numba copies seven words for every array into every call, tests every index for a minus sign, and must assume that
writing any field may change any other. With some forty tables, that took most of the time to run and to compile.
"""

from __future__ import annotations

import operator
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.imputils import lower_getattr_generic, lower_setattr_generic
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, lower_builtin, models, register_model, type_callable

from .intrinsics import copy_row, lean


class _Pointer(types.Type):
    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(f"{type(self).__name__}({target})")


class Row(_Pointer):
    """One record."""


class Rows(_Pointer):
    """A one-dimensional table, of records or of numbers."""


class Grid(_Pointer):
    """A two-dimensional table; `grid[i]` is `Rows`."""


class Group(_Pointer):
    """A named tuple of the other three."""


@register_model(Row)
@register_model(Rows)
@register_model(Group)
class _PointerModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: _Pointer) -> None:
        super().__init__(manager, kind, cgutils.voidptr_t)


@register_model(Grid)
class _GridModel(models.StructModel):
    def __init__(self, manager: Any, kind: Grid) -> None:
        super().__init__(manager, kind, [("rows", Rows(kind.target)), ("width", types.intp)])


def _item_type(table: Any) -> Any:
    if isinstance(table, Grid):
        return Rows(table.target)
    return Row(table.target) if isinstance(table.target, types.Record) else table.target


def _advanced(context: Any, builder: Any, pointer: Any, item: Any, count: Any) -> Any:
    size = context.get_abi_sizeof(context.get_data_type(item))
    return builder.gep(pointer, [builder.mul(count, context.get_constant(types.intp, size))], inbounds=True)


def _tagged(builder: Any, access: Any, name: str) -> Any:
    """Tell LLVM that this load or store touches only memory that goes by the same name (type-based alias analysis)."""
    module, zero = builder.module, ir.Constant(ir.IntType(64), 0)
    scalar = module.add_metadata([name, module.add_metadata(["kernel"]), zero])
    access.set_metadata("tbaa", module.add_metadata([scalar, scalar, zero]))
    return access


def _load(context: Any, builder: Any, address: Any, kind: Any, name: str) -> Any:
    model = context.data_model_manager[kind]
    typed = builder.bitcast(address, model.get_data_type().as_pointer())
    return model.from_data(builder, _tagged(builder, builder.load(typed), name))


def _store(context: Any, builder: Any, address: Any, kind: Any, name: str, value: Any) -> Any:
    model = context.data_model_manager[kind]
    typed = builder.bitcast(address, model.get_data_type().as_pointer())
    _tagged(builder, builder.store(model.as_data(builder, value), typed), name)
    return context.get_dummy_value()


@type_callable(operator.getitem)
def _type_of_item(_context: Any) -> Any:
    def typer(table: Any, index: Any) -> Any:
        return _item_type(table) if isinstance(table, (Rows, Grid)) and isinstance(index, types.Integer) else None

    return typer


@type_callable(operator.setitem)
def _type_of_assignment(_context: Any) -> Any:
    return lambda table, index, value: types.none if isinstance(table, Rows) else None


@lower_builtin(operator.getitem, Grid, types.Integer)
def _get_row(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    grid = context.make_helper(builder, signature.args[0], arguments[0])
    index = context.cast(builder, arguments[1], signature.args[1], types.intp)
    return _advanced(context, builder, grid.rows, signature.args[0].target, builder.mul(index, grid.width))


def _address_of_item(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    index = context.cast(builder, arguments[1], signature.args[1], types.intp)
    return _advanced(context, builder, arguments[0], signature.args[0].target, index)


@lower_builtin(operator.getitem, Rows, types.Integer)
def _get_item(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    address = _address_of_item(context, builder, signature, arguments)
    item = signature.return_type
    return address if isinstance(item, Row) else _load(context, builder, address, item, str(item))


@lower_builtin(operator.setitem, Rows, types.Integer, types.Any)
def _set_item(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    address = _address_of_item(context, builder, signature, arguments)
    item = signature.args[0].target
    value = context.cast(builder, arguments[2], signature.args[2], item)
    return _store(context, builder, address, item, str(item), value)


@infer_getattr
class _Fields(AttributeTemplate):
    key = Row

    def generic_resolve(self, row: Row, name: str) -> Any:
        return row.target.typeof(name) if name in row.target.fields else None


@infer_getattr
class _Members(AttributeTemplate):
    key = Group

    def generic_resolve(self, group: Group, name: str) -> Any:
        return dict(zip(group.target.fields, group.target)).get(name)


def _field(context: Any, builder: Any, row: Row, pointer: Any, name: str) -> tuple[Any, Any, str]:
    """The address of a field, its type, and the name that its memory goes by."""
    record = row.target
    address = builder.gep(pointer, [context.get_constant(types.intp, record.offset(name))], inbounds=True)
    return address, record.typeof(name), f"{name} at {record.offset(name)} of {record.size}"


@lower_getattr_generic(Row)
def _get_field(context: Any, builder: Any, row: Row, pointer: Any, name: str) -> Any:
    return _load(context, builder, *_field(context, builder, row, pointer, name))


@lower_setattr_generic(Row)
def _set_field(context: Any, builder: Any, signature: Any, arguments: Any, name: str) -> Any:
    address, kind, tag = _field(context, builder, signature.args[0], arguments[0], name)
    return _store(context, builder, address, kind, tag, context.cast(builder, arguments[1], signature.args[1], kind))


@lower_getattr_generic(Group)
def _get_member(context: Any, builder: Any, group: Group, pointer: Any, name: str) -> Any:
    members = builder.bitcast(pointer, context.get_value_type(group.target).as_pointer())
    address = cgutils.gep_inbounds(builder, members, 0, group.target.fields.index(name))
    return _tagged(builder, builder.load(address), "member")


@type_callable(copy_row)
def _type_of_copy(_context: Any) -> Any:
    return lambda target, to, source, row: types.none if isinstance(target, Rows) and target == source else None


@lower_builtin(copy_row, Rows, types.Integer, Rows, types.Integer)
def _copy_row(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    record = signature.args[0].target
    addresses = (_advanced(context, builder, arguments[i], record, arguments[i + 1]) for i in (0, 2))
    cgutils.raw_memmove(builder, *addresses, context.get_constant(types.intp, 1), record.size)
    return context.get_dummy_value()


@type_callable(lean)
def _type_of_lean(_context: Any) -> Any:
    def typer(group: Any) -> Any:
        kinds = [
            (Rows, Grid)[kind.ndim - 1](kind.dtype) if isinstance(kind, types.Array) else Row(kind) for kind in group
        ]
        return Group(types.NamedTuple(kinds, group.instance_class))

    return typer


@lower_builtin(lean, types.BaseNamedTuple)
def _lean(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    """The members must be records and contiguous arrays. The group lives in the caller's frame."""
    members, group = [], signature.return_type.target
    for old, new, member in zip(signature.args[0], group, cgutils.unpack_tuple(builder, arguments[0])):
        array = None if isinstance(new, Row) else context.make_array(old)(context, builder, member)
        member = builder.bitcast(member if array is None else array.data, cgutils.voidptr_t)
        if array is not None and isinstance(new, Grid):
            grid = context.make_helper(builder, new)
            grid.rows, grid.width = member, builder.extract_value(array.shape, 1)
            member = grid._getvalue()
        members.append(member)
    stored = cgutils.alloca_once_value(builder, context.make_tuple(builder, group, members))
    return builder.bitcast(stored, cgutils.voidptr_t)
