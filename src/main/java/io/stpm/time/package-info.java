/** Ticks, calendar granules and durations. Instants are microseconds since 1970. */
package io.stpm.time;
