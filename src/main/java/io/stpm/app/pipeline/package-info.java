/** The order of the stages. Start at {@link Pipeline}. */
package io.stpm.app.pipeline;
