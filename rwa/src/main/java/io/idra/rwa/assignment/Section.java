package io.idra.rwa.assignment;

import java.util.List;

/** The channels that are free from one site to the next, in the order in which ties are broken. */
public record Section(Site start, List<Reach> channels) {}
