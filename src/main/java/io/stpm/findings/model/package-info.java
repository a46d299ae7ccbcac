/** The fitted models of a run on its executors, and what the driver knows of them. */
package io.stpm.findings.model;
