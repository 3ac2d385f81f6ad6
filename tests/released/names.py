"""Lists the public names of whichever breathd is on the path, or says which names of such a list it has lost.

    PYTHONPATH=RELEASE/edge python -m tests.released.names > tests/released/COMMIT-names.txt
    python -m tests.released.names tests/released/COMMIT-names.txt

Each line is an owner and its words. The owner is `module`, `module:Class`, `cli:command`, `config:table` or
`mqtt:topic`. In Python, `f(a,b=)` has a default for b, `.f()` needs an instance, and `<tuple` is a base class from
elsewhere. A module's names are those that it defines or has in `__all__`. For the other owners, `key!` must be given,
`--flag=` takes a value, `key=value` is one of its choices, and `#1` is the first argument.
"""

import ast
import inspect
import json
import sys
from enum import Enum
from functools import cache
from importlib import import_module
from itertools import takewhile
from pathlib import Path
from types import ModuleType
from typing import Literal, get_args, get_origin, get_type_hints

import typer

import breathd

PACKAGES = ("breathd", "breathd_ros", "breathd_node")
INTERFACES = ("cli", "config", "mqtt")
_SPECIAL = {f"__{name}__" for name in ("call", "contains", "enter", "exit", "getitem", "iter", "len", "next")}
_ABSENT = object()


class _AnyClass(type):
    def __getattr__(cls, name):
        if name.startswith("_"):
            raise AttributeError(name)
        return _AnyClass(name, (), {"__module__": "ros"})


class _AnyModule(ModuleType):
    __getattr__ = _AnyClass.__getattr__


def ros_folder():
    """That of breathd's own checkout, or of this one if breathd was installed from a wheel."""
    beside = Path(breathd.__file__).parents[2] / "ros"
    return beside if beside.is_dir() else Path(__file__).parents[2] / "ros"


def stand_in_for_ros():
    """Lets the node's modules be imported with no ROS. It lasts as long as the process."""
    sys.path[:0] = [str(ros_folder()), str(ros_folder() / "breathd_ros")]
    for path in ros_folder().rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            name = node.module or "" if isinstance(node, ast.ImportFrom) else ""
            if (top := name.partition(".")[0]) == "rclpy" or top.endswith(("_msgs", "_srvs", "_interfaces")):
                sys.modules.update({each: _AnyModule(each) for each in (top, name)})


def module_names():
    yield "breathd_node"
    for folder in (Path(breathd.__file__).parent, ros_folder() / "breathd_ros" / "breathd_ros"):
        for path in folder.rglob("*.py"):
            name = ".".join(path.relative_to(folder.parent).with_suffix("").parts).removesuffix(".__init__")
            if "._" not in name:
                yield name


@cache
def _tree(module):
    return ast.parse(Path(module.__file__).read_text())


def _defined(node):
    """The names that a scope binds, other than by import."""
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            yield child.name
        elif isinstance(child, ast.Name) and isinstance(child.ctx, ast.Store):
            yield child.id
        elif not isinstance(child, ast.comprehension | ast.For):
            yield from _defined(child)


def _is_ours(cls, packages):
    return cls.__module__.partition(".")[0] in packages


@cache
def _classes(module):
    return [node for node in ast.walk(_tree(module)) if isinstance(node, ast.ClassDef)]


@cache
def _declared(cls):
    """What a class's own body gives it and its instances."""
    names = {*getattr(cls, "_fields", ())}
    for body in _classes(sys.modules[cls.__module__]):
        if body.name == cls.__name__:
            stores = (n for n in ast.walk(body) if isinstance(n, ast.Attribute) and isinstance(n.ctx, ast.Store))
            names |= {*_defined(body), *(n.attr for n in stores if ast.unparse(n.value) == "self")}
    return names


def _members(cls, packages):
    return {name for base in cls.__mro__ if _is_ours(base, packages) for name in _declared(base)}


