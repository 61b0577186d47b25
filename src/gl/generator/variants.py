"""Writes the entry points, each of which converts its arguments to its implementation's types."""

from command_table import Row
from registry import Command, Parameter
from text import block


def entry_name(form: Command) -> str:
    return form.name.replace("gl", "gl_entry_", 1)


def gate_name(row: Row) -> str:
    return f"enter_{row.command.name}"


def write_shape(name: str, shape: dict[str, str]) -> list[str]:
    fractions = {"color": 4, "fraction": 1}
    counts = (
        f"if (pname == GL_{pname}) return {fractions.get(size, size)};"
        for pname, size in shape.items()
    )
    colors = (f"pname == GL_{pname}" for pname, size in shape.items() if size in fractions)
    return [
        *block(f"UTIL_INLINE int {name}_count(GLenum pname)", [*counts, "return 1;"]),
        *block(
            f"UTIL_INLINE bool {name}_is_color(GLenum pname)",
            ["(void)pname;", f"return {' || '.join(colors) or 'false'};"],
        ),
    ]


def _component(row: Row, parameter: Parameter, value: str) -> str:
    if parameter.element == "GLboolean":
        return f"(float)({value} != 0)"
    if "normalized" in row.flags and parameter.element not in ("GLfloat", "GLdouble"):
        return f"gl_normalize_{parameter.element.removeprefix('GL')}({value})"
    return f"(float){value}"


def _vector_body(row: Row, form: Command) -> list[str]:
    leading = [p.name for p in form.parameters if p.type == "GLenum"]
    values: list[str] = []
    for p in form.parameters[len(leading):]:
        names = [f"{p.name}[{i}]" for i in range(int(p.length))] if p.is_pointer else [p.name]
        values += [_component(row, p, name) for name in names]
    vector = ", ".join(values + ["0", "0", "0", "1"][len(values):])
    arguments = [f'"{form.name}"', *leading, str(len(values)), f"(gl_vector){{{vector}}}"]
    return [f"{gate_name(row)}({', '.join(arguments)});"]


def _array_variant(row: Row, given: Parameter, call: str) -> list[str]:
    """The last argument becomes an array of floats, which `call` knows as `floats`."""
    is_color = f"{row.options['shape']}_is_color(pname)" if "shape" in row.options else "false"
    count = row.length(row.command.parameters[-1])
    loop = f"for (int i = 0; i < {count}; i++)"
    is_integer = given.element == "GLint"

    if not given.is_pointer:
        return [
            f"GLfloat floats[4] = {{(GLfloat){given.name}}};",
            f"pname = {count} == 1 ? pname : GL_NONE;",
            f"{call};",
        ]
    lines = [f"GLfloat floats[{count if count.isdigit() else 4}] = {{0}};"]
    if given.is_output:
        value = f"gl_query_integer(floats[i], {is_color})" if is_integer else "floats[i]"
        return [*lines, f"if (!{call}) return;", f"{loop} {given.name}[i] = {value};"]
    value = f"(GLfloat){given.name}[i]"
    if is_integer:
        value = f"{is_color} ? gl_normalize_int({given.name}[i]) : {value}"
    return [*lines, f"{loop} floats[i] = {value};", f"{call};"]


def _body(row: Row, form: Command) -> list[str]:
    if "vector" in row.flags:
        return _vector_body(row, form)
    arguments = [f'"{form.name}"', *(p.name for p in form.parameters)]
    if form != row.forms[0] and row.command.parameters[-1].is_pointer:
        call = f"{gate_name(row)}({', '.join([*arguments[:-1], 'floats'])})"
        return _array_variant(row, form.parameters[-1], call)
    keyword = "" if form.result == "void" else "return "
    return [f"{keyword}{gate_name(row)}({', '.join(arguments)});"]


def _in_default_float_mode(row: Row, form: Command) -> list[str]:
    """A program may have turned traps on. Calling again, rather than changing the mode in line,
    keeps the compiler from moving any arithmetic to before the change."""
    only_copies = all(p.element in ("GLfloat", "GLenum", "GLboolean") for p in form.parameters)
    if "inline" in row.flags and only_copies:
        return []
    returns = form.result != "void"
    return block(
        "if (UTIL_UNLIKELY(util_float_mode_is_unusual()))",
        [
            "util_float_mode float_mode = util_float_mode_enter();",
            f"{f'{form.result} result = ' * returns}{form.call(entry_name(form))};",
            "util_float_mode_leave(float_mode);",
            f"return{' result' * returns};",
        ],
    )


def write_entry_point(row: Row, form: Command) -> list[str]:
    signature = form.declare(entry_name(form))
    body = [*_in_default_float_mode(row, form), *_body(row, form)]
    return [f"__attribute__((noinline)) {signature};", *block(signature, body)]
