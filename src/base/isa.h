/* Vector paths. A file named *_isa.c is compiled once for each path, with ISA defined as its name
 * and the matching compiler flags. It names what it exports with ISA_NAME, its header declares all
 * the copies with ISA_DECLARE, and a caller picks one with ISA_PICK. */
#ifndef BASE_ISA_H
#define BASE_ISA_H

#include <stdbool.h>

typedef enum {
    ISA_SCALAR,
    ISA_AVX2,  /* with BMI1, BMI2 and POPCNT */
    ISA_AVX512 /* those, and F, BW, DQ and VL; not the vector popcount, which Skylake lacks */
} isa_path;

#define ISA_JOIN(name, path) name##_##path
#define ISA_EXPAND(name, path) ISA_JOIN(name, path)
#define ISA_NAME(name) ISA_EXPAND(name, ISA)

/* `type` is a function type or an object type. */
#define ISA_DECLARE(type, name) extern type name##_scalar, name##_avx2, name##_avx512

/* A pointer to the copy for `path`. */
#ifdef ISA_X86
#define ISA_PICK(path, name)                                                                       \
    ((path) == ISA_AVX512 ? &name##_avx512 : (path) == ISA_AVX2 ? &name##_avx2 : &name##_scalar)
#else
#define ISA_PICK(path, name) ((void)(path), &name##_scalar)
#endif

/* The widest path that this processor runs. */
isa_path isa_detect(void);

/* AMD processors before Zen 3 take a few cycles for each bit of PEXT's mask. */
bool isa_has_slow_pext(void);

const char *isa_name(isa_path path);
bool isa_parse(const char *name, isa_path *path);

#endif
