/**
 * From a table to the plan by which it is read, and the decoders that follow a plan without
 * guessing. Start at {@link Inference}.
 */
package io.stpm.input.plan;
