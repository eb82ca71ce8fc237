package io.github.nilometer.transforms.season.follow;

import io.github.nilometer.transforms.season.fit.Period;

/**
 * Where a row lies.
 *
 * @param clock the local clock's seconds since 1970 began, or NaN
 */
public record Moment(long step, double clock) {
    double turns(Period period) {
        return period.turns(step, clock);
    }
}
