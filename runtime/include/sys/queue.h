/* BSD's intrusive lists. SLIST and STAILQ link forwards only, and STAILQ and TAILQ know their end.
 * A back link points at the pointer that leads to an element, so the head needs no special case. */

#ifndef _SYS_QUEUE_H
#define _SYS_QUEUE_H

#define __QUEUE_EACH(item, first, next) for ((item) = first; (item); (item) = next)

/* `slot` is the pointer that is to lead to `item`, and `link` the path to an element's own. */
#define __QUEUE_SPLICE(slot, item, link) ((item)->link = (slot), (slot) = (item))

#define SLIST_HEAD(name, type) struct name { struct type *slh_first; }
#define SLIST_HEAD_INITIALIZER(head) { 0 }
#define SLIST_ENTRY(type) struct { struct type *sle_next; }
#define SLIST_FIRST(head) ((head)->slh_first)
#define SLIST_NEXT(item, field) ((item)->field.sle_next)
#define SLIST_EMPTY(head) (!SLIST_FIRST(head))
#define SLIST_INIT(head) ((void)(SLIST_FIRST(head) = 0))
#define SLIST_FOREACH(item, head, field) \
    __QUEUE_EACH(item, SLIST_FIRST(head), SLIST_NEXT(item, field))
#define SLIST_INSERT_HEAD(head, item, field) \
    ((void)__QUEUE_SPLICE(SLIST_FIRST(head), item, field.sle_next))
#define SLIST_INSERT_AFTER(before, item, field) \
    ((void)__QUEUE_SPLICE(SLIST_NEXT(before, field), item, field.sle_next))
#define SLIST_REMOVE_HEAD(head, field) \
    ((void)(SLIST_FIRST(head) = SLIST_NEXT(SLIST_FIRST(head), field)))
#define SLIST_REMOVE(head, item, type, field) \
    do { \
        struct type **__slot = &SLIST_FIRST(head); \
        while (*__slot != (item)) __slot = &SLIST_NEXT(*__slot, field); \
        *__slot = SLIST_NEXT(*__slot, field); \
    } while (0)

#define LIST_HEAD(name, type) struct name { struct type *lh_first; }
#define LIST_HEAD_INITIALIZER(head) { 0 }
#define LIST_ENTRY(type) struct { struct type *le_next, **le_prev; }
#define LIST_FIRST(head) ((head)->lh_first)
#define LIST_NEXT(item, field) ((item)->field.le_next)
#define LIST_EMPTY(head) (!LIST_FIRST(head))
#define LIST_INIT(head) ((void)(LIST_FIRST(head) = 0))
#define LIST_FOREACH(item, head, field) __QUEUE_EACH(item, LIST_FIRST(head), LIST_NEXT(item, field))
#define __LIST_INSERT(slot, item, field) \
    do { \
        __typeof__(slot) *__slot = &(slot), __item = (item); \
        if (*__slot) (*__slot)->field.le_prev = &LIST_NEXT(__item, field); \
        __QUEUE_SPLICE(*__slot, __item, field.le_next); \
        __item->field.le_prev = __slot; \
    } while (0)
#define LIST_INSERT_HEAD(head, item, field) __LIST_INSERT(LIST_FIRST(head), item, field)
#define LIST_INSERT_AFTER(before, item, field) __LIST_INSERT(LIST_NEXT(before, field), item, field)
#define LIST_INSERT_BEFORE(after, item, field) __LIST_INSERT(*(after)->field.le_prev, item, field)
#define LIST_REMOVE(item, field) \
    do { \
        __typeof__(LIST_NEXT(item, field)) __item = (item), __next = LIST_NEXT(__item, field); \
        if (__next) __next->field.le_prev = __item->field.le_prev; \
        *__item->field.le_prev = __next; \
    } while (0)

#define STAILQ_HEAD(name, type) struct name { struct type *stqh_first, **stqh_last; }
#define STAILQ_HEAD_INITIALIZER(head) { 0, &(head).stqh_first }
#define STAILQ_ENTRY(type) struct { struct type *stqe_next; }
#define STAILQ_FIRST(head) ((head)->stqh_first)
#define STAILQ_NEXT(item, field) ((item)->field.stqe_next)
#define STAILQ_EMPTY(head) (!STAILQ_FIRST(head))
#define STAILQ_INIT(head) ((void)(STAILQ_FIRST(head) = 0, (head)->stqh_last = &STAILQ_FIRST(head)))
#define STAILQ_FOREACH(item, head, field) \
    __QUEUE_EACH(item, STAILQ_FIRST(head), STAILQ_NEXT(item, field))
#define __STAILQ_INSERT(head, slot, item, field) \
    do { \
        __typeof__(slot) *__slot = &(slot), __item = (item); \
        if (!*__slot) (head)->stqh_last = &STAILQ_NEXT(__item, field); \
        __QUEUE_SPLICE(*__slot, __item, field.stqe_next); \
    } while (0)
