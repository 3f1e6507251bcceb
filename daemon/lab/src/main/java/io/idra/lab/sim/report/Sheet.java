package io.idra.lab.sim.report;

import java.util.List;

/** A table for people. Every column but the first holds figures. */
public record Sheet(String title, List<String> headings, List<List<String>> rows) {}
