/* Reads C++ symbols with libiberty's demangler. */

#include "workload.h"
#include "demangle.h"

static const char *const symbols[] = {
    "_ZNSt6vectorIiSaIiEE17_M_realloc_insertIJRKiEEEvN9__gnu_cxx17__normal_iteratorIPiS1_EEDpOT_",
    "_ZNKSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEE7compareEmmRKS4_mm",
    "_ZN6ledger7Account8transferERS0_RKNS_5MoneyILi2EEEPFvPKczE",
    "_ZZN5outer5innerIdEEvT_ENKUlmE_clEm",
};

static void work(void) {
    for (int i = 0; i < 600; i++) {
        char *name = cplus_demangle_v3(symbols[i & 3], DMGL_PARAMS | DMGL_ANSI);
        mix_bytes(name, strlen(name));
        free(name);
    }
}
