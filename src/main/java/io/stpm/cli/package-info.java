/** The main class, under the name that job definitions hold. */
package io.stpm.cli;
