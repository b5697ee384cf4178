/* Declares functions for each of the interchange and extended types (C23 Annex H). */

#ifndef _BITS_FLOATN_H
#define _BITS_FLOATN_H

#define __AS_F32(result, name, parameters) result name##f32 parameters __asm__(#name "f");
#define __AS_F64(result, name, parameters) result name##f64 parameters __asm__(#name);
#define __AS_F128(result, name, parameters) result name##f128 parameters __asm__(#name "l");
#define __AS_F32X(result, name, parameters) result name##f32x parameters __asm__(#name);
#define __AS_F64X(result, name, parameters) result name##f64x parameters __asm__(#name "l");

/* `list` is given a macro that declares one function, and the type. */
#define __EACH_FLOATN(list)                                                                        \
    list(__AS_F32, _Float32) list(__AS_F64, _Float64) list(__AS_F128, _Float128)                   \
    list(__AS_F32X, _Float32x) list(__AS_F64X, _Float64x)

#endif
