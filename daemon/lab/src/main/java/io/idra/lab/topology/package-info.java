/** Network maps, read from the formats that they are published in. */
@NullMarked
package io.idra.lab.topology;

import org.jspecify.annotations.NullMarked;
