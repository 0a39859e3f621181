/** Internal. Who sells: vendors, their terminals and their keys. */
@NullMarked
package org.prepago.server.vendors;

import org.jspecify.annotations.NullMarked;
