#include "threads.h"
#include <bits/once.h>

PUBLIC void call_once(once_flag *is_done, void (*function)(void)) {
    if (*is_done) return;
    *is_done = true;
    function();
}

PUBLIC int pthread_once(pthread_once_t *is_done, void (*function)(void)) {
    call_once(is_done, function);
    return 0;
}
