/** Helpers that know nothing of time series: arrays, iterators, hashes, wording and refusals. */
package io.stpm.core;
