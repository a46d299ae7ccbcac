/** What the text of a cell can mean: nothing, a number, or a time. */
package io.stpm.input.cell;
