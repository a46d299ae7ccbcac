/** Textbook statistics on arrays. */
package io.stpm.model.stats;
