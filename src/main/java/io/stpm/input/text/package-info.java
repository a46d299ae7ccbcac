/** Delimited text: its encoding, delimiter and header, and its records as chunks. */
package io.stpm.input.text;
