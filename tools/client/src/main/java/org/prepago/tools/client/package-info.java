/** A client of the vending server's HTTP API. Internal. */
@NullMarked
package org.prepago.tools.client;

import org.jspecify.annotations.NullMarked;
