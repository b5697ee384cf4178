/* Tables so long that the compiler packs their items, and lays their strings end to end. */
#include <assert.h>
#include <stdio.h>
#include <string.h>
#include <wchar.h>

#define ROW(n) {"row " #n, L"w" #n, &"same"[1], -1##n},
#define TEN(n) \
  ROW(n##0) ROW(n##1) ROW(n##2) ROW(n##3) ROW(n##4) \
  ROW(n##5) ROW(n##6) ROW(n##7) ROW(n##8) ROW(n##9)
#define HUNDRED(n) \
  TEN(n##0) TEN(n##1) TEN(n##2) TEN(n##3) TEN(n##4) \
  TEN(n##5) TEN(n##6) TEN(n##7) TEN(n##8) TEN(n##9)
#define THOUSAND(n) \
  HUNDRED(n##0) HUNDRED(n##1) HUNDRED(n##2) HUNDRED(n##3) HUNDRED(n##4) \
  HUNDRED(n##5) HUNDRED(n##6) HUNDRED(n##7) HUNDRED(n##8) HUNDRED(n##9)

static const struct {
  const char *name;
  const wchar_t *wide;
  const char *same;
  int number;
} rows[] = {THOUSAND(0) THOUSAND(1){"%d", 0, (const char *)rows}, [1999].name = "last"};

int main(void) {
  assert(sizeof rows / sizeof *rows == 2001);
  for (int i = 0; i < 2000; i++) {
    char name[16];
    sprintf(name, "row %04d", i);
    assert(strcmp(rows[i].name, i == 1999 ? "last" : name) == 0);
    assert(wcslen(rows[i].wide) == 5 && rows[i].wide[4] == name[7]);
    assert(strcmp(rows[i].same, "ame") == 0 && rows[i].number == -10000 - i);
  }
  assert(strlen(rows[1990].name) == 8 && rows[1990].name[6] == '9');
  assert(strcmp(rows[2000].name, "%d") == 0 && rows[2000].same == (const char *)rows);
}
