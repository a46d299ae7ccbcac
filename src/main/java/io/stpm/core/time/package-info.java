/** Ticks, granules, durations and zones. */
package io.stpm.core.time;