#define STAILQ_INSERT_HEAD(head, item, field) __STAILQ_INSERT(head, STAILQ_FIRST(head), item, field)
#define STAILQ_INSERT_TAIL(head, item, field) __STAILQ_INSERT(head, *(head)->stqh_last, item, field)
#define STAILQ_INSERT_AFTER(head, before, item, field) \
    __STAILQ_INSERT(head, STAILQ_NEXT(before, field), item, field)
#define __STAILQ_UNLINK(head, slot, field) \
    ((void)(((slot) = STAILQ_NEXT(slot, field)) || ((head)->stqh_last = &(slot))))
#define STAILQ_REMOVE_HEAD(head, field) __STAILQ_UNLINK(head, STAILQ_FIRST(head), field)
#define STAILQ_REMOVE(head, item, type, field) \
    do { \
        struct type **__slot = &STAILQ_FIRST(head); \
        while (*__slot != (item)) __slot = &STAILQ_NEXT(*__slot, field); \
        __STAILQ_UNLINK(head, *__slot, field); \
    } while (0)
#define STAILQ_CONCAT(head, other) \
    do { \
        if (STAILQ_EMPTY(other)) break; \
        *(head)->stqh_last = STAILQ_FIRST(other); \
        (head)->stqh_last = (other)->stqh_last; \
        STAILQ_INIT(other); \
    } while (0)

#define TAILQ_HEAD(name, type) struct name { struct type *tqh_first, **tqh_last; }
#define TAILQ_HEAD_INITIALIZER(head) { 0, &(head).tqh_first }
#define TAILQ_ENTRY(type) struct { struct type *tqe_next, **tqe_prev; }
#define TAILQ_FIRST(head) ((head)->tqh_first)
#define TAILQ_NEXT(item, field) ((item)->field.tqe_next)
#define TAILQ_EMPTY(head) (!TAILQ_FIRST(head))
#define TAILQ_INIT(head) ((void)(TAILQ_FIRST(head) = 0, (head)->tqh_last = &TAILQ_FIRST(head)))
/* A head and an entry have one layout, so the word after a forward link is its back link. */
#define __TAILQ_OWNER(slot) (**(__typeof__(slot) *)((slot) + 1))
#define TAILQ_LAST(head, name) __TAILQ_OWNER((head)->tqh_last)
#define TAILQ_PREV(item, name, field) __TAILQ_OWNER((item)->field.tqe_prev)
#define TAILQ_FOREACH(item, head, field) \
    __QUEUE_EACH(item, TAILQ_FIRST(head), TAILQ_NEXT(item, field))
#define TAILQ_FOREACH_REVERSE(item, head, name, field) \
    __QUEUE_EACH(item, TAILQ_LAST(head, name), TAILQ_PREV(item, name, field))
/* The back link that points at `slot`. */
#define __TAILQ_BACK(head, slot, field) (*((slot) ? &(slot)->field.tqe_prev : &(head)->tqh_last))
#define __TAILQ_INSERT(back, item, field) \
    do { \
        __typeof__(TAILQ_NEXT(item, field)) **__back = &(back), __item = (item); \
        __QUEUE_SPLICE(**__back, __item, field.tqe_next); \
        __item->field.tqe_prev = *__back; \
        *__back = &TAILQ_NEXT(__item, field); \
    } while (0)
#define TAILQ_INSERT_HEAD(head, item, field) \
    __TAILQ_INSERT(__TAILQ_BACK(head, TAILQ_FIRST(head), field), item, field)
#define TAILQ_INSERT_TAIL(head, item, field) __TAILQ_INSERT((head)->tqh_last, item, field)
#define TAILQ_INSERT_AFTER(head, before, item, field) \
    __TAILQ_INSERT(__TAILQ_BACK(head, TAILQ_NEXT(before, field), field), item, field)
#define TAILQ_INSERT_BEFORE(after, item, field) __TAILQ_INSERT((after)->field.tqe_prev, item, field)
#define TAILQ_REMOVE(head, item, field) \
    do { \
        __typeof__(TAILQ_FIRST(head)) __item = (item); \
        __TAILQ_BACK(head, TAILQ_NEXT(__item, field), field) = __item->field.tqe_prev; \
        *__item->field.tqe_prev = TAILQ_NEXT(__item, field); \
    } while (0)
#define TAILQ_CONCAT(head, other, field) \
    do { \
        if (TAILQ_EMPTY(other)) break; \
        *(head)->tqh_last = TAILQ_FIRST(other); \
        TAILQ_FIRST(other)->field.tqe_prev = (head)->tqh_last; \
        (head)->tqh_last = (other)->tqh_last; \
        TAILQ_INIT(other); \
    } while (0)

#endif
