/**
 * Finds seasonal temporal patterns in time series, on Apache Spark. Start at {@link io.stpm.Stpm}.
 *
 * <p>This package is the whole public API. Its subpackages are internal and change without notice.
 */
package io.stpm;
