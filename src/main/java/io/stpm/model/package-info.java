/** The small immutable values that every other package speaks in. */
package io.stpm.model;
