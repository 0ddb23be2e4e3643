/* Allocations that fail on request. The linker sends the program's own calls of malloc and its kin
 * here, and those of pthread_create, which needs a stack. So it does those of arena_take, since one
 * chunk serves many of them. */
#ifndef FAULTS_FAILING_H
#define FAULTS_FAILING_H

#include <stdbool.h>
#include <stddef.h>

/* Makes allocation number `turn`, counted from 1 and from now, the one that fails. 0 fails none. */
void failing_arm(long turn);
bool failing_struck(void);

/* Blocks taken and not yet freed. */
long failing_live_blocks(void);

#endif
