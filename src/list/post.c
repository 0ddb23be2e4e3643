/* How counts and cliques get from the walkers to the outlet. */
#include "list/crew.h"

enum { STEPS_A_PAUSE = 1 << 14 };
static const double HOLD_SECONDS = 0.005;

/* A stop shows at the next poll, so that parcels keep moving and no walker is left waiting. */
static void deliver_posted(crew *mates) {
    for (unsigned i = 1; i < mates->size && mates->posted; i++) {
        parcel *packed = mates->seats[i].posted;
        if (!packed)
            continue;
        outlet_deliver(mates->plan->out, packed);
        pthread_mutex_lock(&mates->lock);
        mates->seats[i].posted = NULL;
        mates->posted--;
        pthread_cond_broadcast(&mates->changed);
        pthread_mutex_unlock(&mates->lock);
    }
}

void walker_wait(walker *self) {
    crew *mates = self->mates;
    if (!is_first(self)) {
        pthread_cond_wait(&mates->changed, &mates->lock);
        return;
    }
    if (!mates->posted) {
        struct timespec until = nap_end();
        pthread_cond_timedwait(&mates->changed, &mates->lock, &until);
    }
    pthread_mutex_unlock(&mates->lock);
    deliver_posted(mates);
    job_poll(mates->context); /* only this thread reports progress */
    pthread_mutex_lock(&mates->lock);
}

tricl_status walker_send(walker *self) {
    crew *mates = self->mates;
    seat *own = seat_of(self);
    if (is_first(self)) {
        outlet_deliver(self->plan->out, self->packed);
        deliver_posted(mates);
    } else {
        pthread_mutex_lock(&mates->lock);
        while (own->posted)
            walker_wait(self);
        own->posted = self->packed;
        mates->posted++;
        pthread_cond_broadcast(&mates->changed);
        pthread_mutex_unlock(&mates->lock);
        self->packed = &own->parcels[self->packed == &own->parcels[0]];
    }
    own->due = clock_seconds() + HOLD_SECONDS;
    return job_poll(mates->context);
}

tricl_status walker_flush(walker *self) {
    if (self->plan->listing)
        return self->packed->count ? walker_send(self) : TRICL_OK;
    tricl_status status = TRICL_OK;
    pthread_mutex_lock(&self->mates->lock);
    for (uint32_t depth = 0; depth <= self->plan->most; depth++) {
        if (self->by_depth[depth])
            status = outlet_count(self->plan->out, depth + 1, self->by_depth[depth]);
        self->by_depth[depth] = 0;
    }
    pthread_mutex_unlock(&self->mates->lock);
    seat_of(self)->due = clock_seconds() + HOLD_SECONDS;
    return status;
}

/* Counts go in as regularly as parcels do, for the limit, an overflow and the progress report. */
static bool is_due(walker *self) {
    seat *own = seat_of(self);
    if (self->plan->listing && (!self->packed->count || own->posted))
        return false;
    return clock_seconds() >= own->due;
}

tricl_status walker_pause(walker *self) {
    crew *mates = self->mates;
    self->steps_left = STEPS_A_PAUSE;
    if (is_due(self))
        TRY(walker_flush(self));
    if (is_first(self))
        deliver_posted(mates);
    if (mates->hungry)
        walker_give(self);
    return job_poll(mates->context);
}
