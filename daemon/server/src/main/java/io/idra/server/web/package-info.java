/** The web page's files. The page itself is a client of the API like any other. */
@NullMarked
package io.idra.server.web;

import org.jspecify.annotations.NullMarked;
