"""Steps the program by single instructions, and prints the variables of every frame at each.

With `starts_only`, it looks only where a line starts, and throughout the three clauses of a `for`.
"""

import json

import gdb


def variables(frame):
    found, block = {}, frame.block()
    while True:
        for symbol in block:
            if not (symbol.is_variable or symbol.is_argument) or symbol.name in found:
                continue
            value = symbol.value(frame)
            found[symbol.name] = None if value.is_optimized_out else str(value)
        if block.function:
            return found
        block = block.superblock


def sample(starts_only):
    connection = gdb.selected_inferior().connection
    gdb.execute("set stack-cache off")
    gdb.execute("delete")
    with open("main.c") as source:
        loops = {at + 1 for at, text in enumerate(source) if text.startswith("for ")}
    last_pc = last_line = None
    while gdb.newest_frame().name() != "finish":
        frame = gdb.newest_frame()
        pc, line = frame.pc(), frame.find_sal().line
        if line and (not starts_only or line != last_line or pc != last_pc + 4 or line in loops):
            stack = []
            while frame:
                stack.append([frame.name(), frame.find_sal().line, variables(frame)])
                frame = frame.older()
            print("sample", json.dumps([pc, stack]))
        last_pc, last_line = pc, line
        connection.send_packet("s")
        gdb.execute("maintenance flush register-cache", to_string=True)
