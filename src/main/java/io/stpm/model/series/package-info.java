/** Whole series on the executors, and their models. */
package io.stpm.model.series;
