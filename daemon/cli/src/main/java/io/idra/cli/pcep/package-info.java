/** {@code idra pcep}: a small PCEP client, for trying a daemon's server as a router or an upper-layer PCE would. */
@NullMarked
package io.idra.cli.pcep;

import org.jspecify.annotations.NullMarked;
