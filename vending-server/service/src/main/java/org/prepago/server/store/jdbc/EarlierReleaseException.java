package org.prepago.server.store.jdbc;

/** The database needs migrations, which the caller did not allow. */
public final class EarlierReleaseException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    EarlierReleaseException() {
        super("the database is from an earlier release");
    }
}
