/**
 * The numbers that identify things in BGP: AS numbers, router ids and IP prefixes. Parsing them never looks a name up.
 */
@NullMarked
package io.idra.protocol.address;

import org.jspecify.annotations.NullMarked;
