struct line {
    char code;
    int count;
    _Decimal64 price;
};

struct line discounted(struct line line, _Decimal32 factor);
_Decimal128 total(int count, ...);
int report(const char *text, _Decimal64 (*adjust)(_Decimal64));
