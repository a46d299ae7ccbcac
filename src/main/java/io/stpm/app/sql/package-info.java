/** The data source {@code stpm}. */
package io.stpm.app.sql;
