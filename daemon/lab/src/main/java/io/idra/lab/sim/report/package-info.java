/** An experiment's results as tables, JSON, CSV, plots and a web page, beside what the papers report. */
@NullMarked
package io.idra.lab.sim.report;

import org.jspecify.annotations.NullMarked;
