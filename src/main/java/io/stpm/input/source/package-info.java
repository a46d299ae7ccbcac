/**
 * Reads text, workbooks, Parquet, databases and Datasets as typed columns, cached on the executors.
 * Start at {@link Source}.
 */
package io.stpm.input.source;
