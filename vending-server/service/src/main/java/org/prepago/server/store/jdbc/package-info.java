/** The store on SQLite and on PostgreSQL. Internal. */
@NullMarked
package org.prepago.server.store.jdbc;

import org.jspecify.annotations.NullMarked;
