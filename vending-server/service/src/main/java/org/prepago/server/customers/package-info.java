/** Internal. Who lives behind a meter, and whether selling to them is blocked. */
@NullMarked
package org.prepago.server.customers;

import org.jspecify.annotations.NullMarked;
