/* An AVL tree: pointer chasing, recursion and small helper functions. */

#include "kernel.h"

enum { COUNT = 12000 };

struct node {
    struct node *child[2];
    int key, height;
};

static struct node pool[COUNT], *unused = pool;

static int height(const struct node *node) { return node ? node->height : 0; }

static void measure(struct node *node) {
    int left = height(node->child[0]), right = height(node->child[1]);
    node->height = 1 + (left > right ? left : right);
}

static struct node *lift(struct node *node, int side) {
    struct node *top = node->child[side];
    node->child[side] = top->child[!side];
    top->child[!side] = node;
    measure(node);
    measure(top);
    return top;
}

static struct node *insert(struct node *node, int key) {
    if (!node) {
        *unused = (struct node){.key = key, .height = 1};
        return unused++;
    }
    int side = key > node->key;
    struct node *grown = node->child[side] = insert(node->child[side], key);
    measure(node);
    if (grown->height - height(node->child[!side]) < 2) return node;
    if (height(grown->child[!side]) > height(grown->child[side])) {
        node->child[side] = lift(grown, !side);
    }
    return lift(node, side);
}

static unsigned long path_lengths(const struct node *node, int depth) {
    if (!node) return 0;
    unsigned long left = path_lengths(node->child[0], depth + 1);
    return depth + left + path_lengths(node->child[1], depth + 1);
}

static unsigned long kernel(void) {
    struct node *root = NULL;
    for (int index = 0; index < COUNT; index++) root = insert(root, next_random());
    return path_lengths(root, 0);
}
