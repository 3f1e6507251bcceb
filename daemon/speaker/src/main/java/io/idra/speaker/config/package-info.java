/**
 * What a speaker is told about its domain, as checked values with every default filled in and every link's impairment
 * computed. Reading them from files is the server's job.
 */
@NullMarked
package io.idra.speaker.config;

import org.jspecify.annotations.NullMarked;
