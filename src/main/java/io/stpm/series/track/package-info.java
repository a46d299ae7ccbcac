/** The series of a run as signals on the executors, for their models to be fitted and read. */
package io.stpm.series.track;
