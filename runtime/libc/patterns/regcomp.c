/* POSIX's basic and extended expressions, with GNU's \+ \? \| \w \W \s \S \b \B \< \> \` \'. */

#include "expression.h"
#include <limits.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_STEPS = 1 << 20, MOST_DEPTH = 1000, UNBOUNDED = -1 };

struct parser {
    const char *next;
    struct __expression *program;
    int capacity, groups, depth;
    bool extended;
    /* A bit for each of the first groups that has been closed. */
    unsigned closed;
    int fault;
    jmp_buf on_fault;
};

_Noreturn static void stop(struct parser *parser, int fault) {
    parser->fault = fault;
    longjmp(parser->on_fault, 1);
}

static void *resized(struct parser *parser, void *array, size_t count, size_t size) {
    void *result = count <= MOST_STEPS ? realloc(array, count * size) : NULL;
    if (!result) stop(parser, REG_ESPACE);
    return result;
}

static void insert(struct parser *parser, int at, enum operation operation, int operand) {
    struct __expression *program = parser->program;
    if (program->step_count == parser->capacity) {
        parser->capacity = parser->capacity ? 2 * parser->capacity : 16;
        program->steps = resized(parser, program->steps, parser->capacity, sizeof(struct step));
    }
    struct step *place = program->steps + at;
    memmove(place + 1, place, (program->step_count++ - at) * sizeof *place);
    *place = (struct step){operation, operand};
}

static int here(const struct parser *parser) { return parser->program->step_count; }

static void emit(struct parser *parser, enum operation operation, int operand) {
    insert(parser, here(parser), operation, operand);
}

static struct byte_set *emit_set(struct parser *parser) {
    struct __expression *program = parser->program;
    program->sets = resized(parser, program->sets, program->set_count + 1, sizeof *program->sets);
    emit(parser, TAKE, program->set_count);
    return memset(program->sets + program->set_count++, 0, sizeof *program->sets);
}

static void emit_bracket(struct parser *parser, const char **text) {
    int flags = parser->program->flags;
    int rules = flags & REG_ICASE ? FOLDS_CASE : 0;
    if (flags & REG_NEWLINE) rules |= NEGATION_SPARES_NEWLINE;
    int fault = __read_bracket(text, rules, emit_set(parser));
    if (fault) stop(parser, fault);
}

static void emit_literal(struct parser *parser, byte value) {
    struct byte_set *set = emit_set(parser);
    add_byte(set, value);
    bool is_letter = (unsigned)(to_lower(value) - 'a') < 26;
    if (is_letter && parser->program->flags & REG_ICASE) add_byte(set, value ^ ('a' - 'A'));
}

/* Whether an operator is next, which has a backslash before it in a basic expression. */
static bool sees(const struct parser *parser, char operator) {
    const char *next = parser->next;
    return parser->extended ? *next == operator : *next == '\\' && next[1] == operator;
}

static bool skip(struct parser *parser, char operator) {
    if (!sees(parser, operator)) return false;
    parser->next += parser->extended ? 1 : 2;
    return true;
}

static bool ends_branch(const struct parser *parser) {
    return !*parser->next || sees(parser, '|') || (sees(parser, ')') && parser->depth > 0);
}

static void read_alternatives(struct parser *);

static void read_group(struct parser *parser) {
    struct __expression *program = parser->program;
    int group = parser->groups++, slot = program->slot_count;
    if (++parser->depth > MOST_DEPTH) stop(parser, REG_ESPACE);
    program->group_slots = resized(parser, program->group_slots, parser->groups, sizeof(int));
    program->group_slots[group] = slot;
    program->slot_count += 2;
    emit(parser, SAVE, slot);
    read_alternatives(parser);
    emit(parser, SAVE, slot + 1);
    if (group > 0 && !skip(parser, ')')) stop(parser, REG_EPAREN);
    if (group < 10) parser->closed |= 1 << group;
    parser->depth--;
}

/* Each of these returns whether what it read can be repeated. */
static bool read_escape(struct parser *parser) {
    static const char letters[] = "wWsS";
    static const char *const classes[] = {
        "[:alnum:]_]", "^[:alnum:]_]", "[:space:]]", "^[:space:]]"};
    char letter = *parser->next++;
    if (!letter) stop(parser, REG_EESCAPE);
    if (strchr("<>bB`'", letter)) {
        emit(parser, ASSERT, letter);
        return false;
    }
    if (is_digit(letter) && letter != '0') {
        if (!(parser->closed >> (letter - '0') & 1)) stop(parser, REG_ESUBREG);
        emit(parser, REFER, parser->program->group_slots[letter - '0']);
        parser->program->has_references = true;
    } else if (strchr(letters, letter)) {
        const char *class = classes[strchr(letters, letter) - letters];
        __read_bracket(&class, 0, emit_set(parser));
    } else {
        emit_literal(parser, letter);
    }
    return true;
}

static bool read_atom(struct parser *parser, bool is_first) {
    if (skip(parser, '(')) {
        read_group(parser);
        return true;
    }
    if (sees(parser, ')') && !parser->extended) stop(parser, REG_EPAREN);
    if (sees(parser, '{') || (parser->extended && strchr("*+?", *parser->next))) {
        stop(parser, REG_BADRPT);
    }
    char character = *parser->next++;
    bool anchors = character == '^' ? is_first : character == '$' && ends_branch(parser);
    if (anchors || (parser->extended && (character == '^' || character == '$'))) {
        emit(parser, ASSERT, character);
        return false;
    }
    if (character == '\\') return read_escape(parser);
    if (character == '[') {
        emit_bracket(parser, &parser->next);
    } else if (character == '.') {
        struct byte_set *set = memset(emit_set(parser), ~0, sizeof *set);
        if (parser->program->flags & REG_NEWLINE) set->words[0] ^= 1 << '\n';
    } else {
        emit_literal(parser, character);
    }
    return true;
}

