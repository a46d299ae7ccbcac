/** The plan by which a table is read, and the decoders that follow it without guessing. */
package io.stpm.input.plan;
