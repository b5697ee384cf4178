/* Random insertions and removals on each kind of list in <sys/queue.h>. */

#include "samples.h"
#include <stdio.h>
#include <sys/queue.h>

enum { COUNT = 6 };

static struct node {
    int is_linked;
    SLIST_ENTRY(node) s;
    LIST_ENTRY(node) l;
    STAILQ_ENTRY(node) st;
    TAILQ_ENTRY(node) t;
} nodes[COUNT];

static SLIST_HEAD(, node) slist = SLIST_HEAD_INITIALIZER(slist);
static LIST_HEAD(, node) list = LIST_HEAD_INITIALIZER(list);
static STAILQ_HEAD(, node) stailq = STAILQ_HEAD_INITIALIZER(stailq), spare_stailq;
static TAILQ_HEAD(queue, node) tailq = TAILQ_HEAD_INITIALIZER(tailq), spare_tailq;

static void unlink_node(struct node *node) {
    if (node == SLIST_FIRST(&slist)) SLIST_REMOVE_HEAD(&slist, s);
    else SLIST_REMOVE(&slist, node, node, s);
    if (node == STAILQ_FIRST(&stailq)) STAILQ_REMOVE_HEAD(&stailq, st);
    else STAILQ_REMOVE(&stailq, node, node, st);
    LIST_REMOVE(node, l);
    TAILQ_REMOVE(&tailq, node, t);
}

static void link_beside(struct node *node, struct node *other, int way) {
    SLIST_INSERT_AFTER(other, node, s);
    STAILQ_INSERT_AFTER(&stailq, other, node, st);
    if (way == 0) LIST_INSERT_BEFORE(other, node, l);
    else LIST_INSERT_AFTER(other, node, l);
    if (way == 0) TAILQ_INSERT_BEFORE(other, node, t);
    else TAILQ_INSERT_AFTER(&tailq, other, node, t);
}

static void link_at_end(struct node *node, int way) {
    SLIST_INSERT_HEAD(&slist, node, s);
    LIST_INSERT_HEAD(&list, node, l);
    if (way == 0) STAILQ_INSERT_HEAD(&stailq, node, st);
    else STAILQ_INSERT_TAIL(way == 1 ? &stailq : &spare_stailq, node, st);
    if (way == 0) TAILQ_INSERT_HEAD(&tailq, node, t);
    else TAILQ_INSERT_TAIL(way == 1 ? &tailq : &spare_tailq, node, t);
    STAILQ_CONCAT(&stailq, &spare_stailq);
    TAILQ_CONCAT(&tailq, &spare_tailq, t);
}

int main(void) {
    STAILQ_INIT(&spare_stailq);
    TAILQ_INIT(&spare_tailq);
    for (int round = 0; round < 400; round++) {
        struct node *node = &nodes[between(0, COUNT - 1)];
        struct node *other = &nodes[between(0, COUNT - 1)];
        if (node->is_linked) unlink_node(node);
        else if (other->is_linked) link_beside(node, other, between(0, 1));
        else link_at_end(node, between(0, 2));
        node->is_linked ^= 1;
        SLIST_FOREACH(node, &slist, s) putchar('a' + (node - nodes));
        LIST_FOREACH(node, &list, l) putchar('0' + (node - nodes));
        STAILQ_FOREACH(node, &stailq, st) putchar('A' + (node - nodes));
        TAILQ_FOREACH(node, &tailq, t) putchar('0' + (node - nodes));
        TAILQ_FOREACH_REVERSE(node, &tailq, queue, t) putchar('a' + (node - nodes));
        printf(" %d%d\n", SLIST_EMPTY(&slist), LIST_EMPTY(&list));
    }
    return 0;
}