static int read_count(struct parser *parser, int usual) {
    if (!is_digit(*parser->next)) return usual;
    long count = strtol(parser->next, (char **)&parser->next, 10);
    if (count > RE_DUP_MAX) stop(parser, REG_BADBR);
    return count;
}

static bool read_bounds(struct parser *parser, int *least, int *most) {
    *least = 0;
    *most = UNBOUNDED;
    if (*parser->next == '*') return parser->next++;
    if (skip(parser, '+')) return *least = 1;
    if (skip(parser, '?')) return *most = 1;
    if (!skip(parser, '{')) return false;
    bool is_empty = sees(parser, '}');
    *most = *least = read_count(parser, 0);
    if (*parser->next == ',' && parser->next++) *most = read_count(parser, UNBOUNDED);
    if (!skip(parser, '}')) stop(parser, strchr(parser->next, '}') ? REG_BADBR : REG_EBRACE);
    if (is_empty || (*most != UNBOUNDED && *most < *least)) stop(parser, REG_BADBR);
    return true;
}

static void emit_copy(struct parser *parser, int start, int size) {
    for (int index = start; index < start + size; index++) {
        struct step step = parser->program->steps[index];
        emit(parser, step.operation, step.operand);
    }
}

/* Makes copies of the steps from `start` on, and then drops those steps themselves. */
static void repeat(struct parser *parser, int start, int least, int most) {
    struct __expression *program = parser->program;
    int size = here(parser) - start;
    for (int count = most == UNBOUNDED; count < least; count++) emit_copy(parser, start, size);
    for (int left = most - least; left > 0; left--) {
        emit(parser, FORK, (long)left * (size + 1));
        emit_copy(parser, start, size);
    }
    if (most == UNBOUNDED) {
        int slot = program->slot_count++;
        if (least == 0) emit(parser, FORK, size + 5);
        emit(parser, SAVE, slot);
        emit_copy(parser, start, size);
        emit(parser, LEAVE_IF_STUCK, slot);
        emit(parser, FORK, 2);
        emit(parser, JUMP, -(size + 3));
    }
    program->step_count -= size;
    struct step *first = program->steps + start;
    memmove(first, first + size, (here(parser) - start) * sizeof *first);
}

static void read_alternatives(struct parser *parser) {
    int branch = here(parser), last_jump = -1;
    for (;; branch = here(parser)) {
        for (bool is_first = true; !ends_branch(parser); is_first = false) {
            int start = here(parser), least, most;
            if (!read_atom(parser, is_first)) continue;
            while (read_bounds(parser, &least, &most)) repeat(parser, start, least, most);
        }
        bool is_last = !skip(parser, '|');
        if (!is_last) insert(parser, branch, FORK, here(parser) - branch + 2);
        /* The end of each branch jumps to the end of the next. */
        if (last_jump >= 0) parser->program->steps[last_jump].operand = here(parser) - last_jump;
        if (is_last) return;
        last_jump = here(parser);
        emit(parser, JUMP, 0);
    }
}

static int compile(struct parser *parser) {
    if (setjmp(parser->on_fault)) return parser->fault;
    read_group(parser);
    emit(parser, ACCEPT, 0);
    return 0;
}

PUBLIC int regcomp(regex_t *expression, const char *pattern, int flags) {
    struct parser parser = {pattern, calloc(1, sizeof *parser.program), .depth = -1,
                            .extended = flags & REG_EXTENDED};
    if (!(expression->__expression = parser.program)) return REG_ESPACE;
    parser.program->flags = flags;
    int fault = compile(&parser);
    expression->re_nsub = parser.groups - 1;
    if (fault) regfree(expression);
    return fault;
}

PUBLIC void regfree(regex_t *expression) {
    struct __expression *program = expression->__expression;
    if (!program) return;
    free(program->steps);
    free(program->sets);
    free(program->group_slots);
    free(program);
    expression->__expression = NULL;
}

PUBLIC size_t regerror(int fault, const regex_t *expression, char *text, size_t size) {
    static const char *const messages[] = {
        [0] = "Success",
        [REG_NOMATCH] = "No match",
        [REG_BADPAT] = "Invalid regular expression",
        [REG_ECOLLATE] = "Invalid collation character",
        [REG_ECTYPE] = "Invalid character class name",
        [REG_EESCAPE] = "Trailing backslash",
        [REG_ESUBREG] = "Invalid back reference",
        [REG_EBRACK] = "Unmatched [",
        [REG_EPAREN] = "Unmatched parenthesis",
        [REG_EBRACE] = "Unmatched {",
        [REG_BADBR] = "Invalid count in braces",
        [REG_ERANGE] = "Invalid range end",
        [REG_ESPACE] = "Memory exhausted",
        [REG_BADRPT] = "Nothing to repeat",
    };
    return snprintf(text, size, "%s", messages[(unsigned)fault < LENGTH(messages) ? fault : 2]) + 1;
}
