package io.idra.speaker.world;

import com.google.protobuf.ByteString;
import org.jspecify.annotations.Nullable;

/** A row of the store. In a commit, a row with no value is deleted. */
public record Row(Table table, String key, @Nullable ByteString value) {
    /** The store's tables; store.proto describes their values. */
    public enum Table {
        LIGHTPATHS,
        LEGS,
        OUTAGES,
        CIRCUITS
    }
}
