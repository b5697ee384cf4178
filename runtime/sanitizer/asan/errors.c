/* The reports of AddressSanitizer. Each ends the program. */

#include "heap.h"

#define print __sanitizer_print

/* What an address is in, or is nearest to. */
struct object {
    const byte *start;
    size_t size;
    const struct chunk *chunk;
    const struct variable *variable;
};

static size_t distance(struct object object, const byte *address) {
    if (address < object.start) return object.start - address + 1;
    return address < object.start + object.size ? 0 : address - object.start - object.size + 1;
}

static struct object nearest_variable(const struct variable *first, const struct variable *end,
                                      const struct chunk *frame, const byte *address) {
    struct object best = {0};
    for (const struct variable *each = first; each < end; each++) {
        struct object next = {(byte *)((u64)frame + each->address), each->size, frame, each};
        if (!best.variable || distance(next, address) < distance(best, address)) best = next;
    }
    return best;
}

static struct object object_near(const byte *address) {
    const struct chunk *chunk = __sanitizer_chunk_near(address);
    if (chunk && chunk->use != FRAME) return (struct object){chunk->bytes, size_of(chunk), chunk};
    if (chunk) {
        const struct variable *first = chunk->layout->variables;
        return nearest_variable(first, first + chunk->layout->count, chunk, address);
    }
    struct object global =
        nearest_variable(__start_asan_globals, __stop_asan_globals, NULL, address);
    bool is_near = global.variable && distance(global, address) <= global.variable->redzone;
    return is_near ? global : (struct object){0};
}

static void describe_variable(struct object object) {
    const struct variable *variable = object.variable;
    if (!variable->name) return print("a string literal of size %zu\n", object.size);
    print("%s variable '%s' of size %zu", object.chunk ? "local" : "global", variable->name,
          object.size);
    if (object.chunk) print(" in the frame of %s", object.chunk->layout->function);
    print(variable->line ? "\ndefined at %s:%u\n" : "\n", variable->file, variable->line);
}

static void describe_chunk(const struct chunk *chunk) {
    static const char *const makers[] = {"malloc", "calloc", "realloc", "aligned_alloc", NULL};
    size_t size = size_of(chunk);
    print("%zu-byte region [%p,%p)\n", size, chunk->bytes, chunk->bytes + size);
    if (chunk->state == FREED && chunk->use != DYNAMIC_ARRAY) {
        print("freed here:\n");
        __sanitizer_print_trace(NULL, chunk->freed, LENGTH(chunk->freed));
        print("\npreviously ");
    }
    print("allocated here:\n");
    __sanitizer_print_trace(makers[chunk->use], chunk->made, LENGTH(chunk->made));
}

static void describe(const byte *address) {
    struct object object = object_near(address);
    if (!object.start) return;
    long offset = address - object.start, past = offset - object.size;
    print("%p is located %ld bytes %s ", address, offset < 0 ? -offset : past < 0 ? offset : past,
          offset < 0 ? "before" : past < 0 ? "inside of" : "after");
    if (object.variable) describe_variable(object);
    else describe_chunk(object.chunk);
    print("\n");
}

static void begin(void) {
    print("=================================================================\n");
    print("ERROR: AddressSanitizer: ");
}

static _Noreturn void finish(const char *fault, const void *address, struct origin origin) {
    u32 trace[TRACE_DEPTH];
    __sanitizer_trace(trace, origin);
    __sanitizer_print_trace(origin.routine, trace, TRACE_DEPTH);
    print("\n");
    describe(address);
    print("SUMMARY: AddressSanitizer: %s", fault);
    __sanitizer_print_place(trace);
    print("\n");
    __sanitizer_stop();
}

static const char *fault_at(const byte *address) {
    struct object object = object_near(address);
    if (!object.start) return "wild-address";
    bool is_inside = distance(object, address) == 0;
    if (is_inside && (!object.chunk || object.chunk->state == LIVE)) return "use-after-poison";
    if (!object.chunk) return "global-buffer-overflow";
    if (object.chunk->use == DYNAMIC_ARRAY) {
        return is_inside ? "stack-use-after-scope" : "dynamic-stack-buffer-overflow";
    }
    if (object.chunk->use != FRAME) {
        return is_inside ? "heap-use-after-free" : "heap-buffer-overflow";
    }
    if (is_inside) return "stack-use-after-return";
    return address < object.start ? "stack-buffer-underflow" : "stack-buffer-overflow";
}

static _Noreturn void report_access(const char *fault, const void *bad, const void *address,
                                    size_t size, enum access access, struct origin origin) {
    begin();
    print("%s on address %p\n", fault, bad);
    print("%s of size %zu at %p\n", access == WRITE ? "WRITE" : "READ", size, address);
    finish(fault, bad, origin);
}

_Noreturn void __sanitizer_bad_access(const void *address, size_t size, enum access access,
                                      struct origin origin) {
    if ((long)size < 0) {
        begin();
        print("negative-size-param: (size=%ld)\n", size);
        finish("negative-size-param", address, origin);
    }
    const byte *bad = (byte *)address + __sanitizer_room(address, size);
    report_access(fault_at(bad), bad, address, size, access, origin);
}

_Noreturn void __asan_report(const void *address, size_t size, enum access access) {
    __sanitizer_bad_access(address, size, access, ENTERED(NULL));
}

_Noreturn void __asan_report_unset(const void *address, size_t size) {
    report_access("use-of-uninitialized-value", address, address, size, READ, ENTERED(NULL));
}

_Noreturn void __sanitizer_bad_free(const void *address, struct origin origin) {
    struct object object = object_near(address);
    bool is_double = object.chunk && object.chunk->use < DYNAMIC_ARRAY && object.start == address;
    begin();
    print(is_double ? "attempting double-free on %p\n"
                    : "attempting free on address which was not malloc()-ed: %p\n",
          address);
    finish(is_double ? "double-free" : "bad-free", address, origin);
}

_Noreturn void __sanitizer_overlap(const void *to, size_t written, const void *from, size_t read,
                                   struct origin origin) {
    begin();
    print("%s-param-overlap: memory ranges [%p,%p) and [%p,%p) overlap\n", origin.routine, to,
          (byte *)to + written, from, (byte *)from + read);
    finish("param-overlap", to, origin);
}

_Noreturn void __sanitizer_stack_overflow(size_t size, struct origin origin) {
    begin();
    print("stack-overflow: there is no room for %zu bytes of local variables\n", size);
    finish("stack-overflow", NULL, origin);
}
