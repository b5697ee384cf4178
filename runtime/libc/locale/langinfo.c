#include "../time/names.h"
#include <langinfo.h>
#include <locale.h>
#include <string.h>

static char *abbreviated(const char *name, char text[4]) { return memcpy(text, name, 3); }

PUBLIC char *nl_langinfo(nl_item item) {
    static char days[7][4], months[12][4], currency[8];
    const struct lconv *values = localeconv();
    switch (item) {
    case CODESET: return "UTF-8";
    case RADIXCHAR: return values->decimal_point;
    case THOUSEP: return values->thousands_sep;
    case CRNCYSTR:
        return strcat(strcpy(currency, values->p_cs_precedes ? "-" : "+"), values->currency_symbol);
    case YESEXPR: return "^[yY]";
    case NOEXPR: return "^[nN]";
    case AM_STR: return "AM";
    case PM_STR: return "PM";
    case D_T_FMT: return (char *)expansion('c');
    case D_FMT: return (char *)expansion('x');
    case T_FMT: return (char *)expansion('X');
    case T_FMT_AMPM: return (char *)expansion('r');
    case DAY_1 ... DAY_7: return (char *)day_names[item - DAY_1];
    case MON_1 ... MON_12: return (char *)month_names[item - MON_1];
    case ABDAY_1 ... ABDAY_7: return abbreviated(day_names[item - ABDAY_1], days[item - ABDAY_1]);
    case ABMON_1 ... ABMON_12:
        return abbreviated(month_names[item - ABMON_1], months[item - ABMON_1]);
    default: return "";
    }
}
