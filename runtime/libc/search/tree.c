/* POSIX's search trees, as treaps. A node's priority is a hash of its address, and no node has a
 * higher one than its parent, which keeps the tree balanced in expectation. */

#include "../internal.h"
#include <search.h>
#include <stdlib.h>

typedef int comparison(const void *, const void *);

struct node {
    const void *key;
    struct node *children[2];
};

static u64 priority(const struct node *node) {
    u64 bits = (u64)node * 0x9e3779b97f4a7c15;
    return (bits ^ bits >> 32) * 0x9e3779b97f4a7c15;
}

/* Raises a child above its parent, and returns the link that then leads to the parent. */
static struct node **rotate(struct node **link, bool side) {
    struct node *parent = *link, *child = parent->children[side];
    parent->children[side] = child->children[!side];
    child->children[!side] = parent;
    *link = child;
    return &child->children[!side];
}

static struct node *insert(const void *key, struct node **link, comparison *compare) {
    if (!*link) {
        if ((*link = calloc(1, sizeof **link))) (*link)->key = key;
        return *link;
    }
    int order = compare(key, (*link)->key);
    if (order == 0) return *link;
    struct node *found = insert(key, &(*link)->children[order > 0], compare);
    if (found && priority((*link)->children[order > 0]) > priority(*link)) rotate(link, order > 0);
    return found;
}

/* The link to the key's node, or the empty one where it would be. */
static struct node **find(const void *key, struct node **link, comparison *compare, void **parent) {
    for (int order; *link && (order = compare(key, (*link)->key));) {
        *parent = *link;
        link = &(*link)->children[order > 0];
    }
    return link;
}

PUBLIC void *tsearch(const void *key, void **root, comparison *compare) {
    return root ? insert(key, (struct node **)root, compare) : NULL;
}

PUBLIC void *tfind(const void *key, void *const *root, comparison *compare) {
    return root ? *find(key, (struct node **)root, compare, &(void *){NULL}) : NULL;
}

PUBLIC void *tdelete(const void *key, void **root, comparison *compare) {
    void *parent = root;
    struct node **link = root ? find(key, (struct node **)root, compare, &parent) : NULL;
    if (!link || !*link) return NULL;
    struct node *node = *link, **children = node->children;
    while (children[0] && children[1]) {
        link = rotate(link, priority(children[1]) > priority(children[0]));
    }
    *link = children[!children[0]];
    free(node);
    return parent;
}

static void walk(const struct node *node, void (*visit)(const void *, VISIT, int), int depth) {
    if (!node) return;
    bool is_leaf = !node->children[0] && !node->children[1];
    visit(node, is_leaf ? leaf : preorder, depth);
    for (int side = 0; side < 2 && !is_leaf; side++) {
        walk(node->children[side], visit, depth + 1);
        visit(node, side ? endorder : postorder, depth);
    }
}

PUBLIC void twalk(const void *root, void (*visit)(const void *, VISIT, int)) {
    walk(root, visit, 0);
}

PUBLIC void tdestroy(void *root, void (*release)(void *)) {
    struct node *node = root;
    if (!node) return;
    tdestroy(node->children[0], release);
    tdestroy(node->children[1], release);
    release((void *)node->key);
    free(node);
}
