/** A lab's map: a page that shows every domain, and the relay through which it reaches their APIs. */
@NullMarked
package io.idra.lab.web;

import org.jspecify.annotations.NullMarked;
