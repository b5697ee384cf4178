/* The SPARC V9 ABI's routines for long double, which take and return it through pointers. */

#include "wide.h"
#include <limits.h>

typedef long double quad;

static struct wide load(const quad *value) { return from_long_double(*value); }
static void store(quad *result, struct wide value) { *result = to_long_double(value, FLAGS_ONLY); }

void _Qp_add(quad *result, const quad *a, const quad *b) { store(result, add(load(a), load(b))); }
void _Qp_sqrt(quad *result, const quad *a) { store(result, square_root(load(a))); }

void _Qp_sub(quad *result, const quad *a, const quad *b) {
    store(result, subtract(load(a), load(b)));
}

void _Qp_mul(quad *result, const quad *a, const quad *b) {
    store(result, multiply(load(a), load(b)));
}

void _Qp_div(quad *result, const quad *a, const quad *b) {
    store(result, divide(load(a), load(b)));
}

void _Qp_neg(quad *result, const quad *a) {
    union long_double_bits parts = {*a};
    parts.high ^= TOP_BIT;
    *result = parts.value;
}

int _Qp_cmp(const quad *a, const quad *b) {
    struct wide left = load(a), right = load(b);
    if (is_signaling(left) || is_signaling(right)) __raise_flags(FE_INVALID);
    return compare(left, right);
}

int _Qp_cmpe(const quad *a, const quad *b) {
    enum order order = compare(load(a), load(b));
    if (order == UNORDERED) __raise_flags(FE_INVALID);
    return order;
}

static bool is_one_of(enum order order, enum order first, enum order second) {
    return order == first || order == second;
}

int _Qp_feq(const quad *a, const quad *b) { return _Qp_cmp(a, b) == EQUAL; }
int _Qp_fne(const quad *a, const quad *b) { return _Qp_cmp(a, b) != EQUAL; }
int _Qp_flt(const quad *a, const quad *b) { return _Qp_cmpe(a, b) == LESS; }
int _Qp_fgt(const quad *a, const quad *b) { return _Qp_cmpe(a, b) == GREATER; }
int _Qp_fle(const quad *a, const quad *b) { return is_one_of(_Qp_cmpe(a, b), LESS, EQUAL); }
int _Qp_fge(const quad *a, const quad *b) { return is_one_of(_Qp_cmpe(a, b), GREATER, EQUAL); }

void _Qp_stoq(quad *result, float value) { store(result, from_float(value)); }
void _Qp_dtoq(quad *result, double value) { store(result, from_double(value)); }
void _Qp_itoq(quad *result, int value) { store(result, from_integer(value)); }
void _Qp_uitoq(quad *result, unsigned value) { store(result, from_integer(value)); }
void _Qp_xtoq(quad *result, long value) { store(result, from_integer(value)); }
void _Qp_uxtoq(quad *result, u64 value) { store(result, from_words(0, value, 0, false)); }

float _Qp_qtos(const quad *a) { return to_float(load(a), FLAGS_ONLY); }
double _Qp_qtod(const quad *a) { return to_double(load(a), FLAGS_ONLY); }

static u64 truncate(const quad *a, long least, u64 most) {
    return to_integer(load(a), TOWARD_ZERO, least, most);
}

int _Qp_qtoi(const quad *a) { return truncate(a, INT_MIN, INT_MAX); }
unsigned _Qp_qtoui(const quad *a) { return truncate(a, 0, UINT_MAX); }
long _Qp_qtox(const quad *a) { return truncate(a, LONG_MIN, LONG_MAX); }
u64 _Qp_qtoux(const quad *a) { return truncate(a, 0, ULONG_MAX); }
