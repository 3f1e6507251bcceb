package io.idra.rwa.hierarchy;

/** A course with its best channel. */
public record Pick(Course course, int channel, Weight weight) {}
