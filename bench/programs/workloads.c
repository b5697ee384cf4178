/* Integer workloads for comparing simulators. Usage: workloads NAME SCALE. Prints a checksum. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint64_t seed = 88172645463325252u;

static uint64_t next_random(void)
{
    seed ^= seed << 13;
    seed ^= seed >> 7;
    return seed ^= seed << 17;
}

static uint64_t loop(long scale)
{
    uint64_t sum = 0;
    for (long i = 0; i < scale * 6000000; i++)
        sum += next_random() & i;
    return sum;
}

static uint64_t sieve(long scale)
{
    static char composite[1000000];
    uint64_t count = 0;
    for (long round = 0; round < scale * 5; round++) {
        memset(composite, 0, sizeof composite);
        for (long n = 2; n < (long)sizeof composite; n++) {
            if (composite[n])
                continue;
            count++;
            for (long multiple = 2 * n; multiple < (long)sizeof composite; multiple += n)
                composite[multiple] = 1;
        }
    }
    return count;
}

static uint64_t matrix(long scale)
{
    enum { side = 120 };
    static unsigned a[side][side], b[side][side], product[side][side];
    for (int i = 0; i < side * side; i++) {
        a[i / side][i % side] = next_random();
        b[i / side][i % side] = next_random();
    }
    for (long round = 0; round < scale * 6; round++)
        for (int row = 0; row < side; row++)
            for (int column = 0; column < side; column++)
                for (int k = 0; k < side; k++)
                    product[row][column] += a[row][k] * b[k][column];
    return product[7][11];
}

__attribute__((noinline)) static uint64_t fibonacci(int n)
{
    return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
}

static uint64_t recursion(long scale)
{
    uint64_t sum = 0;
    for (long round = 0; round < scale; round++)
        sum += fibonacci(28 + round % 2);
    return sum;
}

static int ascending(const void *first, const void *second)
{
    int a = *(const int *)first, b = *(const int *)second;
    return (a > b) - (a < b);
}

static uint64_t sort(long scale)
{
    enum { count = 40000 };
    static int values[count];
    uint64_t sum = 0;
    for (long round = 0; round < scale; round++) {
        for (int i = 0; i < count; i++)
            values[i] = next_random();
        qsort(values, count, sizeof *values, ascending);
        sum += values[count / 3];
    }
    return sum;
}

struct node {
    struct node *left, *right;
};

static struct node *grow(int depth)
{
    struct node *node = malloc(sizeof *node);
    node->left = depth ? grow(depth - 1) : NULL;
    node->right = depth ? grow(depth - 1) : NULL;
    return node;
}

static uint64_t fell(struct node *node)
{
    uint64_t count = node->left ? 1 + fell(node->left) + fell(node->right) : 1;
    free(node);
    return count;
}

static uint64_t trees(long scale)
{
    uint64_t count = 0;
    for (long round = 0; round < scale * 4; round++)
        count += fell(grow(14));
    return count;
}

static uint64_t text(long scale)
{
    uint64_t sum = 0;
    for (long i = 0; i < scale * 8000; i++) {
        char line[64];
        snprintf(line, sizeof line, "%ld:%x:%s", i * 977, (unsigned)next_random(), "entry");
        sum += strtol(line, NULL, 10) + strlen(line) + (strstr(line, "ff") != NULL);
    }
    return sum;
}

static uint64_t dispatch(long scale)
{
    unsigned char program[64];
    uint64_t a = 1, b = 2;
    for (size_t i = 0; i < sizeof program; i++)
        program[i] = next_random() % 7;
    for (long step = 0; step < scale * 2000000; step++) {
        switch (program[step % sizeof program]) {
        case 0: a += b; break;
        case 1: b ^= a >> 3; break;
        case 2: a *= 31; break;
        case 3: b -= step; break;
        case 4: a = a << 5 | a >> 59; break;
        case 5: b += a < b; break;
        case 6: a ^= 0x5555; break;
        }
    }
    return a + b;
}

static const struct {
    const char *name;
    uint64_t (*run)(long scale);
} workloads[] = {
    {"loop", loop}, {"sieve", sieve}, {"matrix", matrix}, {"recursion", recursion},
    {"sort", sort}, {"trees", trees}, {"text", text},     {"dispatch", dispatch},
};

int main(int argc, char **argv)
{
    for (size_t i = 0; argc == 3 && i < sizeof workloads / sizeof *workloads; i++) {
        if (strcmp(argv[1], workloads[i].name) == 0) {
            printf("%llx\n", (unsigned long long)workloads[i].run(atol(argv[2])));
            return 0;
        }
    }
    fputs("usage: workloads NAME SCALE\n", stderr);
    return 2;
}
