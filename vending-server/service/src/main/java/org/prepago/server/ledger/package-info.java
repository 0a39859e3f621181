/** Internal. The double-entry ledger. */
@NullMarked
package org.prepago.server.ledger;

import org.jspecify.annotations.NullMarked;
