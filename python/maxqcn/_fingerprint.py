"""A digest of all that a Python solver's answers can depend on, so that edited code never gets old results.

It follows the function's code to the globals, closures and defaults that it uses. The user's own functions,
classes and modules count by their code, and installed packages by their versions. Files
that the function reads as it runs are out of its sight.
"""

import contextlib
import dis
import functools
import hashlib
import importlib.util
import os
import pickle
import sys
import sysconfig
import types
from typing import Any

_PLAIN = (type(None), bool, int, float, complex, str, bytes, range, type(...))
_INSTALLED = tuple(sysconfig.get_path(name) + os.sep for name in ("stdlib", "purelib", "platlib"))
# These say where a class stands in its file, or are the interpreter's own.
_NOT_BEHAVIOUR = {"__dict__", "__weakref__", "__doc__", "__firstlineno__", "__slotnames__", "_abc_impl"}
_PICKLE_PROTOCOL = 4


def _is_installed_file(file: str) -> bool:
    return file.startswith(_INSTALLED) or f"{os.sep}site-packages{os.sep}" in file


def _is_installed(module_name: str | None) -> bool:
    module = sys.modules.get(module_name or "")
    if module is None or module_name == "__main__":
        return False
    # A package without __init__.py has folders but no file, and a built-in module has neither.
    files = [getattr(module, "__file__", None), *getattr(module, "__path__", ())]
    return all(_is_installed_file(file) for file in files if file)


def _imported(code: types.CodeType, package: str | None) -> list[Any]:
    """What the code imports as it runs. The user's own modules are imported now, to be looked into."""
    modules: list[Any] = []
    values: list[Any] = []
    for instruction in dis.get_instructions(code):
        if instruction.opname == "IMPORT_NAME":
            level, members = values[-2:]
            with contextlib.suppress(ImportError):
                name = importlib.util.resolve_name("." * level + instruction.argval, package)
                spec = importlib.util.find_spec(name.partition(".")[0])
                places = [] if spec is None else [*(spec.submodule_search_locations or ())]
                places += [spec.origin] if spec is not None and spec.has_location and spec.origin else []
                if all(map(_is_installed_file, places)):
                    modules.append([os.path.getmtime(place) for place in places if os.path.isfile(place)])
                else:
                    modules.append(__import__(name, fromlist=members or ()))
        if instruction.opname != "EXTENDED_ARG":
            values.append(instruction.argval)
    inner = [_imported(part, package) for part in code.co_consts if isinstance(part, types.CodeType)]
    return modules + inner


def _version(module_name: str) -> str:
    return str(getattr(sys.modules.get(module_name.partition(".")[0]), "__version__", ""))


def _names(code: types.CodeType) -> set[str]:
    inner = (_names(constant) for constant in code.co_consts if isinstance(constant, types.CodeType))
    return set(code.co_names).union(*inner)


def _function_parts(function: types.FunctionType) -> list[Any]:
    used = sorted(_names(function.__code__) & function.__globals__.keys())
    cells = []
    for cell in function.__closure__ or ():
        try:
            cells.append(cell.cell_contents)
        except ValueError:  # The enclosing function has not assigned it yet.
            cells.append(None)
    globals_used = {name: function.__globals__[name] for name in used}
    imported = _imported(function.__code__, function.__globals__.get("__package__"))
    defaults = [function.__defaults__, function.__kwdefaults__]
    return [function.__code__, defaults, cells, globals_used, imported]


def _module_parts(module: types.ModuleType) -> list[Any]:
    # What is loaded counts, not the file, which may have been edited since.
    return [{name: value for name, value in vars(module).items() if not name.startswith("__")}]


def _parts(value: Any) -> list[Any]:
    """What a value is made of. Its type is counted already."""
    if isinstance(value, types.ModuleType):
        return (
            [value.__name__, _version(value.__name__)]
            if _is_installed(value.__name__)
            else _module_parts(value)
        )
    if (
        hasattr(value, "__wrapped__")
        and _is_installed(type(value).__module__)
        and not isinstance(value, types.FunctionType)
    ):
        return [value.__wrapped__]  # Such as functools.cache makes.
    if isinstance(value, type | types.FunctionType | types.BuiltinFunctionType) and _is_installed(
        value.__module__
    ):
        return [value.__qualname__, _version(value.__module__), getattr(value, "__wrapped__", None)]
    match value:
        case types.CodeType():
            return [value.co_code, value.co_consts, value.co_names]
        case types.FunctionType():
            return _function_parts(value)
        case types.MethodType():
            return [value.__func__, value.__self__]
        case functools.partial():
            return [value.func, value.args, value.keywords]
        case property():
            return [value.fget, value.fset]
        case type():
            return [
                value.__bases__,
                {name: part for name, part in vars(value).items() if name not in _NOT_BEHAVIOUR},
            ]
        case dict():
            return [part for item in value.items() for part in item]
        case list() | tuple():
            return list(value)
        case set() | frozenset():
            return sorted(map(fingerprint, value))  # Their order changes from process to process.
    if not _is_installed(type(value).__module__) and hasattr(value, "__dict__"):
        return [type(value), vars(value)]
    try:
        return [type(value), pickle.dumps(value, _PICKLE_PROTOCOL)]
    except Exception:  # Such as an open file or a lock, which each type refuses in its own way.
        return [type(value)]


def fingerprint(root: Any) -> str:
    digest = hashlib.sha256(sys.version.encode())
    seen: dict[int, tuple[int, Any]] = {}  # It keeps each value alive, so that no other can take its id.
    stack = [root]
    while stack:
        value = stack.pop()
        if isinstance(value, _PLAIN):
            digest.update(f"{value!r};".encode())
        elif id(value) in seen and not isinstance(value, tuple):  # Equal tuples may or may not be shared.
            digest.update(f"again {seen[id(value)][0]};".encode())
        else:
            if not isinstance(value, tuple):
                seen[id(value)] = len(seen), value
            parts = _parts(value)
            digest.update(f"{type(value).__name__} of {len(parts)};".encode())
            stack.extend(parts)
    return digest.hexdigest()
