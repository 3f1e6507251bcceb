/** Commands that show a running domain's nodes, peers, links and events, and report cuts and repairs. */
@NullMarked
package io.idra.cli.domain;

import org.jspecify.annotations.NullMarked;
