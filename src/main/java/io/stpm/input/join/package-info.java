/** How inputs of different shapes each get their settings, and are joined on time. */
package io.stpm.input.join;
