/** Reads files, tables and Datasets as typed columns, cached on the executors. */
package io.stpm.input.source;
