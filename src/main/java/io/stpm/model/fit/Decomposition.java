package io.stpm.model.fit;

import java.util.List;

/**
 * A model with the working of its fit, which is several times the size of the series and so stays
 * in the task that made it.
 *
 * @param layers one for each of the model's components
 * @param variance the variance of the readings around their level, at its latest height
 */
public record Decomposition(SeriesModel model, List<Layer> layers, double variance) {}
