/** Internal. A client of the vending server's HTTP API, for consoles and fleets. */
@NullMarked
package org.prepago.tools.meter.client;

import org.jspecify.annotations.NullMarked;
