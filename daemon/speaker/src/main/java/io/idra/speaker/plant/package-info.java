/**
 * The domain's own equipment: nodes, links and converter pools, which of them work, and who has booked each channel of
 * each fibre. This ledger is the one authority on what is free here.
 */
@NullMarked
package io.idra.speaker.plant;

import org.jspecify.annotations.NullMarked;
