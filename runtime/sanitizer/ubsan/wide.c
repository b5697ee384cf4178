/* Signed arithmetic of 65 to 128 bits. A site's detail is the width and then the operator. */

#include "site.h"

void __ubsan_check_wide(struct site *site, const union cell *first, const union cell *second) {
    __int128 left = first->wide, right = second->wide, result;
    int padding = 128 - (site->detail >> 8);
    bool overflows;
    switch (site->detail & 0xff) {
    case '+': overflows = __builtin_add_overflow(left, right, &result); break;
    case '-': overflows = __builtin_sub_overflow(left, right, &result); break;
    case '*': overflows = __builtin_mul_overflow(left, right, &result); break;
    case '/':
    case '%':
        if (right != -1) return;
        /* Fall through: this negates. */
    default: overflows = __builtin_sub_overflow(0, left, &result);
    }
    if (overflows || (__int128)((unsigned __int128)result << padding) >> padding != result) {
        __sanitizer_report(site, UNDEFINED, "", (union cell[]){*first, *second}, ENTERED(NULL));
    }
}
