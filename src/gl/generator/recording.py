"""Writes the code that compiles a command into a display list, and replays it."""

from command_table import Row
from text import TableError, block


def recorder_name(row: Row) -> str:
    return row.function.replace("gl_", "gl_record_", 1)


def write_recorder(row: Row) -> list[str]:
    """Scalars become members of the payload, and the array, if there is one, follows them."""
    command = row.command
    arrays = [p for p in command.parameters if p.is_pointer]
    scalars = [p for p in command.parameters if not p.is_pointer]
    if len(arrays) > 1:
        raise TableError(f"{command.name} has several arrays, so it needs its own recorder")

    # A node is aligned less strictly than a vector is.
    members = [f"{p}{' __attribute__((packed))' * (p.type == 'gl_vector')};" for p in scalars]
    members = members or ["char unused;"]
    members += [f"{p.element} {p.name}[];" for p in arrays]
    payload = f"struct {command.name}_node"
    arguments = ", ".join(["context", *(f"node->{p.name}" for p in command.parameters)])
    flags = [f"GL_NODE_{flag.upper()}" for flag in ("anywhere", "flush") if flag in row.flags]

    replay = [f"const {payload} *node = payload;", "(void)node;", f"{row.function}({arguments});"]
    size = f"gl_array_size({row.length(arrays[0])}, sizeof *{arrays[0].name})" if arrays else "0"
    record = [
        f'static const struct gl_node_type node_type = {{"{command.name}", '
        f"{' | '.join(flags) or 0}, replay_{command.name}, NULL}};",
        *([f"if ({row.options['unless']}) return false;"] if "unless" in row.options else []),
        f"size_t extra = {size};",
        f"{payload} *node = gl_record(context, &node_type, sizeof *node + extra);",
        "if (!node) return true;",
        *(f"node->{p.name} = {p.name};" for p in scalars),
        *(f"if ({p.name}) memcpy(node->{p.name}, {p.name}, extra);" for p in arrays),
        "return true;",
    ]
    parameters = ", ".join(["struct gl_context *context", *map(str, command.parameters)])
    return [
        *block(payload, members, ";"),
        *block(
            f"static void replay_{command.name}(struct gl_context *context, const void *payload)",
            replay,
        ),
        *block(f"__attribute__((noinline)) static bool {recorder_name(row)}({parameters})", record),
    ]
