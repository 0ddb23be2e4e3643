#include "base/isa.h"

#include <strings.h>

static const char *const names[] = {"scalar", "avx2", "avx512"};

isa_path isa_detect(void) {
#ifdef ISA_X86
    if (!(__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
          __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt")))
        return ISA_SCALAR;
    if (!(__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
          __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl")))
        return ISA_AVX2;
    return ISA_AVX512;
#else
    return ISA_SCALAR;
#endif
}

bool isa_has_slow_pext(void) {
#ifdef ISA_X86
    return __builtin_cpu_is("amdfam15h") || __builtin_cpu_is("amdfam17h");
#else
    return false;
#endif
}

const char *isa_name(isa_path path) {
    return names[path];
}

bool isa_parse(const char *name, isa_path *path) {
    for (isa_path known = ISA_SCALAR; known <= ISA_AVX512; known++)
        if (strcasecmp(name, names[known]) == 0) {
            *path = known;
            return true;
        }
    return false;
}
