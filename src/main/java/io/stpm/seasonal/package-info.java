/**
 * One series without Spark: its {@link io.stpm.seasonal.SeriesModel}, the fit of that model, and
 * the transforms of its values.
 */
package io.stpm.seasonal;
