package io.idra.server.store;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.SQLException;
import org.sqlite.SQLiteErrorCode;

/** A store cannot be opened or copied. The message is for the operator. */
public final class StoreFailure extends Exception {
    StoreFailure(String message) {
        super(message);
    }

    /** The refusal of a file whose contents cannot be trusted. */
    public static StoreFailure corrupt(Path file, String finding) {
        return new StoreFailure(file + " is corrupt (" + finding + "); restore a back-up, or move the folder aside"
                + " to start with an empty store");
    }

    static StoreFailure of(Path file, SQLException cause) {
        return switch (codeOf(cause)) {
            case SQLITE_CORRUPT, SQLITE_NOTADB, SQLITE_ERROR -> corrupt(file, describe(cause));
            default -> new StoreFailure("cannot use " + file + ": " + describe(cause));
        };
    }

    static StoreFailure of(String attempt, IOException cause) {
        String reason = cause.getMessage();
        if (cause instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (cause instanceof FileAlreadyExistsException exists) {
            reason = exists.getFile() + " is in the way";
        } else if (cause instanceof NoSuchFileException) {
            reason = "no such file or folder";
        } else if (cause instanceof FileSystemException other && other.getReason() != null) {
            reason = other.getReason();
        }
        return new StoreFailure("cannot " + attempt + ": " + reason);
    }

    static String describe(SQLException cause) {
        return switch (codeOf(cause)) {
            case SQLITE_FULL -> "the disk is full";
            case SQLITE_BUSY, SQLITE_LOCKED -> "another program has locked the store";
            case SQLITE_READONLY, SQLITE_PERM -> "the store is not writable";
            case SQLITE_CORRUPT, SQLITE_NOTADB -> "its pages are damaged";
            default -> String.valueOf(cause.getMessage());
        };
    }

    private static SQLiteErrorCode codeOf(SQLException cause) {
        return SQLiteErrorCode.getErrorCode(cause.getErrorCode() & 0xff);
    }
}