def _parameters(value, skip=0):
    """As in a `def`, with no types and no default values. None if they cannot be known."""
    try:
        found = list(inspect.signature(value).parameters.values())
    except (TypeError, ValueError):
        return None
    found = found[skip:] if found and found[0].kind is not found[0].VAR_POSITIONAL else found
    bare = [p.replace(annotation=p.empty, default=p.empty if p.default is p.empty else ...) for p in found]
    return str(inspect.Signature(bare)).replace("Ellipsis", "").replace(" ", "")


def _word(owner, name):
    """The name, with how it is called if it is a function, a method or a class."""
    if inspect.ismodule(owner):
        value, needs_instance = getattr(owner, name), False
    else:
        static = inspect.getattr_static(owner, name, None)
        needs_instance = inspect.isroutine(static) and callable(static) and not isinstance(static, staticmethod)
        value = getattr(owner, name) if callable(static) or isinstance(static, classmethod) else None
    if inspect.isclass(value) and (issubclass(value, Enum) or getattr(value, "_is_protocol", False)):
        return name
    called = (inspect.isclass(value) or inspect.isroutine(value)) and _parameters(value, int(needs_instance))
    return f"{'.' * needs_instance}{name}{called}" if called else name


def python_names(module, packages=PACKAGES):
    """The words of a module and of its classes, by owner."""
    own = {name for name in _defined(_tree(module)) if hasattr(module, name)}
    names = sorted(name for name in own | {*getattr(module, "__all__", ())} if not name.startswith("_"))
    owners = {module.__name__: [_word(module, name) for name in names]}
    for name in names:
        if name in own and inspect.isclass(cls := getattr(module, name)) and _is_ours(cls, packages):
            bases = [b for b in cls.__mro__ if not _is_ours(b, (*packages, "abc", "ros", "typing")) and b is not object]
            members = sorted(m for m in _members(cls, packages) if not m.startswith("_") or m in _SPECIAL)
            words = [f"<{base.__name__}" for base in bases] + [_word(cls, member) for member in members]
            owners[f"{module.__name__}:{name}"] = words
    return owners


def _literals(hint):
    return get_args(hint) if get_origin(hint) is Literal else [c for part in get_args(hint) for c in _literals(part)]


def _flags(command):
    arguments, hints = 0, get_type_hints(command.callback)
    for each in command.params:
        if each.param_type_name == "argument":
            arguments += 1
            names, mark = [f"#{arguments}"], ""
            yield from [f"#{arguments}..."] * (each.nargs < 0)
        else:
            names, mark = each.opts + each.secondary_opts, "" if each.is_flag else "="
        yield from (name + mark + "!" * each.required for name in names)
        yield from (f"{names[0]}={choice}" for choice in _literals(hints.get(each.name)))


def _variants(schema, definitions):
    if "$ref" in schema:
        return _variants(definitions[schema["$ref"].rpartition("/")[2]], definitions)
    parts = schema.get("anyOf") or schema.get("oneOf")
    return [variant for part in parts for variant in _variants(part, definitions)] if parts else [schema]


def _choices(schema, definitions):
    return [c for v in _variants(schema, definitions) for c in ([v["const"]] if "const" in v else v.get("enum", ()))]


def _keys(owner, schema, definitions, incoming):
    """Each table of a JSON Schema, once for each model or command that it can describe."""
    for variant in _variants(schema, definitions):
        keys = variant.get("properties", {})
        tag = next((key for key in ("model", "command") if _choices(keys.get(key, {}), definitions)), None)
        for name in [f"{owner}[{kind}]" for kind in _choices(keys[tag], definitions)] if tag else [owner]:
            words = [f"={choice}" for choice in variant.get("enum", ())]
            for key, inner in keys.items():
                words.append(key + "!" * (incoming and key in variant.get("required", ())))
                words += [f"{key}={choice}" for choice in _choices(inner, definitions) if key != tag]
                if any("properties" in each for each in _variants(inner, definitions)):
                    yield from _keys(f"{name}.{key}".replace(":.", ":"), inner, definitions, incoming)
            if words:
                yield name, words


