/**
 * From files and tables to readings. All that is guessed about the input is guessed here, once, and
 * from all of the data or a sample that no row order affects.
 */
package io.stpm.input;
