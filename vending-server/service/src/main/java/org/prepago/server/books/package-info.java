/** Keeps the ledger, the invoices, vendors' floats and customers' debts. Internal. */
@NullMarked
package org.prepago.server.books;

import org.jspecify.annotations.NullMarked;
