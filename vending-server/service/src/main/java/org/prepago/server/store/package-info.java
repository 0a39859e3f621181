/** Internal. Transactions and SQL, as the domain sees them. */
@NullMarked
package org.prepago.server.store;

import org.jspecify.annotations.NullMarked;
