/** Sells credit and undoes sales, and accounts for them by shift, by vendor and by month. Internal. */
@NullMarked
package org.prepago.server.sales;

import org.jspecify.annotations.NullMarked;
