/** The model of one series, and its fit. Start at {@link ModelFit}. */
package io.stpm.model.fit;
