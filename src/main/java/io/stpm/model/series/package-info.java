/** Whole series on the executors, with their models and their symbols. */
package io.stpm.model.series;
