package io.idra.rwa.state;

import io.idra.rwa.budget.Impairment;

/** An inter-domain hop, as the domain on one side sees it. */
public interface Border {
    /** The free fibres of all its links together. */
    int free(int channel);

    /** The least of each impairment over the links on which the channel is free. */
    Impairment floor(int channel);
}
