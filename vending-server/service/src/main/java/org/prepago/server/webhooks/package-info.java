/** Tells other systems what has happened. Internal. */
@NullMarked
package org.prepago.server.webhooks;

import org.jspecify.annotations.NullMarked;
