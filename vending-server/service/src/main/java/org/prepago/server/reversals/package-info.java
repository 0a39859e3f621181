/** Internal. Confirming and reversing sales, and what a reversed token may still cost. */
@NullMarked
package org.prepago.server.reversals;

import org.jspecify.annotations.NullMarked;