def interface_names():
    """The commands and flags, config keys, and topics with their fields, by owner."""
    top = typer.main.get_command(import_module("breathd.cli.app").app)
    owners = {"cli:": [*_flags(top), *top.commands]}
    owners |= {f"cli:{name}": list(_flags(command)) for name, command in top.commands.items()}
    config = import_module("breathd.config").Config.model_json_schema()
    owners |= _keys("config:", config, config["$defs"], incoming=True)
    channels = json.loads(import_module("breathd.outputs.schemas").documents()["asyncapi.json"])["channels"]
    owners["mqtt:"] = [channel["address"] for channel in channels.values()]
    for topic, channel in channels.items():
        owners |= _keys(f"mqtt:{topic}", channel["messages"][topic]["payload"], {}, incoming=topic == "command")
    return owners


def listing(owners):
    return "".join(" ".join([owner, *words]) + "\n" for owner, words in sorted(owners.items()))


def _split(word):
    """The parameters that can be given by position, those that can by name, the required ones, and `*` and `**`."""
    parts = [part for part in word.partition("(")[2].removesuffix(")").split(",") if part]
    names = [part.rstrip("=") for part in parts]
    positional = [name for name in takewhile(lambda name: name[0] != "*", names) if name != "/"]
    named = {name for name in names[names.index("/") + 1 if "/" in names else 0 :] if name[0] != "*"}
    required = {part for part in parts if part.isidentifier()}
    return positional, named, required, {"*" * part.count("*") for part in parts if part[0] == "*" and part != "*"}


def binds_alike(old, new):
    """Whether each call that fits the word `old` gives the same arguments to the same parameters of `new`."""
    if "(" not in old:
        return not new.startswith(".")  # an attribute that became a method
    if "(" not in new or (new.startswith(".") and not old.startswith(".")):
        return False
    (positional, named, required, stars), (positional_now, named_now, required_now, stars_now) = map(_split, (old, new))
    now_called = dict(zip(positional, positional_now, strict=False))
    return (
        len(positional) <= len(positional_now)
        and ("*" not in stars or len(positional) == len(positional_now))
        and all(now_called[name] == name for name in positional if name in named)
        and named <= named_now
        and required_now <= {now_called.get(name, name) for name in required}
        and stars <= stars_now
    )


def _lost_in_python(owner, words, packages):
    path, _, class_name = owner.partition(":")
    try:
        found = import_module(path)
    except ImportError as error:
        return [] if class_name else [f"cannot be imported ({error})"]
    if class_name and (found := getattr(found, class_name, _ABSENT)) is _ABSENT:
        return []  # its module's line says so
    if class_name and not inspect.isclass(found):
        return ["is no longer a class"]
    has = {*dir(found), *_members(found, packages), *(f"<{b.__name__}" for b in found.__mro__)} if class_name else ()
    lost = []
    for word in words:
        name = word.lstrip(".").partition("(")[0]
        if not (name in has if class_name else hasattr(found, name)):
            lost.append(f"{name} is gone")
        elif not binds_alike(word, now := _word(found, name)):
            lost.append(f"{word} is now {now}")
    return lost


def _lost_in_interface(words, now):
    if now is None:
        return ["is gone"]
    had, has = ({word.rstrip("!") for word in each} for each in (words, now))
    required = [word.rstrip("!") for word in now if word.endswith("!") and word not in words]
    return [f"{word} is gone" for word in sorted(had - has)] + [f"{word} is now required" for word in required]


def losses(text, interfaces, packages=PACKAGES):
    """One line for each owner in a listing that has lost something."""
    for owner, *words in map(str.split, text.splitlines()):
        if owner.partition(":")[0] in INTERFACES:
            lost = _lost_in_interface(words, interfaces.get(owner))
        else:
            lost = _lost_in_python(owner, words, packages)
        if lost:
            yield f"{owner} {'; '.join(lost)}"


def main(paths):
    stand_in_for_ros()
    owners = interface_names()
    if paths:
        sys.exit("\n".join(line for path in paths for line in losses(Path(path).read_text(), owners)) or None)
    for name in module_names():
        owners |= python_names(import_module(name))
    print(listing(owners), end="")


if __name__ == "__main__":
    main(sys.argv[1:])
