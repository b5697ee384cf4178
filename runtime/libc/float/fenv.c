/* A fenv_t is FSR, with the software decimal flags merged in and the decimal rounding mode above
 * the register's highest field. */

#include "status.h"
#include <float.h>

#define ROUNDING_FIELD (3UL << FSR_ROUNDING_SHIFT)
#define TRAP_FIELD ((u64)FE_ALL_EXCEPT << FSR_TRAP_SHIFT)
enum { DECIMAL_ROUNDING_SHIFT = 56 };

/* Absent from a program without decimals, whose decimal mode cannot change. */
__attribute__((weak)) int fe_dec_getround(void);
__attribute__((weak)) int fe_dec_setround(int);

static void replace_field(u64 field, u64 value) {
    u64 status = (__read_fsr() & ~field) | (value & field);
    __write_fsr(status);
    if (field & TRAP_FIELD) __enabled_traps = (status & TRAP_FIELD) >> FSR_TRAP_SHIFT;
}

static int set_flags(int which, int values) {
    which &= FE_ALL_EXCEPT;
    __dfp_flags &= ~which;
    replace_field(which, values);
    return 0;
}

PUBLIC int fetestexcept(int flags) { return (__read_fsr() | __dfp_flags) & flags & FE_ALL_EXCEPT; }
PUBLIC int feclearexcept(int flags) { return set_flags(flags, 0); }
PUBLIC int fesetexcept(int flags) { return set_flags(flags, flags); }
PUBLIC int fesetexceptflag(const fexcept_t *saved, int flags) { return set_flags(flags, *saved); }
PUBLIC int fetestexceptflag(const fexcept_t *saved, int flags) { return *saved & flags; }

PUBLIC int feraiseexcept(int flags) {
    __raise_flags(flags & FE_ALL_EXCEPT);
    return 0;
}

PUBLIC int fegetexceptflag(fexcept_t *saved, int flags) {
    *saved = fetestexcept(flags);
    return 0;
}

PUBLIC int fegetround(void) { return __read_fsr() & ROUNDING_FIELD; }

PUBLIC int fesetround(int mode) {
    if ((u32)mode & ~ROUNDING_FIELD) return 1;
    replace_field(ROUNDING_FIELD, mode);
    return 0;
}

/* FLT_ROUNDS numbers the first two modes the other way round. */
int __flt_rounds(void) {
    enum rounding mode = current_rounding();
    return mode < UPWARD ? mode ^ 1 : mode;
}

PUBLIC int fegetenv(fenv_t *saved) {
    u64 decimal_mode = fe_dec_getround ? fe_dec_getround() : 0;
    *saved = __read_fsr() | __dfp_flags | decimal_mode << DECIMAL_ROUNDING_SHIFT;
    return 0;
}

PUBLIC int fesetenv(const fenv_t *saved) {
    fenv_t wanted = saved == FE_DFL_ENV ? 0 : *saved;
    int decimal_mode = wanted >> DECIMAL_ROUNDING_SHIFT;
    /* A program that keeps the default mode must never write DFSR. */
    if (fe_dec_getround && fe_dec_getround() != decimal_mode) fe_dec_setround(decimal_mode);
    __dfp_flags = 0;
    replace_field(ROUNDING_FIELD | TRAP_FIELD | FE_ALL_EXCEPT, wanted);
    return 0;
}

/* A femode_t is a fenv_t whose flags are ignored. */
PUBLIC int fegetmode(femode_t *saved) { return fegetenv(saved); }

PUBLIC int fesetmode(const femode_t *saved) {
    int raised = fetestexcept(FE_ALL_EXCEPT);
    fesetenv(saved);
    return fesetexcept(raised);
}

PUBLIC int feholdexcept(fenv_t *saved) {
    fegetenv(saved);
    replace_field(TRAP_FIELD, 0);
    return feclearexcept(FE_ALL_EXCEPT);
}

PUBLIC int feupdateenv(const fenv_t *saved) {
    int raised = fetestexcept(FE_ALL_EXCEPT);
    fesetenv(saved);
    return feraiseexcept(raised);
}

PUBLIC int fegetexcept(void) { return __read_fsr() >> FSR_TRAP_SHIFT & FE_ALL_EXCEPT; }

static int set_traps(int which, u64 values) {
    int before = fegetexcept();
    /* Moves the flags from __dfp_flags to FSR. */
    set_flags(which, fetestexcept(which));
    replace_field((u64)(which & FE_ALL_EXCEPT) << FSR_TRAP_SHIFT, values);
    return before;
}

PUBLIC int feenableexcept(int flags) { return set_traps(flags, TRAP_FIELD); }
PUBLIC int fedisableexcept(int flags) { return set_traps(flags, 0); }
