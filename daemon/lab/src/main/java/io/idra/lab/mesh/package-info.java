/** Labs that run: many daemons on loopback TCP, in this JVM or a process each, and how clients find them. */
@NullMarked
package io.idra.lab.mesh;

import org.jspecify.annotations.NullMarked;
