/* Calls and reads that GCC takes as constants. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

static int length = strlen("four" + 1), sign = isinf(-INFINITY), is_nan = isnan(NAN);
static long distance = labs(-7L) + abs(2);

static double root = sqrt(2), kilo = pow(2, 10), milli = pow(10, -3);
static float small_root = sqrtf(2);
static long double huge = floorl(1e30L / 3), minus = copysignl(2, -0.0L);
static double wholes[] = {floor(-2.5), floor(2.5), ceil(-0.5), ceil(2.5), trunc(-2.5), floor(-3)};

static const short table[2][2] = {{1, -2}, {3, 0}};
static const struct { char name[4]; double weight; } items[] = {{"ab", 0.5}, {"cd", 1.5}};
static int picked[] = {table[0][1], table[1][1], items[1].name[1], "xyz"[2]};
static double weight = items[1].weight;

int main(void) {
    if (length != 3 || sign != -1 || !is_nan || distance != 9) return 1;
    if (root != 0x1.6a09e667f3bcdp0 || small_root != 0x1.6a09e6p0f) return 2;
    if (kilo != 1024 || milli != 0.001 || minus != -2) return 3;
    if (huge != 333333333333333333333333333333.0L) return 4;
    const double expected[] = {-3, 2, -0.0, 3, -2, -3};
    if (memcmp(wholes, expected, sizeof expected)) return 5;
    if (picked[0] != -2 || picked[1] != 0 || picked[2] != 'd' || picked[3] != 'z') return 6;
    return weight != 1.5;
}
