"""Teaches GDB the decimal numbers and instructions of programs that dfpcc built.

GDB takes every decimal to be BID, and on SPARC cannot pass one to a function. Here a value whose
type comes from the program has the program's encoding, and one of GDB's own types is BID.
Expressions that mention decimals are rewritten to convert between the two.
"""

import functools
import json
import re

import gdb
import gdb.unwinder

# Encodings. A format has this many declets, and bits of exponent after the first two.

FORMATS = {4: (2, 6), 8: (5, 8), 16: (11, 12)}


def declet_digits(declet):
    """IEEE 754, table 3.3."""
    p, q, r, s, t, u, v, w, x, y = (declet >> bit & 1 for bit in range(9, -1, -1))
    high, middle, low, large = 2 * p + q, 2 * s + t, 2 * w + x, 4
    pairs = (high, middle, low)
    if v and low < 3:
        pairs = [(high, middle, large), (high, large, middle), (large, middle, high)][low]
    elif v:
        pairs = [(large, large, high), (large, high, large), (high, large, large), (large,) * 3]
        pairs = pairs[middle]
    return sum((2 * pair + bit) * unit for pair, bit, unit in zip(pairs, (r, u, y), (100, 10, 1)))


DIGITS = [declet_digits(declet) for declet in range(1024)]
# Where several declets have the same digits, the least is the canonical one.
DECLETS = {DIGITS[declet]: declet for declet in reversed(range(1024))}


def field(bits, low, width):
    return bits >> low & (1 << width) - 1


def to_bid(bits, size):
    count, width = FORMATS[size]
    top, trailing = 8 * size - 1, 10 * count
    sign, combination = bits >> top << top, field(bits, top - 5, 5)
    digits = sum(DIGITS[field(bits, 10 * at, 10)] * 1000**at for at in range(count))
    if combination >= 30:
        return bits >> trailing << trailing | digits
    if combination < 24:
        high, leading = combination >> 3, combination & 7
    else:
        high, leading = combination >> 1 & 3, 8 | combination & 1
    exponent = high << width | field(bits, trailing, width)
    coefficient = leading * 1000**count + digits
    if coefficient < 1 << trailing + 3:
        return sign | exponent << trailing + 3 | coefficient
    return sign | 3 << top - 2 | exponent << trailing + 1 | field(coefficient, 0, trailing + 1)


