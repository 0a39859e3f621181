/** Internal. Tells other systems, and through them the customer, what has happened. */
@NullMarked
package org.prepago.server.webhooks;

import org.jspecify.annotations.NullMarked;
