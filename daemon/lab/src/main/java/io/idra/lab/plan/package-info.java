/** From a topology to domains: their interiors, as files for daemons or as values for the simulator. */
@NullMarked
package io.idra.lab.plan;

import org.jspecify.annotations.NullMarked;
