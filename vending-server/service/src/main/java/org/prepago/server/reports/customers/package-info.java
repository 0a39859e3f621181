/** All that is stored about one customer: finding it, exporting it, and erasing what no invoice needs. */
@NullMarked
package org.prepago.server.reports.customers;

import org.jspecify.annotations.NullMarked;
