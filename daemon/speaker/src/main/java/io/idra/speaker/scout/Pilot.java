package io.idra.speaker.scout;

import io.idra.speaker.selection.Demand;
import java.util.List;
import java.util.function.IntPredicate;

/** The origin's part in scouting. */
public interface Pilot {
    /** Best first, and those that look full last. */
    List<Lead> leads(Demand demand, Needs needs, IntPredicate channels);
}