def to_dpd(bits, size):
    count, width = FORMATS[size]
    top, trailing = 8 * size - 1, 10 * count
    sign, combination = bits >> top << top, field(bits, top - 5, 5)

    def declets(number):
        return sum(DECLETS[number // 1000**at % 1000] << 10 * at for at in range(count))

    if combination >= 30:
        return bits >> trailing << trailing | declets(field(bits, 0, trailing))
    if combination < 24:
        exponent, coefficient = field(bits, trailing + 3, width + 2), field(bits, 0, trailing + 3)
    else:
        exponent = field(bits, trailing + 1, width + 2)
        coefficient = 1 << trailing + 3 | field(bits, 0, trailing + 1)
    if coefficient >= 10 * 1000**count:
        coefficient = 0
    high, leading = exponent >> width, coefficient // 1000**count
    combination = high << 3 | leading if leading < 8 else 24 | high << 1 | leading & 1
    continuation = field(exponent, 0, width) << trailing
    return sign | combination << top - 5 | continuation | declets(coefficient)


DPD_NOTE = b"\0\0\0\6\0\0\0\4\0DFPdfpcc\0\0\0\1\1"


@functools.lru_cache
def has_dpd_note(path):
    with open(path, "rb") as file:
        return DPD_NOTE in file.read()


def is_dpd():
    path = gdb.current_progspace().filename
    return path is not None and has_dpd_note(path)


gdb.events.new_objfile.connect(lambda event: has_dpd_note.cache_clear())

# Values.


def is_decimal(type):
    return type.strip_typedefs().code == gdb.TYPE_CODE_DECFLOAT


def is_wrapped(type):
    """The compiler describes a decimal result as a structure, which GDB can fetch."""
    return (type.strip_typedefs().tag or "").startswith("__returned_")


def own_type(size):
    return gdb.parse_and_eval({4: "0.df", 8: "0.dd", 16: "0.dl"}[size]).type


def bits_of(value):
    value.fetch_lazy()
    size = value.type.sizeof
    octets = value.cast(gdb.lookup_type("unsigned char").array(size - 1))
    return int.from_bytes(bytes(int(octets[at]) for at in range(size)), "big")


def from_bits(bits, type):
    return gdb.Value(bits.to_bytes(type.sizeof, "big"), type)


def readable(value):
    """A decimal of the program's as one that GDB can compute with. Anything else stays."""
    if is_wrapped(value.type):
        value = value["value"]
    type = value.type.strip_typedefs()
    if not is_decimal(type) or type.objfile is None or value.is_optimized_out:
        return value
    bits = bits_of(value)
    return from_bits(to_bid(bits, type.sizeof) if is_dpd() else bits, own_type(type.sizeof))


def encoded(value, size):
    bits = bits_of(readable(value).cast(own_type(size)))
    return to_dpd(bits, size) if is_dpd() else bits


def as_argument(value, type=None):
    """A binary number with the decimal's bits, which travels in the same registers."""
    type = (type or value.type).strip_typedefs()
    if is_decimal(type):
        carrier = gdb.lookup_type("long double" if type.sizeof == 16 else "double")
        return from_bits(encoded(value, type.sizeof), carrier)
    if type.code == gdb.TYPE_CODE_STRUCT and type.sizeof <= 16 and holds_decimals(type, False):
        raise gdb.GdbError("GDB cannot pass a small structure that has decimal members.")
    return value


def holds_decimals(type, follows_pointers=True):
    pending, seen = [type], []
    while pending:
        type = pending.pop().strip_typedefs()
        if is_decimal(type):
            return True
        if type.code in (gdb.TYPE_CODE_STRUCT, gdb.TYPE_CODE_UNION, gdb.TYPE_CODE_FUNC):
            if type in seen:
                continue
            seen.append(type)
            pending += [member.type for member in type.fields()]
        if type.code in (gdb.TYPE_CODE_ARRAY, gdb.TYPE_CODE_PTR, gdb.TYPE_CODE_FUNC):
            pending += [type.target()] if follows_pointers else []
    return False


class Printer:
    def __init__(self, value):
        self.value = value

    def to_string(self):
        return readable(self.value)


def find_printer(value):
    type = value.type.strip_typedefs()
    is_encoded = is_decimal(type) and type.objfile is not None and is_dpd()
    return Printer(value) if is_encoded or is_wrapped(type) else None


gdb.pretty_printers.append(find_printer)


def convenience(name):
    def register(function):
        methods = {"__doc__": function.__doc__, "invoke": lambda _, *values: function(*values)}
        type(name, (gdb.Function,), methods)(name)

    return register


@convenience("decimal")
def _(value):
    """$decimal(X) is the program's decimal X in the form that GDB computes with."""
    return readable(value)


@convenience("dfpcc_cast")
def _(value):
    """Marks the result of a cast as GDB's own, though it may have a type of the program's."""
    is_changed = is_decimal(value.type)
    return from_bits(bits_of(value), own_type(value.type.sizeof)) if is_changed else value


@convenience("dfpcc_store")
def _(target, value, exact=None):
    """The value as it is stored in the target. A literal also comes as a decimal."""
    type = target.type
    if not is_decimal(type):
        return readable(value)
    return from_bits(encoded(value if exact is None else exact, type.sizeof), type)


@convenience("dfpcc_argument")
def _(value):
    """An argument for a function whose parameters are not known."""
    return as_argument(value)


@convenience("dfpcc_call")
def _(function, *values):
    """Calls a function that has decimal parameters, as if it had no prototype."""
    pointer = function.address if function.type.code == gdb.TYPE_CODE_FUNC else function
    signature = pointer.type.strip_typedefs().target().strip_typedefs()
    types = [parameter.type for parameter in signature.fields()]
    if len(values) < len(types):
        raise gdb.GdbError("Too few arguments in function call.")
    if not any(holds_decimals(type, False) for type in types + [each.type for each in values]):
        return pointer.dereference()(*values)
    arguments = []
    for value, type in zip(values, types + [None] * len(values)):
        code = type and type.strip_typedefs().code
        if code in (gdb.TYPE_CODE_INT, gdb.TYPE_CODE_FLT):
            value = readable(value).cast(type)
        if code == gdb.TYPE_CODE_FLT and type.sizeof == 4:
            value = from_bits(bits_of(value), gdb.lookup_type("double"))
        arguments.append(as_argument(value, type))
    result = signature.target()
    is_pointer = result.strip_typedefs().code == gdb.TYPE_CODE_PTR
    callee = gdb.parse_and_eval(f"({'void *' if is_pointer else result} (*)()) {int(pointer)}")
    value = callee.dereference()(*arguments)
    return value.cast(result) if is_pointer else value


# Expressions.

TOKEN = re.compile(
    r"""\.?\d(?:[eEpP][-+]|[\w.])*|[\w$]+(?:::\w+)*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'
    |->|\+\+|--|&&|\|\||(?:<<|>>|[-+*/%&|^<>=!])=?|\S""",
    re.VERBOSE,
)
LEVELS = [",", "= += -= *= /= %= &= |= ^= <<= >>=", "?", "||", "&&", "|", "^", "&", "== !="]
LEVELS += ["< > <= >=", "<< >>", "@", "+ -", "* / %"]
PRECEDENCE = {operator: level for level, row in enumerate(LEVELS) for operator in row.split()}
ASSIGNMENT, UNARY = PRECEDENCE["="], len(LEVELS)
TYPE_WORDS = "struct union enum const volatile signed unsigned char short int long float double"
TYPE_WORDS = set(TYPE_WORDS.split() + "void _Bool _Decimal32 _Decimal64 _Decimal128".split())
UNSUFFIXED = re.compile(r"-? ?(\d+\.\d*|\.\d+|\d+(?=[eE]))([eE][-+]?\d+)?")


def find_symbol(name, block):
    symbol = block and gdb.lookup_symbol(name, block)[0]
    return symbol or gdb.lookup_global_symbol(name) or gdb.lookup_static_symbol(name)


def operand(text):
    return text if re.fullmatch(r"[\d.\"'].*|\w+\(.*", text) else f"$decimal({text})"


class Rewriter:
    """Reads a C expression by precedence, and writes it with the conversions that it needs."""

    def __init__(self, tokens, block):
        self.tokens, self.block = tokens[::-1], block

    def peek(self, ahead=0):
        return self.tokens[-1 - ahead] if ahead < len(self.tokens) else None

    def take(self, expected=None):
        if not self.tokens or expected not in (None, self.peek()):
            raise SyntaxError
        return self.tokens.pop()

    def expression(self, least=0):
        left = self.unary()
        while PRECEDENCE.get(self.peek(), -1) >= least:
            operator = self.take()
            level = PRECEDENCE[operator]
            if operator == "?":
                chosen, _, otherwise = self.expression(), self.take(":"), self.expression(level)
                left = f"({operand(left)} ? {chosen} : {otherwise})"
            elif level == ASSIGNMENT:
                left = self.assignment(left, operator[:-1], self.expression(level))
            elif operator in ",@":
                left = f"({left} {operator} {self.expression(level + 1)})"
            else:
                left = f"({operand(left)} {operator} {operand(self.expression(level + 1))})"
        return left

    def assignment(self, target, operator, value):
        if operator:
            value = f"{operand(target)} {operator} {operand(value)}"
        if re.fullmatch(r"\$[a-zA-Z_]\w*", target):
            return f"({target} = {value})"
        exact = f", {value}dl" if UNSUFFIXED.fullmatch(value) else ""
        if re.search(r"\$dfpcc_(store|call)", target):
            raise gdb.GdbError("Where there are decimals, assign to a place that has no effects.")
        return f"({target} = $dfpcc_store({target}, {value}{exact}))"

    def unary(self):
        token = self.peek()
        if token == "(" and self.is_type(self.peek(1)):
            return f"$dfpcc_cast({self.bracketed()} {operand(self.unary())})"
        if token == "sizeof" and self.peek(1) == "(":
            return self.take() + self.bracketed()
        if token in ("-", "+", "!", "~"):
            return f"{self.take()} {operand(self.unary())}"
        if token in ("*", "&", "sizeof"):
            return f"({self.take()} {self.unary()})"
        if token in ("++", "--"):
            operator = self.take()[0]
            return self.assignment(self.unary(), operator, "1")
        return self.postfix()

    def postfix(self):
        text = self.take()
        if text == "(":
            text = f"({self.expression()}{self.take(')')}"
        elif not re.match(r"[\w$\"']|\.\d", text):
            raise SyntaxError
        while self.peek() in (".", "->", "[", "(", "++", "--"):
            token = self.take()
            if token == "[":
                text += f"[{self.expression()}{self.take(']')}"
            elif token == "(":
                text = self.call(text)
            elif token in ("++", "--"):
                text = f"($dfpcc_old = {text}, {self.assignment(text, token[0], '1')}, $dfpcc_old)"
            else:
                text += token + self.take()
        return text

    def call(self, callee):
        arguments = []
        while self.peek() != ")":
            if arguments:
                self.take(",")
            arguments.append(self.expression(ASSIGNMENT))
        self.take(")")
        if re.fullmatch(r"\$\w+", callee):
            return f"{callee}({', '.join(arguments)})"
        if re.fullmatch(r"\w+", callee) and not find_symbol(callee, self.block):
            return f"{callee}({', '.join(f'$dfpcc_argument({each})' for each in arguments)})"
        return f"$decimal($dfpcc_call({', '.join([callee] + arguments)}))"

    def bracketed(self):
        tokens = [self.take("(")]
        while tokens.count("(") > tokens.count(")"):
            tokens.append(self.take())
        return " ".join(tokens)

    def is_type(self, name):
        symbol = name and name.isidentifier() and find_symbol(name, self.block)
        return name in TYPE_WORDS or bool(symbol) and symbol.addr_class == gdb.SYMBOL_LOC_TYPEDEF


def mentions_decimals(token, block):
    if re.fullmatch(r"\$\$?\d*|\$[a-zA-Z_]\w*", token):
        return holds_decimals(gdb.parse_and_eval(token).type)
    if re.fullmatch(r"[\d.][^x]*d[fdl]|_Decimal\d+", token):
        return True
    name = token.split("::")[-1]
    if name != token:
        return holds_decimals(gdb.parse_and_eval(token).type)
    symbol = name.isidentifier() and find_symbol(name, block)
    return bool(symbol) and holds_decimals(symbol.type)


def rewritten(text, block=None):
    """What is not C, or is wrong, is left for GDB to judge."""
    try:
        block = block or gdb.selected_frame().block()
    except RuntimeError:
        pass
    tokens = TOKEN.findall(text)
    try:
        if not any(mentions_decimals(token, block) for token in tokens):
            return text
        rewriter = Rewriter(tokens, block)
        result = rewriter.expression()
        return text if rewriter.tokens else result
    except (SyntaxError, gdb.error):
        return text


# Commands.


def command(name):
    def register(function):
        def invoke(_, text, from_tty):
            try:
                function(text)
            except gdb.error as error:
                raise gdb.GdbError(str(error)) from None

        methods = {"__doc__": function.__doc__, "invoke": invoke}
        type(name, (gdb.Command,), methods)(name, gdb.COMMAND_DATA, gdb.COMPLETE_EXPRESSION)

    return register


def show(text):
    """Print the value of an expression, and keep it in the history.
    Usage: print [[OPTION]... --] [/FMT] [EXP]
    Each -OPTION [VALUE] is a setting of "set print". /FMT is as for "x", without count or size."""
    parts = re.fullmatch(r"(?:(-[a-z].*?)\s--(?:\s+|$))?(/\w*)?\s*(.*)", text, re.DOTALL)
    options, format, expression = parts.groups("")
    value = gdb.parse_and_eval(rewritten(expression or "$"))
    if value.type.code == gdb.TYPE_CODE_VOID and not expression.startswith("$"):
        return
    if value.type.code != gdb.TYPE_CODE_FUNC:
        value.fetch_lazy()
    number = gdb.add_history(value)
    settings = "".join(f"with print {each} -- " for each in re.split(r"(?:^|\s)-", options)[1:])
    printed = gdb.execute(f"{settings}output{format} ${number}", to_string=True)
    gdb.write(f"${number} = {printed}\n")


command("print")(show)
command("call")(show)


@command("set variable")
def _(text):
    """Evaluate an assignment, such as "total = 12.50". A decimal keeps its quantum."""
    gdb.parse_and_eval(rewritten(text))


def mend_condition(breakpoint):
    condition = breakpoint.condition
    if not condition or "$decimal(" in condition or "$dfpcc_" in condition or not is_dpd():
        return
    places = getattr(breakpoint, "locations", [])
    mended = rewritten(condition, gdb.block_for_pc(places[0].address) if places else None)
    if mended != condition:
        breakpoint.condition = mended


def mend_conditions(event):
    """A condition cannot be changed while GDB is setting it, so this waits for the program."""
    for breakpoint in gdb.breakpoints():
        mend_condition(breakpoint)


gdb.events.cont.connect(mend_conditions)

# Frames.


def word_at(address):
    return int.from_bytes(gdb.selected_inferior().read_memory(address, 4), "big")


def operation_of(word):
    """op and op3, or for a branch op2."""
    return (word >> 30, field(word, 19, 6) if word >> 31 else field(word, 22, 3))


SAVE, JUMP, ILLEGAL, ON_REGISTER = (2, 0x3C), (2, 0x38), (0, 0), (0, 3)
DISPLACEMENT_BITS = {(0, 1): 19, (0, 2): 22, ON_REGISTER: 16, (0, 5): 19, (0, 6): 22}


def has_saved(entry, pc):
    """Whether there is a save on some way from the entry, and no way to pc without one."""
    pending, seen, found = [entry], set(), False
    while pending:
        at = pending.pop()
        if at == pc:
            return False
        if at in seen or not 0 <= at - entry < 1 << 16:
            continue
        seen.add(at)
        word = word_at(at)
        operation = operation_of(word)
        found |= operation == SAVE
        width = DISPLACEMENT_BITS.get(operation)
        if width:
            split = field(word, 20, 2) << 14 | field(word, 0, 14)
            distance = split if operation == ON_REGISTER else field(word, 0, width)
            pending.append(at + 4 * (distance - (distance >> width - 1 << width)))
        is_last = operation == JUMP or width and field(word, 25, 4) == 8
        if is_last and at + 4 == pc and not (width and word >> 29 & 1):
            return False
        if not is_last and operation not in (SAVE, ILLEGAL):
            pending.append(at + 4)
    return found


class FrameId:
    def __init__(self, sp, pc):
        self.sp, self.pc = sp, pc


class LateSaves(gdb.unwinder.Unwinder):
    """The libraries have no call frame information, and GDB finds a save only at the entry."""

    BIAS = 2047
    NAMES = [f"{bank}{at}" for bank in "oli" for at in range(8)]
    NAMES[6], NAMES[22] = "sp", "fp"
    SHARED = [f"g{at}" for at in range(8)] + ["state", "fsr", "fprs", "y"]

    def __call__(self, frame):
        if frame.architecture().name() != "sparc:v9":
            return None
        pc = int(frame.read_register("pc"))
        if gdb.find_pc_line(pc).symtab:
            return None
        place = re.match(r"\S+ \+ (\d+) ", gdb.execute(f"info symbol {pc}", to_string=True))
        entry = place and pc - int(place[1])
        if not entry or operation_of(word_at(entry)) == SAVE or not has_saved(entry, pc):
            return None
        read = gdb.selected_inferior().read_memory
        ins = [frame.read_register(name) for name in self.NAMES[16:]]
        area = int(ins[6]) + self.BIAS
        stored = [gdb.Value(bytes(read(area + 8 * at, 8)), ins[0].type) for at in range(16)]
        caller = frame.create_unwind_info(FrameId(gdb.Value(area), gdb.Value(entry)))
        for name, value in zip(self.NAMES, ins + stored):
            caller.add_saved_register(name, value)
        for name, distance in (("pc", 8), ("npc", 12)):
            caller.add_saved_register(name, ins[7] + distance)
        for name in self.SHARED:
            caller.add_saved_register(name, frame.read_register(name))
        return caller


gdb.unwinder.register_unwinder(None, LateSaves("dfpcc"), replace=True)

# Instructions. The simulator sends their rows, from the table that the assembler uses.

ROWS = []


def fetch_rows(event):
    """Not while disassembling: a packet makes GDB drop the frames that it is printing."""
    inferior = gdb.selected_inferior()
    if not ROWS and inferior.connection and inferior.architecture().registers().find("dfsr"):
        ROWS.extend(json.loads(inferior.connection.send_packet("qdfpcc.instructions")))


def register_name(word, kind, shift, width):
    number = field(word, shift, width)
    return f"%fcc{number}" if kind == "floatCodes" else f"%f{number & 30 | (number & 1) << 5}"


# This came with GDB 13. An older one stops here, and has all the rest.
import gdb.disassembler


class Disassembler(gdb.disassembler.Disassembler):
    def __call__(self, info):
        word = int.from_bytes(info.read_memory(4), "big")
        for mnemonic, mask, match, slots in ROWS:
            if word & mask == match:
                operands = ", ".join(register_name(word, *slot) for slot in slots)
                return gdb.disassembler.DisassemblerResult(4, f"{mnemonic}  {operands}")
        plain = gdb.disassembler.builtin_disassemble(info)
        return gdb.disassembler.DisassemblerResult(4, plain.string.replace("%asr29", "%dfsr"))


gdb.events.stop.connect(fetch_rows)
gdb.disassembler.register_disassembler(Disassembler("dfpcc"), "sparc:v9")
