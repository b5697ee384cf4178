#include "../stdio/scan.h"

C23_FORMS(wchar_t, w)
