/** Internal. Ecuador's prepaid contracts: requests, signing and closing. */
@NullMarked
package org.prepago.server.contracts;

import org.jspecify.annotations.NullMarked;
