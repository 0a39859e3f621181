package org.prepago.server.store.jdbc;

/** What to do with a database whose tables are missing or from an earlier release. */
public enum Schema {
    MIGRATE,
    MUST_BE_CURRENT
}
