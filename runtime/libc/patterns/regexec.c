/* Tries every path through the program, and keeps the first that reaches the furthest. No step is
 * tried twice at one position, so the time is bounded by the program's size times the text's,
 * unless back references make the path matter. */

#include "expression.h"
#include <stdlib.h>
#include <string.h>

/* A path to try, or for a negative step, the earlier value of the slot ~step. */
struct choice {
    int step, position;
};

struct matcher {
    const struct __expression *program;
    const char *text;
    int length, flags;
    int *slots, *best;
    /* A bit for each position and step. */
    byte *tried;
    struct choice *choices;
    size_t count, capacity;
};

static bool push(struct matcher *matcher, int step, int position) {
    if (matcher->count == matcher->capacity) {
        size_t capacity = 2 * matcher->capacity + 64;
        struct choice *choices = realloc(matcher->choices, capacity * sizeof *choices);
        if (!choices) return false;
        matcher->choices = choices;
        matcher->capacity = capacity;
    }
    matcher->choices[matcher->count++] = (struct choice){step, position};
    return true;
}

static bool is_word(char character) { return digit_value(character) < 36 || character == '_'; }

static bool holds(const struct matcher *matcher, int assertion, int position) {
    char before = position > 0 ? matcher->text[position - 1] : '\0', next = matcher->text[position];
    bool by_lines = matcher->program->flags & REG_NEWLINE;
    switch (assertion) {
    case '^': return before ? before == '\n' && by_lines : !(matcher->flags & REG_NOTBOL);
    case '$': return next ? next == '\n' && by_lines : !(matcher->flags & REG_NOTEOL);
    case '`': return !before;
    case '\'': return !next;
    case '<': return !is_word(before) && is_word(next);
    case '>': return is_word(before) && !is_word(next);
    default: return (is_word(before) != is_word(next)) == (assertion == 'b');
    }
}

static bool take_again(const struct matcher *matcher, const int *group, int *position) {
    if (group[0] < 0 || group[1] < group[0]) return false;
    const char *earlier = matcher->text + group[0], *next = matcher->text + *position;
    *position += group[1] - group[0];
    bool folds = matcher->program->flags & REG_ICASE;
    return (folds ? strncasecmp : strncmp)(earlier, next, group[1] - group[0]) == 0;
}

/* Follows one path until it ends. Returns false if memory runs out. */
static bool follow(struct matcher *matcher, int at, int position) {
    const struct __expression *program = matcher->program;
    int *slots = matcher->slots;
    for (bool goes_on = true; goes_on; at++) {
        if (matcher->tried) {
            size_t bit = (size_t)position * program->step_count + at;
            if (matcher->tried[bit / 8] >> bit % 8 & 1) break;
            matcher->tried[bit / 8] |= 1 << bit % 8;
        }
        int operand = program->steps[at].operand;
        switch (program->steps[at].operation) {
        case TAKE:
            goes_on = position < matcher->length &&
                      has_byte(program->sets + operand, matcher->text[position++]);
            break;
        case FORK:
            if (!push(matcher, at + operand, position)) return false;
            break;
        case JUMP: at += operand - 1; break;
        case SAVE:
            if (!push(matcher, ~operand, slots[operand])) return false;
            slots[operand] = position;
            break;
        case LEAVE_IF_STUCK: at += slots[operand] == position ? 2 : 0; break;
        case REFER: goes_on = take_again(matcher, slots + operand, &position); break;
        case ASSERT: goes_on = holds(matcher, operand, position); break;
        case ACCEPT:
            if (position > matcher->best[1]) {
                memcpy(matcher->best, slots, program->slot_count * sizeof *slots);
            }
            return true;
        }
    }
    return true;
}

/* What failed from one start would fail from a later one, so `tried` is kept. */
static int search(struct matcher *matcher) {
    memset(matcher->slots, ~0, 2 * matcher->program->slot_count * sizeof(int));
    for (int start = 0; start <= matcher->length; start++) {
        if (!push(matcher, 0, start)) return REG_ESPACE;
        while (matcher->count > 0 && matcher->best[1] < matcher->length) {
            struct choice choice = matcher->choices[--matcher->count];
            if (choice.step < 0) matcher->slots[~choice.step] = choice.position;
            else if (!follow(matcher, choice.step, choice.position)) return REG_ESPACE;
        }
        if (matcher->best[1] >= 0) return 0;
    }
    return REG_NOMATCH;
}

PUBLIC int regexec(const regex_t *expression, const char *text, size_t count, regmatch_t *groups,
                   int flags) {
    const struct __expression *program = expression->__expression;
    size_t length = strlen(text);
    struct matcher matcher = {program, text, length, flags};
    matcher.slots = malloc(2 * program->slot_count * sizeof(int));
    matcher.best = matcher.slots + program->slot_count;
    if (!program->has_references) matcher.tried = calloc(length / 8 + 1, program->step_count);
    bool has_room = matcher.slots && (matcher.tried || program->has_references);
    int result = has_room ? search(&matcher) : REG_ESPACE;
    for (size_t group = 0; result == 0 && !(program->flags & REG_NOSUB) && group < count; group++) {
        const int *ends = group <= expression->re_nsub ? matcher.best + program->group_slots[group]
                                                       : (const int[]){-1, -1};
        groups[group] = (regmatch_t){ends[0], ends[1]};
    }
    free(matcher.slots);
    free(matcher.tried);
    free(matcher.choices);
    return result;
}
