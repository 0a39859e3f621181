/** Prints receipts. Internal. */
@NullMarked
package org.prepago.server.sales.receipts;

import org.jspecify.annotations.NullMarked;
