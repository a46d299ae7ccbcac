/** Infers a plan from a table: its time, layout, keys and series. Start at {@link Inference}. */
package io.stpm.input.inference;
