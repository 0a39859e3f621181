/** Internal. Invoices, numbered without gaps. */
@NullMarked
package org.prepago.server.invoices;

import org.jspecify.annotations.NullMarked;
