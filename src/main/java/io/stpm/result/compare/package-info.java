/** Two results side by side. */
package io.stpm.result.compare;
