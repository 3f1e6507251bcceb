/**
 * Experiments on real speakers in virtual time: Poisson traffic, blocking, messages and convergence. Every run follows
 * from the seed and its own number alone, so strategies meet the same traffic and threads change nothing.
 */
@NullMarked
package io.idra.lab.sim;

import org.jspecify.annotations.NullMarked;
