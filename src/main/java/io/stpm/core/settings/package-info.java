/** Every option with its type and its effect, and the values that a run has for them. */
package io.stpm.core.settings;
