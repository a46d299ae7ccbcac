/**
 * The Spark stages: symbols, sequences, the levels under either plan, and questions of the result.
 */
package io.stpm.job;
