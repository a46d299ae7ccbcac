package io.stpm.model.series;

import io.stpm.model.fit.Signal;

/**
 * A subject over time.
 *
 * @param id that of its series, as the input numbers it
 * @param counter whether the settings say that it is a running total
 */
public record Track(int id, Subject subject, Signal signal, boolean counter) {}
