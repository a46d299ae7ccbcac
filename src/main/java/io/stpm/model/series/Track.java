package io.stpm.model.series;

import io.stpm.model.fit.Signal;

/**
 * A subject over time, as its model is fitted to it.
 *
 * @param id its series', as the input numbers it
 * @param binned whether its values are cut into bins that the user has not named
 */
public record Track(int id, Subject subject, Signal signal, boolean binned) {}
