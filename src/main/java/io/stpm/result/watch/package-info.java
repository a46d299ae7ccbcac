/**
 * Alerts on new readings. {@link io.stpm.result.watch.Calibration} learns from a run's history what
 * is usual, and {@link io.stpm.result.watch.Watch} holds new rows against that.
 */
package io.stpm.result.watch;
