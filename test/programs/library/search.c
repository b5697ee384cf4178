#define _GNU_SOURCE
#include <assert.h>
#include <errno.h>
#include <search.h>
#include <stdio.h>
#include <stdlib.h>

enum { COUNT = 1000 };

static int keys[COUNT], last = -1, deepest, released;

static int order(const void *a, const void *b) { return *(int *)a - *(int *)b; }
static void release(void *key) { released++; }

static void visit(const void *node, VISIT when, int depth) {
    if (depth > deepest) deepest = depth;
    if (when == postorder || when == leaf) assert(**(int **)node == (last += 2));
}

int main(void) {
    void *root = NULL;
    assert(hcreate(COUNT));
    for (int at = 0; at < COUNT; at++) {
        ENTRY entry = {NULL, keys + at};
        keys[at] = at;
        assert(*(int **)tsearch(keys + at, &root, order) == keys + at);
        assert(asprintf(&entry.key, "%d", at) > 0 && hsearch(entry, ENTER));
    }
    assert(*(int **)tsearch(&(int){7}, &root, order) == keys + 7);
    for (int at = 0; at < COUNT; at += 2) assert(tdelete(keys + at, &root, order));
    assert(!tfind(keys + 8, &root, order) && tfind(keys + 9, &root, order));
    twalk(root, visit);
    tdestroy(root, release);
    assert(last == COUNT - 1 && deepest < 40 && released == COUNT / 2);

    assert(hsearch((ENTRY){"321"}, FIND)->data == keys + 321);
    assert(!hsearch((ENTRY){"none"}, FIND) && errno == ESRCH);
    hdestroy();

    size_t length = 3;
    assert(lfind(&(int){2}, keys, &length, sizeof *keys, order) == keys + 2);
    assert(lsearch(&(int){9}, keys, &length, sizeof *keys, order) == keys + 3 && length == 4);
}
