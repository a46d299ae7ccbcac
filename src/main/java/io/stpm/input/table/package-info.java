/**
 * Any source as one table of text cells, in dictionary-encoded chunks. Nothing here reads meaning
 * into a cell.
 */
package io.stpm.input.table;
