/** The search on Spark, length by length, and the filters and tests of its patterns. */
package io.stpm.mining.search;
