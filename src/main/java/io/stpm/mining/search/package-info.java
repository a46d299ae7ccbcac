/** The level-wise search on Spark, and the filters and tests of its patterns. */
package io.stpm.mining.search;
