/** The commands, and the calls of the Python package. */
package io.stpm.app.cli;
