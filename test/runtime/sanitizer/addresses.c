/* Each case makes one mistake, and its comment has words of the report. */
#include <sanitizer/asan_interface.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

struct pair { long first, second; };
struct big { char text[100]; };
static int table[10];
static jmp_buf back;
static volatile long sink;
static int outer(char *);

static int *escape(void) { int local = 1, *volatile kept = &local; return kept; }
static void last_call(char *to) { strcpy(to, "too long"); } // reported
static void leap(void) { char frame[8]; memset(frame, 0, 8); longjmp(back, 1); }
static void drop(char *block) { free(block); }

int main(int count, char **arguments) {
    int one = count - 1, ten = 10 * one;
    char *heap = malloc(10), local[10] = "123456789", small[4];
    _Decimal64 *prices = malloc(4 * sizeof *prices);
    struct pair *pair = malloc(sizeof pair);
    switch (atoi(arguments[1])) {
    case 0: heap[ten] = 0; break; // heap-buffer-overflow; WRITE of size 1; 0 bytes after 10-byte
    case 1: sink = heap[-one]; break; // heap-buffer-overflow; READ of size 1; 1 bytes before
    case 2: pair->second = 1; break; // heap-buffer-overflow; WRITE of size 8; after 8-byte
    case 3: *pair = (struct pair){1, 2}; break; // heap-buffer-overflow; WRITE of size 16
    case 4: *(struct big *)heap = (struct big){0}; break; // overflow; WRITE of size 100
    case 5: free(heap), sink = *heap; break; // heap-use-after-free; freed here; addresses.c:23
    case 6: free(heap), free(heap); break; // attempting double-free; #0 in free
    case 7: free(heap + one); break; // not malloc()-ed; 1 bytes inside of 10-byte
    case 8: free(local); break; // not malloc()-ed; local variable 'local'
    case 9: sink = (long)realloc(heap, 20), *heap = 0; break; // heap-use-after-free
    case 10: local[ten] = 0; break; // stack-buffer-overflow; 'local' of size 10; WRITE
    case 11: sink = *(small - one); break; // stack-buffer-underflow; 1 bytes before local
    case 12: sink = *escape(); break; // stack-use-after-return; in the frame of escape
    case 13: sink = table[ten]; break; // global-buffer-overflow; 'table' of size 40; READ of size 4
    case 14: sink = *("abc" + ten); break; // global-buffer-overflow; a string literal of size 4
    case 15: { long row[ten]; row[ten] = 0; } break; // dynamic-stack-buffer-overflow; 80-byte
    case 16: ((char *)__builtin_alloca(ten))[ten] = 0; break; // dynamic-stack-buffer-overflow
    case 17: prices[0] += 1; break; // use-of-uninitialized-value; 32-byte region
    case 18: last_call(small); break; // #0 in strcpy; #1 in last_call addresses.c:17; size 9
    case 19: memcpy(heap, local, ten + one); break; // #0 in memcpy; READ of size 11
    case 20: memcpy(local, local + one, 4); break; // memcpy-param-overlap
    case 21: memset(heap, 0, -one); break; // negative-size-param
    case 22: memset(heap, 'x', 10), printf("%d %La %s", 1, 2.L, heap); break; // #0 in printf; READ
    case 23: sprintf(small, "%d", 1000 * ten); break; // #0 in sprintf; WRITE of size 6
    case 24: sscanf("1 long", "%*d %s", small); break; // #0 in sscanf; WRITE of size 5
    case 25: sscanf("1", "%Df", (_Decimal64 *)small); break; // #0 in sscanf; WRITE of size 8
    case 26: fgets(heap, 80, stdin); break; // #0 in fgets; WRITE of size 80
    case 27: memset(small, '1', 4), strtod64(small, NULL); break; // #0 in strtod64; READ
    case 28: strcat(local, "0"); break; // #0 in strcat; 0 bytes after local variable 'local'
    case 29: heap = strdup("abc"), heap[4 * one] = 0; break; // after 4-byte region; in strdup
    case 30: heap = malloc(1 << 20), heap[one << 20] = 0; break; // after 1048576-byte region
    case 31: heap = malloc(1 << 20), free(heap), *heap = 0; break; // heap-use-after-free
    case 32: if (!setjmp(back)) leap(); local[ten] = 0; break; // stack-buffer-overflow
    case 33: { FILE *file = tmpfile(); fclose(file), fclose(file); } break; // use-after-free
    case 34: ASAN_POISON_MEMORY_REGION(heap + 3, 7), heap[2] = heap[3]; break; // poison; READ
    case 35: sink = outer(heap); break; // #0 in inner addresses.c:73; #1 in outer addresses.c:74
    case 36: time((time_t *)pair + one); break; // #0 in time; WRITE of size 8
    case 37: *heap = 0, drop(heap), *heap = 0; break; // heap-use-after-free
    case 38: gmtime_r(&(time_t){0}, (struct tm *)pair); break; // #0 in gmtime_r; WRITE
    case 39: heap += 9, *heap = 0, *heap++ = 0, *heap = 0; break; // 0 bytes after 10-byte
    case 40: getline(&heap, &(size_t){80}, stdin); break; // #0 in getline; WRITE of size 80
    case 41: if (!one) heap[ten] = 0; heap[ten] = 1; break; // heap-buffer-overflow
    case 42: __builtin_frexp(one, (int *)pair + 2 * one); break; // #0 in frexp; WRITE of size 4
    }
}

static int inner(char *from) { return from[10]; }
static int outer(char *from) { return inner(from) + 1; }
