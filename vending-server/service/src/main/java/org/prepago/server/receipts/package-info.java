/** Internal. Receipts, as text, ESC/POS and PDF. */
@NullMarked
package org.prepago.server.receipts;

import org.jspecify.annotations.NullMarked;
