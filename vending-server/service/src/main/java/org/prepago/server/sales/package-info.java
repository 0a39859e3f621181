/** Internal. Quotes and sales. */
@NullMarked
package org.prepago.server.sales;

import org.jspecify.annotations.NullMarked;
