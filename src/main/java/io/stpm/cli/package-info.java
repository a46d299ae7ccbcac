/** The commands: each parses its flags, calls the layers below, and prints. */
package io.stpm.cli;
