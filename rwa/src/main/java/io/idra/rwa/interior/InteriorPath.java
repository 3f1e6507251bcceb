package io.idra.rwa.interior;

import io.idra.rwa.budget.Impairment;
import java.util.List;

/**
 * A way through a domain.
 *
 * @param nodes both ends included, so one more than the links
 * @param impairment that of the links and of the nodes between the two ends
 */
public record InteriorPath(List<Integer> nodes, List<Integer> links, Impairment impairment) {}
